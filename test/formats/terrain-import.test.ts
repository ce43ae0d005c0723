import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { readTerrain } from '../../src/formats/import/read-terrain.js'
import { formatImport } from '../../src/formats/import/report.js'
import { FormatError, parseSettings } from '../../src/index.js'
import { terrainsOf } from '../../src/core/settings/terrains-of.js'
import { damaged } from './damage.js'
import { checked, classes, namesIn, tiled } from './small-maps.js'

const xmlWith = (tileset) => `<map orientation="hexagonal" width="1" height="1">${tileset}
  <layer width="1" height="1"><data encoding="csv">1</data></layer></map>`
const oneTile = (content, attributes = '') =>
  xmlWith(`<tileset firstgid="1" name="art"><tile id="0" ${attributes}>${content}</tile></tileset>`)
const property = (attributes, content = '') =>
  `<properties><property ${attributes}>${content}</property></properties>`

describe('the name of a Tiled tile', () => {
  test.each([
    ['its class', oneTile('', 'class="Ocean"'), 'Ocean', 'water'],
    ['its type', oneTile('', 'type="MOUNTAINS"'), 'MOUNTAINS', 'mountain'],
    ['a type property', oneTile(property('name="type" value="Lava"')), 'Lava', 'plains'],
    ['a biome property', oneTile(property('name="Biome" value="sea"'), 'class="Ground"'), 'sea', 'water'],
    ['a numbered enum', oneTile(property('name="terrain" type="int" value="4"')), 'terrain-4', 'plains'],
    ['a ticked property', oneTile(property('name="isWater" type="bool" value="true"')), 'water', 'water'],
    [
      'a nested property',
      oneTile(
        property(
          'name="Biome" type="class"',
          property('name="ty" type="class"', property('name=":variant" value="Peaks"')),
        ),
      ),
      'Peaks',
      'mountain',
    ],
    [
      'a nested property in JSON',
      tiled(
        {
          tiles: [
            { id: 0, properties: [{ name: 'info', type: 'class', value: { cost: 2, biome: 'Jungle' } }] },
          ],
        },
        [1],
      ),
      'Jungle',
      'forest',
    ],
    [
      'JSON from before Tiled 1.2',
      tiled({ tiles: { 0: {} }, tileproperties: { 0: { type: 'Lake' } } }, [1]),
      'Lake',
      'water',
    ],
    ['its image', oneTile('<image source="..\\art\\tileSand_02.png"/>', 'class="Tile"'), 'sand', 'desert'],
    ['an image of unknown meaning', oneTile('<image source="a/pack_07.png"/>'), 'pack-07', 'plains'],
    [
      'its one-tile tileset',
      xmlWith('<tileset firstgid="1" name="terrain_river" tilecount="1"/>'),
      'river',
      'water',
    ],
    [
      'a terrain set',
      xmlWith(`<tileset firstgid="1"><wangsets><wangset><wangcolor name="Dirt"/><wangcolor name="Pond"/>
        <wangtile tileid="0" wangid="0,1,0,2,0,2,0,2"/></wangset></wangsets></tileset>`),
      'Pond',
      'water',
    ],
    [
      'a terrain from before Tiled 1.5',
      xmlWith(
        '<tileset firstgid="1"><terraintypes><terrain name="Cliff"/></terraintypes><tile id="0" terrain="0,0,,0"/></tileset>',
      ),
      'Cliff',
      'mountain',
    ],
    ['nothing but its id', oneTile('<image source="hexTile_006.png"/>'), 'tile 0', 'plains'],
    [
      'not its resource',
      oneTile(property('name="Resource" type="class"', property('name=":variant" value="Wood"'))),
      'tile 0',
      'plains',
    ],
  ])('comes from %s', (_, input, name, base) => {
    expect(namesIn(input)).toEqual([[name]])
    expect(terrainsOf(readTerrain(input)).find(name).base).toBe(base)
  })

  test('unnamed tiles of two tilesets stay apart, and are walkable whatever their tileset is called', () => {
    const input = tiled([{ name: 'ground' }, { firstgid: 11, name: 'sea and shore' }], [3, 13])
    expect(namesIn(input)).toEqual([['tile 2', 'sea and shore 2']])
    expect(terrainsOf(readTerrain(input)).find('sea and shore 2').walkable).toBe(true)
    expect(namesIn(input, checked({ hills: { tiles: [2] }, water: { tiles: ['sea and shore:2'] } }))).toEqual(
      [['hills', 'water']],
    )
  })

  test('"tiles" win over a name, in any case, and may fill the hexes that have no tile', () => {
    const input = tiled(classes('Ocean', 'forest', 'Ash'), [1, 2, 3, 0])
    expect(namesIn(input)).toEqual([['Ocean', 'forest', 'Ash', null]])
    const terrains = { water: { tiles: ['OCEAN', 'no tile'] }, waste: { tiles: ['forest', 2] } }
    expect(namesIn(input, checked(terrains))).toEqual([['water', 'waste', 'waste', 'water']])
  })

  test('a picture is found in a sheet, or in a file of its own', () => {
    const sheet = { image: 'a.png', imagewidth: 37, tilewidth: 10, tileheight: 12, margin: 1, spacing: 2 }
    expect(readTerrain(tiled(sheet, [5])).tiles[0].picture).toEqual({
      image: 'a.png',
      area: { x: 13, y: 15, width: 10, height: 12 },
    })
    expect(readTerrain(oneTile('<image source="b.png"/>')).tiles[0].picture).toEqual({ image: 'b.png' })
  })

  test('more kinds of tile than there can be terrains still open, with a warning', () => {
    const input = tiled({}, [1, ...Array.from({ length: 300 }, (_, at) => at + 1)])
    expect(new Set(namesIn(input)[0]).size).toBe(251)
    expect(readTerrain(input).warnings).toEqual([
      expect.stringMatching(/50 rarest kinds/),
      expect.stringMatching(/No terrain is recognised on any hex/),
    ])
  })

  test('any name gives terrain that the settings take', () => {
    const odd = fc.constantFrom(
      '__proto__',
      'constructor',
      'Wood',
      ' ',
      '14',
      'no tile',
      '\ud83d',
      'x'.repeat(63) + '😀',
    )
    fc.assert(
      fc.property(
        fc.array(fc.oneof(odd, fc.string({ unit: 'binary', maxLength: 90 })), { minLength: 1 }),
        (names) => {
          expect(
            namesIn(
              tiled(
                classes(...names),
                names.map((_, at) => at + 1),
              ),
            )[0],
          ).not.toContain(null)
        },
      ),
    )
  })
})

