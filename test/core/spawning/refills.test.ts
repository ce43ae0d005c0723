import { describe, expect, test } from 'vitest'
import { playWarnings } from '../../../src/game/rules/winnable.js'
import { loadGame, saveGame } from '../../../src/index.js'
import { spawnerWarnings } from '../../../src/analysis/spawner-prospects.js'
import { mapOf, playOut } from '../../game/matches.js'
import { gameOf, play, siteAt, ticks } from '../../game/small-games.js'
import { limits, plains } from '../../worlds.js'

const HARVEST = { type: 'harvest' }
const map = { terrain: ['1....', '.....', '.....'] }
const bush = { yields: { wood: 3 }, refill: { every: 4 } }
const withBush = (more = {}) => gameOf({ map, nodes: { bush }, sites: [siteAt('bush', [1, 0])], ...more })
const when = (events) => events.map(({ tick }) => tick)

describe('refill', () => {
  test('gives a unit back each period from the harvest, up to what the deposit first held', () => {
    const game = withBush()
    expect(ticks(game, 5)).toEqual([])
    play(game, [1, 0], HARVEST, HARVEST)
    const event = { type: 'refilled', node: 'bush', cells: [[1, 0]], yields: { wood: 1 } }
    expect(ticks(game, 30)).toEqual([9, 13].map((tick) => ({ ...event, tick })))
    expect(game.world.totals.wood).toBe(3)
    expect(game.state.tally).toMatchObject({ spawned: { wood: 2 }, harvested: { wood: 2 } })
  })

  test('brings an emptied deposit back, and keeps its hex from spawners and camps meanwhile', () => {
    const spawners = [{ every: 1, weights: { gold: 1 } }]
    let game = withBush({ map: { terrain: ['1.'] }, spawners })
    play(game, [1, 0], HARVEST, HARVEST, HARVEST, [0, 0])
    expect(game.world.deposits()).toEqual([])
    game = loadGame(saveGame(game))
    expect(game.join().ok).toBe(false)
    const events = ticks(game, 20)
    expect(events[0].reason).toContain('kept for a deposit that refills')
    expect(when(events.filter(({ type }) => type === 'refilled'))).toEqual([4, 8, 12])
    expect(game.world.deposits()).toMatchObject([{ node: 'bush', yields: { wood: 3 } }])
  })

  test('restores plain deposits to the amounts that they were given', () => {
    const resources = { ...limits(100, 0, 0), wood: { limit: 100, refill: { every: 2 } } }
    const game = gameOf({ map, resources, allocateChance: 1 })
    const first = game.world.toJSON()
    for (const cell of [
      [1, 0],
      [2, 0],
    ]) {
      play(game, cell)
      while (game.world.depositAt(cell)) play(game, HARVEST)
    }
    ticks(game, 20)
    expect(game.world.toJSON()).toEqual(first)
  })

  test('waits while the limit is full', () => {
    const spawners = [{ every: 1, limit: 1, weights: { wood: 1 }, decay: { after: 9 } }]
    const game = withBush({
      resources: limits(3),
      spawners: [{ ...spawners[0], where: { time: { period: 50, from: 0, to: 1 } } }],
    })
    play(game, [1, 0], HARVEST)
    expect(when(ticks(game, 30, 'refilled'))).toEqual([12])
    expect(game.world.totals.wood).toBe(3)
  })

  test('gives a node what it lacks most, and a large one never comes back on an explorer', () => {
    const mine = { yields: { stone: 1, gold: 2 }, size: [2, 1], refill: { every: 1 } }
    const game = gameOf({ map, nodes: { mine }, sites: [siteAt('mine', [1, 0], [2, 0])] })
    play(game, [1, 0], HARVEST, HARVEST, HARVEST)
    expect(ticks(game, 3)).toEqual([])
    play(game, [0, 0])
    expect(ticks(game, 9).map(({ yields }) => yields)).toEqual([{ gold: 1 }, { stone: 1 }, { gold: 1 }])
  })

  test('ends for a spawned deposit when it decays or is emptied', () => {
    const where = { area: { rectangle: { from: [1, 0], to: [1, 0] } }, time: { period: 99, from: 1, to: 1 } }
    const start = () =>
      gameOf({
        map,
        nodes: { bush },
        spawners: [{ every: 1, weights: { bush: 1 }, where, decay: { after: 6 } }],
      })
    for (const [harvests, refills] of [
      [2, [5]],
      [3, []],
    ]) {
      const game = start()
      game.tick()
      play(game, [1, 0], ...Array(harvests).fill(HARVEST))
      expect(when(ticks(game, 30, 'refilled'))).toEqual(refills)
      expect(game.world.deposits()).toEqual([])
    }
  })

  test('makes a camp winnable that takes more than the map holds', () => {
    const input = {
      seed: 1,
      map,
      allocateChance: 0,
      sites: [siteAt('bush', [1, 0])],
      game: { costs: { stages: [{}, {}, { wood: 12 }] } },
    }
    const start = (refill) => mapOf({ ...input, nodes: { bush: { ...bush, refill } } })()
    expect(playWarnings(start(undefined)).join()).toContain('more than there is, by 9× wood')
    expect(playWarnings(start({ every: 4 }))).toEqual([])
    expect(playOut(start({ every: 4 })).outcome.reason).toBe('camp')
    expect(playWarnings(start({ every: 5000 }))[0]).toContain(
      'nodes.bush.refill.every is 5000, and the game ends on turn 300',
    )
  })

  test.each([
    ['"full":[3]', '"full":[4]', 'wrong amount'],
    ['"due":4', '"due":9', 'timer is wrong'],
    ['"anchor":1,"kind"', '"anchor":0,"kind"', 'where none can'],
  ])('a save with %s changed to %s is damaged', (from, to, fault) => {
    const game = withBush()
    play(game, [1, 0], HARVEST)
    expect(() => loadGame(saveGame(game).replace(from, to))).toThrow(fault)
  })
})

