import { NO_CELL, type Cell } from '../hex/board.js'
import { CostSearch, type StepCost } from '../hex/cost-search.js'
import { flood } from '../hex/flood.js'
import { OPEN, type Visitor } from '../hex/walker.js'
import { NO_HEX } from '../settings/terrains.js'
import { show } from '../settings/wording.js'
import type { WorldView } from './world-view.js'

/** How a piece moves. */
export interface WayOptions {
  /**
   * The cost of entering a cell from its neighbour: any number above 0, or `Infinity` for no way. It takes the place
   * of the terrains' `walkable` and `cost`, and of the rule that a deposit of several hexes cannot be crossed.
   */
  cost?: (cell: Cell, from: Cell) => number
}

/** A goal that is shut in with up to this many hexes is found to be so without a search of all the land outside. */
const LARGEST_POCKET = 64

/** A cheapest way between two hexes, without `from`; undefined if there is none. */
export function cheapestWay(
  view: WorldView,
  from: number,
  to: number,
  { cost }: WayOptions,
): { way: number[]; cost: number } | undefined {
  const { board } = view
  if (from === to) return { way: [], cost: 0 }
  if (cost === undefined) {
    const { walker } = view
    const way = isShutIn(view, to, from, (before) => walker.passage[before] === OPEN)
      ? undefined
      : walker.path(from, to)
    return way && { way, cost: way.reduce((sum, index) => sum + walker.costOf(index), 0) }
  }
  const stepCost = checked(view, cost)
  const canStep = (before: number, after: number): boolean =>
    view.land.terrain[before] !== NO_HEX && stepCost(after, before) < Infinity
  if (isShutIn(view, to, from, canStep)) return undefined
  return CostSearch.use(board, (search) => {
    let total = Infinity
    search.explore(from, stepCost, (index, sum) => {
      if (index === to) total = sum
      return index === to
    })
    return total < Infinity ? { way: search.wayTo(to), cost: total } : undefined
  })
}

/** The hexes that can be walked to from one within a budget, cheapest first. */
export function withinBudget(
  view: WorldView,
  from: number,
  budget: number,
  { cost }: WayOptions,
): { cell: Cell; cost: number }[] {
  const found: { cell: Cell; cost: number }[] = []
  const visit: Visitor = (index, total) => {
    if (total <= budget) found.push({ cell: view.board.cell(index), cost: total })
    return total > budget
  }
  if (cost === undefined) view.walker.explore([from], visit)
  else CostSearch.use(view.board, (search) => search.explore(from, checked(view, cost), visit))
  return found
}

/** Whether the few hexes from which `goal` can be reached are all known, and none is next to `from`. */
function isShutIn(
  { board }: WorldView,
  goal: number,
  from: number,
  canStep: (before: number, after: number) => boolean,
): boolean {
  let looked = 0
  for (const index of flood(board, goal, canStep)) {
    if (++looked > LARGEST_POCKET || board.distance(index, from) <= 1) return false
  }
  return true
}

/** A game's own costs by cell index. It is asked about hexes only, and an answer that is no cost is an error. */
function checked({ board, land: { terrain } }: WorldView, cost: NonNullable<WayOptions['cost']>): StepCost {
  if (typeof cost !== 'function') throw new TypeError('Give cost as a function: (cell, from) => 1.')
  let [origin, originCell]: [number, Cell] = [NO_CELL, [0, 0]]
  return (index, from) => {
    if (terrain[index] === NO_HEX) return Infinity
    if (from !== origin) originCell = board.cell((origin = from))
    const answer = cost(board.cell(index), originCell)
    if (typeof answer === 'number' && answer > 0) return answer
    throw new RangeError(
      `The cost of entering [${board.cell(index).join(', ')}] is ${typeof answer === 'string' ? show(answer) : String(answer)}. ` +
        'Give a number above 0, or Infinity for no way.',
    )
  }
}
