// Small, seeded versions of the measures in test/bench/game-balance.ts.
import { readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { hintFor } from '../../src/game/bots/hint.js'
import { UPGRADES } from '../../src/game/state.js'
import { whyUnwinnable } from '../../src/game/rules/winnable.js'
import { playTurn, saveGame } from '../../src/index.js'
import { limits, plains, seeds } from '../worlds.js'
import { duelShare, defaultRules, games, mapOf, mean, playOut, savings, shipped, TWEAKS } from './matches.js'

function followHints(game) {
  while (!game.outcome) expect(playTurn(game, hintFor(game, 0).action).reason).toBeUndefined()
  return game
}

describe('the shipped settings', () => {
  test('give games of about a hundred turns that end with a finished camp', () => {
    const played = games(shipped, 40)
    expect(played.filter(({ reason }) => reason === 'camp').length).toBeGreaterThanOrEqual(38)
    expect(mean(played.map(({ turns }) => turns))).toSatisfy((turns) => turns > 80 && turns < 130)
  })

  test('give a first map on which both a limit and the chance are felt, with no warning', () => {
    const { world } = mapOf(shipped)()
    const atLimit = Object.entries(shipped.resources).map(([name, { limit }]) => world.totals[name] === limit)
    expect(new Set(atLimit)).toEqual(new Set([true, false]))
    expect(world.warnings).toEqual([])
  })

  test.each([
    ['hard', 'easy'],
    ['hard', 'normal'],
    ['normal', 'easy'],
  ])('let the %s bot beat the %s one in at least three duels of four', (skill, other) => {
    expect(duelShare(skill, other, 10)).toBeGreaterThanOrEqual(0.75)
  })

  test('make each upgrade, bought early, save turns on most maps', () => {
    for (const maps of savings(shipped, UPGRADES, 20, 2)) {
      expect(maps.filter(({ turns }) => turns > 0).length).toBeGreaterThan(10)
    }
  })

  test('under the default rules, make each upgrade save turns on some maps and cost turns on others', () => {
    for (const maps of savings(defaultRules, UPGRADES, 20, 2)) {
      expect(maps.filter(({ turns }) => turns > 0).length).toSatisfy((pays) => pays >= 3 && pays <= 17)
    }
  })

  test('let a newcomer who only follows the hints win some games and lose others', () => {
    const outcomes = seeds(20).map(
      (seed) => followHints(mapOf({ ...shipped, seed })({ seats: [null, ...shipped.game.rivals] })).outcome,
    )
    expect(new Set(outcomes.map(({ winner }) => winner === 0))).toEqual(new Set([true, false]))
  })

  test('give the same game for the same seed, and another for another seed of play', () => {
    const [first, again, other] = ['a', 'a', 'b'].map((seed) => playOut(mapOf(shipped)({ seed })))
    expect(saveGame(again)).toBe(saveGame(first))
    expect(other.world.toJSON()).not.toEqual(first.world.toJSON())
  })
})

describe('costs follow the limits', () => {
  const folder = new URL('../../assets/presets/', import.meta.url)
  const presets = readdirSync(folder)
    .filter((file) => file.endsWith('.json'))
    .map((file) => [file, JSON.parse(readFileSync(new URL(file, folder), 'utf8'))])

  test.each([...Object.entries(TWEAKS), ...presets])(
    'with %s, bots and hints both finish a camp',
    (_, input) => {
      const start = mapOf(input)
      expect(whyUnwinnable(start())).toBeUndefined()
      expect(playOut(start()).outcome.reason).toBe('camp')
      expect(followHints(start({ seats: [null] })).outcome.reason).toBe('camp')
    },
  )

  test('a camp does not depend on a spawner that may never deliver', () => {
    const spawners = [{ every: 1, weights: { gold: 1 }, decay: { after: 1 } }]
    const start = mapOf({ seed: 1, map: plains(15, 11), resources: { gold: { weight: 0 } }, spawners })
    expect(playOut(start()).outcome.reason).toBe('camp')
  })

  test('a cost that is set is kept, and the town makes up for a resource that the map lacks', () => {
    const game = { costs: { stages: [{ gold: 2 }, { wood: 3 }, { gold: 3 }] } }
    const start = mapOf({ seed: 1, resources: { gold: { weight: 0 } }, game })
    expect(start().nextCost(0)).toEqual({ wood: 0, stone: 0, gold: 2 })
    expect(whyUnwinnable(start())).toBeUndefined()
    for (const skill of ['easy', 'hard'])
      expect(playOut(start({ seats: [skill] })).outcome.reason).toBe('camp')
    expect(followHints(start({ seats: [null] })).outcome.reason).toBe('camp')
  })

  test('a bot with units to spare and no town to trade them in plays on to the turn limit', () => {
    const game = mapOf({ seed: 1, map: plains(9, 9), game: { costs: { stages: [{}, {}, { gold: 99 }] } } })()
    game.player(0).stock.wood = 10
    expect(playOut(game).outcome.reason).toBe('turns')
  })

  const dear = { costs: { stages: [{}, {}, { gold: 500 }] } }
  test.each([
    [{ resources: limits(0) }, 'nothing to gather'],
    [{ allocateChance: 0 }, 'nothing to gather'],
    [{ allocateChance: 0, spawners: [{ every: 5000 }] }, 'nothing to gather'],
    [{ game: dear }, 'more than there is, by 480× gold, and too little is spare'],
    [{ game: dear, map: plains(15, 11) }, 'no town to trade in'],
    [{ game: { ...dear, turnLimit: 900 }, spawners: [{ every: 100 }] }, '× gold, and too little is spare'],
    [{ game: dear, resources: limits(20, 20, 0) }, 'gold, whose limit is 0'],
    [{ game: { turnLimit: 10 } }, 'Raise game.turnLimit'],
  ])('with %j, the game says why it cannot be won', (input, reason) => {
    const game = mapOf({ seed: 1, ...input })()
    expect(whyUnwinnable(game)).toContain(reason)
    expect(playOut(game).outcome.reason).toBe('turns')
  })
})
