import { describe, expect, test } from 'vitest'
import { hintFor } from '../../src/game/bots/hint.js'
import { whyUnwinnable } from '../../src/game/rules/winnable.js'
import { packTerrain, unpackTerrain } from '../../src/core/world/saves/packed-map.js'
import { Board } from '../../src/core/hex/board.js'
import { loadGame, parseSettings, playTurn, saveGame } from '../../src/index.js'
import { terrainsOf } from '../../src/core/settings/terrains-of.js'
import { spawnerWarnings } from '../../src/analysis/spawner-prospects.js'
import { limits, seeds } from '../worlds.js'
import { mapOf, playOut } from './matches.js'
import { gameOf, play, refusal, siteAt, ticks } from './small-games.js'

const slow = { forest: { cost: 2 }, hills: { cost: 3 } }
const drawn = (...terrain) => ({ terrain })

function followHints(game) {
  while (!game.outcome) expect(playTurn(game, hintFor(game, 0).action).reason).toBeUndefined()
  return game
}

function movesTo(game, to) {
  let moves = 0
  for (let move; (move = game.moveToward(0, to)); moves++) play(game, move)
  return moves
}

describe('terrain costs', () => {
  test('entering a hex takes as many moves as it costs, and the explorer arrives with the last', () => {
    const game = gameOf({ map: drawn('1h.'), terrains: slow })
    expect(play(game, [1, 0])).toEqual([{ type: 'crossing', player: 0, to: [1, 0], turns: 2 }])
    expect(play(game, [1, 0])).toEqual([{ type: 'crossing', player: 0, to: [1, 0], turns: 1 }])
    expect(game.player(0)).toMatchObject({ at: [0, 0], crossing: { to: [1, 0], paid: 2 } })
    expect(play(game, [1, 0])).toEqual([{ type: 'moved', player: 0, from: [0, 0], path: [[1, 0]] }])
    expect(game.player(0).crossing).toBeUndefined()
  })

  test('neither waiting, ticks, a save nor moves toward another hex pay for a hex', () => {
    let game = gameOf({ map: drawn('h1h'), terrains: slow })
    play(game, [0, 0], [0, 0], [2, 0], { type: 'wait' })
    ticks(game, 5)
    game = loadGame(saveGame(game))
    expect(game.player(0)).toMatchObject({ at: [1, 0], crossing: { to: [2, 0], paid: 1 } })
    expect(movesTo(game, [2, 0])).toBe(2)
  })

  test.each([
    [[], [1, 3, 6, 7, 9, 10]],
    [['boots'], [1, 2, 3, 4, 5, 5]],
  ])('with the upgrades %j, a walk takes the turns that its route says', (upgrades, turns) => {
    turns.forEach((expected, position) => {
      const game = gameOf({ map: drawn('1.fh.f.'), terrains: slow })
      game.player(0).upgrades.push(...upgrades)
      expect(game.turnsAlong(0, game.route(0, [6, 0]))).toEqual(turns)
      expect(movesTo(game, [position + 1, 0])).toBe(expected)
    })
  })

  test('boots do not jump a slow hex', () => {
    const game = gameOf({ map: drawn('1f.'), terrains: slow })
    game.player(0).upgrades.push('boots')
    expect(refusal(game, [2, 0])).toBe('That is too far for one move.')
    expect(game.legalActions(0).filter(({ type }) => type === 'move')).toEqual([{ type: 'move', to: [1, 0] }])
  })

  test('a route goes round slow ground, unless enough of it is paid for', () => {
    const game = gameOf({ map: drawn('1h.', '...'), terrains: slow })
    expect(game.route(0, [2, 0])).toHaveLength(3)
    play(game, [1, 0], [1, 0])
    expect(game.turnsAlong(0, game.route(0, [2, 0]))).toEqual([1, 2])
  })

  test('the turn limit grows with the costs, and bots and hints finish within it', () => {
    const input = { seed: 1, map: { width: 40, height: 30 }, players: 2, resources: limits(40) }
    const dear = Object.fromEntries(
      ['plains', 'forest', 'hills', 'desert'].map((name) => [name, { cost: 4 }]),
    )
    const start = mapOf({ ...input, terrains: dear })
    expect(start().terms.turnLimit).toBeGreaterThan(3 * mapOf(input)().terms.turnLimit)
    expect(playOut(start()).outcome.reason).toBe('camp')
    expect(followHints(start({ seats: [null] })).outcome.reason).toBe('camp')
  })

  test('a save in which a hex is paid for in full, or lies far off, is damaged', () => {
    const game = gameOf({ map: drawn('1ff'), terrains: slow })
    play(game, [1, 0])
    for (const crossing of ['{"to":[1,0],"paid":2}', '{"to":[2,0],"paid":1}']) {
      const edited = saveGame(game).replace('{"to":[1,0],"paid":1}', crossing)
      expect(() => loadGame(edited)).toThrow('entering a hex that it cannot')
    }
  })
})

