import type { Shortfall } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import type { ResourceAccess } from '../../analysis/access-of.js'
import type { GenerationHistory } from '../../analysis/explain-cell.js'
import type { Stage } from '../../core/world/generate-world.js'
import { buffersOf, type WorldSnapshot } from '../../core/world/snapshot.js'
import type { Recording } from './recording.js'

/** Up to this many cells, a map is made sooner than a worker would start. */
const MOST_CELLS_AT_ONCE = 2500
/** The same for cells times the rules that each is tried against. */
const MOST_TRIALS_AT_ONCE = 20_000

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

/** Whether a map could hold the page up: by its size, by its many rules, or by counting the hexes `around`. */
export function needsWorker({ map, resources, nodes, sites, fairness, players }: Settings): boolean {
  const cells = map.width * map.height
  const rules = Object.keys(resources).length + Object.keys(nodes).length + sites.length
  const trials = cells * rules * (fairness ? players : 1)
  const looksAround = JSON.stringify([resources, nodes, sites]).includes('"around":')
  return looksAround || cells > MOST_CELLS_AT_ONCE || trials > MOST_TRIALS_AT_ONCE
}

/** Does a job off the main thread. Aborting ends the worker at once, and rejects. An error's `cause` is its shortfall. */
export function inWorker<Task extends keyof Results>(
  job: Job & { task: Task },
  signal: AbortSignal,
  onStage?: (stage: Stage) => void,
): Promise<Results[Task]> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
  return new Promise<Results[Task]>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason))
    worker.onerror = () =>
      reject(new Error('The generator could not run. Reload the page, or try a smaller map.'))
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('stage' in data) onStage?.(data.stage)
      else if ('failure' in data) reject(new Error(data.failure, { cause: data.shortfall }))
      else resolve(data.result as Results[Task])
    }
    worker.postMessage(job, 'snapshot' in job ? buffersOf(job.snapshot) : [])
  }).finally(() => worker.terminate())
}
