import { NO_CELL, type Cell } from '../hex/board.js'
import { Frontier, priceOf, type StepCost } from '../hex/frontier.js'
import type { WorldView } from './world-view.js'

/** How a piece moves. */
export interface WayOptions {
  /**
   * The cost of entering a cell from its neighbour: any number above 0, or `Infinity` for no way. It takes the place
   * of the terrains' `walkable` and `cost`, and of the rule that a deposit of several hexes cannot be crossed.
   */
  cost?: (cell: Cell, from: Cell) => number
}

/** A way without the cell that it starts from. */
interface Way {
  way: number[]
  cost: number
}

/** By the terrains' rules, a goal that is shut in with up to this many hexes is found to be so at once. */
const LARGEST_POCKET = 64

/** A cheapest way between two hexes; undefined if there is none. */
export function cheapestWay(
  view: WorldView,
  from: number,
  to: number,
  { cost }: WayOptions,
): Way | undefined {
  if (from === to) return { way: [], cost: 0 }
  return cost === undefined
    ? wayOverTerrain(view, from, to)
    : wayAtOwnCost(view, from, to, requireFunction(cost))
}

/** The hexes that can be walked to from one within a budget, cheapest first. */
export function withinBudget(
  view: WorldView,
  from: number,
  budget: number,
  { cost }: WayOptions,
): { cell: Cell; cost: number }[] {
  const { board, land } = view
  if (cost === undefined) {
    const found: { cell: Cell; cost: number }[] = []
    view.walker.explore([from], (index, total) => {
      if (total <= budget) found.push({ cell: board.cell(index), cost: total })
      return total > budget
    })
    return found
  }
  const stepCost = requireFunction(cost)
  return Frontier.from(board, from, (frontier) => {
    const settled: number[] = []
    while (frontier.size > 0 && frontier.least <= budget)
      frontier.advance(land.terrain, stepCost, { settled })
    return settled.map((index) => ({ cell: board.cell(index), cost: frontier.costs[index] }))
  })
}

function wayOverTerrain({ board, walker }: WorldView, from: number, to: number): Way | undefined {
  // A look round the goal first spares a search of all the land outside a small island or a walled yard.
  let [looked, isShutIn] = [0, true]
  walker.explore([to], (index) => {
    isShutIn = ++looked <= LARGEST_POCKET && board.distance(index, from) > 1
    return !isShutIn
  })
  const way = isShutIn ? undefined : walker.path(from, to)
  return way && { way, cost: way.reduce((sum, index) => sum + walker.costOf(index), 0) }
}

/** A step may cost next to nothing, so no estimate can steer the search as in A*. It runs from both ends instead. */
function wayAtOwnCost(
  { board, land }: WorldView,
  from: number,
  to: number,
  stepCost: StepCost,
): Way | undefined {
  return Frontier.from(board, from, (ahead) =>
    Frontier.from(board, to, (back) => {
      while (ahead.least + back.least < ahead.meeting.cost) {
        if (ahead.size <= back.size) ahead.advance(land.terrain, stepCost, { opposite: back })
        else back.advance(land.terrain, stepCost, { opposite: ahead, isBackward: true })
      }
      const { index } = ahead.meeting
      if (index === NO_CELL) return undefined
      const [, ...way] = [...ahead.trailFrom(index).reverse(), ...back.trailFrom(index).slice(1)]
      // Summed from the start, so that fractions round as they do in `withinBudget`.
      const cells = [from, ...way].map((each) => board.cell(each))
      return {
        way,
        cost: way.reduce((sum, _, step) => sum + priceOf(stepCost, ...cells[step + 1], ...cells[step]), 0),
      }
    }),
  )
}

function requireFunction(cost: StepCost): StepCost {
  if (typeof cost !== 'function') throw new TypeError('Give cost as a function: (cell, from) => 1.')
  return cost
}
