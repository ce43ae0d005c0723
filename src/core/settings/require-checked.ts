import { isUnchanged, markChecked } from './fingerprints.js'
import { parseSettings } from './parse-settings.js'
import type { Settings } from './schema/settings-schema.js'

/**
 * Stops settings that are not as `parseSettings` gives them. Those that were copied or edited since are read
 * again, and so may throw a `SettingsError`.
 */
export function requireChecked(settings: Settings): void {
  if (settings?.resources && isUnchanged(settings)) return
  const hasDefaults = Object.values(settings?.resources ?? {})[0]?.weight !== undefined
  if (!hasDefaults || !isWithin(parseSettings({ ...settings, seed: undefined }), settings)) {
    throw new TypeError('These settings have not been checked. Pass the result of parseSettings(input).')
  }
  markChecked(settings)
}

/** Whether every value of `part` stands at the same place in `whole`. */
function isWithin(part: unknown, whole: unknown): boolean {
  if (typeof part !== 'object' || part === null) return part === whole
  if (typeof whole !== 'object' || whole === null) return false
  return Object.entries(part).every(([key, value]) =>
    isWithin(value, (whole as Record<string, unknown>)[key]),
  )
}
