import { defineHex, Orientation, pointToCube, type Hex, type Point } from 'honeycomb-grid'
import type { Board } from './board.js'

export type { Point }

/** From a hex's centre to a corner, in the units of the art: a picture is twice this wide and high. */
export const HEX_RADIUS = 64

/** An upright rectangle. */
export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

/** Where a board's cells lie on a plane, with the centre of cell 0 at the origin and y downwards. */
export class Layout {
  /** A hex's corners around its centre. The edge from corner `d` to the next faces direction `d`. */
  readonly corners: readonly Point[]
  /** The smallest box that holds every cell. */
  readonly bounds: Box
  /** From one column, and from one row, to the next. */
  readonly step: Point
  /** How far an odd row (pointy) or column (flat) is shifted. */
  private readonly shift: Point
  private readonly Tile: typeof Hex

  constructor(readonly board: Board) {
    const pointy = board.orientation === 'pointy'
    this.Tile = defineHex({
      dimensions: HEX_RADIUS,
      orientation: pointy ? Orientation.POINTY : Orientation.FLAT,
      offset: -1,
    })
    const { corners, width, height } = new this.Tile()
    const right = new this.Tile({ col: 1, row: 0 })
    const below = new this.Tile({ col: 0, row: 1 })
    this.corners = pointy ? corners : [...corners.slice(1), corners[0]]
    this.step = { x: right.x, y: below.y }
    this.shift = { x: below.x, y: right.y }
    this.bounds = {
      left: -width / 2,
      top: -height / 2,
      right: this.x(board.width - 1, Math.min(1, board.height - 1)) + width / 2,
      bottom: this.y(Math.min(1, board.width - 1), board.height - 1) + height / 2,
    }
  }

  /** The x of a cell's centre. Plain arithmetic, as a `Hex` for each cell is too slow for large maps. */
  x(col: number, row: number): number {
    return col * this.step.x + (row & 1) * this.shift.x
  }

  /** The y of a cell's centre. */
  y(col: number, row: number): number {
    return row * this.step.y + (col & 1) * this.shift.y
  }

  /** The centre of a cell. */
  center(cell: number): Point {
    const [col, row] = this.board.cell(cell)
    return { x: this.x(col, row), y: this.y(col, row) }
  }

  /** The cell under a point, or `NO_CELL` off the map. */
  cellAt(point: Point): number {
    const { col, row } = new this.Tile(pointToCube(this.Tile.settings, point))
    // Rounding can give -0, which adding 0 makes a plain 0.
    return this.board.index(col + 0, row + 0)
  }

  /** Every cell whose centre is in a box or at most `margin` outside it, row by row. */
  cellsIn(box: Box, margin: number): number[] {
    const { board, step, shift } = this
    const firstCol = Math.max(0, Math.ceil((box.left - margin - shift.x) / step.x))
    const lastCol = Math.min(board.width - 1, Math.floor((box.right + margin) / step.x))
    const firstRow = Math.max(0, Math.ceil((box.top - margin - shift.y) / step.y))
    const lastRow = Math.min(board.height - 1, Math.floor((box.bottom + margin) / step.y))
    const cells: number[] = []
    for (let row = firstRow; row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++) cells.push(row * board.width + col)
    }
    return cells
  }

  /** The box around the centres of some cells, grown by `margin` on every side. */
  boxAround(cells: Iterable<number>, margin: number): Box {
    const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
    for (const cell of cells) {
      const { x, y } = this.center(cell)
      box.left = Math.min(box.left, x - margin)
      box.top = Math.min(box.top, y - margin)
      box.right = Math.max(box.right, x + margin)
      box.bottom = Math.max(box.bottom, y + margin)
    }
    return box
  }

  /** The two ends of the edge of a cell that faces a direction. */
  edge(cell: number, direction: number): [Point, Point] {
    const { x, y } = this.center(cell)
    const from = this.corners[direction]
    const to = this.corners[(direction + 1) % 6]
    return [
      { x: x + from.x, y: y + from.y },
      { x: x + to.x, y: y + to.y },
    ]
  }

  /** The edges that part a group of cells from everything else. */
  outline(cells: readonly number[]): [Point, Point][] {
    const inside = new Set(cells)
    return cells.flatMap((cell) =>
      [0, 1, 2, 3, 4, 5]
        .filter((direction) => !inside.has(this.board.neighbour(cell, direction)))
        .map((direction) => this.edge(cell, direction)),
    )
  }
}
