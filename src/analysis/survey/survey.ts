import { Board } from '../../core/hex/board.js'
import { footprint } from '../../core/hex/footprint.js'
import { Catalogue } from '../../core/resources/catalogue.js'
import { requireChecked } from '../../core/settings/require-checked.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { isAtLimit } from '../likely-mistakes.js'
import { HeatMaps } from './survey-heat.js'
import type { ResourceSurvey, SeedFailure, SurveyReport } from './survey-report.js'
import { sampleSeed, type MapSample, type SeedSample } from './survey-sample.js'
import { Series, SHARE_SCALE } from './survey-series.js'
import { WinTally } from './survey-wins.js'
import type { World } from '../../core/world/world.js'

/** The most seeds in one survey. With the ceilings of the settings, it keeps the tallies near 100 MB. */
export const MOST_SEEDS = 100_000
/** Seeds in a survey, unless told otherwise. */
export const DEFAULT_SEEDS = 1000
const FAILURES_KEPT = 100

/** Which seeds to survey. */
export interface SeedOptions {
  /** How many, from 1 to 100,000; 1,000 unless set. They are named 1, 2, 3… */
  seeds?: number
  /** Names them after this instead: `meadow` gives meadow-1, meadow-2… */
  prefix?: string
}

/** Games to play on every map. The game is a layer above this one, and hands in the playing. */
export interface Games {
  perMap: number
  skill: Skill
  /** Gives the wins of each start. */
  play(world: World): number[]
}

interface ResourceTally {
  total: Series
  spread: Series
  limitReached: number
  /** Deposits, by their units. */
  amounts: Map<number, number>
}

/** Stops a number of seeds that no survey or check takes. */
export function requireSeedCount(seeds: number): void {
  if (!Number.isInteger(seeds) || seeds < 1 || seeds > MOST_SEEDS) {
    throw new RangeError(`Ask for a whole number of seeds from 1 to ${MOST_SEEDS}, not ${seeds}.`)
  }
}

/** A survey taken one seed at a time, so that its caller can show progress and stop. It keeps no world. */
export class Surveyor {
  /** Seeds to try in all. */
  readonly total: number
  private readonly prefix: string
  private readonly board: Board
  private readonly catalogue: Catalogue
  private readonly resources: ResourceTally[]
  private readonly nodes: Series[]
  /** The figure that maps are ranked by. */
  private readonly scores: Series
  private readonly comparesStarts: boolean
  private readonly heat: HeatMaps
  private readonly wins?: WinTally
  private readonly causes = new Map<string, number>()
  private readonly failures: SeedFailure[] = []
  private warned: SurveyReport['warned']
  private tried = 0
  private maps = 0

  constructor(
    private readonly settings: Settings,
    { seeds = DEFAULT_SEEDS, prefix }: SeedOptions = {},
    private readonly games?: Games,
  ) {
    requireChecked(settings)
    requireSeedCount(seeds)
    const { resources, kinds, terrains } = (this.catalogue = new Catalogue(settings))
    const { width, height, orientation } = settings.map
    this.total = seeds
    this.prefix = prefix === undefined ? '' : `${prefix}-`
    this.comparesStarts = settings.players > 1
    this.resources = resources.map(() => ({
      total: new Series(seeds),
      spread: new Series(seeds, SHARE_SCALE),
      limitReached: 0,
      amounts: new Map(),
    }))
    this.nodes = kinds.slice(resources.length).map(() => new Series(seeds))
    this.scores = new Series(seeds, this.comparesStarts ? SHARE_SCALE : 1)
    this.board = new Board(width, height, orientation)
    this.heat = new HeatMaps(this.board, terrains, resources.length)
    this.wins = games && new WinTally(settings.players, seeds, games.perMap, games.skill)
  }

  /** Seeds tried so far. */
  get done(): number {
    return this.tried
  }

  /** Seeds that have failed so far. */
  get failed(): number {
    return this.tried - this.maps
  }

  /** Whether every seed has been tried. */
  get finished(): boolean {
    return this.tried === this.total
  }

  /** Tries the next seed, if there is one. */
  step(): void {
    if (!this.finished) this.add(this.sample(this.tried))
  }

  /** Measures the seed at a position, from 0, without counting it. This is the slow half of a step. */
  sample(position: number): SeedSample {
    return sampleSeed(this.settings, `${this.prefix}${position + 1}`, this.games?.play)
  }

