import { Catalogue } from '../core/resources/catalogue.js'
import { PlacementError } from '../core/resources/refusals/placement-error.js'
import { depositsIn, highEnd, lowEnd, planSites, seededRoll } from '../core/resources/sites/site-plan.js'
import { requireChecked } from '../core/settings/require-checked.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { generateWithRolls } from '../core/world/generate-world.js'
import { likelyMistakes } from './likely-mistakes.js'
import { requireOptions } from '../core/world/require-options.js'
import { requireSeedCount } from './survey/survey.js'
import { barredResources, unrepeatedNodes } from '../core/world/warnings.js'

/** Whether settings can be met. */
export interface CheckReport {
  /** True if the worst case and every seed tried gave a world. */
  ok: boolean
  /** The number of seeds tried. */
  tried: number
  /** The error of each seed that failed; its `seed` is undefined if every seed must fail. */
  failures: PlacementError[]
  /** The error with every site's count and cluster at its highest, if that fails. */
  worstCase?: PlacementError
  /** The warnings of the first world that had any, and of resources and nodes that look like mistakes. */
  warnings: string[]
}

/** How to check settings. */
export interface CheckOptions {
  /** How many numbered seeds to try. */
  seeds?: number
  /** @internal Called after each seed, with the report so far and how many seeds are expected. */
  onSeed?: (report: CheckReport, total: number) => void
}

/** The batch shrinks as maps grow, so that a check stays quick. */
const LARGEST_BATCH = 100
const SMALLEST_BATCH = 3
const CELLS_IN_BATCH = 1_000_000
/** Rolling counts is far cheaper than making a map, so many seeds can be screened for the few that ask for most. */
const ROLLS_TO_SCREEN = 2_000_000
const MOST_SCREENED = 5000
const GREEDIEST = 5

/** Tries the settings' own seed, the worst case of their ranges, and a batch of seeds named 1, 2, 3… */
export function checkGeneration(settings: Settings, options: CheckOptions = {}): CheckReport {
  requireChecked(settings)
  requireOptions(options, '{ seeds: 100 }')
  const fitting = Math.floor(CELLS_IN_BATCH / (settings.map.width * settings.map.height))
  const { seeds = Math.max(SMALLEST_BATCH, Math.min(LARGEST_BATCH, fitting)) } = options
  requireSeedCount(seeds)
  const report: CheckReport = { ok: true, tried: 0, failures: [], warnings: [] }
  const found = new Set<string>()

  const errorOf = (seed: string, rollFor = seededRoll): PlacementError | undefined => {
    try {
      const world = generateWithRolls(settings, { seed }, rollFor)
      const { warnings, totals } = world
      if (settings.map.symmetry) for (const node of world.nodesInUse()) found.add(node)
      for (const [name, units] of Object.entries(totals)) if (units > 0) found.add(name)
      if (report.warnings.length === 0 && rollFor === seededRoll) {
        report.warnings = warnings.map((warning) => `Seed ${JSON.stringify(seed)}: ${warning}`)
      }
      return undefined
    } catch (error) {
      if (!(error instanceof PlacementError)) throw error
      report.ok = false
      return error
    }
  }
  const hopeless = (): boolean => report.failures.some(({ seed }) => seed === undefined)
  const trySeeds = (list: Iterable<string>): void => {
    for (const seed of list) {
      if (hopeless()) return
      const error = errorOf(seed)
      report.tried++
      if (error) report.failures.push(error)
      options.onSeed?.(report, Math.max(seeds, report.tried))
    }
  }

  trySeeds(new Set([settings.seed ?? '1', ...numbered(1, seeds)]))
  const varies = settings.sites.some(({ count, cluster }) =>
    [count, cluster].some((r) => lowEnd(r) < highEnd(r)),
  )
  if (varies && !hopeless()) report.worstCase = errorOf(settings.seed ?? '1', () => highEnd)
  if (report.worstCase && report.failures.length === 0) trySeeds(greediestSeeds(settings, seeds + 1))
  if (report.ok) {
    report.warnings.push(
      ...likelyMistakes(settings),
      ...barredResources(settings, found),
      ...unrepeatedNodes(settings, found),
    )
  }
  return report
}

function numbered(first: number, count: number): string[] {
  return Array.from({ length: count }, (_, i) => String(first + i))
}

/** The seeds whose sites come nearest to the worst case. */
function greediestSeeds(settings: Settings, first: number): string[] {
  const catalogue = new Catalogue(settings)
  const mostRolls = settings.sites.reduce((sum, { count }) => sum + 1 + highEnd(count), 0)
  const hexesAsked = (seed: string): number =>
    planSites(catalogue, seededRoll(seed)).reduce(
      (sum, plan) => sum + depositsIn(plan) * plan.kind.size[0] * plan.kind.size[1],
      0,
    )
  return numbered(first, Math.min(MOST_SCREENED, Math.ceil(ROLLS_TO_SCREEN / mostRolls)))
    .map((seed) => ({ seed, hexes: hexesAsked(seed) }))
    .sort((a, b) => b.hexes - a.hexes)
    .slice(0, GREEDIEST)
    .map(({ seed }) => seed)
}
