import { NO_PICK, Stream } from './stream.js'

const WORD = 0x1_0000_0000

/**
 * A stream with draws of its own for each cell. What a cell draws depends on neither the cells before it nor how
 * much they drew, so a change in one place stays there.
 */
export class CellStream extends Stream {
  private readonly keys: number[]
  /** For each choice of `weightedAmong`, a number that follows from its name. */
  private readonly salts: number[]
  private cellKey = 0
  private drawn = 0

  /** @param choices The names of what `weightedAmong` will choose between, in the order of its weights. */
  constructor(seed: string, name: string, choices: readonly string[]) {
    super(seed, name)
    const keyOf = (part: string): number => new Stream(seed, `${name}:${part}`).below(WORD)
    this.keys = [keyOf('cell'), keyOf('draw')]
    this.salts = choices.map((choice) => keyOf(`choice:${choice.toLowerCase()}`))
  }

  override draw(): number {
    return this.hash(++this.drawn) / WORD
  }

  /** Starts on the draws of a cell. */
  moveTo(cell: number): void {
    this.cellKey = mix(mix(cell) ^ this.keys[0])
    this.drawn = 0
  }

  /**
   * Picks by weighted rendezvous hashing: each choice draws a time by its name and weight, and the earliest that is
   * accepted wins. So adding or removing a choice changes only the cells that it wins or won.
   */
  override weightedAmong(weights: ArrayLike<number>, accept: (pick: number) => boolean): number {
    for (let refused: Set<number> | undefined; ;) {
      let pick = NO_PICK
      let earliest = Infinity
      for (let choice = 0; choice < weights.length; choice++) {
        if (!(weights[choice] > 0) || refused?.has(choice)) continue
        const time = exponential(this.hash(this.salts[choice])) / weights[choice]
        if (pick === NO_PICK || time < earliest) [pick, earliest] = [choice, time]
      }
      if (pick === NO_PICK || accept(pick)) return pick
      ;(refused ??= new Set()).add(pick)
    }
  }

  private hash(salt: number): number {
    return mix(this.cellKey + mix(salt ^ this.keys[1]))
  }
}

/** Scrambles a 32-bit number, with the constants of MurmurHash3's finaliser. */
function mix(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return (word ^ (word >>> 16)) >>> 0
}

/** -ln(word / 2^32), by a series: `Math.log` may give other last digits in another engine. */
function exponential(word: number): number {
  const halvings = Math.clz32(word | 1)
  const mantissa = (((word | 1) << halvings) >>> 0) / WORD
  const ratio = (1 - mantissa) / (1 + mantissa)
  let sum = 0
  for (let odd = 15; odd > 0; odd -= 2) sum = sum * ratio * ratio + 1 / odd
  return halvings * Math.LN2 + 2 * ratio * sum
}
