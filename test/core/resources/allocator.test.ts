// The allocator's rule, step by step. To try limits of your own, start from `drain`.
import fc from 'fast-check'
import { afterEach, describe, expect, it } from 'vitest'
import { generateWorld, parseSettings, ResourceManager } from '../../../src/index.js'
import { expectShare, limits, plains, seeds, worldOf } from '../../worlds.js'

const TYPES = ['wood', 'stone', 'gold']
const managerOf = (input) => new ResourceManager(parseSettings({ seed: 1, ...input }))
/** What a manager gives to this many hexes, one after another. */
const drain = (manager, hexes) => Array.from({ length: hexes }, () => manager.allocateResource())
const unitsOf = (given, type) => given.reduce((sum, one) => sum + (one?.type === type ? one.amount : 0), 0)

const anyLimits = fc
  .array(fc.nat(60), { minLength: 3, maxLength: 3 })
  .map(([wood, stone, gold]) => limits(wood, stone, gold))
const anyChance = fc.nat(100).map((percent) => percent / 100)

describe('limits', () => {
  it('are never passed, after any number of hexes', () => {
    fc.assert(
      fc.property(anyLimits, anyChance, fc.nat(), fc.nat(300), (resources, allocateChance, seed, hexes) => {
        const manager = managerOf({ resources, allocateChance, seed })
        const given = drain(manager, hexes)
        for (const type of TYPES) {
          expect(unitsOf(given, type)).toBeLessThanOrEqual(resources[type].limit)
          expect(manager.totals[type]).toBe(unitsOf(given, type))
        }
      }),
    )
  })

  it('are each met exactly on a roomy map', () => {
    const anyMap = fc.record({
      terrain: fc.constantFrom('plains', 'island'),
      orientation: fc.constantFrom('pointy', 'flat'),
    })
    const anyOrder = fc.constantFrom('shuffled', 'scan')
    fc.assert(
      fc.property(anyLimits, anyMap, anyOrder, fc.nat(), (resources, map, order, seed) => {
        const world = worldOf({ resources, order, seed, map: { ...map, width: 32, height: 24 } })
        for (const type of TYPES) {
          const onMap = world.deposits().reduce((sum, { yields }) => sum + (yields[type] ?? 0), 0)
          expect(onMap).toBe(resources[type].limit)
        }
      }),
    )
  })

  it.each([1, 2, 3])('of %i are given whole, as one deposit', (limit) => {
    for (const seed of seeds(20)) {
      const given = drain(managerOf({ resources: limits(limit), seed }), 200).filter(Boolean)
      expect(given.map(({ amount }) => amount)).toEqual([limit, limit, limit])
      expect(new Set(given.map(({ type }) => type))).toEqual(new Set(TYPES))
    }
  })

  it('of 0 turn a resource off, and leave the chance to the others', () => {
    const given = drain(managerOf({ resources: limits(1e6, 0, 0) }), 10_000).filter(Boolean)
    expect(new Set(given.map(({ type }) => type))).toEqual(new Set(['wood']))
    expectShare(given.length, 10_000, 0.7)
  })

  it('of 0 all round give nothing', () => {
    expect(drain(managerOf({ resources: limits(0), allocateChance: 1 }), 50).filter(Boolean)).toEqual([])
  })

  it('give their last 3 or fewer units at once', () => {
    fc.assert(
      fc.property(anyLimits, fc.nat(), (resources, seed) => {
        const left = Object.fromEntries(TYPES.map((type) => [type, resources[type].limit]))
        for (const { type, amount } of drain(managerOf({ resources, seed }), 400).filter(Boolean)) {
          expect(left[type] <= 3 ? [left[type]] : [1, 2, 3]).toContain(amount)
          left[type] -= amount
        }
        expect(left).toEqual({ wood: 0, stone: 0, gold: 0 })
      }),
    )
  })
})

describe('the edges', () => {
  const open = { resources: limits(1e6), map: plains(10, 10), players: 0 }

  it('a chance of 0 leaves the map empty', () => {
    expect(worldOf({ ...open, allocateChance: 0 }).deposits()).toEqual([])
  })

  it('a chance of 1 fills every hex', () => {
    expect(worldOf({ ...open, allocateChance: 1 }).deposits()).toHaveLength(100)
  })

  it.each(['plains', 'island'])('a 1×1 map of %s holds its start and nothing else', (terrain) => {
    const world = worldOf({ allocateChance: 1, map: { width: 1, height: 1, terrain } })
    expect(world.starts).toEqual([[0, 0]])
    expect(world.deposits()).toEqual([])
  })

  it('a 1×1 map with no players holds one deposit', () => {
    const [deposit, ...others] = worldOf({ ...open, allocateChance: 1, map: plains(1, 1) }).deposits()
    expect([deposit.cells, others]).toEqual([[[0, 0]], []])
  })
})

