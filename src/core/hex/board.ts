/** `pointy` shifts odd rows right; `flat` shifts odd columns down. */
export type Orientation = 'pointy' | 'flat'

/** A hex as `[col, row]`, from 0. */
export type Cell = readonly [col: number, row: number]

/** Stands for "no cell" wherever an index is expected. */
export const NO_CELL = -1

/** The six neighbours as col, row pairs, clockwise from the east (pointy) or south-east (flat), by parity. */
const STEPS: Record<Orientation, readonly Int8Array[]> = {
  pointy: [
    Int8Array.of(1, 0, 0, 1, -1, 1, -1, 0, -1, -1, 0, -1),
    Int8Array.of(1, 0, 1, 1, 0, 1, -1, 0, 0, -1, 1, -1),
  ],
  flat: [
    Int8Array.of(1, 0, 0, 1, -1, 0, -1, -1, 0, -1, 1, -1),
    Int8Array.of(1, 1, 0, 1, -1, 1, -1, 0, 0, -1, 1, 0),
  ],
}

/**
 * The geometry of a rectangular hex map. It stores nothing for each cell: a cell is the index
 * `row * width + col` into whatever typed arrays the caller keeps.
 */
export class Board {
  /** The number of cells. */
  readonly size: number
  private readonly pointy: boolean
  private readonly steps: readonly Int8Array[]

  constructor(
    readonly width: number,
    readonly height: number,
    readonly orientation: Orientation,
  ) {
    this.size = width * height
    this.pointy = orientation === 'pointy'
    this.steps = STEPS[orientation]
  }

  /** The index of the middle cell. */
  get center(): number {
    return this.index(this.width >> 1, this.height >> 1)
  }

  /** The index at a column and row, or `NO_CELL` off the map. */
  index(col: number, row: number): number {
    return col >= 0 && row >= 0 && col < this.width && row < this.height ? row * this.width + col : NO_CELL
  }

  /** Like `index`, for a cell from outside: anything but two whole numbers on the map is `NO_CELL`. */
  indexOf([col, row]: Cell): number {
    return Number.isInteger(col) && Number.isInteger(row) ? this.index(col, row) : NO_CELL
  }

  /** Whether a cell touches another from the row above. */
  isJustAbove(index: number, other: number): boolean {
    return this.distance(index, other) === 1 && this.row(index) < this.row(other)
  }

  col(index: number): number {
    return index % this.width
  }

  row(index: number): number {
    return (index / this.width) | 0
  }

  cell(index: number): Cell {
    return [this.col(index), this.row(index)]
  }

  /** 1 where the cell's row (pointy) or column (flat) is shifted. */
  parity(col: number, row: number): number {
    return (this.pointy ? row : col) & 1
  }

  /** The offsets of a cell's six neighbours, as col, row pairs. For loops that visit the whole map. */
  stepsAt(col: number, row: number): Int8Array {
    return this.steps[this.parity(col, row)]
  }

  /** The neighbour in a direction from 0 to 5, clockwise from the east (pointy) or south-east (flat). */
  neighbour(index: number, direction: number): number {
    const row = this.row(index)
    const col = index - row * this.width
    const steps = this.stepsAt(col, row)
    return this.index(col + steps[direction * 2], row + steps[direction * 2 + 1])
  }

  /** The neighbours that are on the map, clockwise. */
  neighbours(index: number): number[] {
    const found: number[] = []
    for (let direction = 0; direction < 6; direction++) {
      const next = this.neighbour(index, direction)
      if (next !== NO_CELL) found.push(next)
    }
    return found
  }

  /** Hexes between two cells, as the crow flies. */
  distance(a: number, b: number): number {
    return this.span(this.col(a), this.row(a), this.col(b), this.row(b))
  }

  /** `distance` for coordinates, which may lie off the map. */
  span(colA: number, rowA: number, colB: number, rowB: number): number {
    const q = colB - colA - (this.pointy ? (rowB >> 1) - (rowA >> 1) : 0)
    const r = rowB - rowA - (this.pointy ? 0 : (colB >> 1) - (colA >> 1))
    return Math.max(Math.abs(q), Math.abs(r), Math.abs(q + r))
  }

  /** Every cell at most `radius` from `center`, row by row. The cost follows the radius, not the map. */
  within(center: number, radius: number): number[] {
    const [col, row] = this.cell(center)
    const found: number[] = []
    for (let r = Math.max(0, row - radius); r <= Math.min(this.height - 1, row + radius); r++) {
      for (let c = Math.max(0, col - radius); c <= Math.min(this.width - 1, col + radius); c++) {
        if (this.span(col, row, c, r) <= radius) found.push(r * this.width + c)
      }
    }
    return found
  }
}
