import { NO_CELL, type Board } from './board.js'

/** A cell that cannot be entered. */
export const BLOCKED = 0
/** A cell that can be walked over. */
export const OPEN = 1
/** A cell that can be stepped onto but not crossed. */
export const DEAD_END = 2

/** The steps to a cell that cannot be reached. */
export const UNREACHED = -1

/** The result of walking everywhere from somewhere. */
export interface Walk {
  /** Steps to each cell, or `UNREACHED`. */
  steps: Int32Array
  /** The cells reached, nearest first. */
  order: Int32Array
}

/** Walks a board whose cells are each `BLOCKED`, `OPEN` or a `DEAD_END`. */
export class Walker {
  /** By cell, for `path`: made when first needed, and wiped after each search as far as it got. */
  private trail?: { steps: Int32Array; previous: Int32Array }

  constructor(
    readonly board: Board,
    readonly passage: Uint8Array,
  ) {}

  /** Steps from the nearest of `origins` to every cell. An earlier walk that is `spent` is written over. */
  walkFrom(origins: readonly number[], spent?: Walk): Walk {
    const steps = (spent?.steps ?? new Int32Array(this.board.size)).fill(UNREACHED)
    const order = spent ? new Int32Array(spent.order.buffer) : new Int32Array(this.board.size)
    return { steps, order: order.subarray(0, this.flood(origins, steps, order)) }
  }

  /** The cells of the largest area that can be walked without a break. */
  largestRegion(): Int32Array {
    const steps = new Int32Array(this.board.size).fill(UNREACHED)
    const order = new Int32Array(this.board.size)
    let largest = new Int32Array(0)
    for (let index = 0; index < steps.length; index++) {
      if (this.passage[index] !== OPEN || steps[index] !== UNREACHED) continue
      const reached = this.flood([index], steps, order)
      if (reached > largest.length) largest = order.slice(0, reached)
    }
    return largest
  }

  /** A shortest walk, without `from` and with `to`; undefined if there is none. */
  path(from: number, to: number): number[] | undefined {
    const { board, passage } = this
    if (passage[to] === BLOCKED) return undefined
    const { steps, previous } = (this.trail ??= {
      steps: new Int32Array(board.size).fill(UNREACHED),
      previous: new Int32Array(board.size),
    })
    // A* with whole-number costs: a step adds 0, 1 or 2 to the estimate, so a list of stacks is the queue.
    const direct = board.distance(from, to)
    const byDetour: (number[] | undefined)[] = [[from]]
    const reached = [from]
    steps[from] = 0
    try {
      for (let detour = 0; detour < byDetour.length; detour++) {
        for (let here; (here = byDetour[detour]?.pop()) !== undefined;) {
          if (steps[here] + board.distance(here, to) - direct !== detour) continue
          if (here === to) return retrace(previous, from, to)
          if (passage[here] !== OPEN && here !== from) continue
          for (const next of board.neighbours(here)) {
            if (passage[next] === BLOCKED) continue
            if (steps[next] === UNREACHED) reached.push(next)
            else if (steps[next] <= steps[here] + 1) continue
            steps[next] = steps[here] + 1
            previous[next] = here
            ;(byDetour[steps[next] + board.distance(next, to) - direct] ??= []).push(next)
          }
        }
        // A maze has a stack for each of its hexes, and an empty one keeps its memory.
        byDetour[detour] = undefined
      }
      return undefined
    } finally {
      for (const index of reached) steps[index] = UNREACHED
    }
  }

  /** Fills `steps` and `order` outward from the origins, and returns how many cells it reached. */
  private flood(origins: readonly number[], steps: Int32Array, order: Int32Array): number {
    const { board, passage } = this
    let reached = 0
    for (const origin of origins) {
      steps[origin] = 0
      order[reached++] = origin
    }
    for (let head = 0; head < reached; head++) {
      const here = order[head]
      if (passage[here] !== OPEN && steps[here] > 0) continue
      const row = board.row(here)
      const col = here - row * board.width
      const around = board.stepsAt(col, row)
      for (let i = 0; i < 12; i += 2) {
        const next = board.index(col + around[i], row + around[i + 1])
        if (next === NO_CELL || steps[next] !== UNREACHED || passage[next] === BLOCKED) continue
        steps[next] = steps[here] + 1
        order[reached++] = next
      }
    }
    return reached
  }
}

function retrace(previous: Int32Array, from: number, to: number): number[] {
  const path: number[] = []
  for (let here = to; here !== from; here = previous[here]) path.push(here)
  return path.reverse()
}
