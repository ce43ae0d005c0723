import { expect, it } from 'vitest'
import { audited, limits, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

const hexagon = { ...plains(15, 15), shape: 'hexagon', symmetry: 'rotate' }

it.each(['pointy', 'flat'])(
  'every start has the same map, on %s hexes at odd and even sizes',
  (orientation) => {
    for (const symmetry of ['mirror', 'rotate'])
      for (const [width, height] of [
        [14, 10],
        [15, 10],
        [14, 11],
        [15, 11],
      ])
        expect(audited({ players: 2, map: { width, height, orientation, symmetry } }).deposits).not.toEqual(
          [],
        )
    for (const players of [2, 3, 6])
      expect(audited({ players, map: { ...hexagon, orientation } }).deposits).not.toEqual([])
  },
)

it('limits hold, and only a remainder that cannot be shared out is left off', () => {
  for (const seed of seeds(10)) {
    const { totals } = audited({ seed, players: 6, resources: limits(40, 23, 5), map: hexagon })
    for (const [name, limit] of Object.entries({ wood: 40, stone: 23, gold: 5 }))
      expect(limit - totals[name]).toBeLessThan(6)
  }
})

it("what is left of a site's count lies on the axis, or is left off with a warning", () => {
  const input = { allocateChance: 0, nodes: { hut: {} }, sites: [{ node: 'hut', count: 5 }] }
  expect(audited({ ...input, players: 2, map: { ...plains(15, 11), symmetry: 'mirror' } })).toMatchObject({
    deposits: { length: 5 },
    warnings: [],
  })
  const { deposits, warnings } = audited({ ...input, players: 3, map: hexagon })
  expect(deposits).toHaveLength(4)
  expect(warnings).toEqual([expect.stringContaining('sites[0].count leaves 1 × hut')])
})

it('a node whose image has another outline is refused, with that cause', () => {
  const input = { players: 2, nodes: { hall: { size: [2, 2] } }, sites: [{ node: 'hall', count: 2 }] }
  expect(refusalOf({ ...input, map: { ...plains(15, 11), symmetry: 'mirror' } }).message).toContain(
    'Make nodes.hall.size [1, 1]',
  )
  expect(
    audited({ ...input, allocateChance: 0, map: { ...plains(15, 12), symmetry: 'rotate' } }).deposits,
  ).toHaveLength(2)
})

it('that cause comes first, though another rule bars more hexes', () => {
  const { remedy } = refusalOf({
    map: { symmetry: 'mirror', width: 32, height: 24 },
    nodes: { mine: { yields: { gold: 2 }, size: [2, 2] } },
    sites: [{ node: 'mine', perStart: true, where: { fromStart: [2, 4] } }],
  })
  expect(remedy).toContain('nodes.mine.size')
})

it('drawn hexes that have no image are left out with a warning, and a start may not be one', () => {
  const map = { symmetry: 'mirror', orientation: 'flat', terrain: ['f.fh', '...T', 'f.f^'] }
  expect(worldOf({ map }).warnings).toEqual([
    expect.stringContaining('no image for 3 of the drawn hexes, the first at [3, 0]'),
  ])
  expect(worldOf({ map: { ...map, terrain: ['f.f', '...', 'f.f'] } }).warnings).toEqual([])
  const { problem } = refusalOf({ map: { symmetry: 'mirror', terrain: ['.....', '....1', '.....'] } })
  expect(problem).toBe('start 1 at [4, 1] has no image under map.symmetry')
})

it('whyNot tells of a rule that only the image of a hex breaks', () => {
  const world = worldOf({
    map: { ...plains(15, 11), symmetry: 'mirror' },
    allocateChance: 0,
    resources: { gold: { where: { area: { rectangle: { from: [0, 0], to: [6, 10] } } } } },
  })
  expect(world.whyNot('gold', [0, 0])).toEqual({
    rule: 'resources.gold.where.area',
    reason: expect.stringContaining('its copy under map.symmetry'),
  })
  expect(world.whyNot('wood', [0, 0])).toBeUndefined()
})
