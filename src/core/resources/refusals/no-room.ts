import type { Kind } from '../catalogue.js'
import type { Placer } from '../rules/placer.js'
import { cutOffAdvice, terrainAdvice } from './ground-advice.js'
import type { Shortfall } from './placement-error.js'

/** A stage's failure. Explaining it takes a pass over the map, so only the last attempt's is explained. */
export type LazyShortfall = () => Shortfall

interface Demand {
  setting: string
  /** What was counted, such as `units of wood`. */
  things: string
  asked: number
  placed: number
  site?: number
  start?: number
  /** Another setting that would help if it were lower. */
  alsoLower?: string
}

/** The failure of a demand for which the map has no more valid places. */
export function noRoom(placer: Placer, kind: Kind, demand: Demand): LazyShortfall {
  const { setting, things, asked, placed, site, start, alsoLower } = demand
  return () => {
    const removed = placer.removals(kind, { site, start })
    const rules = removed.map(({ rule }) => rule)
    // Symmetry is judged last, so it bars few hexes even where it bars all that the other rules left.
    const tightest =
      placed === 0 && rules.includes('map.symmetry')
        ? 'map.symmetry'
        : rules.find((rule) => rule.includes('.') && !/^terrains\b|perStart$/.test(rule))
    const { land } = placer.context
    const wanted = placer.terrainsAskedBy(kind, site)
    const ground = wanted.length > 0 ? terrainAdvice(land, wanted) : cutOffAdvice(land)
    const remedies = [
      ...(placed > 0 || !tightest ? [`lower ${setting}`] : []),
      ...(alsoLower ? [`lower ${alsoLower}`] : []),
      ...(tightest === 'map.symmetry' ? [`make nodes.${kind.name}.size [1, 1], remove map.symmetry`] : []),
      ...(tightest && tightest !== 'map.symmetry' ? [`loosen ${tightest}`] : []),
    ]
    const advice = `${remedies.join(', ')}, or give the map more land that suits it.`
    return {
      setting,
      asked,
      placed,
      removed,
      problem: `asked for ${asked} ${things}, placed ${placed}${ground ? `; ${ground.cause}` : ''}`,
      remedy: ground ? `${ground.remedy}, ${advice}` : advice[0].toUpperCase() + advice.slice(1),
    }
  }
}
