import { Stream } from '../../random/stream.js'
import type { Shortfall } from '../refusals/placement-error.js'
import type { Placer } from '../rules/placer.js'
import { moveFewest } from './fewest-moves.js'
import { Mover } from './moves.js'
import { scoreMap, searchAtRandom } from './random-search.js'
import { ROUNDING, spreadOf, type ScoreTable } from './scores.js'

/**
 * Moves deposits until every resource's spread is within the tolerance. Each move lowers the unfairness, so the
 * map it ends on is the best it saw. Returns what is left unfair, if anything.
 */
export function balance(placer: Placer, seed: string): Shortfall | undefined {
  const { land, store } = placer.context
  const { settings, resources } = store.catalogue
  const { fairness, steady } = settings
  if (!fairness || land.starts.length < 2) return undefined
  const { tolerance } = fairness
  const mover = new Mover(placer)
  const table = scoreMap(placer.context)
  // A few chosen moves settle most maps. Plain `access` has always gone without, and its seeds keep their worlds.
  if (steady || fairness.measure === 'race') moveFewest(mover, table, tolerance)
  const stream = new Stream(seed, 'fairness')
  return leftUnfair(searchAtRandom(mover, table, tolerance, stream), resources, tolerance)
}

function leftUnfair(
  { scores }: ScoreTable,
  names: readonly string[],
  tolerance: number,
): Shortfall | undefined {
  const spreads = scores.map(spreadOf)
  const worst = Math.max(...spreads)
  if (worst <= tolerance + ROUNDING) return undefined
  const name = names[spreads.indexOf(worst)]
  const reached = Math.ceil(worst * 1000) / 1000
  return {
    setting: 'fairness.tolerance',
    problem: `asked for a spread of ${tolerance} or less, and the best found for ${name} is ${reached}`,
    remedy:
      `Raise fairness.tolerance, give ${name} more deposits or more places to lie, ` +
      'or set fairness.strict to false to keep the best map found.',
  }
}
