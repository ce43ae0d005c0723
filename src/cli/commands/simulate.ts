import type { Command } from 'commander'
import { jsonPieces } from '../../formats/json.js'
import { formatMap } from '../../formats/text.js'
import { eventText, outcomeText } from '../../game/event-text.js'
import type { GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { playWarnings } from '../../game/rules/winnable.js'
import { rivalSkill, startGame } from '../../game/start-game.js'
import { CAMP_STAGES } from '../../game/state.js'
import { playBots } from '../../game/turns.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { printable } from '../../core/settings/settings-error.js'
import { spawnerName } from '../../core/spawning/spawner-plan.js'
import { runsIn } from '../../core/spawning/world-filters.js'
import { likelyMistakes } from '../../analysis/likely-mistakes.js'
import { wholeNumber, worldName } from '../option-values.js'
import { generateWithProgress } from '../progress.js'
import { takeReportOutput, wantsJson, type ReportOptions } from '../report-output.js'
import { inputFiles, loadSettings, seedFor, takeSettings, type SettingsOptions } from '../settings-input.js'
import type { Terminal } from '../terminal.js'
import { writeResult } from '../write-result.js'

interface Options extends SettingsOptions, ReportOptions {
  ticks?: number
  world?: string
  verbose?: boolean
}

export function define(command: Command, terminal: Terminal): void {
  takeReportOutput(takeSettings(command))
    .option(
      '--ticks <count>',
      'stop after this many ticks (default: the turn limit)',
      wholeNumber(0, CEILINGS.ticks),
    )
    .option('--world <name>', "the world's name, for spawners' worlds (default: main)", worldName)
    .option('--verbose', 'tell each spawn, refusal and decay, with the reason, on standard error')
    .action((file: string | undefined, options: Options) => simulate(file, options, terminal))
}

async function simulate(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const settings = await loadSettings(file, options, terminal)
  for (const warning of likelyMistakes(settings)) terminal.tell(`Warning: ${warning}`)
  const world = generateWithProgress(settings, seedFor(settings, terminal), terminal)
  const seats = world.starts.map((_, seat) => rivalSkill(settings, seat))
  const game = startGame(world, { seats, name: options.world })
  for (const warning of [...world.warnings, ...playWarnings(game)]) terminal.tell(`Warning: ${warning}`)
  for (const [position, spawner] of options.verbose ? settings.spawners.entries() : []) {
    if (runsIn(spawner, game.state.name)) continue
    terminal.tell(printable(`${spawnerName(spawner, position)} does not run in the world ${game.state.name}`))
  }

  const { ticks = game.terms.turnLimit, out = '-' } = options
  const told = (events: GameEvent[]): string[] =>
    events.flatMap((event) => eventText(game, event) ?? []).map((text) => `tick ${game.state.tick}: ${text}`)
  while (game.state.tick < ticks && !game.outcome) {
    for (const step of [() => playBots(game), () => game.tick()]) {
      const events = step()
      const lines = options.verbose ? told(events) : []
      for (const line of lines) terminal.tell(printable(line))
      // Standard error may be a slow pipe, which drains only while the loop lets go.
      if (lines.length > 0) await new Promise(setImmediate)
    }
  }

  const result = wantsJson(options) ? asJson(game) : [asText(game)]
  if (out === '-') await terminal.printPieces(result)
  else await writeResult(out, result, inputFiles(file, options))
}

function asJson({ state, outcome, world }: Game): Iterable<string> {
  const { spawned, decayed } = world.view.spawning
  const figures = JSON.stringify({ tick: state.tick, winner: outcome?.winner ?? null, spawned, decayed })
  return jsonPieces(world, `${figures.slice(0, -1)},"world":`, '}')
}

function asText(game: Game): string {
  const { world, state, outcome } = game
  const { spawning } = world.view
  const { placed, spawned, harvested, decayed } = state.tally
  const { totals } = world
  const standings = game.standings().map(({ player, score }) => {
    const { name, bot, stage, upgrades } = game.player(player)
    const bought = upgrades.length > 0 ? `, with ${upgrades.join(', ')}` : ''
    return `@${player + 1} ${name} (${bot}): stage ${stage} of ${CAMP_STAGES}, score ${score}${bought}`
  })
  const accounts = game.goods.map(
    (name) =>
      `${name}: ${placed[name]} placed + ${spawned[name]} spawned = ` +
      `${totals[name]} on the map + ${harvested[name]} harvested + ${decayed[name]} decayed`,
  )
  return [
    `Seed ${JSON.stringify(world.seed)}, tick ${state.tick}${outcome ? `: ${outcomeText(game, outcome)}` : ''}`,
    '',
    formatMap(world),
    ...standings,
    `Deposits spawned: ${spawning.spawned}; decayed: ${spawning.decayed}`,
    ...accounts,
    '',
  ].join('\n')
}
