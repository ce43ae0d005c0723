// Settings that a first attempt fails, or gets wrong, and that can be met.
import { describe, expect, it } from 'vitest'
import { audited, refusalOf, seeds, worldOf } from '../../worlds.js'

const countOf = ({ deposits }, node) => deposits.filter((deposit) => deposit.node === node).length

describe('starts stand where their kits fit', () => {
  const kits = {
    map: { width: 32, height: 24 },
    resources: {
      iron: { limit: 40, where: { terrain: ['hills'] } },
      wood: { limit: 60, where: { terrain: ['forest'] } },
    },
    sites: ['wood', 'iron'].map((node) => ({ node, perStart: true, where: { fromStart: [1, 3] } })),
  }

  it.each([4, 8])('with %i players', (players) => {
    for (const seed of seeds(12)) expect(audited({ ...kits, players, seed }).starts).toHaveLength(players)
  })

  it('a fixed start stays, and is refused if its kit does not fit', () => {
    const rows = ['..........h', '...........']
    const sites = [{ node: 'gold', perStart: true, where: { terrain: ['hills'], fromStart: [1, 1] } }]
    for (const seed of seeds(5)) audited({ map: { terrain: rows }, sites, seed })
    expect(refusalOf({ map: { terrain: rows, starts: [[0, 0]] }, sites }).setting).toBe('sites[0].count')
  })
})

it.each([
  ['a site could take every hex of the min', 'hhhhhh......', undefined],
  ['both must give way', 'ffhhhhdd', { terrain: ['hills', 'forest'] }],
])('sites and minimums are met together where %s', (_, row, where) => {
  const half = row.length / 2
  for (const seed of seeds(8)) {
    const world = audited({
      seed,
      players: 0,
      map: { terrain: [row] },
      resources: { gold: { min: 3 * half, where: { terrain: ['hills', 'desert'] } } },
      sites: [{ node: 'wood', count: half, buffer: 0, where }],
    })
    expect(world.totals.gold).toBe(3 * half)
  }
})

it.each([17, 96, 185])('a full board with harbours that keep apart is filled on seed %i', (seed) => {
  const tiles = { wood: 4, wool: 4, grain: 4, brick: 3, ore: 3, sand: 1 }
  const harbours = { any: 4, pa: 1, pb: 1, pc: 1, pd: 1, pe: 1 }
  const atSea = { terrain: ['water'], around: { of: Object.keys(harbours), max: 0 } }
  const counts = Object.entries({ ...tiles, ...harbours })
  const world = audited({
    seed,
    builtInResources: false,
    allocateChance: 0,
    players: 0,
    resources: { x: { weight: 0 } },
    map: { terrain: ['__~~~~_', '_~...~_', '_~....~', '~.....~', '_~....~', '_~...~_', '__~~~~_'] },
    terrains: { water: { deposits: true } },
    nodes: Object.fromEntries(
      counts.map(([name]) => [
        name,
        name === 'sand' ? {} : { where: name in tiles ? { spacing: 2 } : atSea },
      ]),
    ),
    sites: counts.map(([node, count]) => ({ node, count, buffer: 0 })),
  })
  expect(world.deposits).toHaveLength(28)
})

describe('under symmetry', () => {
  const relics = (limit, count) => ({
    map: { symmetry: 'mirror' },
    resources: { gold: { limit } },
    nodes: { relic: { yields: { gold: 3 } } },
    sites: [{ node: 'relic', count }],
  })

  it('a count is not rounded up past a limit, nor down below its range', () => {
    for (const seed of seeds(6)) expect(countOf(audited({ ...relics(9, [3, 4]), seed }), 'relic')).toBe(3)
    expect(refusalOf(relics(8, [3, 4])).setting).toBe('sites[0].count')
  })

  it('the other sites leave a deposit on the axis its units', () => {
    const world = audited({
      seed: 41,
      map: { width: 21, height: 15, symmetry: 'mirror' },
      nodes: { relic: { yields: { gold: [1, 12] } }, shrine: { yields: { gold: 3 } } },
      sites: [{ node: 'relic', count: 2 }, { node: 'shrine' }],
    })
    expect([countOf(world, 'relic'), countOf(world, 'shrine'), world.warnings]).toEqual([2, 1, []])
  })

  it('a deposit that a limit leaves off is put down to that limit', () => {
    expect(worldOf(relics(8, 3)).warnings).toEqual([expect.stringContaining('Raise resources.gold.limit')])
    expect(worldOf(relics(9, 3)).warnings).toEqual([])
  })
})
