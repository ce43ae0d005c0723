import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { terrainsOf } from '../../src/core/settings/terrains-of.js'
import { parseSettings, readTerrain, readTiledTerrain } from '../../src/index.js'
import { checked, classes, namesIn, tiled } from './small-maps.js'

const eachOf = (items) => items.map((_, at) => at + 1)
/** A row with one hex of each picture, which is a path or the fields of a tile. */
const pictured = (...pictures) =>
  tiled(
    { tiles: pictures.map((each, id) => ({ id, ...(typeof each === 'string' ? { image: each } : each) })) },
    eachOf(pictures),
  )
const warningsOf = (input, terrains) => readTerrain(input, terrains && checked(terrains)).warnings

describe('the words of a name', () => {
  test.each([
    ['oceantile', 'water'],
    ['grasstile', 'plains'],
    ['hexocean02', 'water'],
    ['DEEPSEATILES', 'water'],
    ['snowymountains', 'mountain'],
    ['pineforest', 'forest'],
    ['forest_land', 'forest'],
    ['Sand Fields', 'desert'],
    ['desert hills', 'hills'],
    ['Cities', 'town'],
    ...'research season seaweed disease snowflake driver street thousand waterfall'
      .split(' ')
      .map((name) => [name, undefined]),
  ])('%s is like %s, as a cell, a class or an image', (name, like) => {
    for (const input of [`${name},`, tiled(classes(name), [1]), pictured(`${name}.png`)]) {
      const { terrains, tiles } = readTerrain(input)
      const { terrain } = tiles.find((tile) => tile.terrain)
      expect(terrainsOf({ terrains }).find(terrain).like).toBe(like)
    }
  })

  test('settings that state no "like" are not guessed at', () => {
    const table = terrainsOf(parseSettings({ terrains: { oceantile: {}, forest_land: {} } }))
    expect([table.find('oceantile').base, table.find('forest_land').base]).toEqual(['plains', 'plains'])
  })

  test.each([
    ['lava_field', 'walkable'],
    ['Lava', 'walkable'],
    ['asteroid field', 'walkable'],
    ['water_grass', 'walkable'],
    ['river_bridge', 'not walkable'],
    ['frozen lake', 'not walkable'],
    ['sand-water', 'not walkable'],
  ])('%s is in doubt, until the settings say more than an import writes', (name, outcome) => {
    const input = `${name},plains,plains`
    const doubt = [
      expect.stringContaining(`in doubt whether a terrain can be walked on: "${name}" (read as ${outcome})`),
    ]
    expect(warningsOf(input)).toEqual(doubt)
    expect(warningsOf(input, readTerrain(input).terrains)).toEqual(doubt)
    expect(warningsOf(input, { [name]: { walkable: true } })).toEqual([])
    expect(warningsOf(input, { [name]: { like: 'mountain' } })).toEqual([])
    expect(warningsOf(input, { hills: { tiles: [name] } })).toEqual([])
  })

  test.each(['Deep Ocean', 'green_field_2', 'sea cliff', 'grass_autumn', 'desert hills', 'swamp'])(
    '%s is in no doubt',
    (name) => expect(warningsOf(`${name},plains,plains`)).toEqual([]),
  )
})

describe('a map whose terrain is not recognised', () => {
  const unnamed = tiled({}, [1, 1, 2, 0])
  const warning = [expect.stringMatching(/^No terrain is recognised on any hex.*even any sea.*set "like"/)]

  test('has a warning, in any form and with its block pasted', () => {
    for (const input of [unnamed, '0,0,1', 'Wasser,Wiese']) {
      expect(warningsOf(input)).toEqual(warning)
      expect(warningsOf(input, readTerrain(input).terrains)).toEqual(warning)
    }
    expect(readTiledTerrain(unnamed).warnings.slice(0, 1)).toEqual(warning)
  })

  test('keeps it while most hexes are unknown and all are walkable', () => {
    expect(warningsOf('0,0,forest')).toEqual([expect.stringContaining('on 2 of the 3 hexes')])
    expect(warningsOf(unnamed, { water: { tiles: [1] } })).toEqual([])
    expect(warningsOf(unnamed, { plains: { tiles: [0] } })).toEqual([])
    expect(warningsOf(unnamed, { 'tile 0': { cost: 2 } })).toEqual([])
  })
})

