import type { Board } from '../hex/board.js'
import { letterRows } from '../settings/schema/drawn-rows.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import {
  NO_HEX,
  NO_HEX_LETTER,
  PLAINS,
  START_MARKS,
  type TerrainMap,
  type TerrainTable,
} from '../settings/terrains.js'

/** Each cell's terrain in rows of letters. The marks of starts stand on plains. */
export function drawnTerrain(rows: readonly string[], terrains: TerrainTable): TerrainMap {
  const ids = new Map(terrains.types.map(({ letter, id }) => [letter, id])).set(NO_HEX_LETTER, NO_HEX)
  const letters = rows.join('')
  const terrain = terrains.newMap(letters.length, PLAINS)
  for (let index = 0; index < terrain.length; index++) terrain[index] = ids.get(letters[index]) ?? PLAINS
  return terrain
}

/** The starts marked in rows of letters, in the order of their digits. */
export function drawnStarts(rows: readonly string[]): number[] {
  const letters = rows.join('')
  return [...START_MARKS].map((mark) => letters.indexOf(mark)).filter((index) => index >= 0)
}

/** The starts that the settings fix, up to the number of players: `map.starts`, or else those that are drawn. */
export function givenStarts(board: Board, settings: Settings): number[] {
  const starts = settings.map.starts?.map((cell) => board.indexOf(cell))
  return (starts ?? drawnStarts(letterRows(settings) ?? [])).slice(0, settings.players)
}