describe('deposits on unwalkable ground', () => {
  const sea = {
    map: drawn('1..~~', '~~~~~'),
    terrains: { water: { deposits: true } },
    nodes: { shoal: { yields: { gold: 2 }, where: { terrain: ['water'] } } },
  }

  test('are walked up to, and harvested from the next hex', () => {
    const game = gameOf({ ...sea, sites: [siteAt('shoal', [3, 0])] })
    expect(refusal(game, { type: 'harvest' })).toBe('There is nothing to harvest here.')
    expect(movesTo(game, [3, 0])).toBe(2)
    expect(refusal(game, [3, 0])).toBe('Water cannot be walked on. Harvest this from a hex next to it.')
    expect(play(game, { type: 'harvest' })).toMatchObject([{ cells: [[3, 0]], resource: 'gold', units: 1 }])
  })

  test('are told apart by `at`, which reaches no further', () => {
    const game = gameOf({
      ...sea,
      sites: [siteAt('shoal', [3, 0]), siteAt('shoal', [2, 1]), siteAt('shoal', [0, 1])],
    })
    movesTo(game, [2, 0])
    expect(play(game, { type: 'harvest', at: [2, 1] })).toMatchObject([{ cells: [[2, 1]] }])
    for (const at of [[0, 1], [9, 9], 'sea', null]) refusal(game, { type: 'harvest', at })
  })

  test('go straight into the stock when they lie beside the camp', () => {
    const game = gameOf({ ...sea, sites: [siteAt('shoal', [0, 1])] })
    play(game, { type: 'harvest' })
    expect(game.player(0)).toMatchObject({ pack: { gold: 0 }, stock: { gold: 1 } })
  })

  test('are spawned by a spawner that names the ground, and hear `enter` from the next hex', () => {
    const where = { terrain: ['water'], area: { rectangle: { from: [3, 0], to: [3, 0] } } }
    const decay = { after: 9, resetOn: [{ on: 'enter' }] }
    const game = gameOf({ ...sea, spawners: [{ every: 1, limit: 1, where, decay }] })
    expect(ticks(game, 1, 'spawned')).toHaveLength(1)
    expect(play(game, [1, 0], [2, 0]).map(({ type }) => type)).toEqual(['moved', 'moved', 'renewed'])
    const unnamed = gameOf({ ...sea, spawners: [{ where: { area: where.area } }] })
    expect(spawnerWarnings(unnamed.world).join()).toContain('water holds only what names it')
  })

  test('never get a camp of a late joiner', () => {
    const game = gameOf(sea)
    const joined = [1, 2, 3].map(() => game.join().ok)
    expect(joined).toEqual([true, true, false])
  })
})

