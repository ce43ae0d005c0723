import { Board, type Cell } from '../hex/board.js'
import { symmetryOf, type Symmetry } from '../hex/symmetry.js'
import { seedText } from '../random/seed-text.js'
import { namedStreams, Stream } from '../random/stream.js'
import { Catalogue } from '../resources/catalogue.js'
import { DepositStore } from '../resources/deposit-store.js'
import { balance } from '../resources/fairness/balance.js'
import { evenStarts } from '../resources/fairness/even-starts.js'
import { placeMinimums } from '../resources/minimums.js'
import { plainShortfall } from '../resources/refusals/feasibility.js'
import type { LazyShortfall } from '../resources/refusals/no-room.js'
import { PlacementError } from '../resources/refusals/placement-error.js'
import { ResourceManager, rulesOf } from '../resources/resource-manager.js'
import { tooMuchWork } from '../resources/rules/placer.js'
import { scatter } from '../resources/scatter.js'
import type { TurnOutcome } from '../resources/turn-outcome.js'
import { placeSites, placeSpares } from '../resources/sites/place-sites.js'
import { searchSites } from '../resources/sites/search-sites.js'
import { SiteBuilder } from '../resources/sites/site-builder.js'
import { lowEnd, planSites, seededRoll, type Roll, type SitePlan } from '../resources/sites/site-plan.js'
import { requireChecked } from '../settings/require-checked.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { Land } from '../terrain/land.js'
import { makeTerrain } from '../terrain/make-terrain.js'
import { settle } from '../terrain/settle.js'
import { mapProblem, startProblem } from '../terrain/start-problems.js'
import { isTooMuchWork } from './estimate-work.js'
import { requireOptions } from './require-options.js'
import { warningsFor } from './warnings.js'
import { WorldInternals } from './world-internals.js'
import { World } from './world.js'

/** The stages of generation, in order. */
export const STAGES = ['terrain', 'starts', 'sites', 'minimums', 'scatter', 'fairness'] as const

/** The name of a stage of generation. */
export type Stage = (typeof STAGES)[number]

/** What a caller may add to the settings. */
export interface GenerateOptions {
  /** Overrides the seed of the settings. */
  seed?: string | number
  /** The manager to allocate through, made from the same settings and not yet used. By default, a new one. */
  manager?: ResourceManager
  /** Called after each stage, with the world as it stands. A retry begins again with `terrain`. */
  onStage?: (stage: Stage, world: World) => void
  /** Called after each hex has had its turn in the scatter. */
  onAsk?: (cell: Cell) => void
  /** @internal Like `onAsk`, with the cell's index and what came of its turn. */
  onTurn?: (index: number, outcome: TurnOutcome) => void
}

/** New attempts after a first that finds no room. */
const RETRIES = 5
/** The most cells that the rules may look at over all attempts: some seconds of work. */
const EFFORT_CEILING = 1_500_000_000

/** The most cells that one attempt's search for a way to fit the sites may look at: some hundredths of a second. */
const SEARCH_EFFORT = 1_000_000
/** On a map of more hexes that effort would not last for a few looks at each. */
const LARGEST_SEARCHED_MAP = 10_000

/** What every attempt at one world shares. */
interface Job extends GenerateOptions {
  seed: string
  manager: ResourceManager
  board: Board
  catalogue: Catalogue
  symmetry?: Symmetry
  plans: readonly SitePlan[]
  /** What is left of `EFFORT_CEILING`. */
  effortLeft: number
}

/** How one run through the stages ended. */
interface Attempt {
  world: World
  /** The stage that could not meet the settings, and why. */
  failure?: { stage: Stage; explain: LazyShortfall }
}

/** Makes the world of some settings, or throws a `PlacementError` that says why there is none. */
export function generateWorld(settings: Settings, options: GenerateOptions = {}): World {
  requireOptions(options, "{ seed: 'meadow' }")
  return generateWithRolls(settings, options)
}

/** `generateWorld`, with a say in how the sites' ranges are rolled. */
export function generateWithRolls(
  settings: Settings,
  options: GenerateOptions,
  rollFor: (seed: string) => Roll = seededRoll,
): World {
  const manager = unusedManager(settings, options.manager)
  const seed = seedText(options.seed ?? settings.seed ?? manager.seed)
  const board = new Board(settings.map.width, settings.map.height, settings.map.orientation)
  const catalogue = new Catalogue(settings)
  const symmetry = symmetryOf(board, settings.map, settings.players)
  const plans = planSites(catalogue, rollFor(seed), symmetry?.order)

  const badMap = mapProblem(board, catalogue.terrains, settings)
  if (badMap) throw new PlacementError(badMap)
  const impossible = plainShortfall(board, catalogue, plans)
  if (impossible) {
    const onEverySeed = plainShortfall(board, catalogue, planSites(catalogue, lowEnd, symmetry?.order))
    throw onEverySeed ? new PlacementError(onEverySeed) : new PlacementError(impossible, seed)
  }

  if (isTooMuchWork(catalogue, plans, seed, EFFORT_CEILING)) throw tooMuchWork()

  try {
    return attemptUntilMet({
      ...options,
      seed,
      manager,
      board,
      catalogue,
      symmetry,
      plans,
      effortLeft: EFFORT_CEILING,
    })
  } catch (error) {
    restart(manager, seed)
    throw error
  }
}

