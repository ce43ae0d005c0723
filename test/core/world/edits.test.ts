import { describe, expect, test } from 'vitest'
import { parseSettings, saveWorld, startGame } from '../../../src/index.js'
import { limits, plains, worldOf } from '../../worlds.js'

const nodes = {
  farm: { yields: { wood: [2, 6], stone: 1 }, where: { terrain: ['plains'], spacing: 2 } },
  keep: { size: [2, 2] },
}
const empty = (more = {}) => worldOf({ players: 0, allocateChance: 0, map: plains(7, 7), nodes, ...more })
const drawn = (terrain, more = {}) => empty({ map: { terrain }, players: undefined, ...more })
const run = (world, ticks, options) => Array.from({ length: ticks }, () => world.tick(options)).flat()
const typesOf = (events) => events.map(({ type }) => type)
const refilling = { resources: { wood: { refill: { every: 1 } } } }
const onOneHex = (more) => ({
  spawners: [{ every: 1, limit: 1, weights: { farm: 1 }, areas: [{ area: { hex: [3, 3] } }], ...more }],
})

describe('tick', () => {
  test('spawns nothing under a piece or on a reserved cell, and playerWithin counts the pieces', () => {
    const world = empty(onOneHex({ where: { playerWithin: 1 } }))
    const spawns = (occupied) => typesOf(run(world, 3, { occupied })).includes('spawned')
    expect([spawns([]), spawns([[0, 0]]), spawns([[3, 3]])]).toEqual([false, false, false])
    world.reserve([3, 3], { rule: 'city', reason: 'a city stands here' })
    expect([spawns([[2, 3]]), world.whyNot('wood', [3, 3]).rule]).toEqual([false, 'city'])
    world.unreserve([3, 3])
    expect([spawns([[2, 3]]), world.ticks]).toEqual([true, 15])
  })

  test('fires enter for each piece that has newly arrived, and not for one that stays', () => {
    const world = empty(onOneHex({ decay: { after: 50, resetOn: [{ on: 'enter', to: 9 }] } }))
    world.tick()
    const renewals = (...occupied) =>
      typesOf(world.tick({ occupied })).filter((type) => type === 'renewed').length
    const [here, away] = [
      [3, 3],
      [0, 0],
    ]
    expect([renewals(here), renewals(away, here), renewals(here, here), renewals(), renewals(here)]).toEqual([
      1, 0, 1, 0, 1,
    ])
    expect(world.lifeAt(here).ticksLeft).toBe(8)
  })

  test('returns the events of harvests since the last, unless they were drained, and keeps at most 1,000', () => {
    const world = empty(onOneHex({ decay: { after: 50, resetOn: [{ on: 'harvest', to: 3 }] } }))
    world.tick()
    const harvest = () => world.add([3, 3], 'wood', world.take([3, 3], 'wood', 1))
    harvest()
    expect(world.lives(3)).toMatchObject([{ node: 'farm', ticksLeft: 3 }])
    expect(world.lives(2)).toEqual([])
    expect(world.tick()[0]).toMatchObject({ type: 'renewed', trigger: 'harvest', ticks: 3 })
    Array.from({ length: 1010 }, harvest)
    expect(world.drainEvents()).toHaveLength(1000)
    expect(typesOf(run(world, 3))).toEqual(['refused', 'refused', 'decayed', 'spawned'])
  })

  test('builds a large node before it can be harvested', () => {
    const world = empty({
      ...onOneHex({ areas: undefined }),
      nodes: { farm: { yields: { wood: 2 }, size: [2, 1] } },
    })
    const [{ cells }] = world.tick()
    expect([world.lifeAt(cells[0]).phase, world.take(cells[0], 'wood')]).toEqual(['building', 0])
    world.tick()
    expect(world.take(cells[0], 'wood')).toBe(2)
  })

  test("runs the spawners of the world's name, with the chance of its clock's seed", () => {
    const spawnsOf = (clock) => {
      const world = empty({ spawners: [{ every: 1, worlds: ['caves'] }] })
      world.restartClock(clock)
      return run(world, 5)
    }
    expect(spawnsOf()).toEqual([])
    expect(spawnsOf({ name: 'caves' })).toHaveLength(5)
    expect(spawnsOf({ name: 'caves', seed: 2 })).not.toEqual(spawnsOf({ name: 'caves' }))
  })

  test.each([[[[1, 1]]], [{ occupied: [1, 1] }], [{ occupied: [[9, 9]] }], [{ occupied: 3 }]])(
    'refuses %j, and no time passes',
    (options) => {
      const world = empty()
      expect(() => world.tick(options)).toThrow(/list|not on the map/)
      expect(world.ticks).toBe(0)
    },
  )
})

