import { Board, type Cell, type Orientation } from '../hex/board.js'
import { CEILINGS } from '../settings/ceilings.js'
import { show } from '../settings/wording.js'

/** What `fromGrid` reads of a hex. Every honeycomb-grid `Hex` has it. */
export interface GridHex {
  readonly q: number
  readonly r: number
  readonly isPointy: boolean
}

/** A caller's grid as a map, with the way from each of its hexes to a cell and back. */
export interface GridMap<Hex extends GridHex> {
  /** The `map` of some settings. */
  map: { orientation: Orientation; terrain: (string | number | null)[][] }
  /** The caller's own hex at a cell; undefined where the map has none. */
  hexAt(cell: Cell): Hex | undefined
  /** The cell of a hex, or of its axial coordinates; undefined if the map does not have it. */
  cellOf(hex: { readonly q: number; readonly r: number }): Cell | undefined
}

/** Where the hexes lie in rows (pointy) or columns (flat), when those are counted from `firstLine`. */
interface Placement {
  firstLine: number
  firstAlong: number
  lines: number
  length: number
}

/**
 * Turns a honeycomb-grid `Grid` of any shape, offset and origin into a map with the same neighbours and distances.
 * @param terrainOf Gives a hex's terrain as a name or a tile's id, or null to leave it out. By default, plains.
 */
export function fromGrid<Hex extends GridHex>(
  grid: Iterable<Hex>,
  terrainOf: (hex: Hex) => string | number | null = () => 'plains',
): GridMap<Hex> {
  const hexes = hexesOf(grid)
  if (typeof terrainOf !== 'function')
    throw new TypeError('The second argument of fromGrid must be a function, such as (hex) => hex.kind.')
  const { isPointy } = hexes[0]

  // Only the axial coordinates are read: they do not depend on the grid's offset, size or origin.
  const lineOf = ({ q, r }: Pick<GridHex, 'q' | 'r'>): number => (isPointy ? r : q)
  const alongOf = (hex: Pick<GridHex, 'q' | 'r'>, firstLine: number): number =>
    (isPointy ? hex.q : hex.r) + Math.floor((lineOf(hex) - firstLine) / 2)
  const [topLine, lastLine] = rangeOf(hexes, lineOf)
  // A map shifts its odd lines. A grid that shifts its first line may fit better after one empty line.
  const [direct, padded] = [topLine, topLine - 1].map((firstLine): Placement => {
    const [firstAlong, lastAlong] = rangeOf(hexes, (hex) => alongOf(hex, firstLine))
    return { firstLine, firstAlong, lines: lastLine - firstLine + 1, length: lastAlong - firstAlong + 1 }
  })
  const cellsIn = ({ lines, length }: Placement): number =>
    Math.max(lines, length) > CEILINGS.side ? Infinity : lines * length
  const { firstLine, firstAlong, lines, length } = cellsIn(padded) < cellsIn(direct) ? padded : direct

  const board = isPointy ? new Board(length, lines, 'pointy') : new Board(lines, length, 'flat')
  if (Math.max(lines, length) > CEILINGS.side) {
    throw new RangeError(
      `This grid spans ${board.width} columns and ${board.height} rows, and a map has at most ${CEILINGS.side} of each. Pass a part of it.`,
    )
  }
  const cellAt = (hex: Pick<GridHex, 'q' | 'r'>): Cell => {
    // Adding 0 turns a coordinate of -0 into a plain 0.
    const line = lineOf(hex) - firstLine + 0
    const along = alongOf(hex, firstLine) - firstAlong + 0
    return isPointy ? [along, line] : [line, along]
  }

  const byIndex = new Array<Hex | undefined>(board.size)
  const terrain = Array.from({ length: board.height }, () =>
    new Array<string | number | null>(board.width).fill(null),
  )
  for (const hex of hexes) {
    const [col, row] = cellAt(hex)
    const name = (terrain[row][col] = checkedTerrain(terrainOf(hex), hex))
    byIndex[board.index(col, row)] = name === null ? undefined : hex
  }
  return {
    map: { orientation: board.orientation, terrain },
    hexAt(cell) {
      if (!Array.isArray(cell))
        throw new TypeError('hexAt takes a cell as [col, row], such as deposit.cells[0].')
      return byIndex[board.indexOf(cell as Cell)]
    },
    cellOf(hex) {
      if (typeof hex?.q !== 'number' || typeof hex.r !== 'number')
        throw new TypeError(
          'cellOf takes a hex or its { q, r }. For a column and row, pass grid.getHex({ col, row }).',
        )
      const cell = cellAt(hex)
      return byIndex[board.indexOf(cell)] && cell
    },
  }
}

function hexesOf<Hex extends GridHex>(grid: Iterable<Hex>): Hex[] {
  const usage = 'fromGrid takes a Grid of honeycomb-grid 4, or a list of its hexes'
  if (typeof grid?.[Symbol.iterator] !== 'function')
    throw new TypeError(`${usage}, and was given ${show(grid)}.`)
  const hexes = [...grid]
  if (hexes.length === 0)
    throw new RangeError(
      'This grid has no hexes. Give it a shape, as in new Grid(Tile, rectangle({ width: 8, height: 6 })).',
    )
  for (const hex of hexes) {
    if (typeof hex?.isPointy !== 'boolean') throw new TypeError(`${usage}: each has q, r and isPointy.`)
    if (!Number.isSafeInteger(hex.q) || !Number.isSafeInteger(hex.r))
      throw new RangeError(`${nameOf(hex)} lies between hexes. Give each hex whole coordinates.`)
    if (hex.isPointy !== hexes[0].isPointy)
      throw new TypeError(
        'Some of these hexes are pointy and some are flat. Make them all from one defineHex.',
      )
  }
  return hexes
}

function checkedTerrain(name: unknown, hex: GridHex): string | number | null {
  if (name === null || (typeof name === 'string' && name.trim() !== '') || Number.isInteger(name))
    return name as string | number | null
  throw new TypeError(
    `${nameOf(hex)} was given no terrain: ${show(name)} is not a name. Return a name or a tile's id for each hex, or null to leave it out.`,
  )
}

function nameOf({ q, r }: GridHex): string {
  return `The hex at q ${show(q)}, r ${show(r)}`
}

function rangeOf<Item>(items: readonly Item[], valueOf: (item: Item) => number): [low: number, high: number] {
  let low = Infinity
  let high = -Infinity
  for (const item of items) {
    low = Math.min(low, valueOf(item))
    high = Math.max(high, valueOf(item))
  }
  return [low, high]
}
