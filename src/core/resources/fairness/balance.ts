import { Stream } from '../../random/stream.js'
import type { DepositStore } from '../deposit-store.js'
import type { Shortfall } from '../refusals/placement-error.js'
import type { Placer } from '../rules/placer.js'
import { moveFewest } from './fewest-moves.js'
import { RACE } from './measures.js'
import { Mover } from './moves.js'
import { scoreMap, searchAtRandom } from './random-search.js'
import { ROUNDING, spreadOf, type ScoreTable } from './scores.js'

/** From this many starts up, a race for fewer deposits than starts cannot be evened by sharing them. */
const MANY_STARTS = 8
/** A spread this far above the tolerance is no near miss. */
const FAR_MISS = 0.5

/** What is left unfair on a map. */
export interface Unfair extends Shortfall {
  /** Whether a limit leaves a resource so few deposits that no other map would be fair either. */
  isHopeless: boolean
}

/**
 * Moves deposits until every resource's spread is within the tolerance. Each move lowers the unfairness, so the
 * map it ends on is the best it saw. Returns what is left unfair, if anything.
 */
export function balance(placer: Placer, seed: string): Unfair | undefined {
  const { land, store } = placer.context
  const { settings } = store.catalogue
  const { fairness, steady } = settings
  if (!fairness || land.starts.length < 2) return undefined
  const { tolerance } = fairness
  const mover = new Mover(placer)
  const table = scoreMap(placer.context)
  // A few chosen moves settle most maps. Plain `access` has always gone without, and its seeds keep their worlds.
  if (steady || fairness.measure === 'race') moveFewest(mover, table, tolerance)
  const stream = new Stream(seed, 'fairness')
  return leftUnfair(searchAtRandom(mover, table, tolerance, stream), store, tolerance)
}

function leftUnfair(
  { scores, measure }: ScoreTable,
  store: DepositStore,
  tolerance: number,
): Unfair | undefined {
  const spreads = scores.map(spreadOf)
  const worst = Math.max(...spreads)
  if (worst <= tolerance + ROUNDING) return undefined
  const resource = spreads.indexOf(worst)
  const name = store.catalogue.resources[resource]
  const starts = scores[resource].length
  const deposits = store.anchors().filter((anchor) => store.yieldsAt(anchor)[name] > 0).length
  const isScarce = deposits < starts && store.manager.remaining(resource) === 0
  const reached = Math.ceil(worst * 1000) / 1000
  return {
    setting: 'fairness.tolerance',
    problem: `asked for a spread of ${tolerance} or less, and the best found for ${name} is ${reached}`,
    remedy:
      (isScarce
        ? `Raise resources.${name}.limit, which leaves ${deposits} ${deposits === 1 ? 'deposit' : 'deposits'} for ${starts} starts, raise fairness.tolerance, `
        : `Raise fairness.tolerance, give ${name} more deposits or more places to lie, `) +
      'or set fairness.strict to false to keep the best map found.',
    isHopeless: isScarce && measure === RACE && starts >= MANY_STARTS && worst > tolerance + FAR_MISS,
  }
}
