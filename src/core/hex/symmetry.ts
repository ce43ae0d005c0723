import { NO_CELL, type Board } from './board.js'

/** The keys of a `map` setting that decide where it has hexes, and how they repeat. */
export interface MapOutline {
  readonly symmetry?: 'mirror' | 'rotate'
  readonly shape?: 'rectangle' | 'hexagon'
  /** The name of a generated map, or drawn rows, in which `_` or null marks no hex. */
  readonly terrain?: string | readonly ArrayLike<string | null>[]
}

/** How a map repeats. Every turn keeps all distances between hexes. */
export interface Symmetry {
  /** The number of copies: 2, 3 or 6. */
  readonly order: number
  /** Where a cell lies in copy number `turn`, or `NO_CELL` if that is off the board. Turn 0 is the cell itself. */
  copy(index: number, turn: number): number
}

/**
 * A point in "doubled" coordinates, in which a symmetry is plain arithmetic. `line` is the row of a pointy board
 * or the column of a flat one, and `along` counts half hexes along it. At a cell, both are even or both are odd.
 */
type Doubled = readonly [along: number, line: number]

/** The radius of the largest hexagon that fits around the board's centre. */
export function hexagonRadius({ width, height }: Board): number {
  return (Math.min(width, height) - 1) >> 1
}

/** Whether a cell lies within the map's shape. */
export function isInShape(board: Board, { shape }: MapOutline, index: number): boolean {
  return shape !== 'hexagon' || board.distance(index, board.center) <= hexagonRadius(board)
}

/** The numbers of starts to which the map's symmetry gives the same map. */
export function startsServed(board: Board, map: MapOutline): number[] {
  return map.symmetry === 'rotate' && extentOf(board, map).isHexagon ? [2, 3, 6] : [2]
}

/** The symmetry of a map with this many starts. Undefined if it has none, or none that serves that many. */
export function symmetryOf(board: Board, map: MapOutline, players: number): Symmetry | undefined {
  const order = players || 2
  if (!map.symmetry || (order !== 2 && !startsServed(board, map).includes(order))) return undefined
  const [along, line] = extentOf(board, map).twiceCenter
  const rows = typeof map.terrain === 'object' ? map.terrain : undefined
  // Offset rows make a rectangle ragged, so its exact centre may not send cells to cells. The centres on either
  // side of it then do, and drawn rows get the one that they were drawn around.
  const candidates = [0, -1, 1].flatMap((shift) => {
    if (map.symmetry === 'rotate')
      return (along + shift + line) % 2 === 0 ? rotation(board, [along + shift, line], order) : []
    const axis = (board.orientation === 'pointy' ? along : line) + shift
    return axis % 2 === 0 ? reflection(board, axis) : []
  })
  const [first, second] = candidates
  return rows && second && mismatches(board, rows, second) < mismatches(board, rows, first) ? second : first
}

/** A cell's symmetric copy in each turn, itself first. On an axis or at the centre, some are the same cell. */
export function symmetricCopies(symmetry: Symmetry | undefined, index: number): number[] {
  return symmetry ? Array.from({ length: symmetry.order }, (_, turn) => symmetry.copy(index, turn)) : [index]
}

function doubled(board: Board, index: number): Doubled {
  const col = board.col(index)
  const row = board.row(index)
  return board.orientation === 'pointy' ? [2 * col + (row & 1), row] : [2 * row + (col & 1), col]
}

function cellAt(board: Board, along: number, line: number): number {
  return board.orientation === 'pointy' ? board.index(along >> 1, line) : board.index(line, along >> 1)
}

/** Swaps left and right. `axis` is twice the position of the upright line between them. */
function reflection(board: Board, axis: number): Symmetry {
  return {
    order: 2,
    copy(index, turn) {
      if (turn % 2 === 0) return index
      const [along, line] = doubled(board, index)
      return board.orientation === 'pointy'
        ? cellAt(board, axis - along, line)
        : cellAt(board, along, axis - line)
    },
  }
}

/** Turns clockwise about a centre, which is given twice over. With an order above 2 it must be a cell's. */
function rotation(board: Board, [centerAlong, centerLine]: Doubled, order: number): Symmetry {
  // A flat board is a pointy one with its axes swapped, which reverses the sense of a turn.
  const sixthsPerTurn = board.orientation === 'pointy' ? 6 / order : 6 - 6 / order
  return {
    order,
    copy(index, turn) {
      const cell = doubled(board, index)
      let along = 2 * cell[0] - centerAlong
      let line = 2 * cell[1] - centerLine
      for (let sixths = (turn * sixthsPerTurn) % 6; sixths > 0; sixths--) {
        const turned = (along - 3 * line) / 2
        line = (along + line) / 2
        along = turned
      }
      return cellAt(board, (along + centerAlong) / 2, (line + centerLine) / 2)
    },
  }
}

/** Twice the middle of the box around a map's hexes, and whether they make a regular hexagon. */
function extentOf(board: Board, map: MapOutline): { twiceCenter: Doubled; isHexagon: boolean } {
  if (map.shape === 'hexagon') {
    const [along, line] = doubled(board, board.center)
    return { twiceCenter: [2 * along, 2 * line], isHexagon: true }
  }
  const hexes: number[] = []
  const [low, high] = [
    [Infinity, Infinity],
    [0, 0],
  ]
  const include = (index: number): void => {
    hexes.push(index)
    doubled(board, index).forEach((value, axis) => {
      low[axis] = Math.min(low[axis], value)
      high[axis] = Math.max(high[axis], value)
    })
  }
  const rows = typeof map.terrain === 'object' ? map.terrain : undefined
  for (let index = 0; rows && index < board.size; index++) if (markAt(board, rows, index)) include(index)
  if (hexes.length === 0) {
    const { width, height, orientation } = board
    const [length, lines] = orientation === 'pointy' ? [width, height] : [height, width]
    return { twiceCenter: [2 * length - (lines > 1 ? 1 : 2), lines - 1], isHexagon: false }
  }
  const twiceCenter = [low[0] + high[0], low[1] + high[1]] as const
  const radius = (high[1] - low[1]) / 2
  const center = cellAt(board, twiceCenter[0] >> 1, twiceCenter[1] >> 1)
  const isHexagon =
    hexes.length === 3 * radius * (radius + 1) + 1 &&
    hexes.every((index) => board.distance(index, center) <= radius)
  return { twiceCenter, isHexagon }
}

/** The letter or name that is drawn at a cell; undefined where there is no hex. */
function markAt(board: Board, rows: readonly ArrayLike<string | null>[], index: number): string | undefined {
  const mark = index === NO_CELL ? null : rows[board.row(index)][board.col(index)]
  return mark === null || mark === '_' ? undefined : mark
}

function mismatches(board: Board, rows: readonly ArrayLike<string | null>[], symmetry: Symmetry): number {
  const ground = (index: number): string | undefined => markAt(board, rows, index)?.replace(/^\d$/, '.')
  let count = 0
  for (let index = 0; index < board.size; index++) {
    const copy = symmetry.copy(index, 1)
    if (copy !== NO_CELL && ground(index) !== ground(copy)) count++
  }
  return count
}
