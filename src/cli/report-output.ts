import { Option, type Command } from 'commander'

/** The options that `takeReportOutput` adds. */
export interface ReportOptions {
  format?: 'text' | 'json'
  out?: string
}

/** Gives `--format` and `--out` to a command whose result is text or JSON. */
export function takeReportOutput(command: Command): Command {
  const format = new Option('--format <format>', 'what to write; by default text, or JSON to a .json file')
  return command
    .addOption(format.choices(['text', 'json']))
    .option('--out <file>', 'write to this file, not to standard output')
}

export function wantsJson({ format, out = '' }: ReportOptions): boolean {
  return format ? format === 'json' : out.toLowerCase().endsWith('.json')
}
