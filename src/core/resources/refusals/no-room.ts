import type { Kind } from '../catalogue.js'
import type { Placer } from '../rules/placer.js'
import { barringRule, ruleAdvice } from './barring-rule.js'
import { cutOffAdvice, terrainAdvice, type Advice } from './ground-advice.js'
import type { Shortfall } from './placement-error.js'

/** Deposits that found no room. */
export interface Unmet {
  kind: Kind
  site?: number
  /** For a `perStart` site, the position of the start that went short. */
  start?: number
  /** How many the whole map needs, at the least. */
  deposits: number
}

/** How a stage failed. */
export interface Failure {
  /** It can take a pass over the map, so only the last attempt's failure is explained. */
  explain: () => Shortfall
  unmet?: Unmet[]
}

interface Demand {
  setting: string
  /** What was counted, such as `units of wood`. */
  things: string
  asked: number
  /** The range from which `asked` was rolled. */
  bounds?: readonly [low: number, high: number]
  placed: number
  site?: number
  start?: number
  /** Another setting that would help if it were lower. */
  alsoLower?: string
  /** Whether there were places, and the limits could not cover their richness. */
  wasTooRich?: boolean
}

/** `4 × relic`, or for a count that is a range, `3 to 5 × relic (4 this time)`. */
export function amountAsked({
  asked,
  things,
  bounds: [low, high] = [asked, asked],
}: Pick<Demand, 'asked' | 'things' | 'bounds'>): string {
  return low < high ? `${low} to ${high} ${things} (${asked} this time)` : `${asked} ${things}`
}

/** Explains a demand for which the map has no more valid places. */
export function noRoom(placer: Placer, kind: Kind, demand: Demand): Failure['explain'] {
  const { setting, asked, placed, site, start, alsoLower } = demand
  return () => {
    const removed = placer.removals(kind, { site, start })
    const barring = barringRule(placer, kind, { site, start })
    // Where no one setting is to blame, several are, and the one that bars the most hexes is named.
    const tightest = demand.wasTooRich
      ? undefined
      : (barring ?? removed.find(({ rule }) => /\.where\./.test(rule)))?.rule
    const { land } = placer.context
    const wanted = placer.terrainsAskedBy(kind, site)
    const ground = wanted.length > 0 ? terrainAdvice(land, wanted) : cutOffAdvice(land)
    const hopeless =
      barring?.holdsNowhere && !(ground && tightest?.endsWith('.terrain')) && ruleAdvice(placer, barring)
    const advice = demand.wasTooRich ? richnessAdvice(placer, kind) : hopeless || ground
    const isCrowded = !tightest && placed === 0 && removed.some(({ rule }) => rule === 'occupied')
    const remedies = [
      advice?.remedy,
      placed > 0 && `lower ${setting}`,
      alsoLower && !hopeless && `lower ${alsoLower}`,
      isCrowded && 'ask for fewer other deposits',
      tightest === 'map.symmetry'
        ? `make nodes.${kind.name}.size [1, 1], remove map.symmetry`
        : [
            tightest && !hopeless && `loosen ${tightest}`,
            kind.large && !hopeless && `lower nodes.${kind.name}.size`,
          ],
    ]
      .flat()
      .filter(Boolean)
    const remedy = [
      ...remedies,
      `${remedies.length > 0 ? 'or ' : ''}give the map more land that suits it.`,
    ].join(', ')
    return {
      setting,
      asked,
      placed,
      removed,
      problem: `asked for ${amountAsked(demand)}, placed ${placed}${advice ? `; ${advice.cause}` : ''}`,
      remedy: remedy[0].toUpperCase() + remedy.slice(1),
    }
  }
}

function richnessAdvice({ context }: Placer, { name, yields }: Kind): Advice {
  const limits = yields.map(
    ({ resource }) => `resources.${context.store.catalogue.resources[resource]}.limit`,
  )
  return {
    cause: `nodes.${name}.richness asks for more units than the limits have left`,
    remedy: `Raise ${limits.join(' and ')}, lower that richness`,
  }
}