const many = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`kind${n}`, entry(n)]))
const WORLDS = {
  'fish and nothing else': {
    builtInResources: false,
    resources: { fish: { limit: 60, where: { terrain: ['water'] } } },
    terrains: { water: { deposits: true } },
    players: 2,
  },
  'a hexagon': { map: { width: 13, height: 13, shape: 'hexagon' }, players: 3 },
  '16 players': { map: { width: 32, height: 24 }, resources: limits(300), players: 16 },
  '128 resources': { builtInResources: false, resources: many(128, () => ({ limit: 9 })), players: 2 },
  '200 terrains': {
    map: { width: 24, height: 18 },
    terrains: many(200, (n) => ({ cost: 1 + (n % 3), covers: { plains: 0.004 } })),
    resources: limits(80),
  },
  'islands that are not connected': {
    map: { width: 40, height: 28, terrain: 'archipelago', connected: false },
    resources: limits(200),
    players: 5,
    spawners: [{ every: 3, decay: { after: 30 } }],
  },
}

test.each(Object.entries(WORLDS))('with %s, a game is finished, and its saves go on alike', (_, input) => {
  for (const seed of seeds(2)) {
    const start = mapOf({ ...input, seed })
    const game = start()
    expect(game.players.map(({ id }) => whyUnwinnable(game, id)).filter(Boolean)).toEqual([])
    const loaded = loadGame(saveGame(game))
    expect(loaded.world.toJSON()).toEqual(game.world.toJSON())
    expect(playOut(game).outcome.reason).toBe('camp')
    expect(saveGame(playOut(loaded))).toBe(saveGame(game))
    expect(followHints(start({ seats: [null] })).outcome.reason).toBe('camp')
  }
})

describe('land masses that are not connected', () => {
  const input = {
    seed: 1,
    map: { terrain: ['1.T..~2....', '.....~.....', '.....~.....'], connected: false },
    allocateChance: 1,
    resources: {
      ...limits(100),
      gold: { limit: 100, where: { area: { rectangle: { from: [0, 0], to: [4, 2] } } } },
    },
  }

  test('a camp asks only for what every start can reach, and each can finish it alone', () => {
    const start = mapOf(input)
    expect(start().world.totals.gold).toBeGreaterThan(0)
    expect(start().lack(0, 3).gold).toBe(0)
    for (const seats of [
      ['hard', null],
      [null, 'hard'],
    ])
      expect(playOut(start({ seats })).outcome.reason).toBe('camp')
  })

  test('a start that is cut off from what a set cost takes is told so, and its bot plays on', () => {
    const game = mapOf({ ...input, game: { costs: { stages: [{}, {}, { gold: 2 }] } } })({
      seats: [null, 'hard'],
    })
    expect(whyUnwinnable(game, 0)).toBeUndefined()
    expect(whyUnwinnable(game, 1)).toContain(
      'more than there is within reach, by 2× gold, and there is no town',
    )
    expect(game.route(1, [0, 0])).toBeUndefined()
    expect(playOut(game).outcome.reason).toBe('turns')
  })
})

test('any terrain that is like the town is a market', () => {
  const game = gameOf({
    map: { terrain: [['plains', 'port']], starts: [[0, 0]] },
    players: 1,
    terrains: { port: { like: 'town' } },
  })
  game.player(0).stock.wood = 2
  play(game, [1, 0], { type: 'trade', give: 'wood', get: 'gold' })
  expect(game.player(0).pack.gold).toBe(1)
})

test('packed terrain holds any terrain and cells with no hex, and is refused by settings that lack one', () => {
  const [board, terrain] = [new Board(3, 2, 'pointy'), [-1, -1, 206, 0, 7, 7]]
  const terrains = terrainsOf(parseSettings({ terrains: many(200, () => ({})) }))
  expect([...unpackTerrain(packTerrain(terrain), board, terrains)]).toEqual(terrain)
  expect([...unpackTerrain(packTerrain([-1, 6, 6, 0, 1, 2]), board)]).toEqual([-1, 6, 6, 0, 1, 2])
  expect(() => unpackTerrain(packTerrain(terrain), board)).toThrow('a terrain that its settings lack')
})