describe('a range for `every`', () => {
  const start = (every) => gameOf({ map: plains(30, 30), spawners: [{ every, limit: 900 }] })

  test('is rolled for each wait, from its least to its most', () => {
    const times = [0, ...when(ticks(start([3, 6]), 400, 'spawned'))]
    expect(new Set(times.slice(1).map((tick, position) => tick - times[position]))).toEqual(
      new Set([3, 4, 5, 6]),
    )
  })

  test('goes on alike after a save', () => {
    const game = start([3, 9])
    ticks(game, 10)
    expect(ticks(loadGame(saveGame(game)), 50)).toEqual(ticks(game, 50))
  })

  test('of one number is that number', () => {
    expect(ticks(start([4, 4]), 40)).toEqual(ticks(start(4), 40))
  })
})

describe('rules about starts', () => {
  const row = { terrain: ['1.......2'] }
  const columns = (where) => {
    const spawns = ticks(gameOf({ map: row, spawners: [{ every: 1, limit: 9, where }] }), 20, 'spawned')
    return spawns.map(({ cells }) => cells[0][0]).sort()
  }

  test('hold for spawners', () => {
    expect(columns({ fromStart: [2, 3] })).toEqual([2, 3, 5, 6])
    expect(columns({ contested: 2 })).toEqual([3, 4, 5])
  })

  test('hold for triggers', () => {
    const decay = { after: 12, resetOn: [{ on: 'timer', every: 2, where: { contested: 0 } }] }
    const where = { time: { period: 99, from: 1, to: 7 } }
    const game = gameOf({ map: row, spawners: [{ every: 1, limit: 9, where, decay }] })
    ticks(game, 40)
    expect(game.world.deposits().map(({ cells }) => cells)).toEqual([[[4, 0]]])
  })

  test.each([{ fromStart: [5, 9] }, { contested: 0, fromStart: [1, 2] }, { not: { fromStart: [1, 4] } }])(
    'that can never hold, such as %j, are warned of',
    (where) => {
      expect(spawnerWarnings(gameOf({ map: row, spawners: [{ where }] }).world).join()).toContain(
        'can never place',
      )
    },
  )
})
