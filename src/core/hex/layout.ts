import { defineHex, Orientation, type Point } from 'honeycomb-grid'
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

/** The box round one hex, and the length of its two upright (pointy) or level (flat) sides. */
export interface HexShape {
  width: number
  height: number
  side: number
}

/** The centre of a place in the grid, which goes on past the board's edge. There its `cell` is `NO_CELL`. */
export interface Place extends Point {
  col: number
  row: number
  cell: number
}

/** Where a board's cells lie on a plane, with the centre of cell 0 at the origin and y downwards. */
export class Layout {
  readonly shape: HexShape
  /** The radius of the largest regular hex that fits in one of these. Pictures and lines are sized by it. */
  readonly radius: number
  /** How far a hex reaches from its centre, across or down. */
  readonly reach: number
  /** A hex's corners around its centre. The edge from corner `d` to the next faces direction `d`. */
  readonly corners: readonly Point[]
  /** The smallest box that holds every cell. */
  readonly bounds: Box
  /** From one column, and from one row, to the next. */
  readonly step: Point
  /** How far an odd row (pointy) or column (flat) is shifted. */
  private readonly shift: Point
  private readonly pointy: boolean

  /** Without a `shape`, the hexes are regular and of `HEX_RADIUS`. */
  constructor(
    readonly board: Board,
    shape?: HexShape,
  ) {
    const pointy = (this.pointy = board.orientation === 'pointy')
    const { width, height, side } = (this.shape = shape ?? regularShape(pointy))
    const [length, breadth] = pointy ? [height, width] : [width, height]
    this.radius = shape ? Math.min(length / 2, breadth / Math.sqrt(3)) : HEX_RADIUS
    this.reach = Math.max(width, height) / 2
    const [x, y, half] = [width / 2, height / 2, side / 2]
    const firstCorners = pointy
      ? [
          { x, y: -half },
          { x, y: half },
          { x: 0, y },
        ]
      : [
          { x, y: 0 },
          { x: half, y },
          { x: -half, y },
        ]
    this.corners = [...firstCorners, ...firstCorners.map((corner) => ({ x: -corner.x, y: -corner.y }))]
    this.step = pointy ? { x: width, y: y + half } : { x: x + half, y: height }
    this.shift = pointy ? { x, y: 0 } : { x: 0, y }
    this.bounds = {
      left: -x,
      top: -y,
      right: this.x(board.width - 1, Math.min(1, board.height - 1)) + x,
      bottom: this.y(Math.min(1, board.width - 1), board.height - 1) + y,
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

  /** The corners of a cell's hex, drawn `size` times as large. */
  cornersOf(cell: number, size = 1): Point[] {
    const { x, y } = this.center(cell)
    return this.corners.map((corner) => ({ x: x + corner.x * size, y: y + corner.y * size }))
  }

  /** The cell under a point, or `NO_CELL` off the map. */
  cellAt({ x, y }: Point): number {
    const { pointy, board } = this
    const { width, height, side } = this.shape
    // A line is a row of pointy hexes or a column of flat ones. Their tips point `along`.
    const [along, across, length, breadth] = pointy ? [y, x, height, width] : [x, y, width, height]
    const tip = (length - side) / 2
    const nearestIn = (line: number): number => Math.floor(across / breadth - (line & 1) / 2 + 0.5)
    let line = Math.floor((along + length / 2) / (side + tip))
    const offCenter = Math.abs(across / breadth - (line & 1) / 2 - nearestIn(line))
    // Between the tips of one line lie those of the line before.
    if (along + length / 2 - line * (side + tip) < 2 * tip * offCenter) line--
    return pointy ? board.index(nearestIn(line), line) : board.index(line, nearestIn(line))
  }

  /** Every place whose centre is in a box or at most `margin` outside it, from the back to the front. */
  placesIn({ left, top, right, bottom }: Box, margin: number): Place[] {
    const { board, step } = this
    const places: Place[] = []
    for (let row = Math.floor((top - margin) / step.y); row * step.y <= bottom + margin; row++) {
      for (let col = Math.floor((left - margin) / step.x); col * step.x <= right + margin; col++)
        places.push({ x: this.x(col, row), y: this.y(col, row), col, row, cell: board.index(col, row) })
    }
    return this.pointy ? places : places.sort((a, b) => a.y - b.y)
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

  /** The edges of `outline` joined into closed lines, each with the cells on its right. */
  loopsAround(cells: readonly number[]): Point[][] {
    // The corners of a grid of whole pixels lie on halves or quarters, so none is near a tie in this rounding.
    const keyOf = ({ x, y }: Point): string => `${Math.round(4 * x)} ${Math.round(4 * y)}`
    // Every edge runs clockwise round its cell, and no two start at one corner.
    const next = new Map(this.outline(cells).map(([from, to]) => [keyOf(from), to]))
    const loops: Point[][] = []
    for (const start of next.keys()) {
      const loop: Point[] = []
      for (let key = start, point; (point = next.get(key)); key = keyOf(point)) {
        next.delete(key)
        loop.push(point)
      }
      loops.push(loop)
    }
    return loops
  }
}

function regularShape(pointy: boolean): HexShape {
  const Hex = defineHex({
    dimensions: HEX_RADIUS,
    orientation: pointy ? Orientation.POINTY : Orientation.FLAT,
  })
  const { width, height } = new Hex()
  return { width, height, side: HEX_RADIUS }
}
