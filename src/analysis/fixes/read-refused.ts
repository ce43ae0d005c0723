import { CEILINGS } from '../../core/settings/ceilings.js'
import { bytesOf, parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import { decode } from '../../core/settings/text/decode.js'
import { parseText } from '../../core/settings/text/parse-text.js'
import { dataOf, isSameWord } from '../setting-paths.js'
import { spelledAsIn, valueAt, withChange } from './changes.js'

/** The keys whose number may be at odds with another, or past its ceiling, and that a fix can change. */
const NUMBERS = ['min', 'count', 'cluster', 'buffer', 'players']

/** Settings as plain data in the form that they were given in, and with their defaults. */
export function readRefused(
  input: unknown,
  file?: string,
): { written: unknown; settings: Settings; unreadable?: SettingsError } {
  const settings = parsedOrError(input, file)
  if (settings instanceof SettingsError && settings.problems.some(({ path }) => path.length === 0))
    throw settings
  const source = typeof input === 'string' ? input : bytesOf(input)
  const written = source === undefined ? (input ?? {}) : dataOf(parseText(decode(source), file, () => {}))
  if (!(settings instanceof SettingsError)) return { written, settings }

  // A number that is refused, such as a min above its limit, is set aside while the rest is read.
  const faults = settings.problems.map(({ path }) => ({ path, value: valueAt(written, path) }))
  const rest = parsedOrError(faults.map(({ path }) => ({ path })).reduce(withChange, written))
  // A key that is written twice is a fault of the text alone, which no change of a value mends.
  const asData = parsedOrError(written)
  const isOfData = asData instanceof SettingsError && asData.problems.length === faults.length
  const areNumbers = faults.every(
    ({ path, value }) =>
      NUMBERS.some((key) => isSameWord(key, path.at(-1))) &&
      typeof value === 'number' &&
      Math.abs(value) <= CEILINGS.limit,
  )
  if (!isOfData || !areNumbers || rest instanceof SettingsError) throw settings
  const restored = faults.map(({ path, value }) => ({ path: spelledAsIn(rest, path), value }))
  return { written, settings: restored.reduce(withChange, rest) as Settings, unreadable: settings }
}

function parsedOrError(input: unknown, file?: string): Settings | SettingsError {
  try {
    return parseSettings(input, { file })
  } catch (error) {
    if (error instanceof SettingsError) return error
    throw error
  }
}
