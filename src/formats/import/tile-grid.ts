import type { Cell, Orientation } from '../../core/hex/board.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { FormatError } from '../format-error.js'
import type { Kind } from './tile-kinds.js'

/** A tile layer of a Tiled map, and what became of it. */
export interface LayerReport {
  name: string
  visible: boolean
  read: boolean
  /** Whether it is read, or has a tile whose name means a terrain. */
  holdsTerrain: boolean
}

/** What the reader of any form of map gives: the kind of tile on each hex. */
export interface TileGrid {
  /** Only if the file says. */
  orientation?: Orientation
  rows: Kind[][]
  /** The file's tile `[x, y]` that is first in `rows`: `[0, 0]` if left out. */
  origin?: [x: number, y: number]
  /** Only if the file marks them. */
  starts?: Cell[]
  /** How many tiles of each kind were taken for decoration. */
  passedOver?: ReadonlyMap<Kind, number>
  layers?: LayerReport[]
  warnings: string[]
}

/** Refuses a map that no world can have. */
export function checkMapSize({ width, height }: { width: number; height: number }, aside = ''): void {
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= CEILINGS.side) return
  throw new FormatError(
    `It is ${width} by ${height} hexes${aside}. Resize it to between 1 and ${CEILINGS.side} each way.`,
  )
}

/** The refusal of a file that is in none of the forms of a map, which it lists. */
export function notAMap(problem: string): FormatError {
  return new FormatError(
    `${problem} A map can be read from a hexagonal Tiled map (.tmx or .tmj), a world that Hexlode wrote as ` +
      'JSON, a text file with a row of terrain letters on each line (~~.f^), or a CSV with a terrain name in each cell.',
  )
}
