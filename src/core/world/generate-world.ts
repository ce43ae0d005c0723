import { Board, type Cell } from '../hex/board.js'
import { symmetryOf } from '../hex/symmetry.js'
import { seedText } from '../random/seed-text.js'
import { namedStreams, Stream } from '../random/stream.js'
import { Catalogue, type Kind } from '../resources/catalogue.js'
import { dealAll } from '../resources/deals.js'
import { DepositStore } from '../resources/deposit-store.js'
import { balance, type Unfair } from '../resources/fairness/balance.js'
import { evenStarts } from '../resources/fairness/even-starts.js'
import { meetStartWhere, startTest } from '../resources/fit-starts.js'
import { placeMinimums } from '../resources/minimums.js'
import type { Failure } from '../resources/refusals/no-room.js'
import { PlacementError, type Shortfall } from '../resources/refusals/placement-error.js'
import { playersProblem } from '../resources/refusals/players-problem.js'
import { isFarOutOfReach, lacksGround } from '../resources/refusals/prospects.js'
import { ResourceManager, rulesOf } from '../resources/resource-manager.js'
import { tooMuchWork, type Placer } from '../resources/rules/placer.js'
import { scaledLimits, scaleOf } from '../resources/scale.js'
import { scatter } from '../resources/scatter.js'
import { chooseNodes } from '../resources/sites/choose-nodes.js'
import {
  coversSpares,
  feasiblePlans,
  plansNeedMap,
  type Planning,
} from '../resources/sites/feasible-plans.js'
import { lowEnd, planMinimums, seededRoll, type Roll, type SitePlan } from '../resources/sites/site-plan.js'
import { placeAllSites } from '../resources/sites/site-stage.js'
import type { TurnOutcome } from '../resources/turn-outcome.js'
import { requireChecked } from '../settings/require-checked.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { TerrainMap } from '../settings/terrains.js'
import { Land } from '../terrain/land.js'
import { makeTerrain } from '../terrain/make-terrain.js'
import { settle } from '../terrain/settle.js'
import { mapProblem, startProblem } from '../terrain/start-problems.js'
import { isTooMuchWork } from './estimate-work.js'
import { requireOptions } from './require-options.js'
import { attemptUntilMet, type Attempt, type Tactics } from './retries.js'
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

/** The most cells that the rules may look at over all attempts: some seconds of work. */
const EFFORT_CEILING = 1_500_000_000

/** What every attempt at one world shares. */
interface Job extends GenerateOptions, Planning {
  seed: string
  manager: ResourceManager
  /** Left out if they differ from map to map. */
  plans?: readonly SitePlan[]
  /** What is left of `EFFORT_CEILING`. */
  effortLeft: number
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
  const planning = { board, catalogue, symmetry, newRoll: () => rollFor(seed) }

  const problem = mapProblem(board, catalogue.terrains, settings) ?? playersProblem(board, settings)
  if (problem) throw new PlacementError(problem)
  const plans = plansNeedMap(settings) ? undefined : feasiblePlans(planning, scaleOf(settings))
  if (plans && 'problem' in plans) {
    const least = feasiblePlans({ ...planning, newRoll: () => lowEnd }, scaleOf(settings))
    throw 'problem' in least ? new PlacementError(least) : new PlacementError(plans, seed)
  }
  if (plans && isTooMuchWork(catalogue, plans, seed, EFFORT_CEILING)) throw tooMuchWork()

  const job = { ...options, ...planning, seed, manager, plans, effortLeft: EFFORT_CEILING }
  try {
    return attemptUntilMet(catalogue.settings, seed, (retry, tactics) => attempt(job, retry, tactics))
  } catch (error) {
    restart(manager, seed)
    throw error
  }
}

