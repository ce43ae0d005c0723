import { describe, expect, test } from 'vitest'
import { loadGame, playTurn, saveGame, startGame } from '../../src/index.js'
import { limits, plains, seeds, worldOf } from '../worlds.js'
import { gameOf, play, refusal, siteAt, ticks } from './small-games.js'

const [harvest, build, wait] = [{ type: 'harvest' }, { type: 'build' }, { type: 'wait' }]
const buy = (upgrade) => ({ type: 'upgrade', upgrade })
const trade = (give, get, units) => ({ type: 'trade', give, get, units })
const [CAMP, PILE, TOWN] = [
  [0, 0],
  [1, 0],
  [2, 0],
]

/** A camp, a pile of wood and the town in a row, with a large rock beyond them. */
function valley(game = {}, options = {}) {
  const costs = {
    stages: [{ wood: 2 }, { wood: 1 }, { gold: 1 }],
    pack: { wood: 1 },
    boots: { wood: 1 },
    pick: { wood: 1 },
  }
  const settings = {
    map: { terrain: ['1.T...~.', '^.....~.', '.....2~.'] },
    nodes: { pile: { yields: { wood: 20 } }, rock: { yields: { stone: 1, gold: 1 }, size: [2, 2] } },
    sites: [siteAt('pile', PILE), siteAt('rock', [3, 0], [4, 1])],
    game: { pack: 4, costs, ...game },
  }
  return gameOf(settings, options)
}

const fetchWood = (game, units) => play(game, PILE, ...seeds(units).map(() => harvest), CAMP)

describe('walking', () => {
  test.each([
    [TOWN, 'too far'],
    [CAMP, 'there already'],
    [[0, 1], 'Water and mountains'],
    [[7, 0], 'no way there'],
    [[-1, 0], 'not a hex of this map'],
  ])('a move to %j is refused: %s', (to, reason) => {
    expect(refusal(valley(), to)).toContain(reason)
  })

  test('a large deposit can be stepped onto, and is left by the way one came', () => {
    const game = valley()
    play(game, PILE, TOWN, [3, 0])
    expect(refusal(game, [4, 0])).toContain('cannot be crossed')
    expect(game.route(0, [5, 0])[0]).toEqual(TOWN)
    expect(game.legalActions(0).filter(({ type }) => type === 'move')).toEqual([{ type: 'move', to: TOWN }])
  })
})

describe('gathering', () => {
  test('a harvest takes one unit off the map, until the pack is full; the camp unloads it', () => {
    const game = valley()
    expect(refusal(game, harvest)).toContain('nothing to harvest')
    play(game, PILE, harvest, harvest, harvest, harvest)
    expect(game.world.totals.wood).toBe(16)
    expect(refusal(game, harvest)).toContain('pack is full')
    expect(play(game, CAMP).at(-1)).toMatchObject({ type: 'unloaded', goods: { wood: 4 } })
    expect(game.player(0)).toMatchObject({ pack: { wood: 0 }, stock: { wood: 4 } })
  })

  test('a mixed deposit gives what the camp lacks first, and leaves the map with its last unit', () => {
    const game = valley()
    play(game, PILE, TOWN, [3, 0])
    expect(refusal(game, { type: 'harvest', resource: 'wood' })).toBe(
      'This deposit holds only 1× stone and 1× gold.',
    )
    expect(play(game, harvest, harvest)).toMatchObject([
      { resource: 'gold' },
      { resource: 'stone', emptied: true },
    ])
    expect(game.world.depositAt([4, 1])).toBeUndefined()
    play(game, [4, 0])
  })
})

