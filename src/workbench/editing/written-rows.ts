import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { SettingsError } from '../../core/settings/settings-error.js'
import { isBuiltInTerrain, terrainsOf } from '../../core/settings/terrains-of.js'
import { TERRAIN_LETTERS, TERRAINS, WATER } from '../../core/settings/terrains.js'
import { parseTree, type Doc } from './document.js'
import { nodeAt } from '../../analysis/setting-paths.js'
import { setValue } from './edits.js'

/** A drawn row as the text has it: letters, or a list whose values may be names, tile ids or mistakes. */
export type WrittenRow = string | readonly unknown[]

/** The drawn rows of a text, if it has any. */
export function writtenRows(doc: Doc): WrittenRow[] | undefined {
  return nodeAt(parseTree(doc), 'map', 'terrain')?.items?.map(
    ({ items, value }) => items?.map((item) => item.value) ?? String(value).trim(),
  )
}

/** Rows cut, or filled out with water, at the right and the bottom. New rows take the form of the last. */
export function resized(rows: readonly WrittenRow[], width: number, height: number): WrittenRow[] {
  return Array.from({ length: height }, (_, position) => {
    const row = rows[position] ?? rows[rows.length - 1].slice(0, 0)
    if (typeof row === 'string') return row.slice(0, width).padEnd(width, TERRAIN_LETTERS[WATER])
    return Array.from({ length: width }, (_, col) => (col < row.length ? row[col] : TERRAINS[WATER]))
  })
}

/** The settings of a text, unless it has a problem. */
export function settingsOf({ text, file }: Doc): Settings | undefined {
  try {
    return parseSettings(text, { file })
  } catch (error) {
    if (error instanceof SettingsError) return undefined
    throw error
  }
}

/**
 * Writes down the letter of each added terrain that rows of letters use. A letter that is only derived could
 * pass to another terrain when one is added, renamed or deleted.
 */
export function withLettersStated(doc: Doc, settings = settingsOf(doc)): Doc {
  if (!settings?.terrains) return doc
  const rows = writtenRows(doc)?.filter((row) => typeof row === 'string') ?? []
  return terrainsOf(settings)
    .types.filter(({ name }) => !isBuiltInTerrain(name) && !settings.terrains?.[name].letter)
    .filter(({ letter }) => rows.some((row) => row.includes(letter)))
    .reduce((result, { name, letter }) => setValue(result, ['terrains', name, 'letter'], letter), doc)
}
