import { describe, expect, it } from 'vitest'
import { surveyor } from '../../audit.js'
import { audited, limits, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

const fourOnAnIsland = { players: 4, map: { width: 32, height: 24 } }
const on200Seeds = (input, check) => {
  for (const seed of seeds(200))
    check(surveyor(worldOf({ ...fourOnAnIsland, ...input, seed }).toJSON()), seed)
}
const depositsOf = (map, node) => map.deposits.filter((deposit) => deposit.node === node)

describe('with 4 players on a 32×24 island', () => {
  it('every start has wood and stone within 3 steps, with fairness too', () => {
    const sites = ['wood', 'stone'].map((node) => ({
      node,
      perStart: true,
      buffer: 0,
      where: { fromStart: [1, 3] },
    }))
    on200Seeds(
      { sites, resources: limits(60, 45, 20), fairness: { tolerance: 0.1, strict: false } },
      (map, seed) => {
        for (const node of ['wood', 'stone']) {
          const walks = depositsOf(map, node).map(({ hexes }) => map.fromStarts(hexes))
          const served = map.starts.map((_, start) => walks.some((walk) => walk[start] <= 3))
          expect(served, `${node} on seed ${seed}`).toEqual([true, true, true, true])
        }
      },
    )
  })

  it.each([
    [
      'no gold lies within 2 steps of a start',
      'gold',
      3,
      { resources: { gold: { where: { fromStart: [3, 99] } } } },
    ],
    [
      'rich ore lies only far from every start',
      'rich',
      6,
      {
        nodes: { rich: { yields: { gold: 5 }, where: { fromStart: [6, 99] } } },
        sites: [{ node: 'rich', count: 3 }],
      },
    ],
  ])('%s', (_, node, nearest, input) => {
    on200Seeds(input, (map) => {
      const hexes = depositsOf(map, node).flatMap((deposit) => deposit.hexes)
      expect(hexes.length).toBeGreaterThan(2)
      expect(map.gap(hexes, map.starts)).toBeGreaterThanOrEqual(nearest)
    })
  })
})

it('contested ground is measured by walking, not as the crow flies', () => {
  const gold = { limit: 99, where: { contested: 1 } }
  const map = { terrain: ['1^2....', '.^^^^^.', '.......'] }
  const { deposits } = audited({ allocateChance: 1, resources: { ...limits(0), gold }, map })
  expect(deposits.map(({ cells }) => cells[0])).toEqual([
    [5, 2],
    [6, 2],
  ])
})

it('each start gets the same kit, near its preferred distance from that start', () => {
  const nodes = { mine: { yields: { gold: [1, 9] } } }
  const sites = [{ node: 'mine', count: [1, 3], perStart: true, preferredDistance: 3 }]
  const misses = seeds(20).flatMap((seed) => {
    const map = surveyor(
      audited({
        seed,
        nodes,
        sites,
        players: 3,
        resources: limits(0, 0, 40),
        allocateChance: 0,
        map: plains(24, 20),
      }),
    )
    return map.deposits.map(({ hexes }) => Math.abs(map.gap(hexes, map.starts) - 3))
  })
  expect(misses.filter((miss) => miss <= 1).length / misses.length).toBeGreaterThan(0.8)
})

it.each([
  [{ players: 1, sites: [{ node: 'gold', where: { contested: 1 } }] }, 'needs two starts, and players is 1'],
  [{ players: 0, sites: [{ node: 'gold', where: { fromStart: 2 } }] }, 'needs a start'],
  [{ players: 4, sites: [{ node: 'gold', count: 6, perStart: true }] }, 'Raise resources.gold.limit to 24'],
  [
    { map: { terrain: ['.1.2h'] }, sites: [{ node: 'gold', perStart: true, where: { terrain: ['hills'] } }] },
    'gold for start 1, placed 0',
  ],
])('a rule about starts that cannot be met is refused with its cause (%#)', (input, words) => {
  expect(refusalOf(input).message).toContain(words)
})

it('"why not" names a rule about starts', () => {
  const world = worldOf({
    allocateChance: 0,
    resources: { gold: { where: { fromStart: [3, 9] } } },
    map: { terrain: ['1....'] },
  })
  expect(world.whyNot('gold', [2, 0])).toEqual({
    rule: 'resources.gold.where.fromStart',
    reason: 'not 3 to 9 hexes from the nearest start',
  })
  expect(world.whyNot('gold', [3, 0])).toBeUndefined()
})
