import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fieldIdentifier } from '../../src/formats/deposit-fields.js'
import { exportWorld } from '../../src/formats/export-world.js'
import { worldOf } from '../worlds.js'
import { namesIn } from './small-maps.js'
import { readTerrain } from '../../src/index.js'

async function exported(input, format = 'tiled') {
  const warnings = []
  const host = {
    readArt: async () => undefined,
    rasterise: () => new Uint8Array(),
    deflate: () => new Uint8Array(),
    warn: (message) => warnings.push(message),
  }
  const [file] = await exportWorld(worldOf(input), format, 'map', host)
  return { text: [...file.pieces].join(''), warnings }
}
const depositsIn = (text) => JSON.parse(text).layers.find(({ name }) => name === 'deposits').objects
const fieldsOf = ({ properties }) => Object.fromEntries(properties.map(({ name, value }) => [name, value]))

test('each field of a deposit is written under its dotted name and under an identifier', async () => {
  const { text } = await exported({
    properties: { col: { type: 'int' }, yields_gold: { type: 'bool' } },
    resources: { gold: { properties: { col: 77 } }, 'iron ore': { limit: 5 } },
    nodes: { mine: { yields: { gold: 4, 'iron ore': 2 }, properties: { yields_gold: true } } },
    sites: [{ node: 'mine' }],
  })
  const mine = depositsIn(text).find(({ name }) => name === 'mine')
  expect(fieldsOf(mine)).toEqual({
    ...{ node: 'mine', col: expect.any(Number), row: expect.any(Number), columns: 1, rows: 1 },
    ...{ 'yields.gold': 4, yields_gold: 4, 'yields.iron ore': 2, yields_ironU0020ore: 2 },
    ...{ 'properties.yields_gold': true, properties_yields_gold: true },
    ...{ 'resourceProperties.gold.col': 77, resourceProperties_gold_col: 77 },
  })
  expect(mine.properties).toHaveLength(13)
})

test('no two fields share an identifier, and each is one that Godot and C# take', () => {
  const pieces = ['a', '_', '.', ' ', 'U', '002E', 'U005F', 'é', '😀']
  const names = ['', ...pieces].flatMap((one) => pieces.map((other) => one + other))
  const paths = [...new Set(names)].flatMap((name, _, all) => [
    ['yields', name],
    ['properties', name],
    ...all.map((other) => ['resourceProperties', name, other]),
  ])
  expect(new Set(paths.map((path) => fieldIdentifier(...path))).size).toBe(paths.length)
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (name) => {
      expect(fieldIdentifier('yields', name)).toMatch(/^yields_[A-Za-z0-9_]*$/)
    }),
  )
})

test('deposits that fit only without their identifiers are written so, with a warning', async () => {
  const each = (value) => Object.fromEntries(Array.from({ length: 32 }, (_, at) => [`note${at}`, value]))
  const { text, warnings } = await exported({
    map: { terrain: Array(55).fill('.'.repeat(55)) },
    allocateChance: 1,
    properties: each({ type: 'string' }),
    resources: { wood: { limit: 1e6, properties: each('x'.repeat(256)) } },
  })
  expect([text.includes('"yields.wood"'), text.includes('"yields_wood"')]).toEqual([true, false])
  expect(warnings).toContainEqual(expect.stringMatching(/no room for the names without dots/))
})

test('the tileset states where its objects are held, in both formats', async () => {
  expect(JSON.parse((await exported({})).text).tilesets[0].objectalignment).toBe('bottomleft')
  expect((await exported({}, 'tmx')).text).toMatch(/<tileset [^>]*objectalignment="bottomleft"/)
})

test('a terrain that is like no other comes back so, whatever its name suggests', async () => {
  const { text } = await exported({ players: 0, map: { terrain: [['oceantile', 'plains']] } })
  expect(namesIn(text)).toEqual([['oceantile', 'plains']])
  expect(readTerrain(text).terrains.oceantile.like).toBe('plains')
})
