import { symmetricCopies, symmetryOf } from '../hex/symmetry.js'
import { nodesOf, type SiteSettings } from '../settings/schema/site-schema.js'
import type { Land } from '../terrain/land.js'
import { movableStarts, moveStart, type Merit } from '../terrain/move-start.js'
import type { Unmet } from './refusals/no-room.js'
import type { Shortfall } from './refusals/placement-error.js'
import { fromStartOf, groundTest } from './refusals/prospects.js'
import { compileWhere } from './rules/conditions.js'
import { Place, type PlacementContext } from './rules/placement-context.js'
import type { Placer } from './rules/placer.js'
import { lowEnd } from './sites/site-plan.js'

/** Ground for a kit is looked for this many hexes beyond the least distance that it must keep from its start. */
const KIT_REACH = 6

/** The test of `map.startWhere` on an empty map. With symmetry, a cell passes only if its copies do too. */
export function startTest(context: PlacementContext): (index: number) => boolean {
  const { board } = context.land
  const { settings, kinds } = context.store.catalogue
  // A start covers one hex, as the first resource does.
  const checks = compileWhere(settings.map.startWhere, 'map.startWhere', context, kinds[0].name)
  const symmetry = symmetryOf(board, settings.map, settings.players)
  return (index) =>
    symmetricCopies(symmetry, index).every((copy) =>
      checks.every((check) => check.holds(new Place(board, kinds[0], copy))),
    )
}

/** Moves each start that fails `map.startWhere` to a cell that meets it, or says that there are too few. */
export function meetStartWhere(
  { land, store }: PlacementContext,
  suits: (index: number) => boolean,
): Land | Shortfall {
  const { settings } = store.catalogue
  const seats = movableStarts(land, settings)
  const unsuited = seats.filter((seat) => !suits(land.starts[seat]))
  let fitted = land
  for (const [done, seat] of unsuited.entries()) {
    const moved = moveStart(fitted, settings, seat, (index) => Number(suits(index)))
    if (moved) fitted = moved
    else {
      const [asked, placed] = [seats.length, seats.length - unsuited.length + done]
      const problem = `it leaves room for ${placed} of the ${asked} starts that must meet it`
      return {
        setting: 'map.startWhere',
        asked,
        placed,
        problem,
        remedy: `Loosen it${placed > 0 ? ', lower players' : ''}, or give the map more land that suits it.`,
      }
    }
  }
  return fitted
}

/**
 * Moves each start whose `perStart` sites found no room to where the ground suits them all. Undefined if none can move.
 * @param failedOn The cells on which a start has gone short so far. It is added to.
 */
export function moveStartsToKits(
  placer: Placer,
  unmet: readonly Unmet[],
  failedOn: Set<number>,
): Land | undefined {
  const { context } = placer
  const { settings } = context.store.catalogue
  const seats = movableStarts(context.land, settings).filter((seat) =>
    unmet.some(({ start }) => start === seat),
  )
  if (seats.length === 0) return undefined
  const suits = startTest(context)
  const kits = settings.sites.flatMap((site, position) =>
    site.perStart ? { ...site, merit: kitMerit(placer, site, position) } : [],
  )
  let land = context.land
  for (const seat of seats) {
    failedOn.add(land.starts[seat])
    const own = kits.filter(({ starts }) => starts?.includes(seat) ?? true)
    const merit: Merit = (index, rivals) =>
      failedOn.has(index) || !suits(index)
        ? 0
        : own.reduce((least, kit) => least && Math.min(least, kit.merit(index, rivals)), 1)
    land = moveStart(land, settings, seat, merit) ?? land
  }
  return land === context.land ? undefined : land
}

/** Rates a cell for a start by the ground near it that suits one of its sites. Full marks need some to spare. */
function kitMerit(placer: Placer, settings: SiteSettings, site: number): Merit {
  const { land, store } = placer.context
  const { board } = land
  const kinds = nodesOf(settings).map((name) => store.catalogue.kind(name))
  const tests = kinds.map((kind) => groundTest(placer, kind, site))
  const known: boolean[] = []
  const [nearest, furthest] = fromStartOf(placer, kinds[0], site)
  const needed = (settings.per ? 1 : lowEnd(settings.count)) * lowEnd(settings.cluster)
  return (start, rivals) => {
    const around = board.within(
      start,
      Math.min(furthest, nearest + KIT_REACH + Math.floor(Math.sqrt(needed))),
    )
    placer.context.effort.spent += 2 * around.length
    const found = around.filter((index) => {
      const hexes = board.distance(start, index)
      if (hexes < Math.max(1, nearest) || !(known[index] ??= tests.some((suits) => suits(index))))
        return false
      return rivals.every((rival) => board.distance(rival, index) > hexes)
    })
    return found.length < needed ? 0 : Math.min(1, (found.length + 1) / (2 * needed + 2))
  }
}
