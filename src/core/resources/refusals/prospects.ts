import { fitsAt } from '../../hex/footprint.js'
import { boundsOf, type Range } from '../../settings/schema/values.js'
import type { Kind } from '../catalogue.js'
import { Place } from '../rules/placement-context.js'
import type { Placer } from '../rules/placer.js'
import type { Unmet } from './no-room.js'

/** The conditions whose answers follow from the terrain, unless they count nodes. */
const OF_TERRAIN = ['terrain', 'area', 'fromTown', 'around']

/** Makes a test of whether the terrain at an anchor suits a kind, wherever the starts and the other deposits lie. */
export function groundTest(placer: Placer, kind: Kind, site?: number): (anchor: number) => boolean {
  const { land, store } = placer.context
  const checks = placer
    .checksOf(kind, site)
    .filter(({ name }) => OF_TERRAIN.includes(name))
    .filter(
      ({ watches }) => !watches.some(({ nodes = [] }) => nodes.some((node) => store.catalogue.find(node))),
    )
  const isOpen = (index: number): boolean => land.barred[index] === 0 || land.starts.includes(index)
  return (anchor) => {
    if (!isOpen(anchor) || !fitsAt(land.board, anchor, kind.size)) return false
    const place = new Place(land.board, kind, anchor)
    return place.indexes.every(isOpen) && checks.every((check) => check.holds(place))
  }
}

/** The distances from the nearest start that the rules of a kind, and of its site, allow. */
export function fromStartOf(placer: Placer, kind: Kind, site?: number): [nearest: number, furthest: number] {
  const ranges = placer
    .checksOf(kind, site)
    .flatMap(({ name, options }) => (name === 'fromStart' ? [boundsOf(options as Range)] : []))
  return [Math.max(0, ...ranges.map(([low]) => low)), Math.min(...ranges.map(([, high]) => high))]
}

/** Whether a map's terrain has too few places for some deposits, so that no other starts or draws can help. */
export function lacksGround(placer: Placer, { kind, site, deposits }: Unmet): boolean {
  const suits = groundTest(placer, kind, site)
  for (let anchor = 0, found = 0; anchor < placer.context.land.board.size; anchor++)
    if (suits(anchor) && ++found >= deposits) return false
  return true
}

/**
 * Whether some deposits must lie more than twice as far from the starts as any hex does. Evening the starts spreads
 * them over the land, and so cannot make up for that.
 */
export function isFarOutOfReach(placer: Placer, { kind, site }: Unmet): boolean {
  const { land, startDistances } = placer.context
  const [nearest] = fromStartOf(placer, kind, site)
  return land.eligibleCells().every((index) => 2 * startDistances.inHexes([index]).first + 3 < nearest)
}
