import type { TileCoordinates } from '../../formats/import/read-terrain.js'
import { terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { NO_HEX_LETTER } from '../../core/settings/terrains.js'
import type { Doc } from '../editing/document.js'
import type { MapReading } from '../editing/map-reading.js'
import { resized, writtenRows } from '../editing/written-rows.js'

/** What the user has changed in the rows of an opened map. */
export interface Painting {
  /** By the file's own tiles, as another choice of layers may move the map's corner. */
  hexes: { tile: [x: number, y: number]; letter: string }[]
  /** Only if the rows were cut or extended. */
  size?: { width: number; height: number }
}

/** How the rows of some settings, whose `terrains` are given too, differ from those of a reading. */
export function paintingOn(
  { rows: read, tileOf }: MapReading,
  doc: Doc,
  terrains: TerrainsSettings,
): Painting {
  const rows = writtenRows(doc) ?? []
  if (rows.length === 0 || !rows.every((row) => typeof row === 'string'))
    throw new Error('Its rows in the settings are no longer letters. Undo that, or open the map again.')
  const letters = new Set([NO_HEX_LETTER, ...terrainsOf({ terrains }).types.map(({ letter }) => letter)])
  const hexes: Painting['hexes'] = []
  rows.forEach((written, row) => {
    for (let col = 0; written !== read[row] && col < written.length; col++) {
      const [letter, original] = [written[col], read[row]?.[col]]
      // The hexes of a terrain that has been deleted were changed by that, and not by a brush.
      if (letter !== original && (!original || letters.has(original)))
        hexes.push({ tile: tileOf([col, row]), letter })
    }
  })
  const [width, height] = [rows[0].length, rows.length]
  return { hexes, ...((width !== read[0].length || height !== read.length) && { size: { width, height } }) }
}

/** The rows of a new reading, with a painting over them. */
export function repainted(
  read: readonly string[],
  { hexes, size }: Painting,
  cellOf: TileCoordinates['cellOf'],
): string[] {
  const rows = (size ? resized(read, size.width, size.height) : read).map((row) => [...row])
  for (const { tile, letter } of hexes) {
    const [col, row] = cellOf(tile)
    if (rows[row]?.[col]) rows[row][col] = letter
  }
  return rows.map((row) => row.join(''))
}