describe('layers', () => {
  const tileset = classes('Grass', 'Lake', 'Signpost', 'plains')

  test('a lake on an upper layer counts, and a signpost is passed over', () => {
    const input = tiled(tileset, [1, 1, 1], [2, 3, 0])
    expect(namesIn(input)).toEqual([['Lake', 'Grass', 'Grass']])
    expect(readTerrain(input).tiles.at(-1)).toMatchObject({ tile: 'Signpost', count: 0, passedOver: 1 })
    expect(namesIn(input, checked({ hills: { tiles: ['Signpost'] } }))).toEqual([['Lake', 'hills', 'Grass']])
  })

  test('beside a layer called terrain, the others that hold terrain are named, and can be chosen', () => {
    const layers = [
      { name: 'terrain', data: [4, 4] },
      { name: 'Lakes', data: [2, 0] },
      { name: 'Signs', data: [0, 3] },
    ]
    const input = tiled(tileset, ...layers)
    expect(namesIn(input)).toEqual([['plains', 'plains']])
    expect(readTerrain(input).warnings).toEqual([expect.stringMatching(/there is terrain on "Lakes" too/)])
    expect(namesIn(input, { layers: ['lakes', 'Terrain'] })).toEqual([['Lake', 'plains']])
    expect(() => readTerrain(input, { layers: ['Lake'] })).toThrow(
      /no tile layer "Lake". Did you mean "Lakes"/,
    )
  })

  test('a layer that is left out needs no tileset', () => {
    const input = tiled([tileset, { firstgid: 9, source: 'lost.tsx' }], { name: 'terrain', data: [4] }, [9])
    expect(namesIn(input)).toEqual([['plains']])
  })

  test('pasting the printed terrains changes nothing', () => {
    const layer = fc.array(fc.nat(6), { minLength: 5, maxLength: 5 })
    fc.assert(
      fc.property(fc.array(layer, { minLength: 1, maxLength: 3 }), (layers) => {
        const input = tiled(tileset, [1, 0, 0, 0, 0], ...layers)
        const block = /^"terrains": [^]*/m.exec(formatImport(readTerrain(input)))?.[0] ?? ''
        expect(namesIn(input, { terrains: parseSettings(`{${block}}`).terrains })).toEqual(namesIn(input))
      }),
    )
  })
})

