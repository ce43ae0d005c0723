import { NO_CELL } from '../../core/hex/board.js'
import type { World } from '../../core/world/world.js'

/**
 * The hexes of `after` whose terrain, deposit or units differ from those at the same column and row of `before`.
 * Terrains and deposits are compared by name, as adding one to the settings renumbers the others.
 */
export function changedCells(before: World, after: World): number[] {
  const { board, land } = after.view
  const changed: number[] = []
  for (let cell = 0; cell < board.size; cell++) {
    const was = before.view.board.index(board.col(cell), board.row(cell))
    const terrain = land.typeAt(cell)
    if (!terrain) continue
    const isSame =
      was !== NO_CELL &&
      before.view.land.typeAt(was)?.name === terrain.name &&
      hasSameDeposit(before, was, after, cell)
    if (!isSame) changed.push(cell)
  }
  return changed
}

function hasSameDeposit(before: World, was: number, after: World, cell: number): boolean {
  const [old, now] = [before.view.store, after.view.store]
  if (!old.covering[was] || !now.covering[cell]) return !old.covering[was] && !now.covering[cell]
  const [oldKind, kind] = [old.kindAt(was), now.kindAt(cell)]
  const [oldAnchor, anchor] = [old.anchorAt(was), now.anchorAt(cell)]
  return (
    oldKind.name === kind.name &&
    oldKind.yields.length === kind.yields.length &&
    kind.yields.every((_, slot) => old.unitsAt(oldAnchor, slot) === now.unitsAt(anchor, slot))
  )
}
