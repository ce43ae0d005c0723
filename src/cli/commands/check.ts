import type { Command } from 'commander'
import { checkSettings } from '../../game/check-settings.js'
import type { CheckReport } from '../../analysis/check-generation.js'
import { MOST_SEEDS } from '../../analysis/survey/survey.js'
import { tellFixes } from '../fixes.js'
import { wholeNumber } from '../option-values.js'
import { withProgress } from '../progress.js'
import { loadSettings, takeSettings, type SettingsOptions } from '../settings-input.js'
import { EXIT, type Terminal } from '../terminal.js'

interface Options extends SettingsOptions {
  seeds?: number
}

/** A fix must serve this many of the seeds that failed, so that it is not one seed's luck. */
const SEEDS_FOR_FIXES = 5

export function define(command: Command, terminal: Terminal): void {
  takeSettings(command)
    .option(
      '--seeds <count>',
      'how many seeds to try (default: 100, or fewer on a large map)',
      wholeNumber(1, MOST_SEEDS),
    )
    .action((file: string | undefined, options: Options) => check(file, options, terminal))
}

async function check(file: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const settings = await loadSettings(file, options, terminal)
  const report = withProgress(terminal, (progress) =>
    checkSettings(settings, {
      seeds: options.seeds,
      onSeed: ({ tried, failures }, total) => progress.update(tried, total, `${failures.length} failed`),
    }),
  )
  for (const warning of report.warnings) terminal.tell(`Warning: ${warning}`)
  if (report.ok)
    return terminal.print(`The settings are valid, and were met on ${seeds(report.tried)} tried.\n`)
  terminal.tell(explain(report))
  terminal.exitCode = EXIT.cannotBeMet
  const failed = report.failures.slice(0, SEEDS_FOR_FIXES).map(({ seed }) => seed ?? settings.seed ?? '1')
  if (failed.length > 0) tellFixes(settings, failed, options, terminal)
}

function seeds(count: number): string {
  return count === 1 ? 'the one seed' : `the ${count} seeds`
}

function explain({ failures, tried, worstCase }: CheckReport): string {
  const hopeless = failures.find(({ seed }) => seed === undefined)
  if (hopeless) return `The settings are valid, but no seed can meet them.\n${hopeless.message}`
  const [first] = failures
  if (!first) {
    return `The settings were met on ${seeds(tried)} tried, but fail when every range rolls its highest.\n${worstCase?.message}`
  }
  return (
    `The settings are valid, but failed on ${failures.length} of ${seeds(tried)} tried, ` +
    `such as ${JSON.stringify(first.seed)}.\n${first.message}`
  )
}