test('the report gives each kind of tile with its count, and a block to paste', () => {
  expect(formatImport(readTerrain(tiled(classes('Ocean', 'forest'), [1, 1, 2, 7, 0], [0, 0, 9, 0, 0]))))
    .toMatchInlineSnapshot(`
    "5×1 hexes, read as:
      2  class "Ocean"   "Ocean", like water, not walkable
      1  class "forest"  forest
      1  tile 6          "tile 6", walkable
      1  no tile         no hex
      0  tile 8          passed over: 1 on top of other tiles
    Layers read: "Layer 1", "Layer 2".
    To correct this, paste into the settings, and change a "like" or move a tile to the "tiles" of another terrain:
    "terrains": {
      "Ocean": { "like": "water", "tiles": ["Ocean"] },
      "tile 6": { "tiles": [6] }
    }
    "
  `)
})

describe('a CSV of names', () => {
  const NAMES = [
    ['Ocean', 'forest', null],
    ['Öde Flur', 'Ocean', 'hills'],
  ]
  const plain = 'Ocean,forest,\nÖde Flur,ocean,hills\n'
  test.each([
    ['plain', plain],
    [
      'from Excel in Germany',
      Buffer.from('sep=;\r\nOcean;forest;\r\nÖde Flur;Ocean;hills\r\n;;\r\n', 'latin1'),
    ],
    ['as Unicode text', Buffer.from(`\ufeff${plain.replaceAll(',', '\t')}`, 'utf16le')],
    ['quoted, with a short row', '"Ocean", "Forest"\n\n"Öde Flur","Ocean","h"'],
    ['under a title, and over a note', `My island,,\n,,\n${plain},,\nDrawn in May,,`],
    ['with counted rows and columns', ',0,1,2\n0,Ocean,forest,\n1,Öde Flur,Ocean,hills'],
    ['under the letters of a sheet', `A,B,C\n${plain}`],
  ])('is read %s', (_, input) => expect(namesIn(input)).toEqual(NAMES))

  test.each(['0,1,2\n-1,2,2', 'Level 1\n0,1,2\nNaN,2,2', '0.0,1.0,2E+00\n\u22121,2.0,2.0'])(
    'tile ids are read: %j',
    (input) => {
      expect(namesIn(input, checked({ water: { tiles: [2] } }))).toEqual([
        ['tile 0', 'tile 1', 'water'],
        [null, 'water', 'water'],
      ])
    },
  )
})

describe('rows of letters', () => {
  test.each([['~.f\n_hT'], ['~ . F\r\n _ H t\r\n\r\n'], ['[\n  "~.f",\n  "_hT"\n]']])(
    '%j is read',
    (input) => {
      expect(readTerrain(input).map).toEqual({ terrain: ['~.f', '_hT'] })
    },
  )

  test('starts are kept, and the settings give more letters', () => {
    const options = checked({ snow: { letter: '*' }, water: { tiles: ['W'] } })
    expect(readTerrain('2*W\n..1', options).map).toEqual({
      terrain: [
        ['plains', 'snow', 'water'],
        ['plains', 'plains', 'plains'],
      ],
      starts: [
        [2, 1],
        [0, 0],
      ],
    })
  })
})