describe('place', () => {
  test('rolls the yields that are left out, within the limit', () => {
    const world = empty({ resources: limits(11, 99) })
    expect(world.place('farm', [0, 0], { yields: { wood: 6 } })).toEqual(world.depositAt([0, 0]))
    const rolled = Array.from({ length: 40 }, () => {
      const { yields } = world.place('farm', [3, 3], { yields: { stone: 0 } })
      world.remove([3, 3])
      return `${yields.wood} ${yields.stone}`
    })
    expect(new Set(rolled)).toEqual(new Set(['2 0', '3 0', '4 0', '5 0']))
  })

  test.each([
    ['farm', [1, 0], {}, 'nodes.farm.where.spacing', true],
    ['farm', [3, 0], {}, 'nodes.farm.where.terrain', true],
    ['wood', [0, 0], {}, 'occupied', false],
    ['keep', [4, 0], {}, 'edge', false],
    ['wood', [2, 1], {}, 'impassable', false],
    ['wood', [4, 1], { yields: { wood: 3 } }, 'resources.wood.limit', false],
  ])('refuses %s at %j %j by %s; force helps: %s', (node, cell, options, rule, helps) => {
    const world = drawn(['...f.', '..~..'], { players: 0, resources: limits(4) })
    world.place('farm', [0, 0], { yields: { wood: 2 } })
    const refused = expect.objectContaining({ cause: expect.objectContaining({ rule }) })
    expect(() => world.place(node, cell, options)).toThrow(refused)
    const force = () => world.place(node, cell, { ...options, force: true })
    if (helps) expect(force().cells).toEqual([cell])
    else expect(force).toThrow(refused)
  })

  test.each([
    ['farm', { gold: 1 }, 'holds no "gold"'],
    ['farm', { wood: 7 }, 'holds up to 6× wood'],
    ['farm', { wood: 1.5 }, 'whole units'],
    ['wood', { wood: 0 }, 'cannot be empty'],
    ['barn', {}, 'no node or resource "barn"'],
  ])('refuses %s with %j', (node, yields, words) => {
    expect(() => empty().place(node, [0, 0], { yields })).toThrow(words)
  })

  test('lays one deposit on a symmetric map, whatever has become of the other side', () => {
    const world = empty({ map: { ...plains(7, 7), symmetry: 'mirror' } })
    for (const cell of world.cells()) if (cell[0] > 3) world.setTerrain(cell, 'water')
    world.place('wood', [1, 2])
    expect(world.deposits()).toHaveLength(1)
  })
})

test('add stops at the limit and at the most that the node holds, and a refill then fills up to that', () => {
  const world = empty({ resources: { wood: { limit: 8, refill: { every: 1 } } } })
  const [farm, tree] = [
    world.place('farm', [0, 0], { yields: { wood: 2 } }),
    world.place('wood', [5, 5], { yields: { wood: 1 } }),
  ]
  expect([world.add(tree, 'wood', 9), world.add(farm, 'wood', 9), world.add(farm, 'gold', 1)]).toEqual([
    2, 3, 0,
  ])
  expect(() => world.add(farm, 'wod', 1)).toThrow('Did you mean "wood"')
  world.take(tree, 'wood', 2)
  world.add(tree, 'wood', 1)
  expect(typesOf(run(world, 5))).toEqual(['refilled'])
})