/** One run through the stages. */
function attempt(job: Job, retry: number, tactics: Tactics): Attempt {
  const { board, catalogue, manager, symmetry, onStage } = job
  const { settings, terrains } = catalogue
  const seed = retry === 0 ? job.seed : `${job.seed}\n${retry}`
  const worldOn = (land: Land): World => {
    restart(manager, seed, scaledLimits(settings, land.terrain))
    return new World(new WorldInternals(job.seed, land, catalogue, manager))
  }

  const bare = tactics.map?.bare ?? makeTerrain(board, terrains, settings, new Stream(seed, 'terrain'))
  onStage?.('terrain', worldOn(new Land(board, terrains, bare, [])))

  const { land, problem } = tactics.map
    ? { land: tactics.map.land }
    : placeStarts(job, seed, bare, tactics, worldOn)
  const world = worldOn(land)
  const { internals } = world
  const placer = internals.generatingPlacer
  placer.effortCeiling = job.effortLeft
  const end = (failure?: Attempt['failure']): Attempt => {
    job.effortLeft -= placer.context.effort.spent
    if (!failure) placer.effortCeiling = Infinity
    return { world, map: { bare, land }, failure }
  }
  if (problem) return end({ explain: () => problem, isOfLand: true })
  onStage?.('starts', world)

  const scale = scaleOf(settings, land.terrain)
  const choose = (plan: SitePlan): Kind[] =>
    chooseNodes(placer, plan, new Stream(seed, `one-of:${plan.drawsName ?? plan.site}`))
  const plans = job.plans ?? feasiblePlans(job, scale, choose)
  if ('problem' in plans)
    return end({ explain: () => plans, isOfLand: settings.sites.every(({ oneOf }) => !oneOf) })
  const minimumStream = namedStreams(seed, 'minimums')
  const meetMinimums = (): Failure | undefined =>
    placeMinimums(placer, scale, ({ name }) =>
      minimumStream(settings.steady ? name.toLowerCase() : undefined),
    )
  const minimums = tactics.together ? planMinimums(catalogue, plans, scale, placer.copies) : []
  const sites = placeAllSites(placer, [...plans, ...minimums], seed, tactics, meetMinimums)
  internals.warnings.push(...(sites.spares?.warnings ?? []))
  onStage?.('sites', world)
  if (sites.failure) return end({ ...sites.failure, isOfSites: true })

  const noRoomForMinimums = meetMinimums()
  onStage?.('minimums', world)
  if (noRoomForMinimums) return end(noRoomForMinimums)

  const { onAsk, onTurn = onAsk && ((index) => onAsk(board.cell(index))) } = job
  internals.scatter = scatter(placer, seed, onTurn)
  onStage?.('scatter', world)
  sites.fillAgain()

  // A symmetric map is fair as it stands. On any other, a move can open a place to a site that fills.
  let unfair: Unfair | undefined
  do unfair = symmetry ? undefined : balance(placer, seed)
  while (settings.fairness && sites.fillAgain())
  const shortfall = (settings.fairness?.strict && unfair) || dealAll(placer, internals.properties, seed)
  if (!shortfall) internals.warnings.push(...warningsFor(world, unfair))
  onStage?.('fairness', world)
  if (shortfall)
    return end({ explain: () => shortfall, isHopeless: shortfall === unfair && unfair.isHopeless })
  return {
    ...end(),
    wantsReserve: sites.spares?.areStarved && coversSpares(catalogue, [...plans, ...minimums], scale),
  }
}

/** Founds the towns, and places the starts where `map.startWhere` and the race's fairness want them. */
function placeStarts(
  { board, catalogue: { settings, terrains } }: Job,
  seed: string,
  bare: TerrainMap,
  { suspects = [] }: Tactics,
  worldOn: (land: Land) => World,
): { land: Land; problem?: Shortfall } {
  let land = settle(board, bare, terrains, settings, new Stream(seed, 'starts'))
  const emptyMap = (): Placer => worldOn(land).internals.placer
  const context = settings.map.startWhere && emptyMap().context
  const suits = context && startTest(context)
  if (suits && land.starts.length === settings.players) {
    const fitted = meetStartWhere(context, suits)
    if ('problem' in fitted) return { land, problem: fitted }
    land = fitted
  }
  const placer = suspects.length > 0 && settings.fairness?.measure === 'race' && emptyMap()
  const isDoomed =
    placer && suspects.some((unmet) => lacksGround(placer, unmet) || isFarOutOfReach(placer, unmet))
  if (!isDoomed) land = evenStarts(land, settings, new Stream(seed, 'even-starts'), suits)
  return { land, problem: startProblem(land, settings) }
}

function restart(manager: ResourceManager, seed: string, limits?: Record<string, number>): void {
  DepositStore.releaseManager(manager)
  if (limits) manager.setLimits(limits)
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
