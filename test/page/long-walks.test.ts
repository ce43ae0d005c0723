import { expect, it } from 'vitest'
import { needsWorker } from '../../src/page/generation/jobs.js'
import { isNear } from '../../src/page/play/preview.js'
import { orderedWay } from '../../src/game/orders.js'
import { DEAD_END, OPEN } from '../../src/core/hex/walker.js'
import { generateWorld, parseSettings, startGame } from '../../src/index.js'

const wayOf = ({ game, me }, to) => orderedWay(game, me, to)

function seatOn(terrain) {
  const game = startGame(generateWorld(parseSettings({ seed: 1, allocateChance: 0, map: { terrain } })))
  return { game, me: 0 }
}

it('a kept route is walked to its end, a hex shorter with each step', () => {
  const seat = seatOn(['1.....', '~~~~~.', '......'])
  const { board } = seat.game.world.internals
  const whole = wayOf(seat, [0, 2])
  expect(whole).toHaveLength(seat.game.route(0, [0, 2]).length)
  for (let step = 0; step < whole.length; step++) {
    expect(seat.game.act(0, { type: 'move', to: board.cell(whole[step]) }).ok).toBe(true)
    seat.game.tick()
    expect(wayOf(seat, [0, 2])).toEqual(whole.slice(step + 1))
  }
})

it('a kept route goes round what has come to stand in its way', () => {
  const seat = seatOn(['1.....', '......'])
  const { passage } = seat.game.world.internals.walker
  passage[wayOf(seat, [5, 0])[1]] = DEAD_END
  const detour = wayOf(seat, [5, 0])
  expect(detour.at(-1)).toBe(5)
  expect(detour.every((cell) => passage[cell] === OPEN)).toBe(true)
})

it('a hex just over the water is not previewed if the way round is long', () => {
  const seat = seatOn([`1${'.'.repeat(99)}`, `${'~'.repeat(99)}.`, '.'.repeat(100)])
  const { board } = seat.game.world.internals
  expect(isNear(seat, board.indexOf([95, 2]))).toBe(true)
  expect(isNear(seat, board.indexOf([0, 2]))).toBe(false)
})

it('a small map goes to the worker when it has many rules to balance', () => {
  const small = { map: { width: 30, height: 30 }, players: 6, fairness: {} }
  const resources = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`ore${i}`, { limit: 99 }]))
  expect(needsWorker(parseSettings(small))).toBe(false)
  expect(needsWorker(parseSettings({ ...small, resources }))).toBe(true)
})
