import type { Settings } from './schema/settings-schema.js'

/** How settings stood when they were checked. The key is one that `{ ...settings, seed }` shares. */
const fingerprints = new WeakMap<Settings['resources'], string>()

const fingerprintOf = (settings: Settings): string => JSON.stringify({ ...settings, seed: undefined })

/** Notes that settings are checked, as they stand now. */
export function markChecked(settings: Settings): Settings {
  fingerprints.set(settings.resources, fingerprintOf(settings))
  return settings
}

/** Whether settings are as they were when checked, but for their seed. */
export function isUnchanged(settings: Settings): boolean {
  return fingerprints.get(settings.resources) === fingerprintOf(settings)
}
