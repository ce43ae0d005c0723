import { describe, expect, test } from 'vitest'
import { botAction } from '../../src/game/bots/bot.js'
import { hintFor } from '../../src/game/bots/hint.js'
import { firstOffer } from '../../src/game/bots/needs.js'
import { STYLES } from '../../src/game/bots/skills.js'
import { dailySeed } from '../../src/game/daily-seed.js'
import { scoreText } from '../../src/game/event-text.js'
import { estimateSaving, threatsTo, turnsToFinish } from '../../src/game/forecast.js'
import { LONGEST_HISTORY } from '../../src/game/history.js'
import { measureSavings } from '../../src/game/savings.js'
import { UPGRADES } from '../../src/game/state.js'
import { loadGame, playTurn, saveGame } from '../../src/index.js'
import { limits, plains, seeds } from '../worlds.js'
import { mapOf, playOut, shipped } from './matches.js'
import { gameOf, play, siteAt } from './small-games.js'

const maps = seeds(12).map((seed) => mapOf({ ...shipped, seed }))
const solo = (start, options) => start({ seats: undefined, history: true, ...options })

function playAs(game, choose, eachTurn = () => {}) {
  while (!game.outcome) {
    eachTurn()
    playTurn(game, choose(game))
  }
  return game
}
const hints = (game) => hintFor(game, 0).action
const buying =
  (...upgrades) =>
  (game) =>
    botAction(game, 0, { ...STYLES.hard, upgrades: () => upgrades })

describe('difficulty', () => {
  test.each([
    ['easy', ['easy', 'easy']],
    ['normal', shipped.game.rivals],
    ['hard', ['normal', 'hard']],
  ])('%s seats %j, and is known after a save', (difficulty, rivals) => {
    const game = loadGame(saveGame(solo(maps[0], { difficulty })))
    expect([game.difficulty, ...game.players.map(({ bot }) => bot)]).toEqual([difficulty, null, ...rivals])
  })

  test('is that of the only rival in a duel', () => {
    expect(solo(mapOf({ ...shipped, players: 2 }), { difficulty: 'normal' }).difficulty).toBe('normal')
  })

  test('decides how far the hints carry, and a plan with upgrades can beat Hard', () => {
    const wins = (difficulty, choose) =>
      maps.filter((start) => playAs(solo(start, { difficulty }), choose).outcome.winner === 0).length
    expect(wins('easy', hints)).toBeGreaterThanOrEqual(5)
    expect(wins('hard', hints)).toBeLessThanOrEqual(2)
    expect(wins('hard', buying('boots', 'pick', 'pack'))).toBeGreaterThanOrEqual(3)
  })
})

describe('the warning', () => {
  test('comes at least five turns before a rival wins, and never at the start', () => {
    for (const start of maps) {
      const game = solo(start, { difficulty: 'hard' })
      const first = []
      const watch = () => threatsTo(game, 0).forEach(({ player }) => (first[player] ??= game.state.tick))
      playAs(game, () => ({ type: 'wait' }), watch)
      expect(game.state.tick - first[game.outcome.winner]).toBeGreaterThanOrEqual(5)
      expect(first[game.outcome.winner]).toBeGreaterThan(30)
    }
  })

  test('counts exactly the walk home and the building of a player who holds enough', () => {
    const game = gameOf({ map: { terrain: ['1f..'] }, terrains: { forest: { cost: 3 } } })
    play(game, [1, 0], [1, 0], [1, 0], [2, 0])
    game.player(0).stock.wood = 1
    expect(turnsToFinish(game, 0)).toBe(3 + 1 + 3)
  })
})