test.each([
  ['left alone', () => {}, 'wood'],
  ['removed', (world) => world.remove([3, 3]), undefined],
  ['built over', (world) => world.remove(world.place('keep', [2, 2])), undefined],
  ['flooded', (world) => ['water', 'plains'].forEach((name) => world.setTerrain([3, 3], name)), undefined],
])('an emptied deposit that is %s comes back as %s', (_, edit, node) => {
  const world = empty(refilling)
  world.take(world.place('wood', [3, 3]), 'wood')
  edit(world)
  run(world, 3)
  expect(world.depositAt([3, 3])?.node).toBe(node)
})

test("remove frees a spawned deposit's units, and its place in the spawner's limit", () => {
  const world = empty(onOneHex())
  world.tick()
  world.remove([3, 3])
  expect([world.totals.wood, world.lifeAt([3, 3])]).toEqual([0, undefined])
  expect(typesOf(world.tick())).toEqual(['spawned'])
})

test('remove refuses a deposit that has gone, and leaves what was built in its place', () => {
  const world = empty()
  const tree = world.place('wood', [3, 3])
  world.take(tree, 'wood')
  world.place('farm', [3, 3])
  expect(() => world.remove(tree)).toThrow('That wood has gone, and farm lies there now')
  expect(world.depositAt([3, 3]).node).toBe('farm')
})

describe('setTerrain', () => {
  test('leaves a deposit on ground that can hold it, whatever its where, and removes it from any other', () => {
    const more = {
      terrains: { reef: { like: 'water', deposits: true } },
      resources: { fish: { where: { terrain: ['reef'] } } },
    }
    const stays = (node, terrain) => {
      const world = empty(more)
      const { cells } = world.place(node, [2, 2], { force: true })
      world.setTerrain(cells.at(-1), terrain)
      return world.deposits().length === 1
    }
    expect([stays('farm', 'forest'), stays('fish', 'reef')]).toEqual([true, true])
    expect([stays('farm', 'reef'), stays('wood', 'town'), stays('keep', 'water')]).toEqual([
      false,
      false,
      false,
    ])
  })

  test('moves the town, and the distances that rules measure', () => {
    const resources = { wood: { where: { fromTown: [0, 1] } }, gold: { where: { contested: 0 } } }
    const world = drawn(['1.....2', '~~~~~~T'], { resources })
    const allowed = (node) => world.cells().filter((cell) => !world.whyNot(node, cell))
    expect([allowed('wood'), allowed('gold')]).toEqual([[], [[3, 0]]])
    world.setTerrain([6, 1], 'water')
    world.setTerrain([0, 1], 'town')
    world.setTerrain([4, 0], 'mountain')
    expect([world.town, allowed('wood'), allowed('gold')]).toEqual([[0, 1], [[1, 0]], []])
  })

  test('opens an island to spawners with a bridge', () => {
    const world = drawn(['1T~.'], { spawners: [{ every: 1 }] })
    expect(typesOf(world.tick())).toEqual(['refused'])
    world.setTerrain([2, 0], 'town')
    expect(world.tick()).toMatchObject([{ type: 'spawned', cells: [[3, 0]] }])
  })

  test('refuses an unknown terrain, and a cell with no hex', () => {
    expect(() => drawn(['._.1']).setTerrain([0, 0], 'forrest')).toThrow('Did you mean "forest"')
    expect(() => drawn(['._.1']).setTerrain([1, 0], 'forest')).toThrow('not a hex')
  })
})

test('a batch is told of once, and a clone has no listeners', () => {
  const world = empty()
  const told = []
  world.onChange((cells) => told.push(cells))
  world.batch(() => [0, 1].forEach((col) => world.setTerrain([col, 0], 'hills')))
  world.clone().setTerrain([5, 5], 'hills')
  expect(told).toEqual([
    [
      [0, 0],
      [1, 0],
    ],
  ])
  expect(world.terrainAt([5, 5])).toBe('plains')
})

