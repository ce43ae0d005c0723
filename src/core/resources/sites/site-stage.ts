import { namedStreams } from '../../random/stream.js'
import { leastRoomFirst } from '../minimums.js'
import type { Failure } from '../refusals/no-room.js'
import type { Placer } from '../rules/placer.js'
import { fillSites, placeSites, roundsOf } from './place-sites.js'
import { searchSites } from './search-sites.js'
import { SiteBuilder } from './site-builder.js'
import type { SitePlan } from './site-plan.js'
import { placeSpares, reserveSpares, type Spares } from './spares.js'

/** How the sites are placed when a first attempt has failed. */
export interface SiteTactics {
  /** Places the sites by a search that backtracks, within this effort. */
  searchEffort?: number
  /** Places the deposits of each `min` together with the sites, those with the least room first. */
  together?: boolean
  /** Keeps back the units of what symmetry leaves over of the sites' counts. */
  reserveSpares?: boolean
}

/** What came of the sites. */
export interface PlacedSites {
  failure?: Failure
  spares?: Spares
  /** Gives the sites that fill the places that have opened since, and tells whether there was one. */
  fillAgain(): boolean
}

/**
 * Places the sites of some plans.
 * @param placeMinimums Is called before a site that fills takes the room.
 */
export function placeAllSites(
  placer: Placer,
  plans: readonly SitePlan[],
  seed: string,
  tactics: SiteTactics,
  placeMinimums: () => void,
): PlacedSites {
  const { searchEffort, together = false } = tactics
  const areReserved = tactics.reserveSpares || plans.some(({ isLowered }) => isLowered)
  const streamOf = namedStreams(seed, together ? 'sites-together' : 'sites')
  const ordered = together
    ? leastRoomFirst(placer, [...plans], ({ kind, site }, index) => !placer.refusal(kind, index, { site }))
    : plans
  if (areReserved) reserveSpares(placer, plans)
  const builder = new SiteBuilder(placer, ordered, ({ drawsName }) => streamOf(drawsName))
  // The search places in any order, which a gradient from another site's node does not allow.
  if (searchEffort && roundsOf(builder).every((round) => round === 0))
    searchSites(builder, searchEffort, together)

  let spares: Spares | undefined
  const sparesOnce = (): Spares => (spares ??= placeSpares(placer, builder.tasks, areReserved))
  const failure = placeSites(builder, () => {
    sparesOnce()
    placeMinimums()
  })
  return { failure: failure ?? sparesOnce().failure, spares, fillAgain: () => fillSites(builder) }
}