describe('over 60,000 hexes', () => {
  const HEXES = 60_000
  const given = drain(managerOf({ resources: limits(1e6) }), HEXES).filter(Boolean)

  it('70% get a deposit', () => expectShare(given.length, HEXES, 0.7))

  it.each(TYPES)('a third of the deposits are %s', (type) => {
    expectShare(given.filter((one) => one.type === type).length, given.length, 1 / 3)
  })

  it.each([1, 2, 3])('a third of the deposits have %i units', (amount) => {
    expectShare(given.filter((one) => one.amount === amount).length, given.length, 1 / 3)
  })

  it('the nine prefabs are equally common, each named for its type and amount', () => {
    for (const [type, Type] of Object.entries({ wood: 'Wood', stone: 'Stone', gold: 'Gold' })) {
      ;['One', 'Two', 'Three'].forEach((Amount, less) => {
        const prefab = `Resource_${Type}_${Amount}`
        const same = given.filter((one) => one.prefab === prefab)
        expectShare(same.length, given.length, 1 / 9)
        expect([...new Set(same)]).toEqual([{ type, amount: less + 1, prefab }])
      })
    }
  })

  it('types follow their weights', () => {
    const resources = {
      wood: { limit: 1e6, weight: 6 },
      stone: { limit: 1e6, weight: 2 },
      gold: { weight: 0 },
    }
    const types = drain(managerOf({ resources, allocateChance: 1 }), HEXES).map(({ type }) => type)
    expectShare(types.filter((type) => type === 'wood').length, HEXES, 0.75)
    expect(types).not.toContain('gold')
  })
})

describe('on a 24×16 map with limits of 20', () => {
  const cellsOver = (count, order) =>
    seeds(count).flatMap((seed) =>
      worldOf({ seed, order, map: plains(24, 16), players: 0 })
        .deposits()
        .map(({ cells }) => cells[0]),
    )

  it('deposits spread evenly', () => {
    const cells = cellsOver(600, 'shuffled')
    const blocks = Array(16).fill(0)
    for (const [col, row] of cells) blocks[Math.floor(row / 4) * 4 + Math.floor(col / 6)]++
    for (const deposits of blocks) expectShare(deposits, cells.length, 1 / 16)
  })

  it('scan order puts them all in the top quarter', () => {
    expect(Math.max(...cellsOver(100, 'scan').map(([, row]) => row))).toBeLessThan(4)
  })
})

describe('the singleton', () => {
  afterEach(() => ResourceManager.release())

  it('books the map that is allocated through it', () => {
    const settings = parseSettings({ seed: 'one' })
    ResourceManager.install(new ResourceManager(settings))
    const world = generateWorld(settings, { manager: ResourceManager.instance })
    expect(ResourceManager.instance.totals).toEqual({ wood: 20, stone: 20, gold: 20 })
    expect(world.toJSON()).toEqual(generateWorld(settings).toJSON())
  })

  it('refuses a second while the first is live, and leaves the first alone', () => {
    const first = ResourceManager.install(managerOf({}))
    expect(() => ResourceManager.install(managerOf({}))).toThrow(/already installed.*release/)
    expect(ResourceManager.instance).toBe(first)
  })

  it('makes way for a new map once released', () => {
    ResourceManager.install(managerOf({}))
    ResourceManager.release()
    expect(() => ResourceManager.instance).toThrow(/No ResourceManager is installed/)
    expect(ResourceManager.install(managerOf({ seed: 'next' })).seed).toBe('next')
  })

  it('is never anything but a manager', () => {
    expect(() => ResourceManager.install(parseSettings({}))).toThrow(/not a ResourceManager/)
  })

  it('shares nothing with independent managers', () => {
    ResourceManager.install(managerOf({}))
    const [a, b] = [managerOf({}), managerOf({})]
    expect(drain(a, 40)).toEqual(drain(b, 40))
    expect(ResourceManager.instance.totals).toEqual({ wood: 0, stone: 0, gold: 0 })
  })
})

describe('a manager tells', () => {
  it('its limits, which later edits of the settings do not change', () => {
    const manager = managerOf({ resources: limits(7, 0, 3) })
    manager.settings.resources.wood.limit = 99
    expect(manager.limits).toEqual({ wood: 7, stone: 0, gold: 3 })
  })

  it('each setting that only a world can apply', () => {
    const { ignoredSettings } = managerOf({
      properties: { purity: { type: 'int' } },
      resources: {
        gold: { min: 2, where: { terrain: ['hills'] }, properties: { purity: 1 }, refill: { every: 3 } },
      },
      terrains: { desert: { deposits: false } },
      map: { symmetry: 'mirror' },
      players: 2,
      nodes: { mine: { yields: { gold: 2 } } },
      sites: [{ node: 'mine' }],
      tables: { hills: { weights: { stone: 1 } } },
      fairness: {},
      spawners: [{ every: 2 }],
      steady: true,
    })
    expect(ignoredSettings).toEqual([
      ...['fairness', 'map.symmetry', 'nodes'],
      ...['min', 'properties', 'refill', 'where'].map((key) => `resources.gold.${key}`),
      ...['sites', 'spawners', 'steady', 'tables', 'terrains.desert.deposits'],
    ])
  })

  it('of none, if it applies them all', () => {
    const resources = {
      wood: { limit: 9, weight: 2, min: 0 },
      iron: { sprites: ['a.png', 'b.png', 'c.png'] },
    }
    expect(managerOf({ resources, allocateChance: 0.2, steady: false, sites: [] }).ignoredSettings).toEqual(
      [],
    )
  })
})

describe('a manager is refused, with the remedy,', () => {
  it('unchecked settings', () => {
    expect(() => new ResourceManager({ resources: limits(5) })).toThrow(/parseSettings/)
  })

  it('a second map', () => {
    const manager = managerOf({})
    generateWorld(manager.settings, { manager })
    expect(() => generateWorld(manager.settings, { manager })).toThrow(/Make a new one/)
  })

  it('a map of other settings', () => {
    const manager = managerOf({ resources: limits(5) })
    expect(() => generateWorld(parseSettings({}), { manager })).toThrow(/other settings/)
  })
})
