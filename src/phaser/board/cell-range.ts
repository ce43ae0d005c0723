import type { Box, Layout } from '../../core/hex/layout.js'
import type { Scenery } from './scenery.js'

/** A block of cells, by its first and last columns and rows. It is empty if a last one comes before its first. */
export interface CellRange {
  firstCol: number
  lastCol: number
  firstRow: number
  lastRow: number
}

/** The block that holds every cell whose centre is in a box or at most `margin` outside it. */
export function rangeOver(layout: Layout, box: Box, margin: number): CellRange {
  const { board, step } = layout
  // Odd rows, or odd columns, lie this much further on.
  const shift = { x: layout.x(0, 1), y: layout.y(1, 0) }
  return {
    firstCol: Math.max(0, Math.ceil((box.left - margin - shift.x) / step.x)),
    lastCol: Math.min(board.width - 1, Math.floor((box.right + margin) / step.x)),
    firstRow: Math.max(0, Math.ceil((box.top - margin - shift.y) / step.y)),
    lastRow: Math.min(board.height - 1, Math.floor((box.bottom + margin) / step.y)),
  }
}

/**
 * The anchors of the deposits that show on a cell of a block. The search ends once it has found more than `most`.
 * @param ofKinds Whether to include each kind, by its id. All, if left out.
 */
export function anchorsIn(
  { view: { store, width }, visibility }: Scenery,
  range: CellRange,
  most = Infinity,
  ofKinds?: readonly boolean[],
): Set<number> {
  const { covering } = store
  const anchors = new Set<number>()
  for (let row = range.firstRow; row <= range.lastRow && anchors.size <= most; row++) {
    for (let cell = row * width + range.firstCol, last = row * width + range.lastCol; cell <= last; cell++) {
      if (covering[cell] && ofKinds?.[covering[cell] - 1] !== false && visibility.showsDeposit(cell))
        anchors.add(store.anchorAt(cell))
    }
  }
  return anchors
}