describe('what an upgrade saves', () => {
  const far = {
    map: { terrain: [`1${'.'.repeat(12)}`] },
    nodes: { pile: { yields: { wood: 90 } } },
    game: {
      costs: { stages: [{}, {}, { wood: 48 }], pack: { wood: 6 }, boots: { wood: 6 }, pick: { wood: 6 } },
    },
  }
  const withPileAt = (col) => gameOf({ ...far, sites: [siteAt('pile', [col, 0])] }, { history: true })
  const measured = (game) => measureSavings(game, 0, UPGRADES)
  const estimated = (game) =>
    Object.fromEntries(UPGRADES.map((name) => [name, estimateSaving(game, 0, name)]))

  describe.each([
    ['measured', measured],
    ['estimated', estimated],
  ])('%s', (_, savingsOf) => {
    test('follows the map: boots and the pack for long walks, the pick for a rich deposit next door', async () => {
      const [distant, near] = [await savingsOf(withPileAt(12)), await savingsOf(withPileAt(1))]
      expect(Math.min(distant.pack, distant.boots)).toBeGreaterThan(Math.max(0, distant.pick))
      expect(near.pick).toBeGreaterThan(Math.max(0, near.pack, near.boots))
    })

    test('is a loss late in a game', async () => {
      const game = withPileAt(12)
      game.player(0).stock.wood = 46
      expect((await savingsOf(game)).boots).toBeLessThan(0)
    })

    test('changes nothing in the game', async () => {
      const game = solo(maps[0])
      const before = saveGame(game)
      expect(Object.keys(await savingsOf(game))).toEqual(UPGRADES)
      expect(saveGame(game)).toBe(before)
    })
  })

  test.each(UPGRADES)('for the %s is what buying it changes', async (upgrade) => {
    const col = upgrade === 'pick' ? 1 : 12
    const [without, withIt] = [buying(), buying(upgrade)].map((choose) => playAs(withPileAt(col), choose))
    expect((await measured(withPileAt(col)))[upgrade]).toBe(without.state.tick - withIt.state.tick)
  })

  test('is unknown if the camp cannot be finished either way', async () => {
    const game = gameOf({ ...far, sites: [siteAt('pile', [12, 0])] }, { turnLimit: 30 })
    expect(await measured(game)).toEqual({})
  })

  test.each([
    { turnsSaved: { boots: -3, pick: 8 } },
    { savings: { pack: 4, boots: 2.5, pick: 0, harvestsInARow: 1, movesSinceHarvest: 0 } },
  ])('is kept in a save as %j', (figures) => {
    const game = solo(maps[0])
    Object.assign(game.player(0), figures)
    expect(loadGame(saveGame(game)).player(0)).toMatchObject(figures)
  })
})

test('upgradePrice scales the prices that are not set', () => {
  const prices = (upgradePrice) =>
    mapOf({ seed: 1, resources: limits(99), game: { upgradePrice, costs: { pick: { gold: 2 } } } })().terms
      .upgrades
  expect([undefined, 0, 2].map((scale) => Math.max(...Object.values(prices(scale).pack)))).toEqual([5, 0, 9])
  expect(prices(0).pick.gold).toBe(2)
})

describe('the history', () => {
  test('runs from nothing to the final scores, and a save keeps it', () => {
    const game = solo(maps[0])
    for (let turn = 0; turn < 30; turn++) playTurn(game, hints(game))
    const [played, resumed] = [game, loadGame(saveGame(game))].map((each) => playAs(each, hints))
    expect(resumed.state.history).toEqual(played.state.history)
    expect(played.state.history[0]).toEqual({ tick: 0, scores: [0, 0, 0] })
    expect(played.state.history.at(-1).scores).toEqual([0, 1, 2].map((id) => played.score(id)))
    const { winner } = played.outcome
    const { built, held } = played.scoreParts(winner)
    expect(scoreText(played, winner)).toBe(
      `${built.units} built × 3 + ${held.units} held = ${played.score(winner)}`,
    )
    expect(played.progress(winner)).toBe(1)
  })

  test('stays short in a long game', () => {
    const game = { turnLimit: 1500, costs: { stages: [{}, {}, { wood: 9000 }] } }
    const { history } = playOut(
      mapOf({ seed: 1, map: plains(9, 9), spawners: [{ every: 1 }], game })({ history: true }),
    ).state
    expect(history.length).toSatisfy((length) => length > 100 && length <= LONGEST_HISTORY)
    expect([history[0].tick, history.at(-1).tick]).toEqual([0, 1500])
  })

  test('is in no save unless it was asked for', () => {
    expect(saveGame(playOut(maps[0]()))).not.toMatch(/history|savings/)
  })
})

test("the market's first offer gives only what the camp will never need, for what it lacks", () => {
  const costs = { stages: [{ wood: 2 }, { stone: 2 }, { wood: 3, gold: 1 }] }
  const game = gameOf({ map: { terrain: ['1T'] }, game: { costs } })
  play(game, [1, 0])
  game.player(0).stock.wood = 6
  expect(firstOffer(game, 0)).toBeUndefined()
  game.player(0).stock.wood = 7
  expect(firstOffer(game, 0)).toEqual({ type: 'trade', give: 'wood', get: 'stone', units: 1 })
  play(game, firstOffer(game, 0))
  expect(game.lack(0, 3)).toEqual({ wood: 0, stone: 1, gold: 1 })
})

test('the seed of the day follows from a date, which must be a real one', () => {
  expect(['2026-12-21', '2028-02-29'].map(dailySeed)).toEqual(['daily-2026-12-21', 'daily-2028-02-29'])
  for (const date of [
    '2026-02-29',
    '2026-13-01',
    '2026-04-31',
    '21.12.2026',
    '2026-1-1',
    new Date(0),
    undefined,
  ])
    expect(() => dailySeed(date)).toThrow('year-month-day')
})