  /** Counts the next seed. Sums depend on their order, so samples must come in the order of their seeds. */
  add(sample: SeedSample): void {
    if ('problem' in sample) this.addFailure(sample)
    else this.addMap(sample)
    this.tried++
  }

  /** The findings over the seeds tried so far. */
  report(): SurveyReport {
    const { width, height, orientation } = this.settings.map
    const { maps, failed, warned, wins } = this
    return {
      version: 1,
      width,
      height,
      orientation,
      seeds: this.tried,
      maps,
      failed,
      ...(this.comparesStarts && this.settings.fairness?.measure === 'race' && { measure: 'race' }),
      rankedBy: this.comparesStarts ? 'spread' : 'units',
      ...(maps > 0 ? this.statistics() : { resources: [], nodes: [] }),
      heat: this.heat.grid(),
      causes: [...this.causes]
        .map(([setting, seeds]) => ({ setting, seeds }))
        .sort((a, b) => b.seeds - a.seeds),
      failures: [...this.failures],
      ...(warned && { warned: { ...warned } }),
      ...(wins && { games: wins.report() }),
    }
  }

  private addMap({ seed, terrain, deposits, spreads, wins, warning }: MapSample): void {
    const totals = this.addDeposits(deposits, seed)
    let score = 0
    this.catalogue.resources.forEach((name, resource) => {
      const tally = this.resources[resource]
      tally.total.add(totals[resource], seed)
      if (isAtLimit(this.settings, name, totals[resource])) tally.limitReached++
      if (spreads) tally.spread.add(spreads[resource], seed)
      score = spreads ? Math.max(score, spreads[resource]) : score + totals[resource]
    })
    this.scores.add(score, seed)
    this.heat.addTerrain(terrain)
    if (wins) this.wins?.add(seed, wins)
    if (warning !== undefined) (this.warned ??= { maps: 0, seed, warning }).maps++
    this.maps++
  }

  /** Returns the map's units of each resource. */
  private addDeposits(deposits: Int32Array, seed: string): number[] {
    const { kinds, resources } = this.catalogue
    const counts = kinds.map(() => 0)
    const totals = resources.map(() => 0)
    for (let at = 0; at < deposits.length;) {
      const anchor = deposits[at++]
      const kind = kinds[deposits[at++]]
      const cells = kind.large ? footprint(this.board, anchor, kind.size) : [anchor]
      counts[kind.id]++
      for (const { resource } of kind.yields) {
        const units = deposits[at++]
        if (units === 0) continue
        const { amounts } = this.resources[resource]
        amounts.set(units, (amounts.get(units) ?? 0) + 1)
        totals[resource] += units
        this.heat.addUnits(resource, units, cells)
      }
    }
    this.nodes.forEach((series, node) => series.add(counts[resources.length + node], seed))
    return totals
  }

  private addFailure(failure: SeedFailure): void {
    const earlier = this.causes.get(failure.setting) ?? 0
    this.causes.set(failure.setting, earlier + 1)
    if (earlier === 0 || this.failures.length < FAILURES_KEPT) this.failures.push(failure)
  }

  private statistics(): Pick<SurveyReport, 'resources' | 'nodes' | 'spread' | 'best' | 'worst'> {
    const { resources, kinds } = this.catalogue
    const scores = this.scores.statistic()
    const lowest = { seed: scores.lowestSeed, score: scores.lowest }
    const highest = { seed: scores.highestSeed, score: scores.highest }
    return {
      ...(this.comparesStarts
        ? { best: lowest, worst: highest, spread: scores }
        : { best: highest, worst: lowest }),
      resources: resources.map((name, at) => this.resourceSurvey(name, at)).filter(({ limit }) => limit > 0),
      nodes: this.nodes.map((series, node) => ({
        name: kinds[resources.length + node].name,
        count: series.statistic(),
      })),
    }
  }

  private resourceSurvey(name: string, resource: number): ResourceSurvey {
    const { total, spread, limitReached, amounts } = this.resources[resource]
    return {
      name,
      limit: this.settings.resources[name].limit,
      total: total.statistic(),
      limitReached,
      amounts: [...amounts].sort((a, b) => a[0] - b[0]).map(([units, deposits]) => ({ units, deposits })),
      ...(this.comparesStarts && { spread: spread.statistic() }),
      heat: this.heat.of(resource),
    }
  }
}
