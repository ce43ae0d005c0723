import { Stream } from '../../core/random/stream.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { GamesSurvey, SeedWins } from './survey-report.js'
import { rounded, Series, SHARE_SCALE } from './survey-series.js'

/** Imaginary maps over which the luck of equal starts is averaged. */
const CHANCE_TRIALS = 2000

/** Adds up which starts won the games on many maps. */
export class WinTally {
  private readonly wins: number[]
  private readonly luckiest: Series
  private played = 0
  /** Maps on which some game had a winner. */
  private decidedMaps = 0
  private fairest?: SeedWins
  private leastFair?: SeedWins
  /** `luckByChance`, by the number of games. */
  private readonly chances = new Map<number, number>()

  constructor(
    starts: number,
    capacity: number,
    private readonly perMap: number,
    private readonly skill: Skill,
  ) {
    this.wins = new Array<number>(starts).fill(0)
    this.luckiest = new Series(capacity, SHARE_SCALE)
  }

  add(seed: string, wins: number[]): void {
    this.played += this.perMap
    if (sumOf(wins) === 0) return
    this.decidedMaps++
    wins.forEach((won, start) => (this.wins[start] += won))
    const share = luckiestShare(wins)
    this.luckiest.add(share, seed)
    if (!this.fairest || share < luckiestShare(this.fairest.wins)) this.fairest = { seed, wins }
    if (!this.leastFair || share > luckiestShare(this.leastFair.wins)) this.leastFair = { seed, wins }
  }

  report(): GamesSurvey {
    const { perMap, skill, played, wins, fairest, leastFair } = this
    const totals = { perMap, skill, played, wins: [...wins], drawn: played - sumOf(wins) }
    if (!fairest || !leastFair) return totals
    const decided = Math.round(sumOf(wins) / this.decidedMaps)
    const byChance = this.chances.get(decided) ?? luckByChance(wins.length, decided)
    this.chances.set(decided, byChance)
    return { ...totals, luckiest: { share: this.luckiest.statistic(), byChance, fairest, leastFair } }
  }
}

/** The share of the wins that went to the start that won most. */
export function luckiestShare(wins: readonly number[]): number {
  return Math.max(...wins) / sumOf(wins)
}

/** The mean `luckiestShare` if every start had the same odds. It nears 1 / starts only over very many games. */
export function luckByChance(starts: number, games: number): number {
  const dice = new Stream('survey', 'equal odds')
  let sum = 0
  for (let trial = 0; trial < CHANCE_TRIALS; trial++) {
    const wins = new Array<number>(starts).fill(0)
    for (let game = 0; game < games; game++) wins[dice.below(starts)]++
    sum += luckiestShare(wins)
  }
  return rounded(sum / CHANCE_TRIALS)
}

function sumOf(counts: readonly number[]): number {
  return counts.reduce((sum, count) => sum + count, 0)
}