describe('pictures', () => {
  const cut = (image) => [0, 348, 696].map((x) => ({ image, x, y: 0, width: 112, height: 128 }))

  test('tiles cut from one image are as many terrains, each with its part of it', () => {
    const input = pictured(...cut('sheet.png'))
    expect(namesIn(input)).toEqual([['tile 0', 'tile 1', 'tile 2']])
    expect(readTerrain(input).tiles[1].picture.area).toEqual({ x: 348, y: 0, width: 112, height: 128 })
    const xml = `<map orientation="hexagonal" width="2" height="1"><tileset firstgid="1">
      <tile id="0" x="0" y="0" width="9" height="9"><image width="18" source="sheet.png"/></tile>
      <tile id="1" x="9" y="0" width="9" height="9"><image width="18" source="sheet.png"/></tile>
      </tileset><layer width="2" height="1"><data encoding="csv">1,2</data></layer></map>`
    expect(namesIn(xml)).toEqual([['tile 0', 'tile 1']])
  })

  test('the parts of an image that names a terrain are each like it', () => {
    const { terrains } = readTerrain(pictured(...cut('water.png')))
    expect(terrains).toMatchObject(
      Object.fromEntries([0, 1, 2].map((id) => [`water-${id}`, { like: 'water' }])),
    )
  })

  test('files of one name in two folders are one terrain only if the name says which', () => {
    const input = pictured('a/base.png', 'b/base.png', 'summer/grass.png', 'winter/grass.png')
    expect(namesIn(input)).toEqual([['tile 0', 'tile 1', 'grass', 'grass']])
  })

  test.each([
    [
      ['mars_01', 'mars_02', 'hexMoon00', 'hexMoon01'],
      ['mars', 'mars', 'moon', 'moon'],
    ],
    [['dirt_01', 'dirt 2b', 'Dirt (3)', 'dirt-var-4', 'dirt'], Array(5).fill('dirt')],
    [
      ['oceantile1', 'oceantile2'],
      ['oceantile', 'oceantile'],
    ],
    [
      ['01_mars', '02_mars', 'cave_7'],
      ['mars', 'mars', 'cave-7'],
    ],
    [
      ['world_01', 'world_02'],
      ['world-01', 'world-02'],
    ],
    [
      ['slice_1', 'slice_2', 'tree'],
      ['slice-1', 'slice-2', 'tree'],
    ],
  ])('the numbered pictures %j are the terrains %j', (files, names) => {
    expect(namesIn(pictured(...files.map((file) => `art/${file}.png`)))).toEqual([names])
  })

  test('any number of variants of several pictures give one terrain for each', () => {
    const families = fc.uniqueArray(fc.stringMatching(/^q[a-z]{3}$/), { minLength: 2, maxLength: 5 })
    fc.assert(
      fc.property(families, fc.integer({ min: 2, max: 20 }), (stems, count) => {
        const files = stems.flatMap((stem) => Array.from({ length: count }, (_, at) => `${stem}_${at}.png`))
        expect([...new Set(namesIn(pictured(...files))[0])]).toEqual(stems)
      }),
      { numRuns: 20 },
    )
  })

  test('settings that name one variant, or a whole sheet, still apply', () => {
    const input = pictured('dirt_01.png', 'dirt_02.png', 'dirt_03.png', ...cut('sheet.png'))
    const terrains = {
      dirt: { tiles: ['dirt'] },
      hills: { tiles: ['dirt-02'] },
      water: { tiles: ['sheet'] },
    }
    expect(namesIn(input, checked(terrains))).toEqual([['dirt', 'hills', 'dirt', 'water', 'water', 'water']])
    expect(namesIn(input, checked({ 'dirt-03': {} }))[0].slice(0, 3)).toEqual(['dirt', 'dirt', 'dirt-03'])
  })
})

describe('a layer called terrain, with gaps', () => {
  const tileset = classes('grass', 'village', 'plains', 'Ocean')
  const over = (ground, terrain, more) =>
    tiled(tileset, { name: 'Ground', data: ground, ...more }, { name: 'Terrain', data: terrain })

  test.each([
    ['named ground', [1, 1, 1], [0, 2, 0], ['grass', 'village', 'grass']],
    ['built-in ground', [3, 3, 3], [0, 2, 9], ['plains', 'village', 'tile 8']],
    ['unnamed ground that is most of the map', [7, 7, 8], [0, 2, 0], ['tile 6', 'village', 'tile 7']],
    ['the sea round an island', [4, 4, 4], [3, 3, 0], ['plains', 'plains', 'Ocean']],
    ['all of the ground, if it is empty', [1, 1, 4], [0, 0, 0], ['grass', 'grass', 'Ocean']],
  ])('shows %s', (_, ground, terrain, names) => {
    expect(namesIn(over(ground, terrain))).toEqual([names])
    const { layers, warnings } = readTerrain(over(ground, terrain))
    expect(layers.map(({ read }) => read)).toEqual([true, true])
    expect(warnings[0]).toMatch(/"Terrain" has gaps, so the ground under it is read too: "Ground"/)
  })

  test('shows the ground of an infinite map', () => {
    const layer = (name, x, data) => ({
      type: 'tilelayer',
      name,
      chunks: [{ x, y: 0, width: data.length, height: 1, data }],
    })
    const map = {
      ...JSON.parse(over([1], [1])),
      infinite: true,
      layers: [layer('Ground', -2, [1, 1, 1]), layer('terrain', -1, [2])],
    }
    expect(namesIn(map)).toEqual([['grass', 'village', 'grass']])
  })

  test('is read alone over a hidden, damaged or unnamed backdrop, if chosen, or if the map says that gaps are no hex', () => {
    const island = [['plains', 'plains', 'water']]
    expect(namesIn(over([1, 1, 1], [3, 3, 0], { visible: false }))).toEqual(island)
    expect(namesIn(over([1, 1, 1], [3, 3, 0], { width: 2 }))).toEqual(island)
    expect(namesIn(over([7, 7, 7], [3, 3, 0]))).toEqual(island)
    expect(namesIn(over([1, 1, 1], [3, 3, 0]), { layers: ['Terrain'] })).toEqual(island)
    const properties = [{ name: 'empty', value: 'no hex' }]
    expect(namesIn({ ...JSON.parse(over([1, 1, 1], [3, 3, 0])), properties })).toEqual([
      ['plains', 'plains', null],
    ])
  })
})
