import type { World } from '../../core/world/world.js'
import type { MapView } from '../../page/map/map-view.js'
import type { RefusalAt } from '../editing/why-not.js'

const SHADE = { color: '#161c2b', amounts: [0, 0.2, 0.6] }
/** Positions in `SHADE.amounts`. */
const [OPEN, TAKEN, BARRED] = [0, 1, 2]
/** Milliseconds of judging between two looks at what the user is doing. */
const SLICE = 25

/** The cells judged so far, and how many of them are open or taken. */
export interface Tally {
  judged: number
  open: number
  taken: number
}

/** Judges every cell, a slice at a time, then shades the map. The function returned gives that up. */
export function shade(
  view: MapView,
  world: World,
  refusalAt: RefusalAt,
  onTally: (tally: Tally) => void,
): () => void {
  const verdicts = new Uint8Array(world.view.board.size)
  const counts = [0, 0, 0]
  // Nobody expects a deposit in a sea that holds none, and shading it would show where the board ends.
  const amountAt = (at: number): number => {
    const type = world.view.land.typeAt(at)
    return !type || (type.base === 'water' && !type.deposits) ? 0 : SHADE.amounts[verdicts[at]]
  }
  let [cell, isWanted] = [0, true]
  const work = (): void => {
    if (!isWanted) return
    for (const due = performance.now() + SLICE; cell < verdicts.length && performance.now() < due; cell++) {
      const refusal = refusalAt(cell)
      verdicts[cell] = !refusal ? OPEN : refusal.rule === 'occupied' ? TAKEN : BARRED
      counts[verdicts[cell]]++
    }
    onTally({ judged: cell, open: counts[OPEN], taken: counts[TAKEN] })
    if (cell < verdicts.length) setTimeout(work)
    else view.setLook({ shade: { color: SHADE.color, amountAt } })
  }
  // After the map itself has been put on show, which clears any shade.
  queueMicrotask(work)
  return () => void (isWanted = false)
}
