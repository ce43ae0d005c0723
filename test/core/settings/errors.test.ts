import { describe, expect, test } from 'vitest'
import { CEILINGS } from '../../../src/core/settings/ceilings.js'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { positionOf } from '../../../src/core/settings/text/positions.js'
import { placesOf, refusalOf } from './problems.js'

const wood = (resource) => ({ resources: { wood: resource } })
const named = (count, value = {}) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, value]))
const typed = (type, p) => ({ properties: { p: { type } }, ...wood({ properties: { p } }) })

test('a problem gives file, line, column, key and remedy', () => {
  const error = refusalOf('{\n  "resources": {\n    "wood": { "limt": 5 }\n  }\n}', 'map.json')
  expect(error.problems).toEqual([
    {
      file: 'map.json',
      line: 3,
      column: 15,
      path: ['resources', 'wood', 'limt'],
      key: 'resources.wood.limt',
      message: 'Unknown key "limt".',
      remedy: 'Did you mean "limit"?',
    },
  ])
  expect(error.message).toBe('map.json:3:15: resources.wood.limt: Unknown key "limt". Did you mean "limit"?')
})

test.each(['\n', '\r\n', '\r'])('all problems come at once, in the order of the file (%j)', (lineEnd) => {
  const json = ['{"sites": [{"node": "vain"}],', '"players": 99', '"order": "scan",', '"Order": "scan"}']
  expect(placesOf(json.join(lineEnd))).toEqual(['1:21 sites[0].node', '2:12 players', '3:1', '4:1 Order'])
  const hjson = ['sites: [{', '  node: vain', '}]', 'players: 99 # many', 'order: scan', 'order: scan']
  expect(placesOf(hjson.join(lineEnd), 'a.hjson')).toEqual(['2:9 sites[0].node', '4:10 players', '6:1 order'])
})

test('a wrong value sets off no further problems', () => {
  const settings = { ...wood({ limit: 'many', min: 30 }), nodes: { vein: 5 }, sites: [{ node: 'vein' }] }
  expect(refusalOf(settings).problems.map(({ key }) => key)).toEqual(['resources.wood.limit', 'nodes.vein'])
})

