import type { Statistic } from './survey-report.js'

const MOST_BARS = 20

/** Shares, such as spreads, are kept to four decimal places. */
export const SHARE_SCALE = 10_000

/** One figure of every map in a survey, at four bytes a map. */
export class Series {
  private readonly values: Int32Array
  private count = 0
  private lowest = { value: Infinity, seed: '' }
  private highest = { value: -Infinity, seed: '' }

  constructor(
    capacity: number,
    /** Figures are kept as whole numbers of `1 / scale`. */
    private readonly scale = 1,
  ) {
    this.values = new Int32Array(capacity)
  }

  add(figure: number, seed: string): void {
    const value = (this.values[this.count++] = Math.round(figure * this.scale))
    if (value < this.lowest.value) this.lowest = { value, seed }
    if (value > this.highest.value) this.highest = { value, seed }
  }

  /** Sums up a series that is not empty. */
  statistic(): Statistic {
    const { count, scale, lowest, highest } = this
    const sorted = this.values.slice(0, count).sort()
    return {
      lowest: lowest.value / scale,
      median: (sorted[(count - 1) >> 1] + sorted[count >> 1]) / 2 / scale,
      highest: highest.value / scale,
      mean: rounded(sorted.reduce((sum, value) => sum + value, 0) / count / scale),
      lowestSeed: lowest.seed,
      highestSeed: highest.seed,
      histogram: this.histogram(sorted),
    }
  }

  private histogram(sorted: Int32Array): Statistic['histogram'] {
    const first = this.lowest.value
    const span = this.highest.value - first + 1
    const width = Math.ceil(span / MOST_BARS)
    const bars = Array.from({ length: Math.ceil(span / width) }, (_, bar) => ({
      from: (first + bar * width) / this.scale,
      to: (first + (bar + 1) * width - 1) / this.scale,
      maps: 0,
    }))
    for (const value of sorted) bars[Math.floor((value - first) / width)].maps++
    return bars
  }
}

/** A mean to six figures, which keeps a report's JSON short. */
export function rounded(mean: number): number {
  return Number(mean.toPrecision(6))
}