describe("a world's JSON", () => {
  const world = {
    version: 1,
    orientation: 'flat',
    terrain: ['s~', '_f'],
    legend: { s: 'snow' },
    deposits: [],
  }
  test.each([world, { tick: 3, world }])('is read by its own legend: case %#', (input) => {
    const options = checked({ swamp: { letter: 's' } })
    expect(namesIn(JSON.stringify(input), options)).toEqual([
      ['snow', 'water'],
      [null, 'forest'],
    ])
    expect(readTerrain(JSON.stringify(input)).map.orientation).toBe('flat')
  })

  test('of version 1, as it was stored, is read', () => {
    const stored = readFileSync(new URL('samples/world-version-1-legend.json', import.meta.url))
    expect(namesIn(stored).slice(1)).toEqual([
      ['Lagoon', 'flats', 'flats', 'Lagoon', 'water'],
      ['Lagoon', 'flats', 'scrub', 'flats', 'Lagoon'],
      [null, 'flats', 'scrub', 'Lagoon', null],
    ])
  })

  test.each([
    [{ version: 2 }, /version 2.*Update Hexlode/],
    [{ legend: {} }, /does not say what "s" is/],
    [{ terrain: ['~~', '~'] }, /same length/],
  ])('is refused if damaged: %j', (change, message) => {
    expect(() => readTerrain(JSON.stringify({ ...world, ...change }))).toThrow(message)
  })
})

test.each([
  ['', /empty/],
  [Buffer.from('PK\x03\x04\x14\0'), /not text/],
  ['{"resources": {}}', /not a Tiled map, nor a world/],
  ['<tileset tilecount="3"/>', /is a tileset/],
  ['Dear diary', /"e" on line 1 is not a terrain's letter/],
  ['Seed "1", 2×1, pointy\n\n~ W2', /Export the world as JSON/],
  ['node,col,row\nwood,1,2', /list of deposits/],
  ['name,age,home\nAnn,31,Ely\nBo,45,Rye', /none names a terrain/],
  ['x,y,terrain\n0,0,sea', /list of hexes/],
])('a file that is no map is refused with the forms that are: %j', (input, cause) => {
  expect(() => readTerrain(input, { file: 'a' })).toThrow(
    new RegExp(`^a: .*${cause.source}.*Tiled.*JSON.*letters.*CSV`),
  )
})

test.each([
  ['~~\n\n~', /Line 3 has 1 hexes, and line 1 has 2/],
  ['sea,#REF!', /Row 1, column 2 has the error #REF!/],
  ['1.1', /Start 1 is marked again/],
  ['~'.repeat(1025), /1025 by 1 hexes/],
  ['a,'.repeat(1e6), /over 1024 rows or columns/],
  ['sea,"sea\nsea,sea', /quote in row 1, column 2 is not closed/],
])('a mistake in rows or a table is named: case %#', (input, message) => {
  expect(() => readTerrain(input)).toThrow(message)
})

test.each([
  'Title,,\nsea,"a b",3\n,f,sea',
  '~.f1\n_hT2',
  '{"orientation":"flat","terrain":["s~"],"legend":{"s":"a"},"deposits":[]}',
])('a mutated file gives terrain that the settings take, or a FormatError: %j', (text) => {
  fc.assert(
    fc.property(damaged(text, [...',;"\n\t_0{}[]', '__proto__', 'null']), (input) => {
      try {
        expect(namesIn(input).length).toBeGreaterThan(0)
      } catch (error) {
        if (!(error instanceof FormatError)) throw error
      }
    }),
    { numRuns: 400 },
  )
})
