import { NO_CELL, type Board } from '../../hex/board.js'
import { lowest } from '../../terrain/lowest.js'
import type { Kind } from '../catalogue.js'
import type { PlacementContext } from '../rules/placement-context.js'

/** The anchors at which another deposit of this kind would touch the one at `anchor`. */
export function touchingAnchors(context: PlacementContext, kind: Kind, anchor: number): number[] {
  const { board } = context.land
  const anchors = new Set<number>()
  for (const index of context.halo(kind.size, 1).filter(anchor, () => true)) {
    for (let row = 0; row < kind.size[1]; row++) {
      for (let col = 0; col < kind.size[0]; col++)
        anchors.add(board.index(board.col(index) - col, board.row(index) - row))
    }
  }
  anchors.delete(NO_CELL)
  return [...anchors]
}

/** The anchor of a vein that lies nearest to its centre of gravity; of equals, the first by rows. */
export function middleOf(board: Board, vein: readonly number[]): number {
  // Positions along and across the staggered lines, in half hexes and in lines, keep the arithmetic whole.
  const positionOf = (index: number): number[] => {
    const [col, row] = board.cell(index)
    const [along, across] = board.orientation === 'pointy' ? [col, row] : [row, col]
    return [2 * along + board.parity(col, row), across]
  }
  const sums = [0, 1].map((axis) => vein.reduce((sum, index) => sum + positionOf(index)[axis], 0))
  return lowest(
    vein.toSorted((a, b) => a - b),
    (index) => {
      const [along, across] = positionOf(index).map((at, axis) => at * vein.length - sums[axis])
      return along * along + 3 * across * across
    },
  )
}