test.each([
  [{ allocateChance: 70 }, 'allocateChance', 'Did you mean 0.7'],
  [{ allocateChance: '0,7' }, 'allocateChance', 'decimals with a point'],
  [{ allocateChance: '' }, 'allocateChance', 'not a number'],
  [{ allocateChance: NaN }, 'allocateChance', 'from 0 to 1'],
  [{ chance: 0.7 }, 'chance', '"allocateChance"'],
  [{ order: 'shufled' }, 'order', '"shuffled"'],
  [{ seed: null }, 'seed', 'whole number'],
  [{ seed: 2 ** 60 }, 'seed', 'in quotes'],
  [{ version: 2, future: true }, 'version', 'Update Hexlode'],
  [{ map: new Map() }, 'map', 'This Map does not fit'],
  [{ resources: { wood: 5 } }, 'resources.wood', '{ "limit": 20 }'],
  [wood({ limit: '50%' }), 'resources.wood.limit', 'not a number'],
  [wood({ limit: 2.5 }), 'resources.wood.limit', 'not a whole number'],
  [wood({ limit: 10_000_001 }), 'resources.wood.limit', '0 to 10000000'],
  [wood({ min: 21 }), 'resources.wood.min', 'above the limit, 20'],
  [wood({ properties: { purity: 1 } }), 'resources.wood.properties.purity', 'no property "purity"'],
  [typed('int', [1, 2.5]), 'resources.wood.properties.p[1]', 'not a whole number'],
  [typed('float', true), 'resources.wood.properties.p', 'not a number'],
  [typed('bool', 1), 'resources.wood.properties.p', 'is a bool'],
  [typed('string', 1), 'resources.wood.properties.p', 'is a string'],
  [wood({ where: { fromTown: [6, 2] } }), 'resources.wood.where.fromTown', 'lower number first'],
  [wood({ where: { area: {} } }), 'resources.wood.where.area', 'exactly one'],
  [
    wood({ where: { area: { hex: [0, 0], circle: { center: [0, 0], radius: 1 } } } }),
    'resources.wood.where.area',
    'has 2',
  ],
  [wood({ where: { around: { of: ['watr'] } } }), 'resources.wood.where.around.of[0]', '"water"'],
  [wood({ where: { around: { of: ['gold'], min: 2, max: 1 } } }), 'resources.wood.where.around.min', 'above'],
  [wood({ where: { playerWithin: 2 } }), 'resources.wood.where.playerWithin', 'spawners and triggers'],
  [wood({ where: { not: { time: {} } } }), 'resources.wood.where.not.time', 'spawners and triggers'],
  [{ resources: { iron: {}, IRON: {} } }, 'resources.IRON', 'given twice'],
  [{ resources: { Water: {} } }, 'resources.Water', 'name of a terrain'],
  [{ resources: { 'a\nb': {} } }, 'resources["a\\nb"]', 'control characters'],
  [JSON.parse('{"nodes": {"__proto__": {}}}'), 'nodes.__proto__', 'not "__proto__"'],
  [{ nodes: { Gold: {} } }, 'nodes.Gold', 'name of a resource'],
  [{ nodes: { a: {}, b: { yields: { a: 1 } } } }, 'nodes.b.yields.a', 'no resource "a"'],
  [{ tables: { hills: { weights: { toString: 1 } } } }, 'tables.hills.weights.toString', 'no node'],
  [{ tables: { hill: {} } }, 'tables.hill', '"hills"'],
  [{ sites: [{}] }, 'sites[0].node', 'missing'],
  [{ map: { terrain: ['..', '...', '...'] } }, 'map.terrain[0]', 'same length'],
  [{ map: { terrain: ['..', '.x'] } }, 'map.terrain[1]', '"x" at cell [1, 1]'],
  [{ map: { terrain: ['1.', '.1'] } }, 'map.terrain[1]', 'Start 1'],
  [{ map: { terrain: ['..'], width: 3 } }, 'map.width', 'have 2'],
  [{ map: { terrain: ['..'], height: 3 } }, 'map.height', 'height is 3'],
  [{ resources: named(CEILINGS.resources - 2) }, 'resources', 'at most 128'],
  [{ nodes: named(CEILINGS.nodes + 1) }, 'nodes', 'at most 128'],
  [{ properties: named(CEILINGS.properties + 1) }, 'properties', 'at most 32'],
  [{ resources: named(9), nodes: { a: { yields: named(9, 1) } } }, 'nodes.a.yields', 'at most 8'],
  [{ sites: Array(CEILINGS.sites + 1).fill({ node: 'wood' }) }, 'sites', 'up to 64'],
])('mistake %# is the one problem of its settings', (settings, key, words) => {
  const { problems, message } = refusalOf(settings)
  expect(problems.map((problem) => problem.key)).toEqual([key])
  expect(message).toContain(words)
})

test.each([
  'https://example.invalid/a.png',
  '//example.invalid/a.png',
  ' //example.invalid/a.png',
  '\\\\example.invalid\\a.png',
  'javascript:alert(1)',
  '/a.png',
  'art/../../a.png',
])('a sprite cannot point outside the folder: %s', (sprite) => {
  expect(refusalOf({ nodes: { vein: { sprite } } }).message).toContain('inside the folder')
})

test.each([
  ['', '1:1', 'empty'],
  ['{"seed": "a}', '1:10', 'closing quote'],
  ['{"players": 2', '1:14', '} is missing'],
  ['{"players" 2}', '1:12', 'colon'],
  ['{players: 2}', '1:2', '.hjson'],
  ['{“players”: 2}', '1:2', 'straight double quotes'],
  ['{"allocateChance": 70%}', '1:22', '"70%"'],
  ['{"players": 02}', '1:14', 'leading zeros'],
  ['{} {}', '1:4', 'follows the end'],
])('the syntax error in %j is placed and explained', (text, place, words) => {
  expect(placesOf(text)).toEqual([place])
  expect(refusalOf(text).message).toContain(words)
})

