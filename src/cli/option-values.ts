import { InvalidArgumentError } from 'commander'
import { CEILINGS } from '../core/settings/ceilings.js'
import { parseSettings } from '../core/settings/parse-settings.js'
import type { SettingsError } from '../core/settings/settings-error.js'

/** Makes the parser of an option that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
    throw new InvalidArgumentError(`Use a whole number from ${least} to ${most}.`)
  }
}

/** Parses `--seed` just as the key in a file is read. */
export function seedValue(seed: string): string | undefined {
  try {
    return parseSettings({ seed }).seed
  } catch (error) {
    throw new InvalidArgumentError((error as SettingsError).problems[0].remedy)
  }
}

/** Parses the name of a world. */
export function worldName(name: string): string {
  if (name.length > 0 && name.length <= CEILINGS.nameLength) return name
  throw new InvalidArgumentError(`Use a name of 1 to ${CEILINGS.nameLength} characters.`)
}
