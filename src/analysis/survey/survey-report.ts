import type { Orientation } from '../../core/hex/board.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'

/** How one figure varied over the maps of a survey. */
export interface Statistic {
  lowest: number
  median: number
  highest: number
  mean: number
  /** The first seeds that gave the lowest and the highest. */
  lowestSeed: string
  highestSeed: string
  /** Maps in each of up to 20 equal ranges, both ends included, from the lowest to the highest. */
  histogram: { from: number; to: number; maps: number }[]
}

/** What a survey found out about one resource. */
export interface ResourceSurvey {
  name: string
  limit: number
  /** Its units on a map. */
  total: Statistic
  /** The number of maps on which it reached its limit. */
  limitReached: number
  /** Over all maps, how many deposits held each number of its units; fewest units first. */
  amounts: { units: number; deposits: number }[]
  /** 1 - lowest access / highest access among the starts. Only with two starts or more. */
  spread?: Statistic
  /** Its mean units on a hex, for each block of the heat grid, row by row. */
  heat: number[]
}

/** The blocks in which a survey counts where things land. */
export interface HeatGrid {
  columns: number
  rows: number
  /** Hexes along the side of a block: 1 unless the map is over 64 wide or high. */
  block: number
  /** The share of each block that could be walked on, over all maps, row by row. */
  land: number[]
}

/** A seed that gave no map. */
export interface SeedFailure {
  seed: string
  /** The setting that could not be met, such as `sites[0].count`. */
  setting: string
  problem: string
  remedy: string
}

/** A seed that stands out, with the figure that it was ranked by. */
export interface RankedSeed {
  seed: string
  score: number
}

/** The games that each start won on the map of one seed. */
export interface SeedWins {
  seed: string
  wins: number[]
}

/** What came of the games between equal bots. */
export interface GamesSurvey {
  /** Games on each map. */
  perMap: number
  skill: Skill
  /** Games on all maps together. */
  played: number
  /** By start, over all maps. */
  wins: number[]
  /** Games without a winner. */
  drawn: number
  /** How the start that won most on each map did. Absent if no game had a winner. */
  luckiest?: {
    /** Its share of the map's wins. */
    share: Statistic
    /** What the mean of that share would be if every start had the same odds. */
    byChance: number
    fairest: SeedWins
    leastFair: SeedWins
  }
}

/** The findings of a survey, as plain data. */
export interface SurveyReport {
  version: 1
  width: number
  height: number
  orientation: Orientation
  /** Seeds tried, which is `maps + failed`. */
  seeds: number
  /** Seeds that gave a map. Every statistic is over these. */
  maps: number
  failed: number
  /** Each resource whose limit is above 0. Empty if no seed gave a map. */
  resources: ResourceSurvey[]
  /** For each node, its deposits on a map. */
  nodes: { name: string; count: Statistic }[]
  /** The widest spread of any resource on a map. Only with two starts or more. */
  spread?: Statistic
  /** Present if the spreads are of `fairness.measure: "race"`, and not of access. */
  measure?: 'race'
  /** `spread`, the narrower the better, with two starts or more; otherwise `units`, the more the better. */
  rankedBy: 'spread' | 'units'
  best?: RankedSeed
  worst?: RankedSeed
  heat: HeatGrid
  /** How many seeds each setting failed on, most first. */
  causes: { setting: string; seeds: number }[]
  /** The first 100 failing seeds, and after those the first of each new cause. */
  failures: SeedFailure[]
  /** How many maps came with a warning, and the first of them. */
  warned?: { maps: number; seed: string; warning: string }
  /** Only if games were asked for. */
  games?: GamesSurvey
}
