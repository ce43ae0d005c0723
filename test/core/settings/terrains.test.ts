import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { letterRows } from '../../../src/core/settings/schema/drawn-rows.js'
import { commonMeaning } from '../../../src/core/settings/terrain-words.js'
import { terrainsOf } from '../../../src/core/settings/terrains-of.js'
import { TERRAINS } from '../../../src/core/settings/terrains.js'
import { placesOf, refusalOf } from './problems.js'

const tableOf = (terrains) => terrainsOf(parseSettings({ terrains }))
const numbered = (stem, count) => Array.from({ length: count }, (_, number) => `${stem}${number}`)
const declared = (names) => Object.fromEntries(names.map((name) => [name, {}]))

test('stored settings with every key for terrains and starts are still read, whole', () => {
  const text = readFileSync('test/core/settings/samples/version-1-own-terrains.json', 'utf8')
  const settings = parseSettings(text)
  const stored = JSON.parse(text)
  const names = ['Deep Ocean', 'water', 'water', 'tundra', 'ice', 'tile 3', null]
  expect(settings).toMatchObject({
    ...stored,
    map: { ...stored.map, terrain: stored.map.terrain.with(1, names) },
  })
  expect(Object.keys(settings.resources)).toEqual(['fish', 'furs'])
  expect(settings.players).toBe(2)
  expect(letterRows(settings)).toEqual(['_~uu.fh', 'e~~uiI_', '~.uu.f_'])
  expect(JSON.stringify(parseSettings(settings))).toBe(JSON.stringify(settings))
})

test('settings that use none of the keys for terrains and starts gain none', () => {
  const { map, fairness, sites, resources, ...top } = parseSettings({
    fairness: {},
    sites: [{ node: 'gold' }],
  })
  expect([top, map, fairness, sites[0], resources.gold].map((part) => Object.keys(part).join())).toEqual([
    'version,allocateChance,order,properties,nodes,tables,spawners,game,players',
    'width,height,orientation,terrain',
    'tolerance,strict',
    'node,count,buffer,cluster',
    'limit,min,weight',
  ])
})

test('a terrain starts from the values of the one that it is like, as the settings changed them', () => {
  const table = tableOf({
    forest: { cost: 2 },
    Thicket: { like: 'old growth', walkable: false },
    'Old Growth': { like: 'FOREST', color: '#0A0' },
    waste: {},
  })
  expect(table.types.map(({ name }) => name)).toEqual([...TERRAINS, 'Old Growth', 'Thicket', 'waste'])
  expect(table.find('Thicket')).toMatchObject({ base: 'forest', cost: 2, walkable: false, color: '#00aa00' })
  expect(table.find('waste')).toEqual({
    id: 9,
    name: 'waste',
    base: 'plains',
    walkable: true,
    cost: 1,
    deposits: true,
    letter: 'w',
  })
})

test.each([
  ['Ocean', 'water'],
  ['SEAS', 'water'],
  ['deep_sea_02', 'water'],
  ['Mountains', 'mountain'],
  ['woods', 'forest'],
  ['DesertHills', 'hills'],
  ['Cities', 'town'],
  ['grass', 'plains'],
  ['seaweed', undefined],
  ['tile 14', undefined],
])('the name %s means %s', (name, meaning) => {
  expect(commonMeaning(name)).toBe(meaning)
  expect(tableOf({ [name]: {} }).find(name).base).toBe(meaning ?? 'plains')
})

test('every terrain has a letter of its own that rows can use, whatever the order of the file', () => {
  const names = fc.uniqueArray(fc.stringMatching(/^[a-c]{1,8}$/), { maxLength: 250, size: 'max' })
  const holds = (list) => {
    const letters = tableOf(declared(list)).types.map(({ letter }) => letter)
    expect(new Set(letters).size).toBe(list.length + 7)
    expect(tableOf(declared(list.toReversed())).types.map(({ letter }) => letter)).toEqual(letters)
    const rows = [letters.join('')]
    expect(parseSettings({ terrains: declared(list), map: { terrain: rows } }).map.terrain).toEqual(rows)
  }
  fc.assert(fc.property(names, holds), { numRuns: 15, examples: [[numbered('t', 250)]] })
})

test('a letter that a terrain claims is not read as a built-in one in another case', () => {
  const { map } = parseSettings({ terrains: { fen: { letter: 'F' } }, map: { terrain: ['FH'] } })
  expect(map.terrain).toEqual(['Fh'])
})

test('an added terrain may share a name with a resource, which "around" then means', () => {
  const where = { terrain: ['stone'], around: { of: ['STONE'] } }
  const settings = parseSettings({ resources: { gold: { where } }, map: { terrain: [['Stone', 'lake']] } })
  expect(settings.resources.gold.where).toMatchObject({ terrain: ['Stone'], around: { of: ['stone'] } })
})

test('the largest map is read as lists of names, which as text would be past the size of a file', () => {
  const row = Array.from({ length: 1024 }, (_, col) => ['grassland', 'Deep Ocean', null][col % 3])
  const { map, terrains } = parseSettings({ map: { terrain: Array(1024).fill(row) } })
  expect([map.width, map.height, map.terrain[1023]]).toEqual([1024, 1024, row])
  expect(terrains).toEqual({ 'Deep Ocean': {}, grassland: {} })
})

