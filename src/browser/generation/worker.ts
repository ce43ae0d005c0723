import { PlacementError } from '../../resources/placement-error.js'
import { ResourceManager } from '../../resources/resource-manager.js'
import { accessOf } from '../../world/access-of.js'
import { generateWorld, type Stage } from '../../world/generate-world.js'
import { restoreWorld, snapshotWorld } from '../../world/snapshot.js'
import type { Job, Reply } from './in-worker.js'
import { recordGeneration } from './recording.js'

/** Large arrays are handed over. Copying would hold each three times at once. */
function reply(message: Reply, arrays: readonly Int32Array[] = []): void {
  postMessage(message, { transfer: arrays.map(({ buffer }) => buffer) })
}

function run(job: Job): void {
  const { settings } = job
  const onStage = (stage: Stage): void => reply({ stage })
  if (job.task === 'access') return reply({ result: accessOf(restoreWorld(settings, job.snapshot)) })
  if (job.task === 'recording') {
    const result = recordGeneration(settings, job.seed, onStage)
    return reply(
      { result },
      result.stages.map(({ snapshot }) => snapshot.deposits),
    )
  }
  // Each worker does one job and is then ended, so its singleton is never released.
  ResourceManager.install(new ResourceManager(settings))
  const world = generateWorld(settings, { seed: job.seed, manager: ResourceManager.instance, onStage })
  const result = snapshotWorld(world)
  reply({ result }, [result.deposits])
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  try {
    run(data)
  } catch (error) {
    const shortfall = error instanceof PlacementError ? { ...error } : undefined
    reply({ failure: (error as Error).message, shortfall })
  }
})
