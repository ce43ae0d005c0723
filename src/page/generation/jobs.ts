// The page's long jobs. This is the one place that decides whether each runs at once or in a worker.
import type { ResourceManager } from '../../core/resources/resource-manager.js'
import type { Shortfall } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { accessOf, type ResourceAccess } from '../../analysis/access-of.js'
import { historyOf, type GenerationHistory } from '../../analysis/generation-history.js'
import { generateWorld, STAGES, type Stage } from '../../core/world/generate-world.js'
import { buffersOf, restoreWorld, snapshotWorld, type WorldSnapshot } from '../../core/world/snapshot.js'
import type { World } from '../../core/world/world.js'
import { recordGeneration, type Recording } from './recording.js'

/** Up to this many cells, a map is made sooner than a worker would start. */
const MOST_CELLS_AT_ONCE = 2500
/** The same for cells times the rules that each is tried against. */
const MOST_TRIALS_AT_ONCE = 20_000
/** Milliseconds past which a small map counts as slow: made at once, and in a worker, whose start takes time too. */
const SLOW = { atOnce: 150, inWorker: 700 }

interface Results {
  world: WorldSnapshot
  recording: Recording
  history: GenerationHistory
  access: Record<string, ResourceAccess>
}

/** What the page asks of a worker. */
export type Job = { settings: Settings } & (
  | { task: 'world'; seed: string }
  | { task: 'recording'; seed: string }
  | { task: 'history'; seed: string }
  | { task: 'access'; snapshot: WorldSnapshot }
)

/** What a worker tells the page. */
export type Reply =
  { stage: Stage } | { result: Results[keyof Results] } | { failure: string; shortfall?: Shortfall }

/** How a job is run. */
export interface JobOptions {
  /** Aborting ends a worker at once, and rejects. */
  signal: AbortSignal
  /** Is told how many stages of generation are done, from 0, but only if the job runs in a worker. */
  onProgress?: (stagesDone: number) => void
  /** For a run of like jobs, such as a slider makes: after a small one that proved slow, the next goes to a worker. */
  pace?: { isSlow: boolean }
}

/** Generates a world. `newManager` is called at the last moment, so that it may install the singleton. */
export function makeWorld(
  settings: Settings,
  seed: string,
  options: JobOptions,
  newManager?: () => ResourceManager,
): Promise<World> {
  return run(
    settings,
    options,
    () => generateWorld(settings, { seed, manager: newManager?.() }),
    async () =>
      restoreWorld(settings, await inWorker({ task: 'world', settings, seed }, options), newManager?.()),
  )
}

/** `recordGeneration` of a world, as a job. */
export function makeRecording({ settings, seed }: World, options: JobOptions): Promise<Recording> {
  const away = (): Promise<Recording> => inWorker({ task: 'recording', settings, seed }, options)
  return run(settings, options, () => recordGeneration(settings, seed), away)
}

/** `historyOf` a world, as a job. */
export function makeHistory({ settings, seed }: World, options: JobOptions): Promise<GenerationHistory> {
  const away = (): Promise<GenerationHistory> => inWorker({ task: 'history', settings, seed }, options)
  return run(settings, options, () => historyOf(settings, seed), away)
}

/** `accessOf` a world as it stands, as a job. */
export function measureAccess(world: World, options: JobOptions): Promise<Results['access']> {
  const { settings } = world
  const away = (): Promise<Results['access']> =>
    inWorker({ task: 'access', settings, snapshot: snapshotWorld(world) }, options)
  return run(settings, options, () => accessOf(world), away)
}

async function run<Result>(
  settings: Settings,
  { signal, pace }: JobOptions,
  atOnce: () => Result,
  away: () => Promise<Result>,
): Promise<Result> {
  signal.throwIfAborted()
  const isLarge = needsWorker(settings)
  const staysHere = !isLarge && !pace?.isSlow
  const since = performance.now()
  try {
    return staysHere ? atOnce() : await away()
  } finally {
    if (pace) pace.isSlow = !isLarge && performance.now() - since > (staysHere ? SLOW.atOnce : SLOW.inWorker)
  }
}

/** Whether a map could hold the page up: by its size, by its many rules, or by counting the hexes `around`. */
export function needsWorker({ map, resources, nodes, sites, fairness, players }: Settings): boolean {
  const cells = map.width * map.height
  const rules = Object.keys(resources).length + Object.keys(nodes).length + sites.length
  const trials = cells * rules * (fairness ? players : 1)
  const looksAround = JSON.stringify([resources, nodes, sites]).includes('"around":')
  return looksAround || cells > MOST_CELLS_AT_ONCE || trials > MOST_TRIALS_AT_ONCE
}

/** Does a job off the main thread. An error's `cause` is its shortfall. */
function inWorker<Task extends keyof Results>(
  job: Job & { task: Task },
  { signal, onProgress }: JobOptions,
): Promise<Results[Task]> {
  onProgress?.(0)
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  return new Promise<Results[Task]>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    worker.onerror = () =>
      reject(new Error('The generator could not run. Reload the page, or try a smaller map.'))
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('stage' in data) onProgress?.(STAGES.indexOf(data.stage) + 1)
      else if ('failure' in data) reject(new Error(data.failure, { cause: data.shortfall }))
      else resolve(data.result as Results[Task])
    }
    worker.postMessage(job, 'snapshot' in job ? buffersOf(job.snapshot) : [])
  }).finally(() => worker.terminate())
}
