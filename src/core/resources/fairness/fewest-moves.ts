import type { Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import type { Mover } from './moves.js'
import { ROUNDING, unfairnessOf, type ScoreTable } from './scores.js'

/** Deposits that may move, nearest to the best served start first. */
const MOST_SOURCES = 32
/** Places that they may move to, nearest to the worst served start first. */
const MOST_TARGETS = 64
/** Moves tried for one resource, refused ones included. */
const MOST_TRIES = 64
/** The most work for all resources together, in the cells that `PlacementContext.effort` counts. */
const EFFORT_ALLOWED = 120_000_000

/** A cell that a move may begin or end on. */
interface Spot {
  index: number
  /** Of the deposit on it; 0 for a free cell. */
  worth: number
  claims: Float64Array
}

/**
 * Balances one resource after another, each time by the one move that evens its scores most. Only the scatter's
 * plain deposits move, to a free hex or in a swap with their own resource, and nothing is left to chance. So a
 * change to one resource seldom reaches another. It updates the table as it goes.
 */
export function moveFewest(mover: Mover, table: ScoreTable, tolerance: number): void {
  const { store, effort } = mover.placer.context
  const stopAt = effort.spent + EFFORT_ALLOWED
  for (const kind of store.catalogue.kinds.filter(({ isResource }) => isResource)) {
    const scores = table.scores[kind.id]
    const refused = new Set<number>()
    for (let tries = 0; tries < MOST_TRIES && effort.spent < stopAt; tries++) {
      if (unfairnessOf(scores, tolerance) === 0) break
      const best = bestPair(scores, ...spotsFor(mover, table, kind, refused), mover)
      if (!best) break
      const [from, to] = best
      const move = mover.propose([store.recordAt(from.index)], to.index)
      if (move && mover.apply(move)) scoresAfter(scores, from, to, scores)
      // A free target has passed its own rules, so there the deposit is what a rule holds in place.
      else refused.add(to.worth > 0 ? to.index : from.index)
    }
  }
}

/** The deposits of a resource that might move, and the cells that they might move to. */
function spotsFor(
  { placer }: Mover,
  table: ScoreTable,
  kind: Kind,
  refused: ReadonlySet<number>,
): [sources: Spot[], targets: Spot[]] {
  const { store, effort } = placer.context
  const scores = table.scores[kind.id]
  const isOwn = (index: number): boolean =>
    store.covering[index] === kind.id + 1 && store.siteAt(index) === NO_SITE
  const isOpen = (index: number): boolean => !store.covering[index] && !placer.refusal(kind, index)
  const nearest = (score: number, most: number, matches: (index: number) => boolean): Spot[] => {
    const spots: Spot[] = []
    for (const index of table.walks[scores.indexOf(score)].order) {
      effort.spent++
      if (!matches(index) || refused.has(index)) continue
      const worth = store.covering[index] ? table.measure.worth(store.unitsAt(index, 0)) : 0
      const claims = table.claimsOn(kind, index, new Float64Array(scores.length))
      if (spots.push({ index, worth, claims }) === most) break
    }
    return spots
  }
  return [
    nearest(Math.max(...scores), MOST_SOURCES, isOwn),
    nearest(Math.min(...scores), MOST_TARGETS, (index) => isOwn(index) || isOpen(index)),
  ]
}

/** The move that leaves the scores most even, if any makes them more so. */
function bestPair(
  scores: Float64Array,
  sources: readonly Spot[],
  targets: readonly Spot[],
  mover: Mover,
): [from: Spot, to: Spot] | undefined {
  mover.placer.context.effort.spent += sources.length * targets.length * scores.length
  const after = new Float64Array(scores.length)
  let least = unfairnessOf(scores, 0) - ROUNDING
  let best: [Spot, Spot] | undefined
  for (const from of sources) {
    for (const to of targets) {
      if (from.worth === to.worth) continue
      const unfairness = unfairnessOf(scoresAfter(scores, from, to, after), 0)
      if (unfairness >= least || !mover.shareTable(from.index, to.index)) continue
      least = unfairness
      best = [from, to]
    }
  }
  return best
}

/** Writes into `after` what the scores would be if two cells exchanged what they hold. */
function scoresAfter(scores: Float64Array, from: Spot, to: Spot, after: Float64Array): Float64Array {
  for (let start = 0; start < scores.length; start++)
    after[start] = scores[start] + (from.worth - to.worth) * (to.claims[start] - from.claims[start])
  return after
}
