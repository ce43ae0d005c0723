import { UNREACHED } from '../../hex/walker.js'
import type { Settings } from '../../settings/schema/settings-schema.js'

/**
 * What fairness evens out. A start's score for a resource is the sum, over its deposits, of the deposit's
 * `worth` times the start's `claim` on it, times the start's entry in `advantages`.
 */
export interface Measure {
  /** What a deposit of this many units is worth. */
  worth(units: number): number
  /**
   * Writes each start's claim on a place into `claims`.
   * @param steps The walk to the place from each start, or `UNREACHED`.
   * @param cost The cost of entering the place.
   */
  claim(steps: Int32Array, cost: number, claims: Float64Array): void
  /**
   * For each start, a factor for what helps it on every trip. Left out, all are 1.
   * @param homeCosts The cost of entering each start's own hex.
   * @param landClaims Each start's claims on all the cells that can hold a deposit, added up.
   */
  advantages?(homeCosts: readonly number[], landClaims: Float64Array): number[]
}

/** Units over walking distance, whoever else is near. */
export const ACCESS: Measure = {
  worth: (units) => units,
  claim(steps, _cost, claims) {
    for (let start = 0; start < steps.length; start++)
      claims[start] = steps[start] === UNREACHED ? 0 : 1 / (1 + steps[start])
  },
}

// The figures of the race were fitted to games between bots. Changing one changes worlds.
/** The units that the stop at a deposit costs, so that one deposit of 3 is worth more than three of 1. */
const COST_OF_A_STOP = 0.7
/** Each step that a start lies behind another divides its odds of getting there first by this. */
const ODDS_PER_STEP = 3
/** A claim halves at this many steps from the start, for the time that fetching takes. */
const HALF_WORTH_STEPS = 3
/** What moving before all rivals adds to a start's claims, against moving after them all. */
const FIRST_MOVE_EDGE = 0.07

/** By the steps that a start lies behind the nearest. Further behind, it has no chance. */
const ODDS = [1]
while (ODDS.length < 12) ODDS.push(ODDS[ODDS.length - 1] / ODDS_PER_STEP)

/** Slow ground is slow again on every trip: to a deposit that lies on it, and home to a start that does. */
function easeOf(cost: number): number {
  return 4 / (3 + cost)
}

/** What each start can get before its rivals do, and how quickly. */
export const RACE: Measure = {
  worth: (units) => Math.max(0, units - COST_OF_A_STOP),
  claim(steps, cost, claims) {
    let nearest = Infinity
    for (let start = 0; start < steps.length; start++)
      if (steps[start] !== UNREACHED && steps[start] < nearest) nearest = steps[start]
    let allOdds = 0
    for (let start = 0; start < steps.length; start++) {
      const behind = steps[start] - nearest
      allOdds += claims[start] = steps[start] !== UNREACHED && behind < ODDS.length ? ODDS[behind] : 0
    }
    const scale = (easeOf(cost) * HALF_WORTH_STEPS) / allOdds
    for (let start = 0; start < steps.length; start++)
      if (claims[start] > 0) claims[start] *= scale / (HALF_WORTH_STEPS + steps[start])
  },
  advantages(homeCosts, landClaims) {
    const most = Math.max(...landClaims)
    const last = homeCosts.length - 1
    return homeCosts.map((cost, start) => {
      const turnOrder = 1 + (FIRST_MOVE_EDGE * (last - start)) / Math.max(1, last)
      // Square roots are the same in every engine, which `**` is not.
      const room = most > 0 ? Math.sqrt(Math.sqrt(landClaims[start] / most)) : 1
      return easeOf(cost) * turnOrder * room
    })
  },
}

/** The measure that some settings are judged by. */
export function measureOf({ fairness }: Pick<Settings, 'fairness'>): Measure {
  return fairness?.measure === 'race' ? RACE : ACCESS
}

/**
 * Each start's claims on some cells, added up.
 * @param walks For each start, the walk to each cell.
 * @param costOf The cost of entering a cell.
 */
export function claimsOnLand(
  measure: Measure,
  walks: readonly ArrayLike<number>[],
  cells: Iterable<number>,
  costOf: (cell: number) => number,
): Float64Array {
  const steps = new Int32Array(walks.length)
  const claims = new Float64Array(walks.length)
  const sums = new Float64Array(walks.length)
  for (const cell of cells) {
    for (let start = 0; start < steps.length; start++) steps[start] = walks[start][cell]
    measure.claim(steps, costOf(cell), claims)
    for (let start = 0; start < steps.length; start++) sums[start] += claims[start]
  }
  return sums
}
