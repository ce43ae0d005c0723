import { namedStreams } from '../../random/stream.js'
import type { SiteSettings } from '../../settings/schema/settings-schema.js'
import { boundsOf, type Range } from '../../settings/schema/values.js'
import type { Catalogue, Kind } from '../catalogue.js'

/** What one site is to place on one seed. */
export interface SitePlan {
  /** Its position in the settings' `sites`. */
  site: number
  settings: SiteSettings
  kind: Kind
  /** With `steady`, names its draws. Unlike its position, it stays the same when a site of another node is added. */
  drawsName?: string
  /** The number of deposits in each placement. */
  veins: number[]
  /** How often each placement is repeated: once for each start, with `perStart` or with symmetry. */
  copies: number
  /** With symmetry, the part of the count that is left when the rest has been shared out. */
  spare: number
}

/** Turns a range into a number: by a roll, or by taking one end. */
export type Roll = (range: Range, drawsName?: string) => number

export const lowEnd: Roll = (range) => boundsOf(range)[0]
export const highEnd: Roll = (range) => boundsOf(range)[1]

/** The rolls of a seed. They hold for every attempt, so that a retry never quietly asks for less. */
export function seededRoll(seed: string): Roll {
  const streamOf = namedStreams(seed, 'site-counts')
  return (range, drawsName) => streamOf(drawsName).between(...boundsOf(range))
}

/** Every site's count and veins, largest footprint first. `order` is how often the map's symmetry repeats them. */
export function planSites(catalogue: Catalogue, roll: Roll, order = 1): SitePlan[] {
  const { sites, players, steady } = catalogue.settings
  const area = ({ kind }: SitePlan): number => kind.size[0] * kind.size[1]
  return sites
    .map((settings, site): SitePlan => {
      const earlier = sites.slice(0, site).filter(({ node }) => node === settings.node).length
      const drawsName = steady ? `${settings.node.toLowerCase()}:${earlier}` : undefined
      const shares = settings.perStart ? 1 : order
      const rolled = roll(settings.count, drawsName)
      const roundedUp = Math.ceil(rolled / shares) * shares
      const count = roundedUp <= highEnd(settings.count) ? roundedUp : rolled
      const copies = settings.perStart ? players : order
      const length = copies === 0 ? 0 : Math.floor(count / shares)
      const veins = Array.from({ length }, () => roll(settings.cluster, drawsName))
      return {
        site,
        settings,
        kind: catalogue.kind(settings.node),
        drawsName,
        veins,
        copies,
        spare: count % shares,
      }
    })
    .sort((a, b) => area(b) - area(a) || highEnd(b.settings.cluster) - highEnd(a.settings.cluster))
}

/** The number of deposits in a plan. */
export function depositsIn({ veins, copies }: SitePlan): number {
  return copies * veins.reduce((sum, deposits) => sum + deposits, 0)
}

/** The least units of each resource that these plans will put on the map. */
export function leastUnits(catalogue: Catalogue, plans: readonly SitePlan[]): number[] {
  const units = catalogue.resources.map(() => 0)
  for (const plan of plans)
    for (const { resource, low } of plan.kind.yields) units[resource] += low * depositsIn(plan)
  return units
}
