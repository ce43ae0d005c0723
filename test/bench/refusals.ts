// A refusal beside a like world that succeeds. It should take at most 3 times as long, or else a second.
import { generateWorld, parseSettings, PlacementError } from '../../src/index.js'
import { ms, report, timeEach } from './measure.js'

const race = (width, height) => ({ players: 16, map: { width, height }, fairness: { measure: 'race' } })
const ample = Object.fromEntries(['wood', 'stone', 'gold'].map((name) => [name, { limit: 300 }]))
const far = (fromStart) => ({
  ...race(40, 28),
  resources: ample,
  sites: [{ node: 'gold', where: { fromStart } }],
})
const mine = (size) => ({
  map: { width: 600, height: 400, symmetry: 'mirror' },
  nodes: { mine: { yields: { stone: 3 }, size } },
  sites: [{ node: 'mine', count: 2 }],
})
const spaced = (width, height, count) => ({
  map: { width, height },
  nodes: { hut: { where: { terrain: ['hills'], spacing: 4 } } },
  sites: [{ node: 'hut', count }],
})

for (const [name, refused, like] of [
  ['a site far from 16 starts', far([20, 99]), far([2, 99])],
  ['a block that a mirror cannot repeat', mine([2, 2]), mine([2, 1])],
  ['a race of 16 for ten deposits', race(200, 150), { ...race(200, 150), resources: ample }],
  ['too many sites on 60×40', spaced(60, 40, 60), spaced(60, 40, 6)],
  ['too many sites on 600×400', spaced(600, 400, 5000), spaced(600, 400, 500)],
]) {
  const [refusal, success] = [refused, like].map((input) => parseSettings({ seed: 1, ...input }))
  const refuse = () => {
    try {
      generateWorld(refusal)
    } catch (error) {
      if (error instanceof PlacementError) return
      throw error
    }
    throw new Error(`${name} was not refused.`)
  }
  const [own, other] = timeEach([refuse, () => generateWorld(success)], { warmUp: 1, runs: 3 })
  report(name, `${ms(own)}, beside ${ms(other)} for a world`, own / Math.max(3 * other, 1000), {
    atMost: 1,
    unit: '× of the allowance',
  })
}
