import { NO_CELL } from '../../hex/board.js'
import { footprint } from '../../hex/footprint.js'
import { BLOCKED, UNREACHED, type Walk, type Walker } from '../../hex/walker.js'
import type { Land } from '../../terrain/land.js'
import type { Kind } from '../catalogue.js'
import type { DepositStore } from '../deposit-store.js'
import { claimsOnLand, measureOf, type Measure } from './measures.js'

/** Sums taken in another order differ in their last digits; that is neither unfairness nor a gain. */
export const ROUNDING = 1e-12

/** Each start's score for each resource, by the measure of the settings, for the deposits on the map now. */
export class ScoreTable {
  /** By resource, then by start. */
  readonly scores: Float64Array[]
  /** From each start. */
  readonly walks: readonly Walk[]
  readonly measure: Measure
  private readonly advantages?: readonly number[]
  /** Scratch buffer, one entry a start. */
  private readonly steps: Int32Array

  constructor(
    land: Land,
    private readonly store: DepositStore,
  ) {
    const { starts } = land
    const measure = (this.measure = measureOf(store.catalogue.settings))
    const walks = (this.walks = starts.map((start) => harvestWalk(land, store.walker, start)))
    const costOf = (index: number): number => store.walker.costOf(index)
    const allSteps = walks.map(({ steps }) => steps)
    this.advantages = measure.advantages?.(
      starts.map(costOf),
      claimsOnLand(measure, allSteps, land.eligibleCells(), costOf),
    )
    this.steps = new Int32Array(starts.length)
    this.scores = store.catalogue.resources.map(() => new Float64Array(starts.length))
    const claims = new Float64Array(starts.length)
    for (const anchor of store.anchors()) {
      const kind = store.kindAt(anchor)
      this.claimsOn(kind, anchor, claims)
      for (let slot = 0; slot < kind.yields.length; slot++) {
        const row = this.scores[kind.yields[slot].resource]
        const worth = measure.worth(store.unitsAt(anchor, slot))
        for (let start = 0; start < starts.length; start++) row[start] += worth * claims[start]
      }
    }
  }

  /** Writes each start's claim on a deposit at this anchor into `claims`. A large one counts by its nearest cell. */
  claimsOn(kind: Kind, anchor: number, claims: Float64Array): Float64Array {
    const { walks, steps } = this
    for (let start = 0; start < walks.length; start++) steps[start] = walks[start].steps[anchor]
    if (kind.large) {
      for (const index of footprint(this.store.walker.board, anchor, kind.size)) {
        walks.forEach(({ steps: { [index]: walked } }, start) => {
          if (walked !== UNREACHED && (steps[start] === UNREACHED || walked < steps[start]))
            steps[start] = walked
        })
      }
    }
    this.measure.claim(steps, this.store.walker.costOf(anchor), claims)
    this.advantages?.forEach((factor, start) => (claims[start] *= factor))
    return claims
  }
}

/** The walk from a start, which also takes in the unwalkable ground that it can harvest from a neighbouring hex. */
export function harvestWalk(land: Land, walker: Walker, start: number, reused?: Walk): Walk {
  const walk = walker.walkFrom([start], reused)
  if (land.terrains.types.every(({ walkable, deposits }) => walkable || !deposits)) return walk
  const { steps } = walk
  const order = new Int32Array(steps.length)
  let reached = 0
  for (const here of walk.order) {
    order[reached++] = here
    for (let direction = 0; direction < 6; direction++) {
      const next = land.board.neighbour(here, direction)
      if (next === NO_CELL || walker.passage[next] !== BLOCKED) continue
      if (!land.barred[next] && steps[next] === UNREACHED) steps[(order[reached++] = next)] = steps[here]
    }
  }
  return { steps, order: order.subarray(0, reached) }
}

/** 1 - lowest / highest; 0 where every score is 0. */
export function spreadOf(scores: Float64Array): number {
  let lowest = Infinity
  let highest = 0
  for (let start = 0; start < scores.length; start++) {
    lowest = Math.min(lowest, scores[start])
    highest = Math.max(highest, scores[start])
  }
  return highest > 0 ? 1 - lowest / highest : 0
}

/** 0 within the tolerance. Beyond it, the variance rewards a move that helps a start between the extremes too. */
export function unfairnessOf(scores: Float64Array, tolerance: number): number {
  const spread = spreadOf(scores)
  if (spread <= tolerance + ROUNDING) return 0
  let sum = 0
  let squares = 0
  for (let start = 0; start < scores.length; start++) {
    sum += scores[start]
    squares += scores[start] * scores[start]
  }
  return (spread * spread) / 4 + (scores.length * squares) / (sum * sum) - 1 + ROUNDING
}
