import { NO_CELL, type Board } from './board.js'

/** A block of cells, as `[columns, rows]`. Its top left cell is its anchor. */
export type Size = readonly [columns: number, rows: number]

/** Whether a block at this anchor lies wholly on the map. */
export function fitsAt(board: Board, anchor: number, size: Size): boolean {
  return board.index(board.col(anchor) + size[0] - 1, board.row(anchor) + size[1] - 1) !== NO_CELL
}

/** The cells of a block that fits, row by row. */
export function footprint(board: Board, anchor: number, size: Size): number[] {
  const cells: number[] = []
  for (let row = 0; row < size[1]; row++) {
    for (let col = 0; col < size[0]; col++) cells.push(anchor + row * board.width + col)
  }
  return cells
}

/** The cells around a block, out to a radius, worked out once and then laid over any anchor. */
export class Halo {
  /** Column and row offsets from the anchor, nearest first, for each parity of the anchor. */
  private readonly offsets: Int16Array[]

  constructor(
    private readonly board: Board,
    size: Size,
    radius: number,
    /** Counts each cell that is looked at, towards the limit on a generation's work. */
    private readonly effort: { spent: number },
  ) {
    this.offsets = [0, 1].map((parity) => offsetsAround(board, size, radius, parity))
  }

  /** How many cells of the halo match, nearest first, giving up at `enough`. */
  count(anchor: number, matches: (index: number) => boolean, enough = Infinity): number {
    const { board } = this
    const row = board.row(anchor)
    const col = anchor - row * board.width
    const offsets = this.offsets[board.parity(col, row)]
    let found = 0
    let i = 0
    for (; i < offsets.length && found < enough; i += 2) {
      const index = board.index(col + offsets[i], row + offsets[i + 1])
      if (index !== NO_CELL && matches(index)) found++
    }
    this.effort.spent += i >> 1
    return found
  }

  /** Whether any cell of the halo matches. */
  some(anchor: number, matches: (index: number) => boolean): boolean {
    return this.count(anchor, matches, 1) > 0
  }

  /** The cells of the halo that match. */
  filter(anchor: number, matches: (index: number) => boolean): number[] {
    const cells: number[] = []
    this.count(anchor, (index) => matches(index) && cells.push(index) > 0)
    return cells
  }
}

function offsetsAround(board: Board, [columns, rows]: Size, radius: number, parity: number): Int16Array {
  const rings: number[][] = Array.from({ length: radius + 1 }, () => [])
  for (let row = -radius; row < rows + radius; row++) {
    for (let col = -radius; col < columns + radius; col++) {
      let nearest = Infinity
      for (let r = 0; r < rows; r++) {
        for (let c = 0; c < columns; c++) {
          nearest = Math.min(nearest, board.span(parity + c, parity + r, parity + col, parity + row))
        }
      }
      if (nearest <= radius) rings[nearest].push(col, row)
    }
  }
  return Int16Array.from(rings.slice(1).flat())
}
