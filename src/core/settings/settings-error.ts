/** The keys and list positions that lead from the top of the settings to a value. */
export type SettingsPath = (string | number)[]

/** One thing wrong with some settings. */
export interface SettingsProblem {
  file?: string
  /** From 1. Settings given as an object have no lines. */
  line?: number
  /** From 1, in UTF-16 code units. */
  column?: number
  /** Keys are spelled as in the file. Empty for a problem with the whole file. */
  path: SettingsPath
  /** The path as text, such as `sites[0].count`. */
  key: string
  message: string
  remedy: string
}

const PROBLEMS_SHOWN = 100

/** Settings that cannot be read. The message lists the problems; `problems` has them as data. */
export class SettingsError extends Error {
  override readonly name = 'SettingsError'
  readonly problems: readonly SettingsProblem[]

  constructor(problems: readonly SettingsProblem[]) {
    const lines = problems.slice(0, PROBLEMS_SHOWN).map(describe)
    if (problems.length > PROBLEMS_SHOWN) lines.push('There are more problems. Mend these first.')
    super(lines.join('\n'))
    this.problems = problems
  }
}

function describe({ file, line, column, key, message, remedy }: SettingsProblem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':')
  return printable([place, key, `${message} ${remedy}`].filter(Boolean).join(': '))
}

/** Text with its control characters spelled out, so that it cannot steer a terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
