import { expect, it } from 'vitest'
import { allPieces, exportWorld } from '../../src/formats/export-world.js'
import { jsonPieces } from '../../src/formats/json.js'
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
})

it('JSON of any size can be read piece by piece, but is refused where it must be held whole', async () => {
  const each = (value) => Object.fromEntries(Array.from({ length: 32 }, (_, i) => [`p${i}`, value]))
  const world = worldOf({
    map: plains(80, 80),
    allocateChance: 1,
    properties: each({ type: 'string' }),
    resources: { wood: { limit: 1e6, properties: each('x'.repeat(256)) } },
  })
  const exported = async (of) => (await exportWorld(of, 'json', 'map.json', undefined))[0]
  let length = 0
  for (const piece of (await exported(world)).pieces) length += piece.length
  expect(length).toBeGreaterThan(50e6)
  await expect(exported(world).then(allPieces)).rejects.toThrow(/over 48 MB.*--format json/)

  const small = worldOf({})
  expect(allPieces(await exported(small)).join('')).toBe(`${JSON.stringify(small)}\n`)
})
