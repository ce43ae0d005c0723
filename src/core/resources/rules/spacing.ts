import { NO_CELL } from '../../hex/board.js'
import type { Place, PlacementContext } from './placement-context.js'

/** From this spacing up, a look at every cell around is slow enough to be worth avoiding. */
const WIDE = 10
/** The map is cut into square blocks of this side. Each remembers the deposit that last blocked a place in it. */
const BLOCK = 8

/** The test that a place is at least `spacing` hexes from every other deposit of its node. */
export function spacingTest(
  spacing: number,
  context: PlacementContext,
  node: string,
): (place: Place) => boolean {
  const { board } = context.land
  const { covering, catalogue } = context.store
  const { id, size } = catalogue.kind(node)
  const halo = context.halo(size, spacing - 1)
  const isSameNode = (index: number): boolean => covering[index] === id + 1
  if (spacing < WIDE) return ({ anchor }) => !halo.some(anchor, isSameNode)

  // What was too near to one place is most likely too near to the next in its block, so that is tried first.
  const blocksInRow = Math.ceil(board.width / BLOCK)
  const blockers = new Int32Array(blocksInRow * Math.ceil(board.height / BLOCK)).fill(NO_CELL)
  return ({ anchor, indexes }) => {
    const block = Math.floor(board.row(anchor) / BLOCK) * blocksInRow + Math.floor(board.col(anchor) / BLOCK)
    const last = blockers[block]
    const isOther = last !== NO_CELL && isSameNode(last) && !indexes.includes(last)
    if (isOther && indexes.some((index) => board.distance(index, last) < spacing)) return false
    return !halo.some(anchor, (index) => {
      if (isSameNode(index)) blockers[block] = index
      return isSameNode(index)
    })
  }
}
