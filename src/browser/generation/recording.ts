import type { Settings } from '../../settings/schema.js'
import { generateWorld, type Stage } from '../../world/generate-world.js'
import { snapshotWorld, type WorldSnapshot } from '../../world/snapshot.js'

/** How a map came to be. If it took several attempts, this is the last. */
export interface Recording {
  stages: { stage: Stage; snapshot: WorldSnapshot }[]
  /** The cells of the scatter, in the order in which they asked. */
  asked: number[]
}

/** Generates a map again, in a ledger of its own, and keeps every stage. */
export function recordGeneration(
  settings: Settings,
  seed: string,
  onStage?: (stage: Stage) => void,
): Recording {
  let recording: Recording = { stages: [], asked: [] }
  generateWorld(settings, {
    seed,
    onStage: (stage, world) => {
      if (stage === 'terrain') recording = { stages: [], asked: [] }
      recording.stages.push({ stage, snapshot: snapshotWorld(world) })
      onStage?.(stage)
    },
    onAsk: ([col, row]) => recording.asked.push(row * settings.map.width + col),
  })
  return recording
}
