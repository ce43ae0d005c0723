import { NO_CELL, type Board } from '../hex/board.js'
import { isInShape, symmetryOf } from '../hex/symmetry.js'
import type { Stream } from '../random/stream.js'
import { letterRows } from '../settings/schema/drawn-rows.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { NO_HEX, NO_HEX_LETTER, PLAINS, type TerrainMap, type TerrainTable } from '../settings/terrains.js'
import { paintCovers } from './covers.js'
import { drawnTerrain } from './drawn-map.js'
import { Fields } from './fields.js'
import { paintLandscape } from './landscape.js'

/** Each cell's terrain id, or `NO_HEX`. A generated map has no town yet: `settle` founds it. */
export function makeTerrain(
  board: Board,
  terrains: TerrainTable,
  settings: Settings,
  stream: Stream,
): TerrainMap {
  const { map } = settings
  const rows = letterRows(settings)
  const terrain = rows ? drawnTerrain(rows, terrains) : terrains.newMap(board.size, PLAINS)
  const symmetry = symmetryOf(board, map, settings.players)
  for (let index = 0; (symmetry || map.shape) && index < board.size; index++)
    if (!isInShape(board, map, index) || symmetry?.copy(index, 1) === NO_CELL) terrain[index] = NO_HEX
  if (rows) return terrain

  const fields = new Fields(board, symmetry)
  paintLandscape(terrain, fields, settings, stream)
  paintCovers(terrain, terrains, fields, stream)
  return terrain
}

/** The terrain as drawn rows of letters. */
export function terrainRows(board: Board, terrain: ArrayLike<number>, { types }: TerrainTable): string[] {
  return Array.from({ length: board.height }, (_, row) =>
    Array.from(
      { length: board.width },
      (_, col) => types[terrain[board.index(col, row)]]?.letter ?? NO_HEX_LETTER,
    ).join(''),
  )
}
