import { NO_CELL, type Board } from './board.js'

/** A cell that cannot be entered. */
export const BLOCKED = 0
/** A cell that can be walked over. */
export const OPEN = 1
/** A cell that can be stepped onto but not crossed. */
export const DEAD_END = 2

/** The steps to a cell that cannot be reached. */
export const UNREACHED = -1

/** Entering a cell costs less than this, so this many queues hold all the cells that wait in a walk. */
const QUEUES = 10

/** The result of walking everywhere from somewhere. */
export interface Walk {
  /** The cost of walking to each cell, or `UNREACHED`. Where every cell costs 1, that is the number of steps. */
  steps: Int32Array
  /** The cells reached, nearest first. */
  order: Int32Array
}

/** Is called for each cell of a walk, nearest first. Returning true ends the walk. */
export type Visitor = (index: number, steps: number) => boolean

/** A walk that also keeps, for each cell, the one that it was entered from. */
interface Trail extends Walk {
  previous: Int32Array
  /** How many cells of `order` the last search filled. */
  reached: number
}

/** Walks a board whose cells are each `BLOCKED`, `OPEN` or a `DEAD_END`. */
export class Walker {
  /** Scratch arrays for `explore` and `path`. Made when first needed, and wiped only as far as they were used. */
  private trail?: Trail

  /** @param costs For each cell, the cost of entering it, from 1 to 9. Left out, every cell costs 1. */
  constructor(
    readonly board: Board,
    readonly passage: Uint8Array,
    readonly costs?: Uint8Array,
  ) {}

  /** The cost of entering a cell. */
  costOf(index: number): number {
    return this.costs ? this.costs[index] : 1
  }

  /** Walks from the nearest of `origins` to every cell. To save memory, pass an earlier walk to write over. */
  walkFrom(origins: readonly number[], reused?: Walk): Walk {
    const steps = (reused?.steps ?? new Int32Array(this.board.size)).fill(UNREACHED)
    const order = reused ? new Int32Array(reused.order.buffer) : new Int32Array(this.board.size)
    return { steps, order: order.subarray(0, this.flood(origins, { steps, order })) }
  }

  /** The cells of each area that can be walked without a break, in the order of their first cells. */
  regions(): Int32Array[] {
    const steps = new Int32Array(this.board.size).fill(UNREACHED)
    const found: Int32Array[] = []
    let order = new Int32Array(this.board.size)
    for (let index = 0; index < steps.length; index++) {
      if (this.passage[index] !== OPEN || steps[index] !== UNREACHED) continue
      const reached = this.flood([index], { steps, order })
      found.push(order.subarray(0, reached))
      order = order.subarray(reached)
    }
    return found
  }

  /** The cells of the largest area that can be walked without a break. */
  largestRegion(): Int32Array {
    return this.regions().reduce((most, next) => (next.length > most.length ? next : most), new Int32Array(0))
  }

  /**
   * Walks outward until `visit` says to stop. Its time follows how far it gets, not the size of the map.
   * @param exit The only way off an origin that cannot be crossed.
   */
  explore(origins: readonly number[], visit: Visitor, exit = NO_CELL): void {
    const trail = this.cleanTrail()
    try {
      trail.reached = this.flood(origins, trail, visit, exit)
    } catch (error) {
      this.trail = undefined
      throw error
    }
  }

  /** The way to a cell that the last `explore` or `path` came to, without its origin. */
  wayTo(index: number): number[] {
    const { steps, previous } = this.trail as Trail
    const way: number[] = []
    for (let here = index; steps[here] > 0; here = previous[here]) way.push(here)
    return way.reverse()
  }

