import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { buffersOf, restoreWorld, snapshotWorld } from '../../../src/core/world/snapshot.js'
import { surveyor } from '../../audit.js'
import { plains, worldOf } from '../../worlds.js'

const input = {
  map: plains(14, 12),
  properties: {
    purity: { type: 'float', mutable: true },
    depth: { type: 'int' },
    owner: { type: 'string', mutable: true },
  },
  resources: { gold: { limit: 60, properties: { purity: [0.2, 0.9] } }, iron: { limit: 0 } },
  nodes: {
    mine: { name: 'Mine', size: [2, 2], yields: { gold: [2, 5], stone: 2 }, properties: { depth: [1, 3] } },
    ruin: {},
  },
  sites: [{ node: 'mine', count: 4 }],
}
const minesOf = (world) => world.deposits().filter(({ node }) => node === 'mine')

describe('a world tells', () => {
  const world = worldOf(input)
  const { hexes, deposits, gap } = surveyor(world.toJSON())

  it('the deposit at each cell, and none off the map', () => {
    for (const { col, row, deposit } of hexes)
      expect(world.depositAt([col, row])?.cells).toEqual(deposit?.cells)
    expect(world.depositAt([-1, 0])).toBeUndefined()
  })

  it('the deposits within a radius, once each, of one node or of all', () => {
    const anyNode = fc.constantFrom(undefined, 'mine', 'gold')
    const places = (list) => list.map(({ cells }) => String(cells)).sort()
    fc.assert(
      fc.property(fc.constantFrom(...hexes), fc.nat(20), anyNode, (hex, radius, node) => {
        const near = deposits.filter(
          (one) => gap([hex], one.hexes) <= radius && one.node === (node ?? one.node),
        )
        expect(places(world.depositsWithin([hex.col, hex.row], radius, node))).toEqual(places(near))
      }),
    )
  })

  it('the definition of a node, and the one that a resource implies', () => {
    expect(world.nodeDefinition('mine')).toMatchObject(input.nodes.mine)
    expect(world.nodeDefinition('gold')).toMatchObject({ size: [1, 1], yields: { gold: [1, 3] } })
  })

  it('the nodes in use', () => {
    expect(world.nodesInUse()).toEqual(['wood', 'stone', 'gold', 'mine'])
  })

  it('why a node may not lie somewhere', () => {
    expect(world.whyNot('ruin', world.starts[0]).rule).toBe('start')
    expect(world.whyNot('ruin', minesOf(world)[0].cells[3]).rule).toBe('occupied')
  })

  it.each([
    [() => world.depositsWithin([99, 0], 1), /not on the map: cells run to \[13, 11\]/],
    [() => world.depositsWithin([0, 0], -1), /radius is a number from 0/],
    [() => world.nodeDefinition('mien'), /mien/],
    [() => world.getProperty(world.starts[0], 'depth'), /no deposit at/],
  ])('what is wrong with a bad question (%#)', (ask, message) => {
    expect(ask).toThrow(message)
  })
})

describe('properties', () => {
  it('are rolled for each deposit, for its node and for each resource in it', () => {
    const world = worldOf({
      ...input,
      map: plains(40, 40),
      resources: { gold: { ...input.resources.gold, limit: 300 }, stone: { limit: 60 } },
      sites: [{ node: 'mine', count: 30 }],
    })
    const mines = minesOf(world)
    expect(new Set(mines.map((mine) => world.getProperty(mine, 'depth')))).toEqual(new Set([1, 2, 3]))
    const purities = mines.map((mine) => world.getProperty(mine, 'purity', 'gold'))
    expect(new Set(purities).size).toBe(30)
    expect(purities.filter((purity) => !(purity >= 0.2 && purity <= 0.9))).toEqual([])
    expect(mines.map(({ resourceProperties }) => resourceProperties.gold.purity)).toEqual(purities)
  })

  it('that are mutable can be set, on one deposit alone', () => {
    const world = worldOf(input)
    const [mine, other] = minesOf(world)
    world.setProperty(mine.cells[2], 'purity', 1, 'gold')
    world.setProperty(mine, 'owner', 'north')
    expect(minesOf(world).slice(0, 2)).toEqual([
      {
        ...mine,
        properties: { ...mine.properties, owner: 'north' },
        resourceProperties: { gold: { purity: 1 } },
      },
      other,
    ])
  })

  it.each([
    [['depth', 2], /Add "mutable": true to properties\.depth/],
    [['colour', 2], /no property "colour"/],
    [['constructor', 2], /no property "constructor"/],
    [['purity', 'high', 'gold'], /type float, not "high"/],
    [['purity', NaN, 'gold'], /type float, not NaN/],
    [['purity', 1, 'wood'], /holds no "wood"/],
  ])('refuse %j and stay as they were', (change, message) => {
    const world = worldOf(input)
    const before = world.toJSON()
    expect(() => world.setProperty(minesOf(world)[0], ...change)).toThrow(message)
    expect(world.toJSON()).toEqual(before)
  })
})

it('taking gives units back to the ledger, and the last unit takes the deposit with it', () => {
  const world = worldOf(input)
  const { totals } = world
  const [mine] = minesOf(world)
  expect([world.take(mine, 'stone', 1), world.take(mine, 'wood'), world.take(mine, 'gold')]).toEqual([
    1,
    0,
    mine.yields.gold,
  ])
  expect(world.depositAt(mine.cells[0]).yields).toEqual({ gold: 0, stone: 1 })
  expect(world.take(mine, 'stone', 5)).toBe(1)
  expect(world.depositAt(mine.cells[0])).toBeUndefined()
  expect(world.totals).toEqual({ ...totals, gold: totals.gold - mine.yields.gold, stone: totals.stone - 2 })
})

it('a world crosses to a worker and back whole', () => {
  const world = worldOf(input)
  world.setProperty(minesOf(world)[0], 'owner', 'north')
  const snapshot = snapshotWorld(world)
  const crossed = restoreWorld(world.settings, structuredClone(snapshot, { transfer: buffersOf(snapshot) }))
  expect(crossed.toJSON()).toEqual(world.toJSON())
  expect(crossed.internals.walker.passage).toEqual(world.internals.walker.passage)
  expect(snapshot.deposits.layers.units.map(({ length }) => length)).toEqual(
    crossed.internals.store.copy().layers.units.map(() => 0),
  )
})

it('a caller without types is told what a query needs', () => {
  const world = worldOf(input)
  for (const query of ['terrainAt', 'depositAt', 'depositsWithin']) {
    expect(() => world[query](3, 4)).toThrow('[col, row]')
  }
  expect(() => world.take(minesOf(world)[0], undefined)).toThrow('Name the resource')
})

it.each([255, 256, 10_000])('a deposit holds all of its %i units', (gold) => {
  const world = worldOf({
    resources: { gold: { limit: gold } },
    nodes: { hoard: { yields: { gold } } },
    sites: [{ node: 'hoard' }],
  })
  expect(world.deposits().find(({ node }) => node === 'hoard').yields).toEqual({ gold })
})
