import type { Command } from 'commander'
import { formatSurvey } from '../../formats/survey-text.js'
import { DEFAULT_SEEDS, MOST_SEEDS, Surveyor } from '../../world/survey.js'
import { wholeNumber } from '../option-values.js'
import { Progress } from '../progress.js'
import { takeReportOutput, wantsJson, type ReportOptions } from '../report-output.js'
import { inputFiles, loadSettings, takeSettings, type SettingsOptions } from '../settings-input.js'
import { EXIT, type Terminal } from '../terminal.js'
import { writeResult } from '../write-result.js'

interface Options extends SettingsOptions, ReportOptions {
  seeds: number
}

export function define(command: Command, terminal: Terminal): void {
  takeReportOutput(takeSettings(command))
    .option('--seeds <count>', 'how many seeds to try', wholeNumber(1, MOST_SEEDS), DEFAULT_SEEDS)
    .addHelpText('after', '\nThe seeds are 1, 2, 3… or, with --seed meadow, meadow-1, meadow-2…')
    .action((file: string | undefined, options: Options) => survey(file, options, terminal))
}

async function survey(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const { seeds, seed, out = '-' } = options
  const surveyor = new Surveyor(await loadSettings(file, options, terminal), { seeds, prefix: seed })
  const progress = new Progress(terminal, seeds)
  try {
    while (!surveyor.finished) {
      surveyor.step()
      progress.update(surveyor.done, `${surveyor.failed} failed`)
    }
  } finally {
    progress.clear()
  }

  const report = surveyor.report()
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
