import { PlacementError } from '../../resources/placement-error.js'
import { ResourceManager } from '../../resources/resource-manager.js'
import { generateWorld, type Stage } from '../../world/generate-world.js'
import { snapshotWorld } from '../../world/snapshot.js'
import type { Job, Reply } from './in-worker.js'
import { recordGeneration } from './recording.js'

const reply = (message: Reply): void => postMessage(message)
const onStage = (stage: Stage): void => reply({ stage })

// Each worker does one job and is then ended, so its singleton is never released.
addEventListener('message', ({ data: { task, settings, seed } }: MessageEvent<Job>) => {
  try {
    if (task === 'recording') return reply({ result: recordGeneration(settings, seed, onStage) })
    ResourceManager.install(new ResourceManager(settings))
    const world = generateWorld(settings, { seed, manager: ResourceManager.instance, onStage })
    reply({ result: snapshotWorld(world) })
  } catch (error) {
    const shortfall = error instanceof PlacementError ? { ...error } : undefined
    reply({ failure: (error as Error).message, shortfall })
  }
})
