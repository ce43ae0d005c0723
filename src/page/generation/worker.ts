import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import { ResourceManager } from '../../core/resources/resource-manager.js'
import { accessOf } from '../../analysis/access-of.js'
import { historyOf } from '../../analysis/generation-history.js'
import { generateWorld, type Stage } from '../../core/world/generate-world.js'
import { buffersOf, restoreWorld, snapshotWorld } from '../../core/world/snapshot.js'
import type { Job, Reply } from './jobs.js'
import { recordGeneration } from './recording.js'

function reply(message: Reply, transfer: Transferable[] = []): void {
  postMessage(message, { transfer })
}

function run(job: Job): void {
  const { settings } = job
  const onStage = (stage: Stage): void => reply({ stage })
  if (job.task === 'access') return reply({ result: accessOf(restoreWorld(settings, job.snapshot)) })
  if (job.task === 'history') return reply({ result: historyOf(settings, job.seed) })
  if (job.task === 'recording') {
    const result = recordGeneration(settings, job.seed, onStage)
    return reply({ result }, [
      result.asked.buffer,
      ...result.stages.flatMap(({ snapshot }) => buffersOf(snapshot)),
    ])
  }
  // Each worker does one job and is then ended, so its singleton is never released.
  ResourceManager.install(new ResourceManager(settings))
  const world = generateWorld(settings, { seed: job.seed, manager: ResourceManager.instance, onStage })
  const result = snapshotWorld(world)
  reply({ result }, buffersOf(result))
}

addEventListener('message', ({ data }: MessageEvent<Job>) => {
  try {
    run(data)
  } catch (error) {
    const shortfall = error instanceof PlacementError ? { ...error } : undefined
    reply({ failure: (error as Error).message, shortfall })
  }
})
