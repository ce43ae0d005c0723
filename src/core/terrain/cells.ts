import type { TerrainMap } from '../settings/terrains.js'

/** The cells of one terrain, row by row. */
export function cellsOf(terrain: TerrainMap, id: number): Int32Array {
  let count = 0
  const cells = new Int32Array(terrain.length)
  for (let index = 0; index < terrain.length; index++) if (terrain[index] === id) cells[count++] = index
  return cells.subarray(0, count)
}

/** Sets the terrain of some cells. */
export function paint(terrain: TerrainMap, cells: Int32Array, id: number): void {
  for (let i = 0; i < cells.length; i++) terrain[cells[i]] = id
}
