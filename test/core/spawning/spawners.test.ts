import { describe, expect, test } from 'vitest'
import { surveyor } from '../../audit.js'
import { gameOf, play, ticks } from '../../game/small-games.js'
import { expectShare, limits, plains, seeds } from '../../worlds.js'

/** Each deposit is gone before the next comes, so that every spawn meets the same empty map. */
const fleeting = { every: 1, decay: { after: 1 } }
const spawnsOf = (spawner, count, input = {}) =>
  ticks(gameOf({ spawners: [spawner], ...input }), count, 'spawned')
const count = (items, holds) => items.filter(holds).length
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
const rock = { rock: { yields: { stone: 4 }, size: [2, 2] } }

describe('when', () => {
  test('a spawner places one deposit every `every` ticks, until `limit` of its own are alive', () => {
    const events = ticks(gameOf({ spawners: [{ every: 3, limit: 2 }], allocateChance: 0.3 }), 9)
    expect(events).toMatchObject([
      { tick: 3, type: 'spawned' },
      { tick: 6, type: 'spawned' },
      { tick: 9, type: 'refused', reason: 'its limit of 2 alive is reached' },
    ])
  })

  test('each spawner counts its own deposits, and adding one leaves the draws of another as they were', () => {
    const west = {
      name: 'west',
      every: 1,
      limit: 3,
      where: { area: { rectangle: { from: [0, 0], to: [4, 10] } } },
    }
    const east = {
      name: 'east',
      every: 1,
      limit: 2,
      where: { area: { rectangle: { from: [6, 0], to: [10, 10] } } },
    }
    const both = ticks(gameOf({ spawners: [east, west] }), 9, 'spawned')
    expect(both).toHaveLength(5)
    expect(both.filter(({ spawner }) => spawner === 'west')).toEqual(spawnsOf(west, 9))
  })

  test('a deposit that is harvested to the end makes way for another', () => {
    const nodes = { twig: { yields: { wood: 1 } } }
    const game = gameOf({
      map: { terrain: ['1.'] },
      nodes,
      spawners: [{ every: 1, limit: 1, weights: { twig: 1 } }],
    })
    expect(ticks(game, 3, 'spawned')).toHaveLength(1)
    play(game, [1, 0], { type: 'harvest' })
    expect(ticks(game, 1)[0].reason).toContain("in an explorer's way")
    play(game, [0, 0])
    expect(ticks(game, 1, 'spawned')).toHaveLength(1)
  })

  test('`time` confines it to its hours, which may run through the end of the period', () => {
    const spawns = spawnsOf({ ...fleeting, where: { time: { period: 6, from: 5, to: 1 } } }, 12)
    expect(spawns.map(({ tick }) => tick)).toEqual([1, 5, 6, 7, 11, 12])
  })

  test.each([
    [undefined, 'caves', true],
    [['main'], undefined, true],
    [['main'], 'caves', false],
    [['arena', 'Caves'], 'caves', true],
    [[{ prefix: 'cave' }], 'caves-2', true],
    [[{ prefix: 'cave' }], undefined, false],
  ])('with worlds %j, in the world %s, it runs: %s', (worlds, name, runs) => {
    const game = gameOf({ spawners: [{ every: 1, ...(worlds && { worlds }) }] }, { name })
    expect(ticks(game, 1)).toHaveLength(Number(runs))
  })
})

describe('what', () => {
  test('nodes are drawn by weight', () => {
    const spawns = spawnsOf({ ...fleeting, weights: { wood: 3, gold: 1, stone: 0 } }, 2000)
    expectShare(
      count(spawns, ({ node }) => node === 'wood'),
      2000,
      0.75,
    )
    expect(count(spawns, ({ node }) => node === 'stone')).toBe(0)
  })

  test("without weights, the resources' own serve", () => {
    const spawns = spawnsOf(fleeting, 2000, { resources: { wood: { weight: 4 }, stone: { limit: 0 } } })
    expectShare(
      count(spawns, ({ node }) => node === 'gold'),
      2000,
      0.2,
    )
  })

  test('spawns fill the limits exactly, and then stop', () => {
    const game = gameOf({ resources: limits(10, 7, 0), spawners: [{ every: 1, limit: 100 }] })
    expect(ticks(game, 30).at(-1).reason).toBe('the limits leave no room for anything that it spawns')
    expect(game.world.totals).toEqual({ wood: 10, stone: 7, gold: 0 })
  })

  test('a cluster is one connected patch, and counts against the limit deposit by deposit', () => {
    const game = gameOf({ spawners: [{ every: 1, limit: 7, kind: { cluster: { size: 5 } } }] })
    expect(ticks(game, 1, 'spawned')).toHaveLength(5)
    const map = surveyor(game.world.toJSON())
    const patch = new Set(map.deposits[0].hexes)
    for (const hex of patch) for (const next of hex.next) if (next.deposit) patch.add(next)
    expect(patch.size).toBe(5)
    expect(ticks(game, 5, 'spawned')).toHaveLength(2)
  })

  test('a deposit that grows where another was rolls its own properties', () => {
    const game = gameOf({
      map: plains(1, 1),
      properties: { purity: { type: 'float' } },
      resources: { gold: { properties: { purity: [0, 1] } } },
      spawners: [{ ...fleeting, weights: { gold: 1 } }],
    })
    const rolls = seeds(5).map(() => game.tick() && game.world.getProperty([0, 0], 'purity'))
    expect(new Set(rolls).size).toBe(5)
  })
})

