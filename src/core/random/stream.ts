import alea from 'seedrandom/lib/alea.js'

/** Where a stream stands, as plain data that JSON carries exactly. */
export interface StreamState {
  c: number
  s0: number
  s1: number
  s2: number
}

/** What `weighted` gives when there is nothing to pick. */
export const NO_PICK = -1

/** Weights are multiplied by this, 2 to the 64th, which is exact. Otherwise a draw among tiny ones could round up to their total. */
const WEIGHT_SCALE = 0x1_0000_0000_0000_0000

/** Alea's constants. The second is 2 to the -32nd. */
const MULTIPLIER = 2091639
const CARRY_SCALE = 2.3283064365386963e-10

/** Writes the running sums of some weights for `Stream.pick`, and tells whether any weight is above 0. */
export function sumUp(weights: ArrayLike<number>, sums: number[]): boolean {
  let total = 0
  if (sums.length > weights.length) sums.length = weights.length
  for (let i = 0; i < weights.length; i++) sums[i] = total += weights[i] * WEIGHT_SCALE
  return total > 0
}

/** A seeded source of chance. Streams of different names are independent, so one stage never shifts another. */
export class Stream {
  /** The next number, from 0 up to but not including 1. It works apart from its stream, as a callback. */
  readonly next = (): number => this.draw()
  private readonly remaining: number[] = []
  private readonly sums: number[] = []
  private s0: number
  private s1: number
  private s2: number
  private carry: number

  constructor(seed: string, name: string, state?: StreamState) {
    // The length keeps ("a", "b:c") apart from ("a:b", "c").
    const { s0, s1, s2, c } = state ?? alea(`${seed.length}:${seed}:${name}`, { state: true }).state()
    this.s0 = s0
    this.s1 = s1
    this.s2 = s2
    this.carry = c
  }

  /** Where the stream stands; pass it to the constructor to go on from there. */
  state(): StreamState {
    return { c: this.carry, s0: this.s0, s1: this.s1, s2: this.s2 }
  }

  /**
   * `next`, as a method, which engines can compile into a loop whichever streams the loop has seen. It is one step
   * of Baagøe's Alea, and gives the numbers that seedrandom's would.
   */
  draw(): number {
    const sum = MULTIPLIER * this.s0 + this.carry * CARRY_SCALE
    this.s0 = this.s1
    this.s1 = this.s2
    this.carry = sum | 0
    return (this.s2 = sum - this.carry)
  }

  /** A whole number from 0 to `count - 1`. */
  below(count: number): number {
    return Math.floor(this.draw() * count)
  }

  /** A whole number from `low` to `high`, both included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1)
  }

  /** A position in `weights`, in proportion to its weight; `NO_PICK` if all are 0. */
  weighted(weights: ArrayLike<number>): number {
    return sumUp(weights, this.sums) ? this.pick(this.sums) : NO_PICK
  }

  /** `weighted`, for weights that seldom change: it takes their running sums, of which the last is above 0. */
  pick(sums: readonly number[]): number {
    const last = sums.length - 1
    const mark = this.draw() * sums[last]
    // Counting, rather than stopping at the mark, spares the processor a branch that it cannot predict.
    let pick = 0
    for (let i = 0; i < last; i++) pick += +(sums[i] <= mark)
    return pick
  }

  /** Like `weighted`, but a pick that `accept` turns down drops out and the rest share its part. */
  weightedAmong(weights: ArrayLike<number>, accept: (pick: number) => boolean): number {
    const remaining = this.remaining
    if (remaining.length !== weights.length) remaining.length = weights.length
    for (let i = 0; i < weights.length; i++) remaining[i] = weights[i]
    let pick = this.weighted(remaining)
    while (pick !== NO_PICK && !accept(pick)) {
      remaining[pick] = 0
      pick = this.weighted(remaining)
    }
    return pick
  }

  /** Puts cells in a random order, in place. */
  shuffle(cells: Int32Array): void {
    for (let i = 0, left = cells.length; left > 1; i++, left--) {
      const j = i + ((this.draw() * left) | 0)
      const cell = cells[j]
      cells[j] = cells[i]
      cells[i] = cell
    }
  }

  /** Removes and returns a random item of a list that is not empty. The order of the rest changes. */
  takeFrom<Item>(items: Item[]): Item {
    const position = this.below(items.length)
    const item = items[position]
    items[position] = items[items.length - 1]
    items.pop()
    return item
  }
}

/** Gives the stream of a stage, or with a name, a stream of that name's own. Each is made once. */
export function namedStreams(seed: string, stage: string): (name?: string) => Stream {
  const streams = new Map<string | undefined, Stream>()
  return (name) => {
    const stream = streams.get(name) ?? new Stream(seed, name === undefined ? stage : `${stage}:${name}`)
    streams.set(name, stream)
    return stream
  }
}
