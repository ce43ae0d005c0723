import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { generateWorld, parseSettings, readTerrain } from '../../src/index.js'
import { checked, namesIn } from './small-maps.js'

describe('empty cells round a map', () => {
  test('give the same map as rows of letters do', () => {
    expect(readTerrain(',,\nplains,water,water\nwater,plains,water\n').map).toEqual(
      readTerrain('___\n.~~\n~.~\n').map,
    )
  })

  test('are kept at its end too, with a warning, as they may be padding', () => {
    for (const text of ['water,hills,', 'water,hills\n,'])
      expect(readTerrain(text).warnings).toEqual([expect.stringMatching(/last row or column is empty/)])
    expect(readTerrain(',,\n,water,hills').warnings).toEqual([])
  })

  test("any world's terrain comes back exactly from a CSV of its names", () => {
    const terrains = { tundra: {}, 'Öde, "weit"': { cost: 2 } }
    const cell = fc.oneof(
      fc.constant(null),
      fc.constantFrom('water', 'plains', 'forest', ...Object.keys(terrains)),
    )
    const maps = fc
      .integer({ min: 2, max: 5 })
      .chain((width) =>
        fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
      )
      .filter((rows) => rows.flat().includes('plains'))
    const written = (name) => (name?.includes('"') ? `"${name.replaceAll('"', '""')}"` : (name ?? ''))
    const worldOf = (map) =>
      generateWorld(parseSettings({ seed: 1, players: 0, terrains, map: { ...map, connected: false } }))
    fc.assert(
      fc.property(
        maps,
        fc.constantFrom(',', ';', '\t'),
        fc.constantFrom('\n', '\r\n'),
        (terrain, delimiter, end) => {
          const world = worldOf({ terrain })
          const csv = terrain.map(
            (row, y) => row.map((_, x) => written(world.terrainAt([x, y]))).join(delimiter) + end,
          )
          const { map } = readTerrain(csv.join(''), checked(terrains))
          expect(worldOf(map).toJSON()).toEqual(world.toJSON())
        },
      ),
      { numRuns: 150 },
    )
  })

  test.each([
    [
      'above it stay, over a note',
      ',\n,water\n,\nBy me,',
      [
        [null, null],
        [null, 'water'],
      ],
    ],
    ['above it stay, after a sep= line', 'sep=;\n;;\nwater;;\n;;', [[null], ['water']]],
    ['go with a title', 'Isle,,\n,,\n,water,hills\n,,', [['water', 'hills']]],
    [
      'go if they pad a sheet past the largest map',
      `water,hills${','.repeat(16_000)}\n`.repeat(2),
      Array(2).fill(['water', 'hills']),
    ],
  ])('%s', (_, text, names) => expect(namesIn(text)).toEqual(names))
})

describe("Tiled's flips", () => {
  test('leave a tile as it is, with or without a sign', () => {
    fc.assert(
      fc.property(fc.nat(5000), fc.nat(15), (id, flips) => {
        const number = flips * 2 ** 28 + id
        expect(namesIn(`${id},${number},${number | 0},-1`)).toEqual([[...Array(3).fill(`tile ${id}`), null]])
      }),
    )
  })

  test('are found however a spreadsheet has formatted the number', () => {
    const row = '6;-2,147,483,642;1.073.741.830;536 870 918;2.68435462E+08;1,5'
    expect(namesIn(`sep=;\n${row}`)).toEqual([[...Array(5).fill('tile 6'), '1,5']])
  })

  test('are not sought in other numbers, nor in one that the settings list', () => {
    expect(namesIn('-2,-16777216,4294967302')).toEqual([['tile -2', 'tile -16777216', 'tile 4294967302']])
    expect(namesIn('6,268435462', checked({ water: { tiles: [268435462] } }))).toEqual([['tile 6', 'water']])
  })
})

describe('large files', () => {
  test('too many different names are refused as that', () => {
    const rows = Array.from({ length: 101 }, (_, row) =>
      Array.from({ length: 1000 }, (_, col) => `sea${row}_${col}`),
    )
    expect(() => readTerrain(rows.join('\n'))).toThrow(/over 100000 different names/)
  })

  test('a flood of commas or empty rows names no terrain', () => {
    for (const piece of [',', ', ,\r\n'])
      expect(() => readTerrain(piece.repeat(3e6))).toThrow(/names no terrain/)
  })

  test('a flood of notes is refused as that', () => {
    const notes = Array.from({ length: 1000 }, (_, at) => `note${at},\n`).join('')
    expect(() => readTerrain(notes + 'water,'.repeat(200))).toThrow(/too many lines of notes/)
  })

  test('no row is lost after many blank lines, and its line is counted', () => {
    const blank = '\r\n \n\r'.repeat(4000)
    expect(namesIn(`water,hills${blank}hills,water`)).toHaveLength(2)
    expect(readTerrain(`~h${blank}h~`).map.terrain).toEqual(['~h', 'h~'])
    expect(() => readTerrain(`~h${blank}h`)).toThrow(/Line 12001 has 1 hexes/)
  })

  test.each([
    ['UTF-8', (text) => Buffer.from(text)],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', (text) => Buffer.from(text.replace('Š', '\x8a'), 'latin1')],
  ])('one in %s keeps its names', (_, encode) => {
    expect(namesIn(encode(`water,hills${'\n'.repeat(3e6)}Öde,Šuma`))[1]).toEqual(['Öde', 'Šuma'])
  })
})
