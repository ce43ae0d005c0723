import type { Stage } from '../../core/world/generate-world.js'

/** What the page calls each stage of generation, in order. */
export const STAGE_TITLES: Record<Stage, string> = {
  terrain: 'Terrain',
  starts: 'Starts',
  sites: 'Sites',
  minimums: 'Minimums',
  scatter: 'Scatter',
  fairness: 'Fairness',
}
