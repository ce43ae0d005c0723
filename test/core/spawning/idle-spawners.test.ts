import { expect, test } from 'vitest'
import { checkSettings, parseSettings } from '../../../src/index.js'
import { gameOf, ticks } from '../../game/small-games.js'
import { limits, plains } from '../../worlds.js'

const base = {
  seed: 1,
  map: plains(7, 7),
  players: 0,
  allocateChance: 0,
  resources: limits(50, 50, 0),
}
const warningsOf = (input) => checkSettings(parseSettings(input), { seeds: 1 }).warnings
const night = { period: 24, from: 18, to: 23 }

test.each([
  [{ limit: 0 }, {}, 'its limit is 0'],
  [{ weights: { wood: 0 } }, {}, 'none of its weights'],
  [
    { weights: { gold: 1, hoard: 1 } },
    { nodes: { hoard: { yields: { wood: 51 } } } },
    "over a resource's limit",
  ],
  [{ weights: { keep: 1 } }, { nodes: { keep: { size: [8, 8] } } }, 'no free land large enough'],
  [{ where: { terrain: ['hills'] } }, {}, 'not on hills'],
  [{ where: { not: { terrain: ['plains'] } } }, {}, 'matches the excluded terrain'],
  [{ where: { area: { hex: [30, 30] } } }, {}, 'outside the area'],
  [{ areas: [{ area: { hex: [1, 1] }, weight: 0 }] }, {}, 'every area has a weight of 0'],
  [{ where: { playerWithin: 2 } }, {}, 'players is 0'],
  [{ every: 12, where: { time: night } }, {}, 'no multiple of 12 ticks'],
  [{ weights: { wood: 1 }, where: { around: { of: ['wood'] } } }, {}, 'wrong amount of wood'],
  [{}, { allocateChance: 1, resources: limits(5) }, 'the map starts at its limits'],
])('check warns of the idle spawner %j', (spawner, input, reason) => {
  const settings = { ...base, ...input, spawners: [{ name: 'idle', ...spawner }] }
  const [warning, ...others] = warningsOf(settings)
  expect(warning).toContain('spawners[0] ("idle") can never place anything')
  expect(warning).toContain(reason)
  expect(others).toEqual([])
  expect(ticks(gameOf(settings), 100, 'spawned')).toEqual([])
})

test.each([
  [[{ every: 10, where: { time: night } }], {}],
  [[{ weights: { wood: 1 }, where: { around: { of: ['stone'] } } }, { weights: { stone: 1 } }], {}],
  [[{ worlds: ['caves'] }], {}],
  [[{}], { players: 1, allocateChance: 1, resources: limits(5) }],
])('check does not warn of %j, whose time will come', (spawners, input) => {
  expect(warningsOf({ ...base, ...input, spawners })).toEqual([])
})
