import { expect, it } from 'vitest'
import { formatJson, jsonPieces } from '../../src/formats/json.js'
import { limits, plains, worldOf } from '../worlds.js'

it.each([
  ['no deposits', { allocateChance: 0 }],
  [
    'exactly two pieces of them',
    { map: plains(32, 16), players: 0, allocateChance: 1, resources: limits(9999) },
  ],
  ['a seed that looks like JSON', { seed: '","deposits":[' }],
])('JSON written piece by piece is that of toJSON, with %s', (_, input) => {
  const world = worldOf(input)
  expect([...jsonPieces(world)].join('')).toBe(`${JSON.stringify(world)}\n`)
  expect(formatJson(world)).toBe(JSON.stringify(world))
})
