import { findFixes, type Fix, type FixOptions } from '../analysis/fixes/find-fixes.js'
import { parseSettings } from '../core/settings/parse-settings.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { SettingsError } from '../core/settings/settings-error.js'
import { withProgress } from './progress.js'
import type { SettingsOptions } from './settings-input.js'
import type { Terminal } from './terminal.js'
import { UsageError } from './usage-error.js'

/** Tells the changes that make refused settings give a world on all of some seeds. */
export function tellFixes(
  settings: Settings,
  seeds: string[],
  { terrain }: SettingsOptions,
  terminal: Terminal,
): void {
  // The starts of an imported map, and so the players, are not the settings file's to change.
  const isInFile = ({ changes }: Fix): boolean =>
    !(terrain && settings.map.starts && changes.some(({ path }) => /^(players|map,starts)/.test(path.join())))
  const fixes = search(settings, { seeds }, terminal).filter(isInFile)
  const names = `the ${seeds.length > 1 ? 'seeds' : 'seed'} ${seeds.map((seed) => JSON.stringify(seed)).join(', ')}`
  terminal.tell(fixes.length > 0 ? listed(fixes, ` on ${names}`) : `\nNo fix was found for ${names}.`)
}

/** Parses a settings file. The error for a number that cannot stand, such as a min above its limit, lists its fixes. */
export function parseOrTellFixes(bytes: Buffer, options: FixOptions, terminal: Terminal): Settings {
  try {
    return parseSettings(bytes, options)
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error
    throw new UsageError(`${error.message}\n${listed(search(bytes, options, terminal), '')}`)
  }
}

function search(input: unknown, options: FixOptions, terminal: Terminal): Fix[] {
  return withProgress(terminal, (progress) =>
    findFixes(input, { ...options, onProgress: (share) => progress.show(share, 'looking for fixes') }),
  )
}

function listed(fixes: readonly Fix[], where: string): string {
  return [
    `\nEach of these fixes was tried, and gives a world${where}:`,
    ...fixes.map(({ text }) => `  - ${text}`),
  ].join('\n')
}
