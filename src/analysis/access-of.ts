import { NO_CELL } from '../core/hex/board.js'
import { BLOCKED, OPEN, UNREACHED } from '../core/hex/walker.js'
import { ScoreTable, spreadOf } from '../core/resources/fairness/scores.js'
import type { World } from '../core/world/world.js'

/** How well the starts are served with one resource. */
export interface ResourceAccess {
  /** Each start's score, by the measure of the world's `fairness`; by access if it has none. */
  access: number[]
  /** 1 - lowest score / highest score. */
  spread: number
}

/** Each resource's scores and spread, for the deposits on the map now. It walks the map once for each start. */
export function accessOf(world: World): Record<string, ResourceAccess> {
  const { land, store, catalogue } = world.internals
  const { scores } = new ScoreTable(land, store)
  return Object.fromEntries(
    catalogue.resources.map((name, at) => [name, { access: [...scores[at]], spread: spreadOf(scores[at]) }]),
  )
}

/**
 * For each cell, the starts that can walk to it soonest, as one bit a start: several bits on a tie, and none
 * where no start gets. Unwalkable ground that holds deposits goes with the hex that it is harvested from.
 */
export function territoriesOf(world: World): Uint16Array {
  const { land, board, walker } = world.internals
  const walk = walker.walkFrom(land.starts)
  const owners = new Uint16Array(board.size)
  const inherit = (index: number, stepsBefore: number): void => {
    for (let direction = 0; direction < 6; direction++) {
      const from = board.neighbour(index, direction)
      if (from === NO_CELL || walk.steps[from] !== stepsBefore) continue
      if (walker.passage[from] === OPEN || walker.passage[index] === BLOCKED) owners[index] |= owners[from]
    }
  }
  land.starts.forEach((index, start) => (owners[index] = 1 << start))
  for (const index of walk.order.subarray(land.starts.length))
    inherit(index, walk.steps[index] - walker.costOf(index))
  for (let index = 0; index < board.size; index++) {
    if (walker.passage[index] !== BLOCKED || land.barred[index]) continue
    const steps = walker.stepsToHarvest(walk, index)
    if (steps !== UNREACHED) inherit(index, steps)
  }
  return owners
}
