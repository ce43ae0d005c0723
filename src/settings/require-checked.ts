import type { Settings } from './schema.js'

/** Stops a caller without types from passing settings as they were written, with no defaults filled in. */
export function requireChecked(settings: Settings): void {
  if (settings?.resources?.wood?.weight === undefined) {
    throw new TypeError('These settings have not been checked. Pass the result of parseSettings(input).')
  }
}
