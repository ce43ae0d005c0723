// How often, and at what cost, balancing reaches its tolerance.
import { generateWorld, parseSettings, PlacementError } from '../../src/index.js'
import { accessOf } from '../../src/analysis/access-of.js'
import { median, ms, report, timeEach } from './measure.js'

const SEEDS = 1000
const resources = { wood: { limit: 60 }, stone: { limit: 60 }, gold: { limit: 60 } }
const worstSpread = (world) => Math.max(...Object.values(accessOf(world)).map(({ spread }) => spread))

for (const [players, tolerance] of [
  [2, 0.05],
  [3, 0.05],
  [4, 0.05],
  [6, 0.1],
]) {
  const unbalanced = parseSettings({ resources, players, map: { width: 32, height: 24 } })
  const balanced = parseSettings({ ...unbalanced, fairness: { tolerance } })
  const spreadOf = (settings, seed) => {
    try {
      return worstSpread(generateWorld(settings, { seed }))
    } catch (error) {
      if (error instanceof PlacementError) return Infinity
      throw error
    }
  }
  const seeds = Array.from({ length: SEEDS }, (_, seed) => seed)
  const fair = seeds.filter((seed) => spreadOf(balanced, seed) <= tolerance)
  const before = median(seeds.map((seed) => spreadOf(unbalanced, seed))).toFixed(2)
  const jobs = [balanced, unbalanced].map((settings) => (run) => generateWorld(settings, { seed: fair[run] }))
  const [slow, quick] = timeEach(jobs, { warmUp: 0, runs: fair.length })
  const subject = `${players} players within ${tolerance}`
  report(`${subject}, seeds of ${SEEDS}`, `unbalanced median ${before}`, fair.length, {
    atLeast: 999,
    unit: '',
  })
  report(`${subject}, time over unbalanced`, `${ms(slow)} and ${ms(quick)}`, slow / quick, { atMost: 20 })
}
