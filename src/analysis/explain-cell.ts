import type { TurnOutcome } from '../core/resources/turn-outcome.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { generateWithRolls, type Stage } from '../core/world/generate-world.js'
import type { World } from '../core/world/world.js'

/** What can happen to a cell in generation. A history stores the position here. */
const FATES = ['not-asked', 'site', 'minimum', 'given', 'failed-roll', 'nothing-allowed'] as const

/** What happened to each cell while a world was generated, as plain data that can come from a worker. */
export interface GenerationHistory {
  /** By cell: a position in `FATES`. */
  fates: Uint8Array
  /** By cell: its turn in the scatter, from 1; 0 if it had none. */
  turns: Int32Array
  /** By resource: the turn after which it was at its limit; Infinity if it never was. */
  fullAfter: number[]
  /** By cell: the id plus 1 of the kind that lay there after the scatter, or 0. */
  scattered: Uint8Array
  /** The same, after fairness had moved deposits. */
  finished: Uint8Array
}

/** Generates a world again, in a ledger of its own, and notes what happens to each cell. */
export function historyOf(settings: Settings, seed: string): GenerationHistory {
  const size = settings.map.width * settings.map.height
  const [fates, turns] = [new Uint8Array(size), new Int32Array(size)]
  let [scattered, finished] = [new Uint8Array(0), new Uint8Array(0)]
  let fullAfter: number[] = []
  let turn = 0
  let current: World
  const noteLimits = (): void =>
    fullAfter.forEach((after, resource) => {
      if (after === Infinity && current.manager.remaining(resource) === 0) fullAfter[resource] = turn
    })
  const onStage = (stage: Stage, world: World): void => {
    const { covering, catalogue } = (current = world).internals.store
    if (stage === 'terrain') {
      fates.fill((turn = 0))
      turns.fill(0)
      fullAfter = catalogue.resources.map(() => Infinity)
    } else if (stage === 'sites' || stage === 'minimums') {
      const fate = FATES.indexOf(stage === 'sites' ? 'site' : 'minimum')
      covering.forEach((kind, index) => kind && (fates[index] ||= fate))
      noteLimits()
    } else if (stage === 'scatter') scattered = covering.slice()
    else if (stage === 'fairness') finished = covering.slice()
  }
  const onTurn = (index: number, outcome: TurnOutcome): void => {
    fates[index] = FATES.indexOf(outcome)
    turns[index] = ++turn
    if (outcome === 'given') noteLimits()
  }
  generateWithRolls(settings, { seed, onStage, onTurn })
  return { fates, turns, fullAfter, scattered, finished }
}

/**
 * Why a cell of a world got what it got, in a sentence or two. With `node`, why it did not get that one.
 * @param history From `historyOf` the world's settings and seed.
 */
export function explainCell(world: World, history: GenerationHistory, index: number, node?: string): string {
  const { land, store, catalogue, placer } = world.internals
  if (land.barred[index]) return `No deposit can lie here: ${placer.ground.cellRefusal(index)?.reason}.`
  const [scattered, finished] = [history.scattered[index], history.finished[index]]
  const nameOf = (covering: number): string => catalogue.kinds[covering - 1].name
  const now = store.covering[index]
  if (now && now !== finished) return `This ${nameOf(now)} appeared after the map was made.`
  const since = finished && !now ? ' It has gone since.' : ''
  if (finished && finished !== scattered)
    return `Fairness moved ${nameOf(finished)} here, to even out the starts.${since}`
  const moved = scattered && !finished ? ' Fairness then moved it away, to even out the starts.' : ''
  return explainTurn(world, history, index, node) + moved + since
}

function explainTurn(world: World, history: GenerationHistory, index: number, node?: string): string {
  const { land, catalogue, settings } = world.internals
  const { fates, turns, fullAfter, scattered } = history
  const fate = FATES[fates[index]]
  const got = catalogue.kinds[scattered[index] - 1]?.name
  if (fate === 'site') return `One of the sites put ${got} here, before any hex asked the allocator.`
  if (fate === 'minimum') return `The min of ${got} put it here, before any hex asked the allocator.`

  const terrain = land.typeAt(index)?.name ?? ''
  const hasTable = Object.hasOwn(settings.tables, terrain)
  if (got && hasTable) return `The table of ${terrain} picked ${got}.`
  if (fate === 'not-asked') return 'Every limit was full before this hex had its turn.'
  const chance = `${Math.round(settings.allocateChance * 1000) / 10}%`
  const roll = `Hex ${turns[index]} to ask: the ${hasTable ? `table of ${terrain}` : `${chance} roll`}`
  const full = catalogue.resources.filter(
    (name, resource) =>
      fullAfter[resource] < turns[index] && (node ? name === node : settings.resources[name].limit > 0),
  )
  const listed = full.length > 4 ? `${full.length} resources` : full.join(' and ')
  const limits = full.length > 0 ? ` The limit of ${listed} was already full.` : ''
  if (fate === 'failed-roll')
    return `${roll} ${hasTable ? 'picked nothing' : 'failed'}, so it stayed empty.${node ? limits : ''}`
  if (got) return `${roll} passed, and the allocator picked ${got}.${limits}`
  return `${roll} ${hasTable ? 'picked a deposit' : 'passed'}, but no limit and rule allowed one here.${limits}`
}
