import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import * as z from 'zod'
import { nextStep } from '../../../src/game/orders.js'
import * as library from '../../../src/index.js'
import { surveyor } from '../../audit.js'
import { hexlode } from '../../cli/hexlode.js'
import { gameOf, ticks } from '../../game/small-games.js'
import { blocksOf } from '../../manual.js'
import { limits, plains } from '../../worlds.js'

test.each(['game', 'spawners'])('the settings in docs/%s.md are met, with no warning', (page) => {
  const blocks = blocksOf(`docs/${page}.md`, 'json')
  expect(blocks).not.toEqual([])
  for (const block of blocks) {
    expect(library.checkSettings(library.parseSettings(block), { seeds: 1 })).toMatchObject({
      ok: true,
      warnings: [],
    })
  }
})

test('the program in docs/game.md plays a turn and resumes', () => {
  const program = blocksOf('docs/game.md', 'js')[0].replace(
    /import (.*) from 'hexlode'/,
    'const $1 = library',
  )
  const { result, resumed } = new Function('library', `${program}\nreturn { result, resumed }`)(library)
  expect([result.ok, resumed.state.tick]).toEqual([true, 1])
})

test('the order runner in docs/game.md walks to a deposit and gathers it', () => {
  const program = blocksOf('docs/game.md', 'js')[1]
    .replace(/import .*/, '')
    .replace('export ', 'return ')
  const carryOut = new Function('nextStep', 'playTurn', program.trim())(nextStep, library.playTurn)
  const game = gameOf({ players: 1, allocateChance: 1 })
  const [{ cells, yields }] = game.world.deposits()
  expect(carryOut(game, { to: cells[0] })).toBeUndefined()
  expect(game.player(0).pack).toMatchObject(yields)
})

describe('the plugin in docs/extending.md', () => {
  const settings = JSON.parse(blocksOf('docs/extending.md', 'json')[0])
  const start = (options) =>
    library.startGame(library.generateWorld(library.parseSettings(settings)), options)
  let folder, before, simulated

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'hexlode-plugin-'))
    symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction')
    writeFileSync(join(folder, 'mygame.mjs'), blocksOf('docs/extending.md', 'js')[0])
    writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings))
    const [, ...words] = blocksOf('docs/extending.md', 'sh')[0].trim().split(' ')
    before = await hexlode(['simulate', '-'], settings)
    simulated = await hexlode(words.map((word) => (word.includes('.') ? join(folder, word) : word)))
  })
  afterAll(() => rmSync(folder, { recursive: true }))

  test('runs by the command that the page gives, and without --plugin is asked for', () => {
    expect(before).toMatchObject({ code: 2, err: expect.stringContaining('--plugin') })
    expect(simulated).toMatchObject({ code: 0, err: expect.stringContaining('tick 5: shore: spawned reeds') })
  })

  test('places by its condition, area and distribution', () => {
    const game = start()
    const map = surveyor(game.world.toJSON())
    const spawns = ticks(game, 2000, 'spawned')
    for (const { cells } of spawns) {
      expect(cells.some((cell) => map.at(cell).next.some(({ terrain }) => terrain === 'water'))).toBe(true)
      expect(cells.every(([, row]) => row < 5)).toBe(true)
    }
    const even = { ...settings, spawners: [{ ...settings.spawners[0], distribution: 'even' }] }
    const meanColumn = (events) => events.reduce((sum, { cells }) => sum + cells[0][0], 0) / events.length
    const evenSpawns = ticks(
      library.startGame(library.generateWorld(library.parseSettings(even))),
      2000,
      'spawned',
    )
    expect(meanColumn(spawns)).toBeLessThan(meanColumn(evenSpawns) - 1)
  })

  test('lays, builds, renews and confines by its spawn kind, sorter, trigger and world filter', () => {
    const events = ticks(start(), 50)
    const nuggetAt = events.findIndex(({ node }) => node === 'gold')
    const [reeds, firstHex, nugget] = events.slice(nuggetAt - 2)
    expect(reeds).toMatchObject({ type: 'spawned', node: 'reeds', tick: nugget.tick })
    expect(firstHex.cells).toEqual([reeds.cells[1]])
    const renewals = events.filter(({ type }) => type === 'renewed')
    expect(renewals.at(-1)).toMatchObject({ trigger: 'mygame:until', tick: 30 })
    expect(ticks(start({ name: 'desert' }), 50)).toEqual([])
  })

  test('gives games that save and load', () => {
    const game = start()
    ticks(game, 10)
    expect(ticks(library.loadGame(library.saveGame(game)), 40)).toEqual(ticks(game, 40))
  })

  test('has its options checked like any setting', () => {
    const spawners = [{ where: { 'mygame:near-river': 9 }, kind: 'mygame:with-nuget' }]
    expect(() => library.parseSettings({ spawners })).toThrow(
      /near-river.*\n?.*Did you mean "mygame:with-nugget"/s,
    )
  })
})

