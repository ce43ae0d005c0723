import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { generateWorld, type Stage } from '../../core/world/generate-world.js'
import { snapshotWorld, type WorldSnapshot } from '../../core/world/snapshot.js'

/** More new cells than this are not listed: the replay rings each, and would ring the whole map. */
const MOST_ARRIVALS = 400

/** How a map came to be. If it took several attempts, this is the last. */
export interface Recording {
  /** Those that had work to do. `arrivals` are the cells that gained a deposit, if they are few. */
  stages: { stage: Stage; snapshot: WorldSnapshot; arrivals: number[] }[]
  /** The cells of the scatter, in the order in which they asked. */
  asked: Int32Array
}

/** Generates a map again, in a ledger of its own, and keeps its stages. */
export function recordGeneration(
  settings: Settings,
  seed: string,
  onStage?: (stage: Stage) => void,
): Recording {
  const hasWork: Record<Stage, boolean> = {
    terrain: true,
    starts: settings.players > 0 || settings.map.terrain === 'island',
    sites: settings.sites.length > 0,
    minimums: Object.values(settings.resources).some(({ min }) => min),
    scatter: true,
    fairness: settings.fairness !== undefined,
  }
  const { width, height } = settings.map
  const stages: Recording['stages'] = []
  const asked = new Int32Array(width * height)
  let turns = 0
  const before = new Uint8Array(width * height)
  generateWorld(settings, {
    seed,
    onStage: (stage, world) => {
      if (stage === 'terrain') stages.length = turns = 0
      if (hasWork[stage]) {
        const arrivals = stage === 'scatter' ? [] : arrivalsBetween(before, world.view.store.covering)
        stages.push({ stage, snapshot: snapshotWorld(world), arrivals })
        before.set(world.view.store.covering)
      }
      onStage?.(stage)
    },
    onAsk: ([col, row]) => (asked[turns++] = row * width + col),
  })
  return { stages, asked: asked.subarray(0, turns) }
}

function arrivalsBetween(before: Uint8Array, after: ArrayLike<number>): number[] {
  const cells: number[] = []
  for (let cell = 0; cell < after.length; cell++) {
    if (after[cell] && after[cell] !== before[cell]) cells.push(cell)
    if (cells.length > MOST_ARRIVALS) return []
  }
  return cells
}
