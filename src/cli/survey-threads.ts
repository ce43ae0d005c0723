import { availableParallelism, freemem } from 'node:os'
import { setImmediate } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import type { Worker } from 'node:worker_threads'
import { startSurvey, type SurveyOptions } from '../game/survey-games.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import type { SurveyReport } from '../analysis/survey/survey-report.js'
import type { SeedSample } from '../analysis/survey/survey-sample.js'
import type { Surveyor } from '../analysis/survey/survey.js'
import { startThread } from './start-thread.js'

/** The most threads in one survey. */
export const MOST_THREADS = 64
/** Milliseconds of work in a batch: long beside a message's cost, and short enough to end together. */
const BATCH_MS = 20
/** A survey with fewer milliseconds of work left would be over before a new thread was of use. */
const WORTH_THREADS_MS = 1500
/** Batches that a helper holds, so that it has the next at hand while the main thread is busy. */
const BATCHES_IN_HAND = 3
/** Batches, for each thread, that may be sampled ahead of the oldest one that is not. It bounds memory. */
const BATCHES_AHEAD = 16
/** A generous guess at a thread's memory. */
const BYTES = { perThread: 100e6, perHex: 200 }

/** All that a thread needs to sample any seed of a survey. */
export interface SurveyJob {
  settings: Settings
  options: SurveyOptions
  plugins: readonly string[]
}

/** Seeds in a row, by their position in the survey. */
export interface Batch {
  from: number
  count: number
}

interface PendingBatch extends Batch {
  samples?: SeedSample[]
  /** The helper that is sampling it. Without one it falls to the main thread. */
  helper?: Worker
}

interface ThreadOptions {
  /** The main thread counts as one. Left out, there is one a core once the survey proves long enough. */
  threads?: number
  onProgress?: (surveyor: Surveyor) => void
}

/**
 * Takes a survey on several threads. Any of them samples a seed, and the main thread adds the samples up in
 * the order of their seeds, so the report is the same however the work was shared.
 */
export async function surveyOnThreads(job: SurveyJob, options: ThreadOptions = {}): Promise<SurveyReport> {
  const surveyor = startSurvey(job.settings, job.options)
  const pool = new SamplingPool(surveyor, job)
  let helpers = canCrossThreads(job) ? (options.threads ?? threadsThatFit(job.settings)) - 1 : 0
  try {
    while (!surveyor.finished) {
      if (helpers > 0 && (options.threads || pool.millisecondsLeft > WORTH_THREADS_MS)) {
        for (; helpers > 0; helpers--) pool.addHelper()
      }
      await pool.work()
      if (surveyor.done > 0) options.onProgress?.(surveyor)
    }
  } finally {
    await pool.close()
  }
  return surveyor.report()
}

/** Hands out a survey's seeds in batches, to the main thread and to helper threads. */
class SamplingPool {
  private readonly helpers: Worker[] = []
  /** The helpers that have loaded and not failed. */
  private readonly ready = new Set<Worker>()
  /** Batches handed out and not yet added up, in the order of their seeds. */
  private readonly pending: PendingBatch[] = []
  private handedOut = 0
  /** Milliseconds that a seed of the main thread's last batch took. */
  private msPerSeed?: number
  /** Ends the main thread's wait for a helper. */
  private wake?: () => void

  constructor(
    private readonly surveyor: Surveyor,
    private readonly job: SurveyJob,
  ) {}

  /** An estimate of the work that is not handed out yet. */
  get millisecondsLeft(): number {
    return (this.msPerSeed ?? 0) * (this.surveyor.total - this.handedOut)
  }

  addHelper(): void {
    const helper = startThread('survey-thread', this.job, { silent: true })
    this.helpers.push(helper)
    helper.on('message', (message: SeedSample[] | 'ready') => {
      if (message === 'ready') this.ready.add(helper)
      else Object.assign(this.heldBy(helper)[0], { samples: message, helper: undefined })
      this.wake?.()
    })
    // The main thread takes over a failed helper's seeds. If a plugin threw, it then throws there as well.
    helper.on('error', () => {})
    helper.on('exit', () => {
      this.ready.delete(helper)
      for (const batch of this.heldBy(helper)) batch.helper = undefined
      this.wake?.()
    })
  }

  /** Supplies the helpers, samples a batch or else waits for one, and adds up what is due. */
  async work(): Promise<void> {
    const { pending, surveyor } = this
    for (const helper of this.ready) this.supply(helper)
    const batch = pending.find(({ samples, helper }) => !samples && !helper) ?? this.nextBatch()
    if (batch) {
      const started = performance.now()
      batch.samples = Array.from({ length: batch.count }, (_, offset) => surveyor.sample(batch.from + offset))
      this.msPerSeed = (performance.now() - started) / batch.count
    }
    // Messages come in only between turns of the event loop.
    await (batch ? setImmediate() : new Promise<void>((resolve) => (this.wake = resolve)))
    while (pending[0]?.samples) pending.shift()?.samples?.forEach((sample) => surveyor.add(sample))
  }

  async close(): Promise<void> {
    await Promise.all(this.helpers.map((helper) => helper.terminate()))
  }

  private supply(helper: Worker): void {
    // Near the end of slow seeds, a helper with a stock would still be at work when the others were done.
    const isNearEnd = this.surveyor.total - this.handedOut < BATCHES_IN_HAND * (this.ready.size + 1)
    for (let held = this.heldBy(helper).length; held < (isNearEnd ? 1 : BATCHES_IN_HAND); held++) {
      const batch = this.nextBatch()
      if (!batch) return
      helper.postMessage({ from: batch.from, count: batch.count })
      batch.helper = helper
    }
  }

  private heldBy(helper: Worker): PendingBatch[] {
    return this.pending.filter((batch) => batch.helper === helper)
  }

  private nextBatch(): PendingBatch | undefined {
    const size = Math.ceil(BATCH_MS / Math.max(0.05, this.msPerSeed ?? BATCH_MS))
    const count = Math.min(size, this.surveyor.total - this.handedOut)
    if (count === 0 || this.pending.length >= BATCHES_AHEAD * (this.ready.size + 1)) return undefined
    const batch = { from: this.handedOut, count }
    this.handedOut += count
    this.pending.push(batch)
    return batch
  }
}

/** A plugin's schema may have made a function or a class's instance of its options, and neither can be sent. */
function canCrossThreads({ settings }: SurveyJob): boolean {
  try {
    return isDeepStrictEqual(structuredClone(settings), settings)
  } catch {
    return false
  }
}

function threadsThatFit({ map }: Settings): number {
  const byMemory = Math.floor(freemem() / (BYTES.perThread + BYTES.perHex * map.width * map.height))
  return Math.min(MOST_THREADS, availableParallelism(), byMemory)
}