describe('spending', () => {
  test('a stage is built at camp, out of the stock', () => {
    const game = valley()
    expect(refusal(game, build)).toBe('You need another 2× wood to build.')
    play(game, PILE, harvest, harvest, harvest)
    expect(refusal(game, build)).toBe('Go back to your camp to build.')
    play(game, CAMP, build)
    expect(game.player(0)).toMatchObject({ stage: 1, stock: { wood: 1 } })
  })

  test('the upgrades double the pack, double the pace and treble the harvest, once each', () => {
    const game = valley()
    fetchWood(game, 4)
    play(game, buy('pack'), buy('boots'), buy('pick'))
    expect(refusal(game, buy('pick'))).toContain('already')
    expect(game.player(0).stock.wood).toBe(1)
    expect(play(game, TOWN)[0].path).toEqual([PILE, TOWN])
    expect(play(game, PILE, harvest, harvest, harvest).map(({ units }) => units)).toEqual([
      undefined,
      3,
      3,
      2,
    ])
  })

  test('the town trades at a loss, out of the pack and then the stock', () => {
    const game = valley({ tradeRate: 3 })
    fetchWood(game, 4)
    expect(refusal(game, trade('wood', 'gold'))).toBe('Go to the town to trade.')
    play(game, PILE, harvest, TOWN)
    expect(refusal(game, trade('wood', 'gold', 2))).toBe('The town asks 6× wood for 2× gold, and you have 5.')
    play(game, trade('wood', 'gold'))
    expect(game.player(0)).toMatchObject({ pack: { wood: 0, gold: 1 }, stock: { wood: 2 } })
  })
})

describe('the end', () => {
  test('the first to finish the camp wins, and then nothing more happens', () => {
    const game = valley()
    fetchWood(game, 3)
    play(game, build, build, PILE, harvest, harvest, TOWN, trade('wood', 'gold'), PILE, CAMP)
    expect(play(game, build).at(-1)).toEqual({ type: 'ended', winner: 0, reason: 'camp' })
    expect(refusal(game, wait, 1)).toBe('The game is over.')
    expect(game.tick()).toEqual([])
    expect(game.state.tick).toBe(0)
  })

  test('at the turn limit the best score wins: 3 for a unit built, and 1 for a unit held', () => {
    const game = valley({ turnLimit: 5 })
    fetchWood(game, 3)
    play(game, build)
    expect(ticks(game, 9)).toEqual([{ tick: 5, type: 'ended', winner: 0, reason: 'turns' }])
    expect(game.standings()).toEqual([
      { player: 0, score: 7 },
      { player: 1, score: 0 },
    ])
  })

  test('a shared best score is a draw', () => {
    expect(ticks(valley({ turnLimit: 1 }), 1)).toMatchObject([{ winner: null }])
  })
})

describe('turns and seats', () => {
  test('in a turn the player acts, then each bot, then the world ticks; a refusal costs no turn', () => {
    const game = valley({}, { seats: [null, 'hard'] })
    expect(playTurn(game, build).ok).toBe(false)
    expect(game.state.tick).toBe(0)
    expect(playTurn(game, { type: 'move', to: PILE }).events.map(({ player }) => player)).toEqual([0, 1])
    expect(game.state.tick).toBe(1)
  })

  test('the rivals take the listed skills in turn, and a world has one game', () => {
    const world = worldOf({ players: 4, game: { rivals: ['easy', 'hard'] } })
    expect(startGame(world).players.map(({ bot }) => bot)).toEqual([null, 'easy', 'hard', 'easy'])
    expect(() => startGame(world)).toThrow('has had its game')
  })

  test('the seed of play may be a number, as that of a world may', () => {
    const [numbered, written] = [7, '7'].map((seed) => startGame(worldOf({ seed: 1 }), { seed }))
    expect(saveGame(loadGame(saveGame(numbered)))).toBe(saveGame(written))
  })

  test('a bot of no known skill is refused a seat', () => {
    const game = startGame(worldOf({}))
    expect(game.join('Bot', 'expert')).toEqual({
      ok: false,
      reason: "A bot's skill is one of: easy, normal, hard.",
    })
    expect(game.players).toHaveLength(1)
  })

  test('a player beyond the starts gets a camp on free land, where nothing spawns until they leave', () => {
    const game = gameOf({ map: { terrain: ['1.'] }, spawners: [{ every: 1 }] })
    expect(game.join('Guest')).toMatchObject({ player: 1, events: [{ camp: [1, 0] }] })
    expect(game.join('Late')).toEqual({ ok: false, reason: 'There is no free land for another camp.' })
    game.act(1, { type: 'move', to: CAMP })
    expect(ticks(game, 3, 'spawned')).toEqual([])
    game.leave(1)
    expect(ticks(game, 1, 'spawned')).toHaveLength(1)
    expect(refusal(game, wait, 1)).toBe('You are not in this game.')
  })

  test('with no starts there is a map and no game', () => {
    expect(gameOf({ map: plains(3, 3), resources: limits(5) }).join('Guest').ok).toBe(false)
  })
})
