import type { Schema } from '../schema/schema.js'
import { showNode } from '../wording.js'
import type { SettingsCursor } from './settings-cursor.js'

/** Reads a user's own JSON. Unlike in the rest of the settings, no key or value is tidied. */
export function readJson({ most }: Schema, place: SettingsCursor): unknown {
  const value = plainValue(place)
  const length = JSON.stringify(value)?.length ?? 0
  if (length <= most) return value
  return place.report(
    `This is ${length} characters long as JSON, and may be ${most}.`,
    'Keep the rest in a file of your own, under the same name.',
  )
}

function plainValue(place: SettingsCursor): unknown {
  const { items, entries, value } = place.node
  if (items) return items.map((_, index) => plainValue(place.at(index)))
  if (entries)
    return Object.fromEntries(
      Array.from(place.entries(String), (entry) => [entry.text, plainValue(entry.value)]),
    )
  // Adding 0 turns -0 into the 0 that a save would give back.
  if (typeof value === 'number' && Number.isFinite(value)) return value + 0
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return value
  return place.report(
    `${showNode(place.node)} is not JSON.`,
    'Use text, a finite number, true, false, null, a list or a plain object.',
  )
}