test.each([
  ['registerCondition', 'create'],
  ['registerArea', 'create'],
  ['registerDistribution', 'draw'],
  ['registerSpawnKind', 'lay'],
  ['registerSorter', 'rank'],
  ['registerTrigger', 'fires'],
  ['registerWorldFilter', 'accepts'],
])('%s wants a new namespaced name, a schema and %s', (register, method) => {
  const entry = { options: z.object({}), [method]: () => {} }
  expect(() => library[register]('plain', entry)).toThrow('mygame:near-river')
  expect(() => library[register]('test:new', { ...entry, options: undefined })).toThrow('needs "options"')
  expect(() => library[register]('test:new', { options: entry.options })).toThrow(
    `needs a function "${method}"`,
  )
  library[register]('test:new', entry)
  expect(() => library[register]('Test:New', entry)).toThrow('already registered')
})

test('a spawn kind that lays everywhere is held to the limits and the rules', () => {
  library.registerSpawnKind('test:flood', {
    options: z.object({}),
    lay(_, { add }, _random, map) {
      for (const cell of [[-1, 99], ...map.cellsWithin([0, 0], 30)]) add('wood', cell)
    },
  })
  const spawners = [{ every: 1, limit: 99, kind: 'test:flood', where: { spacing: 2 } }]
  const game = gameOf({ resources: limits(9), spawners })
  ticks(game, 3)
  const map = surveyor(game.world.toJSON())
  expect(game.world.totals.wood).toBe(9)
  expect(map.deposits.flatMap(({ hexes }) => hexes[0].next.filter(({ deposit }) => deposit))).toHaveLength(0)
})

test('a distribution that never hits the map is given up, with the reason', () => {
  library.registerDistribution('test:astray', { options: z.object({}), draw: () => [0.5, NaN] })
  const [{ reason }] = ticks(gameOf({ spawners: [{ every: 1, distribution: 'test:astray' }] }), 1)
  expect(reason).toContain('242 off the map')
})

test('a spawner examines exactly workPerTick places in each tick of a long search', () => {
  let examined = 0
  library.registerCondition('test:never', { options: z.object({}), create: () => () => ++examined < 0 })
  const game = gameOf({
    map: plains(40, 40),
    spawners: [{ every: 1, workPerTick: 7, where: { 'test:never': {} } }],
  })
  for (let tick = 1; tick <= 20; tick++) {
    expect(game.tick()).toEqual([])
    expect(examined).toBe(7 * tick)
  }
})

test("a condition sees the map's size, terrain, deposits and explorers", () => {
  let seen
  library.registerCondition('test:witness', {
    options: z.boolean(),
    create: (_, map) => ((seen = map), () => true),
  })
  const settings = library.parseSettings({
    resources: {
      ...limits(0),
      gold: { limit: 3, min: 3, where: { terrain: ['hills'], 'test:witness': true } },
    },
    map: { terrain: ['1.h', '~..'] },
  })
  library.startGame(library.generateWorld(settings))
  expect([seen.width, seen.height, seen.explorers]).toEqual([3, 2, [[0, 0]]])
  expect([seen.terrainAt([0, 1]), seen.terrainAt([3, 0])]).toEqual(['water', undefined])
  expect([seen.nodeAt([2, 0]), seen.nodeAt([1, 0]), seen.nodeAt([-1, 0])]).toEqual([
    'gold',
    undefined,
    undefined,
  ])
})

describe('on a world that a program edits', () => {
  const bare = (more) =>
    library.generateWorld(
      library.parseSettings({ seed: 1, players: 0, allocateChance: 0, map: plains(3, 1), ...more }),
    )

  test('a condition or an area that looked the terrain over when it was made follows setTerrain', () => {
    const hillsOf = (map) =>
      map
        .cellsWithin([0, 0], 9)
        .filter((cell) => map.terrainAt(cell) === 'hills')
        .map(String)
    const options = z.object({})
    library.registerCondition('edited:hills', {
      options,
      create(_, map) {
        const hills = hillsOf(map)
        return ({ cells }) => hills.includes(String(cells[0]))
      },
    })
    library.registerArea('edited:hills', {
      options,
      create(_, map) {
        const hills = hillsOf(map)
        return { contains: (cell) => hills.includes(String(cell)) }
      },
    })
    const world = bare({
      resources: {
        wood: { where: { 'edited:hills': {} } },
        gold: { where: { area: { 'edited:hills': {} } } },
      },
    })
    const allowed = () => ['wood', 'gold'].map((node) => !world.whyNot(node, [1, 0]))
    expect(allowed()).toEqual([false, false])
    world.setTerrain([1, 0], 'hills')
    expect(allowed()).toEqual([true, true])
  })

  test('a plugin cannot edit the world that calls it, and the tick is still carried out whole', () => {
    library.registerSpawnKind('edited:meddler', {
      options: z.object({}),
      lay: () => world.setTerrain([0, 0], 'water'),
    })
    const world = bare({ spawners: [{ every: 1, kind: 'edited:meddler' }, { every: 1 }] })
    expect(() => world.tick()).toThrow('A plugin cannot')
    expect([world.ticks, world.terrainAt([0, 0]), world.deposits().length]).toEqual([1, 'plains', 1])
  })
})
