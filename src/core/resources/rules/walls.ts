import { BLOCKED, DEAD_END, OPEN } from '../../hex/walker.js'
import type { Kind } from '../catalogue.js'
import type { GroundRules } from './ground.js'
import type { PlacementContext } from './placement-context.js'

/** A way round that takes more cells than this to find counts as a wall, so the test is local on any map. */
const LONGEST_SEARCH = 4096
/** A cell of this search costs about as much as this many cells of a halo. */
const EFFORT_PER_CELL = 60

/** Whether the large deposit now lying at `anchor` cuts some land, or another deposit, off from the rest. */
export function wallsOff(
  context: PlacementContext,
  ground: GroundRules,
  kind: Kind,
  anchor: number,
): boolean {
  const { store } = context
  const { passage } = store.walker
  if (store.cellsAt(anchor).every((index) => passage[index] === BLOCKED)) return false
  const isOpen = (index: number): boolean => passage[index] === OPEN
  const isShutIn = (index: number): boolean =>
    passage[index] === DEAD_END &&
    !context.halo(store.kindAt(index).size, 1).some(store.anchorAt(index), isOpen)
  // A deposit at sea, or in the mountains, is harvested from the land beside it.
  const isStranded = (index: number): boolean =>
    passage[index] === BLOCKED &&
    store.covering[index] > 0 &&
    ground.mustBeReached &&
    !ground.hasOpenNeighbour(index)
  const rim = context.halo(kind.size, 1)
  if (ground.hasUnwalkableGround && (rim.some(anchor, isStranded) || store.cellsAt(anchor).some(isStranded)))
    return true
  return rim.some(anchor, isShutIn) || !allJoined(context, rim.filter(anchor, isOpen))
}

/** Whether some cells can all be walked between. Each starts a flood, until all have met or one has run dry. */
function allJoined({ store, effort }: PlacementContext, cells: number[]): boolean {
  const { walker } = store
  const { board, passage } = walker
  const floodOf = new Map(cells.map((index, flood) => [index, flood]))
  const mergedInto = cells.map((_, flood) => flood)
  const waiting = cells.map(() => 1)
  const root = (flood: number): number => (mergedInto[flood] === flood ? flood : root(mergedInto[flood]))
  let floods = cells.length
  walker.explore(cells, (here) => {
    if (passage[here] !== OPEN) return false
    if (floods === 1 || floodOf.size > LONGEST_SEARCH) return true
    effort.spent += EFFORT_PER_CELL
    const flood = root(floodOf.get(here) as number)
    for (const next of board.neighbours(here)) {
      if (passage[next] !== OPEN) continue
      const met = floodOf.get(next)
      if (met === undefined) {
        floodOf.set(next, flood)
        waiting[flood]++
      } else if (root(met) !== flood) {
        waiting[flood] += waiting[root(met)]
        mergedInto[root(met)] = flood
        floods--
      }
    }
    return --waiting[flood] === 0
  })
  return floods <= 1
}
