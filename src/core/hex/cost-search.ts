import FlatQueue from 'flatqueue'
import { NO_CELL, type Board } from './board.js'

/** The cost of a step between two neighbours: above 0, or Infinity for no way. */
export type StepCost = (index: number, from: number) => number

/** Finished searches, whose arrays the next one reuses. A `StepCost` may start a search, so there may be several. */
const idle = new WeakMap<Board, CostSearch[]>()

/**
 * Dijkstra's search, for costs that a callback gives. `Walker` is faster, but needs small whole costs that are the
 * same from every side. The time follows how far a search gets, not the size of the map.
 */
export class CostSearch {
  private readonly costs: Float64Array
  private readonly previous: Int32Array
  private readonly touched: number[] = []
  private readonly queue = new FlatQueue<number>()

  private constructor(private readonly board: Board) {
    this.costs = new Float64Array(board.size).fill(Infinity)
    this.previous = new Int32Array(board.size)
  }

  /** Lends `work` a search that has not begun. */
  static use<Result>(board: Board, work: (search: CostSearch) => Result): Result {
    const pool = idle.get(board) ?? []
    idle.set(board, pool)
    const search = pool.pop() ?? new CostSearch(board)
    try {
      return work(search)
    } finally {
      for (const index of search.touched) search.costs[index] = Infinity
      search.touched.length = 0
      search.queue.clear()
      pool.push(search)
    }
  }

  /** Calls `visit` for each cell that can be reached from `origin`, cheapest first, until it returns true. */
  explore(origin: number, stepCost: StepCost, visit: (index: number, cost: number) => boolean): void {
    const { board, costs, previous, queue, touched } = this
    costs[origin] = 0
    previous[origin] = NO_CELL
    touched.push(origin)
    queue.push(origin, 0)
    while (queue.length > 0) {
      const cost = queue.peekValue() as number
      const here = queue.pop() as number
      if (cost > costs[here]) continue
      if (visit(here, cost)) return
      const row = board.row(here)
      const col = here - row * board.width
      const around = board.stepsAt(col, row)
      for (let i = 0; i < 12; i += 2) {
        const next = board.index(col + around[i], row + around[i + 1])
        if (next === NO_CELL || costs[next] <= cost) continue
        const total = cost + stepCost(next, here)
        if (total >= costs[next]) continue
        if (costs[next] === Infinity) touched.push(next)
        costs[next] = total
        previous[next] = here
        queue.push(next, total)
      }
    }
  }

  /** The way to a cell that was visited, without the origin. */
  wayTo(index: number): number[] {
    const way: number[] = []
    for (let here = index; this.previous[here] !== NO_CELL; here = this.previous[here]) way.push(here)
    return way.reverse()
  }
}