test('bytes that are not text are refused as such', () => {
  expect(refusalOf(Buffer.from('{\0\0\0}\0\0\0')).message).toContain('UTF-8')
  expect(refusalOf(Buffer.from([0xef, 0xbb, 0xbf, 0x7b, 0xff])).message).toContain('starts as UTF-8')
})

test('UTF-8 with a stray byte is refused, and not misread as Windows-1252', () => {
  const bytes = Buffer.concat([Buffer.from('{"seed": "café"}\n// '), Buffer.from([0xe9])])
  expect(refusalOf(bytes).message).toContain('line 2')
  expect(parseSettings(Buffer.from('{"seed": "\x84Fu\xdf\x93"}', 'latin1')).seed).toBe('„Fuß“')
})

test("a message never carries a user's control codes", () => {
  const { message } = refusalOf({ '\u001b[2J\u009b': 1 }, '\u0007.json')
  expect(message).toContain('\\u001b[2J\\u009b')
  expect(message).not.toMatch(/\p{Cc}/u)
})

describe('ceilings on the whole input', () => {
  test('2 MiB is read, and a byte more is refused', () => {
    expect(parseSettings('{}'.padEnd(CEILINGS.fileBytes))).toEqual(parseSettings())
    expect(refusalOf(Buffer.alloc(CEILINGS.fileBytes + 1, ' ')).message).toContain('2 MiB')
    expect(refusalOf(`{}//${'é'.repeat(CEILINGS.fileBytes / 2)}`).message).toContain('2 MiB')
    expect(refusalOf({ sites: Array(1e9) }).message).toContain('2 MiB')
  })

  test.each(['a.json', 'a.hjson'])('32 levels are read, and more are refused (%s)', (file) => {
    const nested = (nots) => `{"nodes": {"a": {"where": ${'{"not": '.repeat(nots)}{}${'}'.repeat(nots)}}}}`
    expect(parseSettings(nested(28), { file }).nodes.a.where).toHaveProperty('not.not')
    expect(refusalOf(nested(29), file).message).toContain('32 levels')
    expect(refusalOf('['.repeat(1e6), file).message).toContain('32 levels')
  })

  test('an object that holds itself is refused', () => {
    const where = {}
    where.not = where
    expect(refusalOf(wood({ where })).message).toContain('32 levels')
  })

  test('a file full of errors gets a message of bounded size', () => {
    const { message, problems } = refusalOf(JSON.stringify(named(150_000, 1)))
    expect(problems).toHaveLength(200)
    expect(refusalOf(`[${'1 '.repeat(1e6)}]`).problems).toHaveLength(200)
    expect(message.split('\n')).toHaveLength(101)
    expect(refusalOf(`{"${'k'.repeat(2e6)}": 1}`).message.length).toBeLessThan(500)
  })
})

test('a path has a position, or else that of the nearest value around it', () => {
  const text = '{\n "Sites": [{}, { "count": [1, 2] }]\n}'
  expect(positionOf(text, ['sites', 1, 'count', 1])).toEqual({ line: 2, column: 31 })
  expect(positionOf(text, ['sites', 0, 'count'])).toEqual({ line: 2, column: 12 })
  expect(positionOf('map: {\n  width: 3\n}', ['map', 'width'], { file: 'a.hjson' })).toEqual({
    line: 2,
    column: 10,
  })
  expect(positionOf('{', [])).toBeUndefined()
})

test.each([
  ['{"limits": {"wood": 3}}', '"resources": { "wood": { "limit": 20 } }'],
  ['{"Width": 20}', 'Move it into "map"'],
  [wood({ max: 3 }), 'Did you mean "limit"?'],
  [wood({ terrain: ['hills'] }), 'Move it into "where"'],
  [wood({ where: { terrain: 'hills' } }), 'Put it in a list: ["hills"].'],
  ['{"allocateChance": 0,7}', '1:21: This number has a comma in it.'],
  ['{"resources": {"wood": {"limit": 1,000}}}', 'This number has a comma in it.'],
  ['assets/settings.json', 'the contents of the file'],
  ['settings.json', 'the contents of the file'],
  ['{"version": "1.8", "tilesets": []}', 'This is a Tiled map'],
])('a natural guess is pointed to the right form: %j', (input, words) => {
  expect(refusalOf(input).message).toContain(words)
})
