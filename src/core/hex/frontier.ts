import FlatQueue from 'flatqueue'
import { NO_CELL, type Board, type Cell } from './board.js'

/** The cost of entering a cell from its neighbour: above 0, or Infinity for no way. */
export type StepCost = (cell: Cell, from: Cell) => number

/** What `stepCost` says of entering one cell from another. An answer that is no cost is an error. */
export function priceOf(
  stepCost: StepCost,
  col: number,
  row: number,
  fromCol: number,
  fromRow: number,
): number {
  const answer = stepCost([col, row], [fromCol, fromRow])
  if (typeof answer === 'number' && answer > 0) return answer
  throw noCost(col, row, answer)
}

function noCost(col: number, row: number, answer: unknown): RangeError {
  const shown = typeof answer === 'string' ? 'text' : String(answer)
  return new RangeError(
    `The cost of entering [${col}, ${row}] is ${shown}. Give a number above 0, or Infinity for no way.`,
  )
}

/** The part that a search plays. */
interface Advance {
  /** A search from the other end of the way. */
  opposite?: Frontier
  /** Whether it began at the goal, so that its steps are walked the other way. */
  isBackward?: boolean
  /** A list to which it adds each cell that it settles. */
  settled?: number[]
}

/** Finished searches, whose arrays the next one reuses. A `StepCost` may start a search, so there may be several. */
const idle = new WeakMap<Board, Frontier[]>()

/**
 * Dijkstra's search from one cell, a step at a time, for costs that a callback gives. `Walker` is faster, but needs
 * small whole costs that are the same from every side. The time follows how far it gets, not the size of the map.
 */
export class Frontier {
  /** By cell, the cheapest way found so far; Infinity if none has been. */
  readonly costs: Float64Array
  /** With an `opposite`: the cheapest whole way found so far, and the cell at which its two halves meet. */
  meeting = { index: NO_CELL, cost: Infinity }
  private readonly previous: Int32Array
  /** The cells that have a cost. This list and the next are counted and never shortened, which would free their memory. */
  private readonly touched: number[] = []
  private touches = 0
  // Most steps cost what the one before did, so most cells arrive in order of cost. They wait in a plain list, and
  // only the others in the slower heap.
  private readonly inOrder: number[] = []
  private readonly inOrderCosts: number[] = []
  private head = 0
  private tail = 0
  private readonly heap = new FlatQueue<number>()

  private constructor(private readonly board: Board) {
    this.costs = new Float64Array(board.size).fill(Infinity)
    this.previous = new Int32Array(board.size)
  }

  /** Lends `work` a search that begins at `origin`. */
  static from<Result>(board: Board, origin: number, work: (frontier: Frontier) => Result): Result {
    const pool = idle.get(board) ?? []
    idle.set(board, pool)
    const frontier = pool.pop() ?? new Frontier(board)
    frontier.reach(origin, NO_CELL, 0)
    try {
      return work(frontier)
    } finally {
      frontier.clear()
      pool.push(frontier)
    }
  }

  /** The number of cells that wait to be settled. */
  get size(): number {
    return this.tail - this.head + this.heap.length
  }

  /** No cell that waits costs less than this; Infinity if none waits. */
  get least(): number {
    const listed = this.head < this.tail ? this.inOrderCosts[this.head] : Infinity
    return this.heap.length > 0 ? Math.min(listed, this.heap.peekValue() as number) : listed
  }

  /**
   * Settles the cheapest cells that wait, all those of one cost, and prices the steps to their neighbours.
   * @param ground For each cell, a negative number where there is no hex.
   */
  advance(ground: ArrayLike<number>, stepCost: StepCost, { opposite, isBackward, settled }: Advance): void {
    const { board, costs, heap, inOrder, inOrderCosts } = this
    const { width, height } = board
    const cost = this.least
    for (;;) {
      let here: number
      if (this.head < this.tail && inOrderCosts[this.head] === cost) here = inOrder[this.head++]
      else if (heap.peekValue() === cost) here = heap.pop() as number
      else return
      if (cost > costs[here]) continue
      settled?.push(here)
      const row = board.row(here)
      const col = here - row * width
      const around = board.stepsAt(col, row)
      for (let i = 0; i < 12; i += 2) {
        const nextCol = col + around[i]
        const nextRow = row + around[i + 1]
        if (nextCol < 0 || nextRow < 0 || nextCol >= width || nextRow >= height) continue
        const next = nextRow * width + nextCol
        const known = costs[next]
        // A cell that has a cost is a hex.
        if (known <= cost || (known === Infinity && ground[next] < 0)) continue
        const total =
          cost +
          (isBackward
            ? priceOf(stepCost, col, row, nextCol, nextRow)
            : priceOf(stepCost, nextCol, nextRow, col, row))
        if (total >= known) continue
        this.reach(next, here, total)
        if (opposite && total + opposite.costs[next] < this.meeting.cost)
          this.meeting = opposite.meeting = { index: next, cost: total + opposite.costs[next] }
      }
    }
  }

  /** The cells from one that has been reached back to the origin, with both. */
  trailFrom(index: number): number[] {
    const trail: number[] = []
    for (let here = index; here !== NO_CELL; here = this.previous[here]) trail.push(here)
    return trail
  }

  private reach(index: number, from: number, cost: number): void {
    const { inOrder, inOrderCosts } = this
    if (this.costs[index] === Infinity) this.touched[this.touches++] = index
    this.costs[index] = cost
    this.previous[index] = from
    if (this.head < this.tail && cost < inOrderCosts[this.tail - 1]) return this.heap.push(index, cost)
    inOrder[this.tail] = index
    inOrderCosts[this.tail++] = cost
  }

  private clear(): void {
    while (this.touches > 0) this.costs[this.touched[--this.touches]] = Infinity
    this.head = this.tail = 0
    this.heap.clear()
    this.meeting = { index: NO_CELL, cost: Infinity }
  }
}
