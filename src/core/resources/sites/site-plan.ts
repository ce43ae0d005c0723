import { namedStreams } from '../../random/stream.js'
import { nodesOf, type SiteSettings } from '../../settings/schema/site-schema.js'
import { boundsOf, type Range } from '../../settings/schema/values.js'
import { MOST_UNITS, type Catalogue, type Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import { scaleOf, type Scale } from '../scale.js'

/** What one site is to place on one map, of one node. */
export interface SitePlan {
  /** Its position in the settings' `sites`; `NO_SITE` for the deposits of a `min`. */
  site: number
  settings: SiteSettings
  kind: Kind
  /** With `steady`, names its draws. Unlike its position, it stays the same when a site of another node is added. */
  drawsName?: string
  /** The ends of its count, after `per`. */
  bounds: readonly [low: number, high: number]
  /** The number of deposits in each placement. A site that fills has none planned. */
  veins: number[]
  /** With `perStart`, the positions of the starts that get them. */
  starts?: number[]
  /** How often each placement is repeated: once for each start, with `perStart` or with symmetry. */
  copies: number
  /** With symmetry, the part of the count that is left when the rest has been shared out. */
  spare: number
  /** Whether its count was lowered to fit. A spare that is left off then fails the attempt. */
  isLowered?: boolean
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

/** What plans follow besides the settings. */
export interface PlanOptions {
  /** How often the map's symmetry repeats a deposit. */
  order?: number
  scale?: Scale
  /** Draws from a site's `oneOf`: one kind, or with `perStart` one for each of its starts. By default, the first. */
  choose?: (plan: SitePlan) => Kind[]
  /** How much to take off each count that symmetry rounds up, as far as its range allows. */
  less?: number
}

/** Every site's count and veins, largest footprint first. */
export function planSites(catalogue: Catalogue, roll: Roll, options: PlanOptions = {}): SitePlan[] {
  const { sites, players, steady, map } = catalogue.settings
  const { order = 1, scale = scaleOf(catalogue.settings), choose, less = 0 } = options
  const names = sites.map((settings) => nodesOf(settings).join('|'))
  const area = ({ kind }: SitePlan): number => kind.size[0] * kind.size[1]
  const everyStart = [...Array(players).keys()]
  return sites
    .flatMap((settings, site): SitePlan[] => {
      const earlier = names.slice(0, site).filter((name) => name === names[site]).length
      const drawsName = steady ? `${names[site].toLowerCase()}:${earlier}` : undefined
      const starts = settings.perStart ? (settings.starts ?? everyStart) : undefined
      const shares = starts ? 1 : order
      const [low, high] = boundsOf(settings.fill ? 0 : settings.count).map((end) => scale(end, settings.per))
      const rolled = roll([low, high], drawsName)
      const roundedUp = Math.ceil(rolled / shares) * shares
      const count = roundedUp > high ? rolled : Math.max(low, roundedUp - Math.min(less, shares - 1), 0)
      const copies = starts?.length ?? order
      // A count beyond the map's cells is refused in any case, so no more veins than that are rolled.
      const most = settings.per ? map.width * map.height + 1 : Infinity
      const length = copies === 0 ? 0 : Math.min(most, Math.floor(count / shares))
      const veins = Array.from({ length }, () => roll(settings.cluster, drawsName))
      const kind = catalogue.kind(nodesOf(settings)[0])
      const plan = { site, settings, kind, drawsName, veins, starts, copies, spare: count % shares }
      const whole: SitePlan = {
        ...plan,
        bounds: [low, high],
        isLowered: roundedUp <= high && count < roundedUp,
      }
      if (!settings.oneOf || !choose) return [whole]
      return choose(whole).map((kind, at) => ({
        ...whole,
        kind,
        ...(starts && { starts: [starts[at]], copies: 1 }),
      }))
    })
    .sort((a, b) => area(b) - area(a) || highEnd(b.settings.cluster) - highEnd(a.settings.cluster))
}

/**
 * A plan for each `min` that the sites are not sure to meet, so that both can be placed together. Its deposits are as
 * rich as they can be, and so take the fewest hexes. What is too little for one more is left out.
 */
export function planMinimums(
  catalogue: Catalogue,
  plans: readonly SitePlan[],
  scale: Scale,
  order: number,
): SitePlan[] {
  return leastUnits(catalogue, plans, true).flatMap((units, id): SitePlan[] => {
    const kind = catalogue.kinds[id]
    const { min, limit, per } = catalogue.settings.resources[kind.name]
    const [wanted, allowed] = [min, limit].map((end) => (scale(end, per) - units) / (MOST_UNITS * order))
    const length = Math.min(Math.ceil(wanted), Math.floor(allowed))
    if (length <= 0) return []
    const settings = { count: length, buffer: 0, cluster: 1 }
    return [
      {
        site: NO_SITE,
        settings,
        kind,
        bounds: [length, length],
        veins: Array<number>(length).fill(1),
        copies: order,
        spare: 0,
      },
    ]
  })
}

/** The number of deposits in a plan, its spares not counted. */
export function depositsIn({ veins, copies }: SitePlan): number {
  return copies * veins.reduce((sum, deposits) => sum + deposits, 0)
}

/** How many of a plan's spares could be laid. A vein cannot be its own symmetric copy. */
export function sparesIn({ spare, settings }: SitePlan): number {
  return lowEnd(settings.cluster) === 1 ? spare : 0
}

/** The least units of each resource that these plans will put on the map. */
export function leastUnits(catalogue: Catalogue, plans: readonly SitePlan[], withSpares = false): number[] {
  const units = catalogue.resources.map(() => 0)
  for (const plan of plans) {
    const deposits = depositsIn(plan) + (withSpares ? sparesIn(plan) : 0)
    for (const { resource, low } of plan.kind.yields) units[resource] += low * deposits
  }
  return units
}
