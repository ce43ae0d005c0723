import { Option, type Command } from 'commander'
import { formatSurvey } from '../../formats/survey-text.js'
import { MOST_GAMES, whyNoGames } from '../../game/survey-games.js'
import { SKILLS, type Skill } from '../../core/settings/schema/game-schema.js'
import { DEFAULT_SEEDS, MOST_SEEDS } from '../../analysis/survey/survey.js'
import { wholeNumber } from '../option-values.js'
import { Progress } from '../progress.js'
import { takeReportOutput, wantsJson, type ReportOptions } from '../report-output.js'
import { inputFiles, loadSettings, takeSettings, type SettingsOptions } from '../settings-input.js'
import { MOST_THREADS, surveyOnThreads } from '../survey-threads.js'
import { EXIT, type Terminal } from '../terminal.js'
import { UsageError } from '../usage-error.js'
import { writeResult } from '../write-result.js'

interface Options extends SettingsOptions, ReportOptions {
  seeds?: number
  games?: number
  skill?: Skill
  threads?: number
}

/** A game takes several times as long as its map, so fewer maps are played unless more are asked for. */
const SEEDS_WITH_GAMES = 100

export function define(command: Command, terminal: Terminal): void {
  takeReportOutput(takeSettings(command))
    .option(
      '--seeds <count>',
      `how many seeds to try (default: ${DEFAULT_SEEDS}, or ${SEEDS_WITH_GAMES} with --games)`,
      wholeNumber(1, MOST_SEEDS),
    )
    .option(
      '--games <count>',
      'play this many games between equal bots on each map',
      wholeNumber(0, MOST_GAMES),
    )
    .addOption(new Option('--skill <skill>', 'the skill of those bots (default: normal)').choices(SKILLS))
    .option(
      '--threads <count>',
      'how many threads share the work (default: one a core)',
      wholeNumber(1, MOST_THREADS),
    )
    .addHelpText('after', '\nThe seeds are 1, 2, 3… or, with --seed meadow, meadow-1, meadow-2…')
    .action((file: string | undefined, options: Options) => survey(file, options, terminal))
}

async function survey(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const { seed, games, skill, threads, plugin: plugins = [], out = '-' } = options
  const { seeds = games ? SEEDS_WITH_GAMES : DEFAULT_SEEDS } = options
  if (skill && !games) throw new UsageError('--skill is for the bots of --games. Add, say, --games 100.')
  const settings = await loadSettings(file, options, terminal)
  const obstacle = games && whyNoGames(settings)
  if (obstacle) throw new UsageError(obstacle)

  const progress = new Progress(terminal)
  const report = await surveyOnThreads(
    { settings, plugins, options: { seeds, prefix: seed, games, skill } },
    { threads, onProgress: ({ done, failed }) => progress.update(done, seeds, `${failed} failed`) },
  ).finally(() => progress.clear())

  const result = wantsJson(options) ? `${JSON.stringify(report)}\n` : formatSurvey(report)
  if (out === '-') terminal.print(result)
  else await writeResult(out, result, inputFiles(file, options))

  if (report.failed === 0) return
  const [first] = report.failures
  terminal.tell(
    `${report.failed} of ${seeds} seeds failed, such as ${JSON.stringify(first.seed)}, on ${first.setting}.`,
  )
  terminal.exitCode = EXIT.cannotBeMet
}
