import { expect, test } from 'vitest'
import { hintFor } from '../../src/game/bots/hint.js'
import { nextStep } from '../../src/game/orders.js'
import { saveGame } from '../../src/index.js'
import { mapOf, shipped } from './matches.js'
import { gameOf, play, siteAt } from './small-games.js'

/** Carries out an order, and returns the types of its actions and then any refusal. */
function carryOut(game, order) {
  const log = []
  for (;;) {
    const step = nextStep(game, 0, order)
    if (step.done) return step.refusal ? [...log, step.refusal] : log
    play(game, step.action)
    log.push(step.action.type)
    if (step.last) return log
  }
}

const input = {
  map: { terrain: ['1f..~.'] },
  terrains: { forest: { cost: 2 }, water: { deposits: true } },
  nodes: { pile: { yields: { wood: 3 } }, shoal: { yields: { gold: 2 }, where: { terrain: ['water'] } } },
  sites: [siteAt('pile', [2, 0]), siteAt('shoal', [4, 0])],
  game: { pack: 4, costs: { stages: [{ wood: 3 }, { gold: 1 }, { gold: 1 }] } },
}

test('an order walks there and gathers until the deposit is empty or the pack is full', () => {
  const game = gameOf(input)
  expect(carryOut(game, { to: [2, 0] }).join()).toBe('move,move,move,harvest,harvest,harvest')
  expect(carryOut(game, { to: [4, 0] }).join()).toBe('move,harvest')
  expect(carryOut(game, {})).toEqual(['Your pack is full. Carry it back to your camp.'])
  expect(carryOut(game, { to: [0, 0], action: { type: 'build' } }).join()).toBe('move,move,move,move,build')
  expect(game.player(0)).toMatchObject({ stage: 1, stock: { gold: 1 } })
})

test('an order to an empty hex only walks, even beside a deposit at sea', () => {
  expect(new Set(carryOut(gameOf(input), { to: [3, 0] }))).toEqual(new Set(['move']))
})

test.each([
  [{ to: [5, 0] }, 'There is no way there over land.'],
  [{ to: [9, 9] }, 'That is not a hex of this map.'],
  [{ to: 'north' }, 'That is not a hex of this map.'],
  [{ action: { type: 'build' } }, 'You need another 3× wood to build.'],
])('the order %j is refused, and changes nothing', (order, reason) => {
  const game = gameOf(input)
  const before = saveGame(game)
  expect(carryOut(game, order)).toEqual([reason])
  expect(saveGame(game)).toBe(before)
})

test('an order finds a new way when a large deposit appears on its way', () => {
  const where = { area: { rectangle: { from: [4, 0], to: [4, 1] } } }
  const game = gameOf({
    map: { terrain: ['1.......', '........', '........'] },
    nodes: { wall: { yields: { stone: 1 }, size: [1, 2] } },
    spawners: [{ every: 1, limit: 1, weights: { wall: 1 }, where }],
  })
  play(game, nextStep(game, 0, { to: [7, 0] }).action)
  expect(game.tick()[0].type).toBe('spawned')
  expect(carryOut(game, { to: [7, 0] }).length).toBeGreaterThan(6)
  expect(game.player(0).at).toEqual([7, 0])
})

test("the hints' orders finish a camp", () => {
  const game = mapOf(shipped)({ seats: [null] })
  for (let orders = 0; orders < 200 && !game.outcome; orders++) {
    carryOut(game, hintFor(game, 0).order)
    game.tick()
  }
  expect(game.outcome).toEqual({ winner: 0, reason: 'camp' })
})

test('a seat that is handed over keeps its camp and its goods', () => {
  const game = mapOf(shipped)()
  game.player(1).stock.wood = 4
  game.handOver(1, 'Ada', null)
  expect(game.player(1)).toMatchObject({ name: 'Ada', bot: null, stock: { wood: 4 } })
  expect(() => game.handOver(1, 'Bot', 'wily')).toThrow("A bot's skill is one of")
})