describe('a game', () => {
  test('takes a world over with a clock of its own, and then only a clone can be changed', () => {
    const world = empty({ players: 1, ...onOneHex({ areas: undefined, limit: 9 }) })
    const [{ cells }] = run(world, 3)
    const game = startGame(world)
    expect([world.ticks, world.lives(), world.deposits().length]).toEqual([0, [], 3])
    game.tick()
    expect(world.ticks).toBe(1)
    const calls = [
      ['tick'],
      ['add', cells[0], 'wood', 1],
      ['remove', cells[0]],
      ['place', 'wood', cells[0]],
      ['setTerrain', [0, 0], 'hills'],
      ['restartClock'],
    ]
    const copy = world.clone()
    for (const [name, ...given] of calls) {
      expect(() => world[name](...given)).toThrow("A game keeps this world's accounts")
      expect(() => copy[name](...given)).not.toThrow()
    }
  })

  test.each([
    [[0, 0], 'The start at [0, 0] cannot be walked on'],
    [[2, 0], 'parts [4, 0] from a start'],
  ])('refuses a world that is flooded at %j, and leaves it as it was', (cell, words) => {
    const world = drawn(['1...2'])
    world.setTerrain(cell, 'water')
    world.tick()
    const before = saveWorld(world)
    expect(() => startGame(world)).toThrow(words)
    expect(saveWorld(world)).toBe(before)
  })
})

test("a lock lets only its key's work change the world, and not the listeners of that work", () => {
  const world = empty()
  const key = world.lock('Ask the referee.')
  expect(() => world.tick()).toThrow('Ask the referee.')
  expect(() => world.lock()).toThrow('locked already')
  expect(key(() => world.place('wood', [0, 0])).node).toBe('wood')
  world.onChange(() => world.tick())
  expect(() => key(() => world.remove([0, 0]))).toThrow('Ask the referee.')
  expect([world.ticks, world.deposits()]).toEqual([0, []])
})

describe("a user's own data", () => {
  const data = JSON.parse('{"Food": "70%", "food": [" a ", null, 0.5, {}], "__proto__": {"terrain": "lava"}}')
  const world = empty({
    terrains: {
      forest: { cost: 2, data },
      grove: { like: 'forest' },
      bog: { like: 'forest', color: '#123', data: null },
      lake: {},
    },
    resources: { wood: { data: 7 } },
    nodes: { farm: { data } },
  })

  test('comes back as it was written, and as a copy', () => {
    world.terrainDefinition('forest').data.food.pop()
    for (const found of [
      world.terrainDefinition('forest'),
      world.terrainDefinition('grove'),
      world.nodeDefinition('farm'),
    ])
      expect(JSON.stringify(found.data)).toBe(JSON.stringify(data))
    expect(world.nodeDefinition('wood').data).toBe(7)
  })

  test("stands beside a terrain's values, whose defaults are filled in", () => {
    expect(['bog', 'lake', 'town'].map((name) => world.terrainDefinition(name))).toEqual([
      { name: 'bog', like: 'forest', walkable: true, cost: 2, deposits: true, color: '#112233', data: null },
      { name: 'lake', like: 'water', walkable: false, cost: 1, deposits: false, color: '#4a9cc4' },
      { name: 'town', like: 'town', walkable: true, cost: 1, deposits: false, color: '#d0663f' },
    ])
  })

  test('may be 16,384 characters of JSON, and nothing else', () => {
    const read = (given) => () => parseSettings({ nodes: { farm: { data: given } } })
    expect(read('x'.repeat(16_382))).not.toThrow()
    expect(read('x'.repeat(16_383))).toThrow('16385 characters long as JSON, and may be 16384')
    for (const bad of [NaN, [() => 1], { at: new Date(0) }, 1n]) expect(read(bad)).toThrow('is not JSON')
  })
})
