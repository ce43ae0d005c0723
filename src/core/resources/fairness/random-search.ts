import { NO_CELL } from '../../hex/board.js'
import type { Stream } from '../../random/stream.js'
import type { PlacementContext } from '../rules/placement-context.js'
import type { Move, Mover } from './moves.js'
import { ROUNDING, ScoreTable, unfairnessOf } from './scores.js'

/** Places compared for each deposit that is picked up. */
const TARGETS = 24
/** Deposits picked up in a row, to no gain, before the search gives up. */
const PATIENCE = 150
/** Moving a large deposit changes the walks, which is costly, so it waits until small ones stop helping. */
const PATIENCE_BEFORE_LARGE = 12
/** The most work for one attempt, in the cells that `PlacementContext.effort` counts. */
const EFFORT_ALLOWED = 120_000_000
const EFFORT_PER_TARGET = 40
const EFFORT_PER_WALKED_CELL = 12

/** Walks the map from each start and scores it, and counts that work. */
export function scoreMap({ land, store, effort }: PlacementContext): ScoreTable {
  effort.spent += land.board.size * land.starts.length * EFFORT_PER_WALKED_CELL
  return new ScoreTable(land, store)
}

/**
 * Again and again picks up a deposit of a resource that is unfair, compares some places for it, and takes the best
 * that breaks no rule. It moves any deposit, veins and large ones included. Returns the table of the map it ends on.
 */
export function searchAtRandom(
  mover: Mover,
  first: ScoreTable,
  tolerance: number,
  stream: Stream,
): ScoreTable {
  const { context } = mover.placer
  const { land, store, effort } = context
  const stopAt = effort.spent + EFFORT_ALLOWED
  let table = first
  const byResource = ({ scores }: ScoreTable): number[] => scores.map((row) => unfairnessOf(row, tolerance))
  let unfairness = byResource(table)
  const [claimsBefore, claimsAfter] = [0, 1].map(() => new Float64Array(land.starts.length))

  /** A position in the walk from a start. On a large map only cells near a start make a difference. */
  const nearish = (length: number): number => Math.floor(length * stream.next() * stream.next())

  const depositOf = (resource: number, start: number): number => {
    const { order } = table.walks[start]
    for (let i = 0, from = nearish(order.length); i < order.length; i++, effort.spent++) {
      const index = order[(from + i) % order.length]
      if (store.covering[index] && store.kindAt(index).yields.some((part) => part.resource === resource)) {
        return store.anchorAt(index)
      }
    }
    return NO_CELL
  }

  /** The scores that a move changes, by resource. They go by the present walks: exact unless a large deposit moves. */
  const scoresAfter = (move: Move): Map<number, Float64Array> => {
    const changed = new Map<number, Float64Array>()
    for (const { deposit, to } of move) {
      const { kind, anchor, units } = deposit
      table.claimsOn(kind, anchor, claimsBefore)
      table.claimsOn(kind, to, claimsAfter)
      kind.yields.forEach(({ resource }, slot) => {
        const row = changed.get(resource) ?? table.scores[resource].slice()
        const worth = table.measure.worth(units[slot])
        for (let start = 0; start < row.length; start++)
          row[start] += worth * (claimsAfter[start] - claimsBefore[start])
        changed.set(resource, row)
      })
    }
    return changed
  }

  const improve = (anchor: number): boolean => {
    const group = mover.groupAt(anchor)
    const toBeat = sumOf(unfairness) - ROUNDING
    const gains = []
    for (let i = 0; i < TARGETS; i++) {
      const { order } = table.walks[stream.below(land.starts.length)]
      const move = mover.propose(group, order[nearish(order.length)])
      if (!move) continue
      const changed = scoresAfter(move)
      const after = [...unfairness]
      changed.forEach((row, resource) => (after[resource] = unfairnessOf(row, tolerance)))
      const total = sumOf(after)
      if (total < toBeat) gains.push({ move, changed, after, total })
    }
    effort.spent += TARGETS * group.length * EFFORT_PER_TARGET
    const best = gains.sort((a, b) => a.total - b.total).find(({ move }) => mover.apply(move))
    if (!best) return false
    if (!group[0].kind.large) {
      best.changed.forEach((row, resource) => (table.scores[resource] = row))
      unfairness = best.after
      return true
    }
    const rescored = scoreMap(context)
    if (sumOf(byResource(rescored)) < toBeat) [table, unfairness] = [rescored, byResource(rescored)]
    else mover.undo(best.move)
    return table === rescored
  }

  for (let idle = 0; idle < PATIENCE && effort.spent < stopAt;) {
    const unfair = [...unfairness.keys()].filter((resource) => unfairness[resource] > 0)
    if (unfair.length === 0) break
    const resource = unfair[stream.below(unfair.length)]
    const anchor = depositOf(resource, stream.below(land.starts.length))
    const movable = anchor !== NO_CELL && (!store.kindAt(anchor).large || idle >= PATIENCE_BEFORE_LARGE)
    idle = movable && improve(anchor) ? 0 : idle + 1
  }
  return table
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0)
}
