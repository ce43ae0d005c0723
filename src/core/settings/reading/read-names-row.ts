import { CEILINGS } from '../ceilings.js'
import { MOST_TERRAINS } from '../schema/terrain-schema.js'
import { showNode } from '../wording.js'
import type { Declarations } from './declarations.js'
import type { SettingsCursor } from './settings-cursor.js'

/** Reads one row of a map given as names. A map has up to a million, so each costs one look-up. */
export function readNamesRow(place: SettingsCursor, names: Declarations): (string | null | undefined)[] {
  // Past the ceiling, which has been reported, names are no longer gathered.
  let mayReport = names.count('terrain') <= MOST_TERRAINS
  return (place.node.items ?? []).map((item, column) => {
    const name = item.value === null ? null : names.rowValues.get(item.value)
    if (name !== undefined || !mayReport) return name
    mayReport = false
    return place
      .at(column)
      .report(
        `${showNode(item)} is not the name of a terrain.`,
        `Use a name of 1 to ${CEILINGS.nameLength} characters, a tile's id, or null for no hex.`,
      )
  })
}
