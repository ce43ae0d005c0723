import { isDeepStrictEqual } from 'node:util'
import type { Game } from '../../game/game.js'
import { SaveError } from '../../core/world/saves/save-error.js'
import { loadGame, saveGame } from '../../game/saves/save.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import type { SpawningState } from '../../core/spawning/spawning.js'
import { needsClearing } from '../errors.js'
import type { SharedWorld } from './shared-world.js'
import type { RoundPlan } from './rounds.js'

/** What the stored map is written in terms of, by its name in a refusal. */
const FOUNDATIONS: Record<string, (settings: Settings) => unknown> = {
  map: ({ map }) => map,
  players: ({ players }) => players,
  'the list of terrains, or what can be walked on': (settings) =>
    terrainsOf(settings).types.map(({ name, base, walkable }) => [name, base, walkable]),
  'the list of resources': ({ resources }) => Object.keys(resources).sort(),
  nodes: ({ nodes }) =>
    Object.entries(nodes)
      .map(([name, { yields, size }]) => [name, yields, size])
      .sort(),
}

/**
 * The first round of a shared world under other settings, whose making shows that they can be met.
 * @throws RequestError if they change what the stored map is written in terms of.
 */
export function trialRound({ game, seed }: SharedWorld, settings: Settings): RoundPlan {
  const changed = Object.entries(FOUNDATIONS)
    .filter(([, of]) => !isDeepStrictEqual(plain(of(game.world.settings)), plain(of(settings))))
    .map(([name]) => name)
  if (settings.seed !== undefined && settings.seed !== seed) changed.unshift('seed')
  if (changed.length > 0) throw needsClearing(`they change ${changed.join(', ')}`)
  return { name: game.state.name, settings, seed, round: 1 }
}

/**
 * A game as it stands, under the settings of `fresh`, the game of its `trialRound`. Costs and the rules of
 * placement take hold with the next map.
 * @throws RequestError if what is stored cannot stand under them.
 */
export function republished(game: Game, fresh: Game): Game {
  const { settings } = fresh.world
  const save = JSON.parse(saveGame(game)) as object
  const state = { ...game.state, terms: { ...game.terms, regrows: fresh.terms.regrows } }
  try {
    return loadGame(JSON.stringify({ ...save, settings, state, spawning: carriedOver(game, fresh) }))
  } catch (error) {
    if (!(error instanceof SaveError)) throw error
    throw needsClearing(`this round does not fit them, as ${error.fault ?? error.message}`)
  }
}

/** A spawner that is unchanged goes on. Any other starts afresh, and what it had made stays as plain deposits. */
function carriedOver(game: Game, fresh: Game): SpawningState {
  const kept = game.world.view.spawning.state
  const before = game.world.settings.spawners.map((spawner) => JSON.stringify(spawner))
  const origins: number[] = []
  for (const spawner of fresh.world.settings.spawners) {
    // Spawners with no name may be written alike, and each goes on from one of its own.
    const written = JSON.stringify(spawner)
    origins.push(before.findIndex((other, position) => other === written && !origins.includes(position)))
  }
  return {
    ...kept,
    spawners: fresh.world.view.spawning.state.spawners.map(
      (state, position) => kept.spawners[origins[position]] ?? state,
    ),
    growths: kept.growths
      .map((growth) => ({ ...growth, spawner: origins.indexOf(growth.spawner) }))
      .filter(({ spawner }) => spawner >= 0),
  }
}

/** Settings that have been through a save differ from fresh ones in their prototypes and undefined keys. */
function plain(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value ?? null))
}
