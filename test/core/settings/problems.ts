import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { SettingsError } from '../../../src/core/settings/settings-error.js'

/** The SettingsError that some settings are refused with. */
export function refusalOf(input, file?) {
  try {
    parseSettings(input, { file })
  } catch (error) {
    if (error instanceof SettingsError) return error
    throw error
  }
  throw new Error('The settings were accepted.')
}

/** Each problem as `line:column key`. */
export function placesOf(input, file?) {
  return refusalOf(input, file).problems.map(({ line, column, key }) => `${line}:${column} ${key}`.trim())
}
