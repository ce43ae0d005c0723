import { Catalogue } from '../../resources/catalogue.js'
import { CEILINGS } from '../../settings/ceilings.js'
import { parseSettings } from '../../settings/parse-settings.js'
import type { Schema } from '../../settings/schema/schema.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import { validate } from '../../settings/schema/validate.js'
import { printable, SettingsError } from '../../settings/settings-error.js'
import { showPath } from '../../settings/wording.js'
import { assertSave, SaveError } from './save-error.js'

/** The most characters in a save. */
export const LONGEST_SAVE = 64 * 1024 * 1024

/** The kinds of save, each with the present version of its format. */
const FORMATS = {
  game: { format: 'hexlode-save', version: 1, loader: 'loadGame' },
  world: { format: 'hexlode-world', version: 1, loader: 'loadWorld' },
}

type SaveKind = keyof typeof FORMATS

/** The text of a save: JSON with its format, its version, its settings, and then the keys of `body`. */
export function writeSave(kind: SaveKind, settings: Settings, body: object): string {
  const { format, version } = FORMATS[kind]
  return JSON.stringify({ format, version, settings, ...body })
}

/**
 * Reads what `writeSave` wrote. `body` has passed the schema, and `settings` are as they were written.
 * @throws SaveError if it is damaged, too large, of a later release, or needs a plugin that is not registered.
 */
export function readSave<Body>(
  kind: SaveKind,
  text: string,
  schemaOf: (catalogue: Catalogue) => Schema<Body>,
): { catalogue: Catalogue; settings: unknown; body: Body } {
  const save = envelopeOf(kind, text)
  const catalogue = new Catalogue(settingsOf(save.settings))
  const { value: body, issues } = validate(schemaOf(catalogue), save)
  assertSave(body, `${printable(showPath(issues?.[0].path ?? []))} is missing or wrong`)
  return { catalogue, settings: save.settings, body }
}

function envelopeOf(kind: SaveKind, text: string): Record<string, unknown> {
  const { format, version } = FORMATS[kind]
  assertSave(typeof text === 'string', 'it is not text')
  if (text.length > LONGEST_SAVE) {
    throw new SaveError(
      'oversized',
      `This file is over ${LONGEST_SAVE >> 20} MiB, which no save is. Choose another.`,
    )
  }
  assertSave(isBalanced(text), 'it is cut short, or is not JSON')
  let save: Record<string, unknown> | null
  try {
    save = JSON.parse(text.replace(/^\uFEFF/, '')) as typeof save
  } catch {
    assertSave(false, 'it is cut short, or is not JSON')
  }
  if (save?.format !== format) {
    const other = Object.entries(FORMATS).find(([, each]) => each.format === save?.format)
    throw new SaveError(
      'damaged',
      other
        ? `This is a saved ${other[0]}, not a saved ${kind}. Choose another file, or open it with ${other[1].loader}.`
        : 'This is not a Hexlode save. Choose another file.',
    )
  }
  if (typeof save.version === 'number' && save.version > version) {
    throw new SaveError(
      'later',
      `This save is version ${save.version}, and this Hexlode reads up to version ${version}. Update Hexlode.`,
    )
  }
  assertSave(save.version === version, 'it has no version')
  return save
}

/**
 * Whether every bracket outside a string is closed, and none lies deeper than in any save. `JSON.parse` takes many
 * seconds, and gigabytes, to find that out of a long text.
 */
function isBalanced(text: string): boolean {
  let depth = 0
  for (let at = 0, isInString = false; at < text.length && depth <= 2 * CEILINGS.depth; at++) {
    const letter = text[at]
    if (letter === '"') isInString = !isInString
    else if (isInString) at += Number(letter === '\\')
    else if (letter === '{' || letter === '[') depth++
    else if (letter === '}' || letter === ']') depth--
  }
  return depth === 0
}

function settingsOf(written: unknown): Settings {
  assertSave(written && typeof written === 'object', 'it has no settings')
  try {
    return parseSettings(written)
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error
    throw new SaveError(
      'settings',
      `The settings in this save cannot be used. ${error.message.split('\n')[0]}`,
    )
  }
}
