import { NO_CELL, type Board } from './board.js'

/** A step in each direction, as the changes of the axial coordinates q and r. They are in the order of `Board.neighbour`. */
const DIRECTIONS = [
  [1, 0],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [0, -1],
  [1, -1],
]

/** The cell that lies some axial steps from another, or `NO_CELL` off the board. */
function shifted(board: Board, index: number, q: number, r: number): number {
  const col = board.col(index)
  const row = board.row(index)
  return board.orientation === 'pointy'
    ? board.index(col + q + ((row + r) >> 1) - (row >> 1), row + r)
    : board.index(col + q, row + r + ((col + q) >> 1) - (col >> 1))
}

/**
 * One cell of the ring at `radius` from `center`, or `NO_CELL` off the board. A ring has six sides, and side `n`
 * starts straight out in direction `n`. The cell is `along` steps clockwise from there.
 */
export function ringCell(board: Board, center: number, radius: number, side: number, along: number): number {
  const out = DIRECTIONS[side]
  const across = DIRECTIONS[(side + 2) % 6]
  return shifted(board, center, out[0] * radius + across[0] * along, out[1] * radius + across[1] * along)
}

/** The cells of the board that are exactly `radius` from `center`, clockwise. */
export function ring(board: Board, center: number, radius: number): number[] {
  if (radius === 0) return [center]
  if (radius > board.width + board.height) return []
  const cells: number[] = []
  for (let side = 0; side < 6; side++) {
    for (let along = 0; along < radius; along++) cells.push(ringCell(board, center, radius, side, along))
  }
  return cells.filter((index) => index !== NO_CELL)
}

/**
 * The cells on the straight line between two, both included, that pass `isHex`. Where it runs along an edge, it takes
 * the first of the two cells that passes, row by row. So the line back has the same cells.
 */
export function line(board: Board, from: number, to: number, isHex: (index: number) => boolean): number[] {
  const length = board.distance(from, to)
  const end = ringPosition(board, from, to)
  const cells = isHex(from) ? [from] : []
  for (let radius = 1; radius <= length; radius++) {
    const along = (end.along * radius) / length
    const nearest = [Math.ceil(along - 0.5), Math.floor(along + 0.5)]
      .map((each) => ringCell(board, from, radius, end.side, each))
      .filter(isHex)
    if (nearest.length > 0) cells.push(Math.min(...nearest))
  }
  return cells
}

/** Where a cell lies on its ring around `center`, as `ringCell` counts. */
function ringPosition(board: Board, center: number, index: number): { side: number; along: number } {
  const [[colA, rowA], [colB, rowB]] = [board.cell(center), board.cell(index)]
  const isPointy = board.orientation === 'pointy'
  let q = colB - colA - (isPointy ? (rowB >> 1) - (rowA >> 1) : 0)
  let r = rowB - rowA - (isPointy ? 0 : (colB >> 1) - (colA >> 1))
  let side = 0
  // Turn it anticlockwise, a sixth at a time, until it lies on side 0.
  for (; q < 0 || r < 0; side++) [q, r] = [q + r, -q]
  return { side, along: r }
}