describe('where', () => {
  test("a spawn obeys the spawner's where and its resource's, on land that the starts can reach", () => {
    const spawns = spawnsOf(
      { ...fleeting, weights: { wood: 1 }, where: { terrain: ['forest', 'hills'] } },
      60,
      {
        map: { terrain: ['1.fhdT~ff', 'f.....~ff'] },
        resources: { wood: { where: { not: { terrain: ['hills'] } } } },
      },
    )
    expect(new Set(spawns.map(({ cells }) => String(cells)))).toEqual(new Set(['2,0', '0,1']))
  })

  test('`even` makes every valid hex equally likely', () => {
    const spawns = spawnsOf(fleeting, 4000, { map: { terrain: ['.~..', '^...', '..~~'] } })
    const byCell = {}
    for (const { cells } of spawns) byCell[cells] = (byCell[cells] ?? 0) + 1
    expect(Object.keys(byCell)).toHaveLength(8)
    for (const hits of Object.values(byCell)) expectShare(hits, 4000, 1 / 8)
  })

  test.each(['pointy', 'flat'])(
    "`gaussian` gathers around the area's centre and stays inside, on %s hexes",
    (orientation) => {
      const input = { map: { ...plains(31, 31), orientation } }
      const map = surveyor(gameOf(input).world.toJSON())
      const center = map.at([11, 13])
      const hexesOf = (distribution) =>
        spawnsOf(
          { ...fleeting, distribution, where: { area: { circle: { center: [11, 13], radius: 8 } } } },
          2000,
          input,
        ).map(({ cells }) => map.at(cells[0]))
      const [even, bell, tight] = ['even', 'gaussian', { gaussian: { spread: 0.1 } }].map(hexesOf)
      const distances = (hexes) => hexes.map((hex) => map.apart(hex, center))
      expect(Math.max(...distances(bell))).toBe(8)
      expect(mean(distances(bell))).toBeLessThan(mean(distances(even)) - 1)
      expect(mean(distances(tight))).toBeLessThan(1.5)
      for (const axis of ['q', 'r'])
        expect(Math.abs(mean(tight.map((hex) => hex[axis])) - center[axis])).toBeLessThan(0.1)
    },
  )

  test.each(['even', 'gaussian'])('with `%s`, the last free hex is found', (distribution) => {
    expect(spawnsOf({ every: 1, limit: 200, distribution }, 125)).toHaveLength(121)
  })

  test('areas are drawn by weight, whatever their size', () => {
    const areas = [
      { area: { hex: [0, 0] }, weight: 3 },
      { area: { rectangle: { from: [5, 0], to: [10, 10] } } },
      { area: { hex: [2, 2] }, weight: 0 },
    ]
    const cells = spawnsOf({ ...fleeting, areas }, 2000).map(({ cells }) => cells[0])
    const inCorner = count(cells, (cell) => String(cell) === '0,0')
    expectShare(inCorner, 2000, 0.75)
    expect(count(cells, ([col]) => col >= 5)).toBe(2000 - inCorner)
  })

  test('`playerWithin` follows the explorer', () => {
    const game = gameOf({
      map: { terrain: ['1.......'] },
      spawners: [{ ...fleeting, where: { playerWithin: 1 } }],
    })
    const columns = () => new Set(ticks(game, 20, 'spawned').map(({ cells }) => cells[0][0]))
    expect(columns()).toEqual(new Set([1]))
    play(game, [1, 0], [2, 0], [3, 0], [4, 0])
    expect(columns()).toEqual(new Set([3, 5]))
  })

  test('a large node never blocks the only way through', () => {
    const game = gameOf({
      map: { terrain: ['1T..T2', 'TT..TT'] },
      nodes: rock,
      spawners: [{ every: 1, weights: { rock: 1 } }],
    })
    expect(ticks(game, 1)).toMatchObject([{ type: 'refused' }])
    expect(game.world.whyNot('rock', [2, 0]).rule).toBe('wall')
  })

  test('an explorer on a large node keeps the hex that they came from', () => {
    const game = gameOf({
      map: { terrain: ['1.....', '......', '......', '......'] },
      nodes: rock,
      sites: [{ node: 'rock', where: { area: { rectangle: { from: [2, 0], to: [3, 1] } } }, buffer: 0 }],
      spawners: [
        { every: 1, weights: { rock: 1 }, where: { area: { rectangle: { from: [4, 0], to: [5, 1] } } } },
      ],
    })
    play(game, [0, 1], [1, 2], [2, 2], [3, 2], [4, 2], [4, 1], [3, 1])
    expect(ticks(game, 3, 'spawned')).toEqual([])
    play(game, [4, 1], [4, 2])
    expect(ticks(game, 1, 'spawned')).toHaveLength(1)
  })
})

test('a search that is cut short by workPerTick goes on in later ticks, and ends on the same hex', () => {
  const input = { map: { terrain: seeds(20).map((row) => '.'.repeat(19) + (row === 7 ? 'h' : '.')) } }
  const spawner = { every: 1000, where: { terrain: ['hills'] } }
  const [[quick], [slow]] = [10_000, 5].map((workPerTick) =>
    spawnsOf({ ...spawner, workPerTick }, 1999, input),
  )
  expect(quick).toMatchObject({ tick: 1000, cells: [[19, 7]] })
  expect(slow.tick).toBeGreaterThan(1000)
  expect({ ...slow, tick: 1000 }).toEqual(quick)
})