test('players follow the starts that the map gives, and a symmetry has two', () => {
  const playersOf = (map) => parseSettings({ map }).players
  expect(playersOf({ terrain: ['123456789'] })).toBe(9)
  expect(playersOf({ width: 16, starts: Array.from({ length: 16 }, (_, col) => [col, 0]) })).toBe(16)
  expect(playersOf({ symmetry: 'mirror' })).toBe(2)
})

test('without the built-in resources, wood exists only if it is listed', () => {
  const { resources, sites } = parseSettings({
    builtInResources: 'FALSE',
    resources: { Wood: {} },
    sites: [{ node: 'WOOD' }],
  })
  expect([Object.keys(resources), sites[0].node]).toEqual([['wood'], 'wood'])
})

test.each([
  [{ terrains: { a: { like: 'a' } } }, 'terrains.a.like', 'in a circle: a, a'],
  [{ terrains: { a: { like: 'forst' } } }, 'terrains.a.like', 'Did you mean "forest"?'],
  [{ terrains: { water: { like: 'plains' } } }, 'terrains.water.like', 'is built in'],
  [{ terrains: { water: { letter: 'w' } } }, 'terrains.water.letter', 'keeps its letter "~"'],
  [{ terrains: { a: { letter: 'f' } } }, 'terrains.a.letter', 'the letter of "forest"'],
  [{ terrains: { a: { letter: 'x' }, b: { letter: 'x' } } }, 'terrains.b.letter', 'the letter of "a"'],
  [{ terrains: { a: { letter: '7' } } }, 'terrains.a.letter', 'Digits mark starts'],
  [{ terrains: { a: { letter: '🌲' } } }, 'terrains.a.letter', 'one letter or sign'],
  [{ terrains: { a: { color: 'red"/>' } } }, 'terrains.a.color', '"#cfd8d4"'],
  [
    { terrains: { a: { covers: { plains: 0.6 } }, b: { covers: { plains: 0.5 } } } },
    'terrains.b.covers.plains',
    '110%',
  ],
  [{ terrains: { a: { cost: 10 } } }, 'terrains.a.cost', '1 to 9'],
  [{ terrains: { a: { covers: { a: 0.5 } } } }, 'terrains.a.covers.a', 'cannot cover itself'],
  [{ terrains: { a: { tiles: [3] }, b: { tiles: ['3'] } } }, 'terrains.b.tiles[0]', 'already means "a"'],
  [{ terrains: { castle: { walkable: false } } }, 'terrains.castle.walkable', '"like": "plains"'],
  [{ terrains: declared(numbered('t', 251)) }, 'terrains', 'more than 250'],
  [{ terrains: declared(numbered('t', 300)) }, 'terrains', 'There are 300 entries'],
  [{ map: { terrain: [numbered('t', 300)] } }, 'map.terrain', 'more than 250'],
  [{ tables: { water: {} } }, 'tables.water', 'Set terrains.water.deposits to true'],
  [
    { resources: { wood: { where: { terrain: ['tundra'] } } } },
    'resources.wood.where.terrain[0]',
    'under "terrains"',
  ],
  [{ map: { terrain: ['..x'] } }, 'map.terrain[0]', 'this "letter"'],
  [{ map: { terrain: [['sea', {}]] } }, 'map.terrain[0][1]', 'null for no hex'],
  [{ map: { terrain: [['sea', '']] } }, 'map.terrain[0][1]', 'null for no hex'],
  [{ map: { terrain: [['a', 'b'], ['a', 'b'], ['a']] } }, 'map.terrain[2]', 'with null'],
  [{ map: { starts: [[15, 0]] } }, 'map.starts[0]', 'to [14, 10]'],
  [{ map: { terrain: ['..'], starts: [[0, 1]] } }, 'map.starts[0]', '2 by 1 map'],
  [
    {
      map: {
        starts: [
          [1, 1],
          [1, 1],
        ],
      },
    },
    'map.starts[1]',
    'Two starts',
  ],
  [{ map: { terrain: ['1.'], starts: [[1, 0]] } }, 'map.starts', 'mark starts too'],
  [{ players: 17 }, 'players', '0 to 16'],
  [{ builtInResources: false }, 'builtInResources', 'List your own'],
  [
    { builtInResources: false, resources: { ore: {} }, sites: [{ node: 'gold' }] },
    'sites[0].node',
    'one of: ore',
  ],
  [{ resources: declared(numbered('r', 125)), nodes: declared(numbered('n', 128)) }, 'nodes', 'at most 255'],
  [{ spawners: [{ every: [9, 5] }] }, 'spawners[0].every', 'lower number first'],
  [{ symmetry: 'mirror' }, 'symmetry', 'Move it into "map"'],
])('mistake %# is the one problem of its settings', (settings, key, words) => {
  const { problems, message } = refusalOf(settings)
  expect(problems.map((problem) => problem.key)).toEqual([key])
  expect(message).toContain(words)
})

test('a problem beside terrains that rows declare keeps its place in the file', () => {
  expect(placesOf('{"map": {"terrain": [["bog"]]},\n"Terrains": {"fen": {"cost": 0}}}')).toEqual([
    '2:30 Terrains.fen.cost',
  ])
})
