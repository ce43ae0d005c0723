import { describe, expect, it } from 'vitest'
import {
  generateWorld,
  loadGame,
  parseSettings,
  ResourceManager,
  saveGame,
  startGame,
} from '../../../src/index.js'
import { limits, plains, worldOf } from '../../worlds.js'

const unitsOn = (world, name) => world.deposits().reduce((sum, { yields }) => sum + (yields[name] ?? 0), 0)
const roomy = { seed: 1, resources: limits(999) }

it('settings that are edited after a game has started leave its world and its save alone', () => {
  const settings = parseSettings({ seed: 1 })
  const game = startGame(generateWorld(settings))
  const save = saveGame(game)
  settings.resources.gold.limit = 1
  expect(game.world.settings.resources.gold.limit).toBe(20)
  game.world.settings.resources.wood.limit = 1
  expect(saveGame(game)).toBe(save)
  expect(saveGame(loadGame(save))).toBe(save)
  expect(generateWorld(game.world.settings).totals.wood).toBe(1)
})

it('a manager whose settings were edited after it was made is refused', () => {
  const settings = parseSettings({})
  const manager = new ResourceManager(settings)
  settings.resources.gold.limit = 1
  expect(() => generateWorld(settings, { manager })).toThrow('other settings')
})

it("asking a world's manager directly adds nothing to the world's totals or its save", () => {
  const [world, untouched] = [
    worldOf({ ...roomy, allocateChance: 1 }),
    worldOf({ ...roomy, allocateChance: 1 }),
  ]
  expect(world.manager.allocateResource()).not.toBeNull()
  expect(world.totals).toEqual(untouched.totals)
  expect(saveGame(startGame(world))).toBe(saveGame(startGame(untouched)))
  expect(world.manager.totals).toEqual(world.totals)
})

it('a world whose manager goes on to another map keeps accounts of its own', () => {
  const settings = parseSettings({ seed: 1, allocateChance: 1, resources: limits(1, 0) })
  const first = generateWorld(settings)
  const [deposit] = first.deposits()
  first.take(deposit, 'wood')
  const second = generateWorld(settings, { manager: first.manager })
  expect(first.allocateAt(deposit.cells[0])).toMatchObject({ type: 'wood' })
  expect([first.totals.wood, second.totals.wood, second.manager.totals.wood]).toEqual([1, 1, 1])
})

it('a property or a resource that is named by a list is refused, and not stored', () => {
  const properties = { purity: { type: 'float', mutable: true } }
  const world = worldOf({ properties, resources: limits(5, 0) })
  const [deposit] = world.deposits()
  expect(() => world.setProperty(deposit, ['purity'], 0.25)).toThrow(RangeError)
  expect(() => world.setProperty(deposit, 'purity', 0.25, ['wood'])).toThrow(RangeError)
  expect(loadGame(saveGame(startGame(world))).world.deposits()[0]).toEqual(deposit)
})

describe('allocateAt', () => {
  const bare = () => {
    const resources = { ...limits(999, 0), gold: { limit: 999, where: { terrain: ['hills'] } } }
    const world = worldOf({ allocateChance: 1, resources, map: { terrain: ['1..~'] } })
    for (const deposit of world.deposits()) world.take(deposit, deposit.node)
    return world
  }

  it('lays what the allocator gives, within the rules', () => {
    const world = bare()
    const { type, amount, prefab } = world.allocateAt([1, 0])
    expect(type).toBe('wood')
    expect(world.prefabOf(world.depositAt([1, 0]))).toBe(prefab)
    expect([world.totals.wood, world.manager.totals.wood, unitsOn(world, 'wood')]).toEqual([
      amount,
      amount,
      amount,
    ])
  })

  it('gives nothing on a start, on water or on a deposit, and refuses a cell off the map or a world in play', () => {
    const world = bare()
    world.allocateAt([1, 0])
    expect([0, 1, 3].map((col) => world.allocateAt([col, 0]))).toEqual([null, null, null])
    expect(() => world.allocateAt([9, 0])).toThrow('not on the map')
    startGame(world)
    expect(() => world.allocateAt([2, 0])).toThrow('spawners')
  })
})

describe('take', () => {
  it('refuses a resource that does not exist, and suggests one', () => {
    const world = worldOf({})
    expect(() => world.take(world.deposits()[0], 'glod')).toThrow(
      'There is no resource "glod". Did you mean "gold"?',
    )
  })

  it("takes all that a node holds, given the node's name", () => {
    const nodes = { mine: { yields: { stone: 2, gold: 3 } } }
    const world = worldOf({ allocateChance: 0, nodes, sites: [{ node: 'mine' }] })
    const [mine] = world.deposits()
    expect([world.take(mine, 'mine', 3), world.take(mine, 'mine'), world.deposits()]).toEqual([3, 2, []])
  })
})

describe('onChange', () => {
  const withMine = () =>
    worldOf({
      allocateChance: 0,
      map: plains(6, 6),
      nodes: { mine: { yields: { gold: 3 }, size: [2, 1] } },
      sites: [{ node: 'mine' }],
    })

  it('tells of every cell of a deposit, once for each call, until it is stopped', () => {
    const world = withMine()
    const [mine] = world.deposits()
    const told = []
    const stop = world.onChange((cells) => told.push([cells, world.totals.gold]))
    world.take(mine, 'gold', 1)
    world.take(mine, 'wood')
    world.take(mine, 'gold', 1)
    stop()
    world.take(mine, 'gold')
    expect(told).toEqual([
      [mine.cells, 2],
      [mine.cells, 1],
    ])
  })

  it('finishes the change and tells the others when a listener throws', () => {
    const world = withMine()
    const [mine] = world.deposits()
    const told = []
    world.onChange(() => {
      throw new Error('a fault in a listener')
    })
    world.onChange((cells) => told.push(cells))
    expect(() => world.take(mine, 'gold')).toThrow('a fault in a listener')
    expect([told, world.deposits(), world.totals.gold]).toEqual([[mine.cells], [], 0])
  })
})