/** Tries a few maps. If none will do, it goes back to those whose sites found no room, and searches harder. */
function attemptUntilMet(job: Job): World {
  const tooTight: number[] = []
  for (let retry = 0; ; retry++) {
    const { world, failure } = attempt(job, retry)
    if (!failure) return world
    if (failure.stage === 'sites') tooTight.push(retry)
    if (retry < RETRIES && (failure.stage !== 'starts' || hasRandomLand(job.catalogue.settings))) continue
    const error = new PlacementError(failure.explain(), job.seed, retry + 1)
    for (const again of job.board.size <= LARGEST_SEARCHED_MAP ? tooTight : []) {
      const searched = attempt(job, again, SEARCH_EFFORT)
      if (!searched.failure) return searched.world
    }
    throw error
  }
}

/** Whether another attempt can give the starts other land. */
function hasRandomLand({ map, terrains = {} }: Settings): boolean {
  if (typeof map.terrain !== 'string') return false
  return (
    map.terrain !== 'plains' || map.land !== undefined || Object.values(terrains).some(({ covers }) => covers)
  )
}

/** One run through the stages. With `searchEffort`, the sites are placed by a search that backtracks. */
function attempt(job: Job, retry: number, searchEffort?: number): Attempt {
  const { board, catalogue, manager, symmetry, onStage } = job
  const { settings, terrains } = catalogue
  const seed = retry === 0 ? job.seed : `${job.seed}\n${retry}`
  const stream = (stage: Stage): Stream => new Stream(seed, stage)
  const worldOn = (land: Land): World => new World(new WorldInternals(job.seed, land, catalogue, manager))
  restart(manager, seed)

  const terrain = makeTerrain(board, terrains, settings, stream('terrain'))
  onStage?.('terrain', worldOn(new Land(board, terrains, terrain, [])))

  const settled = settle(board, terrain, terrains, settings, stream('starts'))
  const land = evenStarts(settled, settings, new Stream(seed, 'even-starts'))
  const world = worldOn(land)
  const { internals } = world
  const placer = internals.generatingPlacer
  placer.effortCeiling = job.effortLeft
  const end = (stage: Stage, explain?: LazyShortfall): Attempt => {
    job.effortLeft -= placer.context.effort.spent
    if (!explain) placer.effortCeiling = Infinity
    return { world, failure: explain && { stage, explain } }
  }
  const badStarts = startProblem(land, settings)
  if (badStarts) return end('starts', () => badStarts)
  onStage?.('starts', world)

  const siteStream = namedStreams(seed, 'sites')
  const sites = new SiteBuilder(placer, job.plans, ({ drawsName }) => siteStream(drawsName))
  const noRoomForSites = searchEffort && searchSites(sites, searchEffort) ? undefined : placeSites(sites)
  if (!noRoomForSites) internals.warnings.push(...placeSpares(sites))
  onStage?.('sites', world)
  if (noRoomForSites) return end('sites', noRoomForSites)

  const minimumStream = namedStreams(seed, 'minimums')
  const noRoomForMinimums = placeMinimums(placer, ({ name }) =>
    minimumStream(settings.steady ? name.toLowerCase() : undefined),
  )
  onStage?.('minimums', world)
  if (noRoomForMinimums) return end('minimums', noRoomForMinimums)

  const { onAsk, onTurn = onAsk && ((index) => onAsk(board.cell(index))) } = job
  internals.scatter = scatter(placer, seed, onTurn)
  onStage?.('scatter', world)

  // A symmetric map is fair as it stands.
  const unfair = symmetry ? undefined : balance(placer, seed)
  internals.warnings.push(...warningsFor(world, unfair))
  onStage?.('fairness', world)
  return end('fairness', unfair && settings.fairness?.strict ? () => unfair : undefined)
}

function restart(manager: ResourceManager, seed: string): void {
  DepositStore.releaseManager(manager)
  manager.restart(seed)
}

/** The manager that a new world is booked in: the caller's, if it is fit for that, or a new one. */
export function unusedManager(settings: Settings, given?: ResourceManager): ResourceManager {
  if (!given) return new ResourceManager(settings)
  requireChecked(settings)
  if (given.rules !== rulesOf(settings)) {
    throw new Error(
      'This ResourceManager was made from other settings. Make one from the settings of the world.',
    )
  }
  if (Object.values(given.totals).some(Boolean)) {
    throw new Error('This ResourceManager has booked units already. Make a new one for each map.')
  }
  return given
}