  /** A cheapest walk, without `from` and with `to`; undefined if there is none. */
  path(from: number, to: number): number[] | undefined {
    const { board, passage } = this
    if (passage[to] === BLOCKED) return undefined
    const trail = this.cleanTrail()
    const { steps, previous, order } = trail
    // A* search. Costs are small whole numbers, so the queue is a list of stacks, one for each length of detour.
    const direct = board.distance(from, to)
    const [toCol, toRow] = board.cell(to)
    const byDetour: (number[] | undefined)[] = [[from]]
    steps[(order[trail.reached++] = from)] = 0
    for (let detour = 0; detour < byDetour.length; detour++) {
      for (let here; (here = byDetour[detour]?.pop()) !== undefined;) {
        const row = board.row(here)
        const col = here - row * board.width
        if (steps[here] + board.span(col, row, toCol, toRow) - direct !== detour) continue
        if (here === to) return this.wayTo(to)
        if (passage[here] !== OPEN && here !== from) continue
        const around = board.stepsAt(col, row)
        for (let i = 0; i < 12; i += 2) {
          const next = board.index(col + around[i], row + around[i + 1])
          if (next === NO_CELL || passage[next] === BLOCKED) continue
          const cost = steps[here] + this.costOf(next)
          if (steps[next] === UNREACHED) order[trail.reached++] = next
          else if (steps[next] <= cost) continue
          steps[next] = cost
          previous[next] = here
          const left = board.span(col + around[i], row + around[i + 1], toCol, toRow)
          ;(byDetour[cost + left - direct] ??= []).push(next)
        }
      }
      // A maze has a stack for each of its hexes, and an empty one would keep its memory.
      byDetour[detour] = undefined
    }
    return undefined
  }

  /**
   * The cost of a walk to where a deposit on a cell is harvested: the cell itself or, if that cannot be entered,
   * its nearest neighbour. `UNREACHED` if the walk comes to neither.
   */
  stepsToHarvest({ steps }: Pick<Walk, 'steps'>, index: number): number {
    if (this.passage[index] !== BLOCKED) return steps[index]
    let least = UNREACHED
    for (let direction = 0; direction < 6; direction++) {
      const next = this.board.neighbour(index, direction)
      if (next === NO_CELL || steps[next] === UNREACHED) continue
      if (least === UNREACHED || steps[next] < least) least = steps[next]
    }
    return least
  }

  private cleanTrail(): Trail {
    const { size } = this.board
    const trail = (this.trail ??= {
      steps: new Int32Array(size).fill(UNREACHED),
      order: new Int32Array(size),
      previous: new Int32Array(size),
      reached: 0,
    })
    while (trail.reached > 0) trail.steps[trail.order[--trail.reached]] = UNREACHED
    return trail
  }

  /**
   * The one flood fill. It fills `steps` and `order` outward from the origins, and returns how many cells it
   * reached. A cell costs the same from every side, so the first way found to it is a cheapest.
   */
  private flood(
    origins: readonly number[],
    { steps, order, previous }: Walk & { previous?: Int32Array },
    visit?: Visitor,
    exit = NO_CELL,
  ): number {
    const { board, passage, costs } = this
    // Where costs differ, a cell waits in the queue for its cost, and joins `order` when that cost comes up.
    const waiting = costs && Array.from({ length: QUEUES }, (): number[] => [])
    let reached = 0
    const release = (cost: number): void => {
      const queue = waiting?.[cost % QUEUES] ?? []
      for (const index of queue) order[reached++] = index
      queue.length = 0
    }
    for (const origin of origins) steps[(order[reached++] = origin)] = 0
    for (let head = 0; head < reached; head++) {
      const here = order[head]
      const cost = steps[here]
      if (visit?.(here, cost)) {
        for (let ahead = 1; ahead <= QUEUES; ahead++) release(cost + ahead)
        break
      }
      const isOpen = passage[here] === OPEN || (cost === 0 && exit === NO_CELL)
      if (isOpen || cost === 0) {
        const row = board.row(here)
        const col = here - row * board.width
        const around = board.stepsAt(col, row)
        for (let i = 0; i < 12; i += 2) {
          const next = board.index(col + around[i], row + around[i + 1])
          if (next === NO_CELL || steps[next] !== UNREACHED || passage[next] === BLOCKED) continue
          if (!isOpen && next !== exit) continue
          if (previous) previous[next] = here
          steps[next] = cost + (costs ? costs[next] : 1)
          if (waiting) waiting[steps[next] % QUEUES].push(next)
          else order[reached++] = next
        }
      }
      for (let ahead = 1; waiting && head + 1 === reached && ahead < QUEUES; ahead++) release(cost + ahead)
    }
    return reached
  }
}
