import fc from 'fast-check'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { FormatError, generateWorld, parseSettings, readTerrain } from '../../src/index.js'
import { LAYER_FORMATS, layerData } from './tiled-maps.js'

const NAMES = ['forest', 'hills', 'desert', 'mountain']
const tileset = { name: 'ground', tiles: NAMES.map((type, id) => ({ id, type })) }
const tiledMap = (more = {}, layer = { width: 2, height: 2, data: [1, 2, 3, 4] }) => ({
  orientation: 'hexagonal',
  width: 2,
  height: 2,
  tilesets: [{ firstgid: 1, ...tileset }],
  layers: [{ type: 'tilelayer', name: 'Ground', ...layer }],
  ...more,
})

/** Each of `NAMES` lies in a square of four tiles, whose first is `[x, y]` in the file. */
function expectSquareAt(input, x, y) {
  const { map, terrains, cellOf, tileOf } = readTerrain(input)
  const world = generateWorld(parseSettings({ map: { ...map, connected: false }, terrains, players: 0 }))
  NAMES.forEach((name, at) => {
    const tile = [x + (at % 2), y + (at >> 1)]
    expect(world.terrainAt(cellOf(tile))).toBe(name)
    expect(tileOf(cellOf(tile))).toEqual(tile)
  })
}

describe('cellOf and tileOf', () => {
  test('follow a Tiled map of either stagger axis and index, finite or infinite', () => {
    const [place, word] = [fc.integer({ min: -40, max: 40 }), fc.constantFrom]
    fc.assert(
      fc.property(word('x', 'y'), word('odd', 'even'), place, place, (staggeraxis, staggerindex, x, y) => {
        expectSquareAt(tiledMap({ staggeraxis, staggerindex }), 0, 0)
        const chunks = [{ x: x - 1, y: y - 1, width: 3, height: 3, data: [0, 0, 0, 0, 1, 2, 0, 3, 4] }]
        expectSquareAt(tiledMap({ staggeraxis, staggerindex, infinite: true }, { chunks }), x, y)
      }),
    )
  })

  test.each([
    ['a bare table', 'forest,hills\ndesert,mountain', 0, 0],
    ['empty margins', ',,,\n,,forest,hills\n,,desert,mountain\n,,,', 2, 1],
    ['a title and a note', 'My map,,\n,,\n,forest,hills\n,desert,mountain\nBy me,,', 1, 2],
    ['headings', 'sep=;\n;0;1\n\n0;forest;hills\n1;desert;mountain', 1, 1],
    ['spread letters', '\n . . .\n\n  . f h\n . d ^', 1, 1],
  ])('follow %s', (_, text, x, y) => expectSquareAt(text, x, y))

  test('follow the JSON of a world, as text or parsed', () => {
    const world = generateWorld(parseSettings({ players: 0, map: { terrain: ['...', '.fh', '.d^'] } }))
    expectSquareAt(JSON.stringify(world), 1, 1)
    expectSquareAt(world.toJSON(), 1, 1)
  })

  test('leave the result plain data', () => {
    const result = readTerrain(tiledMap())
    expect(Object.keys(result)).toEqual(['map', 'terrains', 'tiles', 'layers', 'warnings'])
    expect(structuredClone(result)).toStrictEqual(result)
    expect(JSON.parse(JSON.stringify(result))).toEqual(readTerrain(tiledMap()))
  })

  test('refuse what is not a pair of whole numbers', () => {
    const { cellOf, tileOf } = readTerrain(tiledMap())
    expect(() => cellOf({ x: 1, y: 1 })).toThrow('cellOf takes a tile as [x, y]')
    expect(() => tileOf(undefined)).toThrow('tileOf takes a cell as [col, row]')
  })
})

describe('what readTerrain is given', () => {
  test.each(LAYER_FORMATS)(
    'parsed JSON with %s layers is read as its text is, and left as it was',
    (format) => {
      const map = tiledMap({}, { width: 2, height: 2, ...layerData([1, 2, 3, 4], format) })
      const text = JSON.stringify(map)
      expect(readTerrain(map)).toEqual(readTerrain(text))
      expect(JSON.stringify(map)).toBe(text)
    },
  )

  test('an external tileset may be parsed JSON too', () => {
    const map = tiledMap({ tilesets: [{ firstgid: 1, source: 'ground.tsj' }] })
    expect(readTerrain(map, { readTileset: () => tileset }).map.terrain).toEqual(['fh', 'd^'])
    expect(() => readTerrain(map, { readTileset: async () => tileset })).toThrow(
      /Its tileset "ground.tsj": It is an instance of Promise\./,
    )
  })

  test('bytes may be a buffer or a part of one, and objects may come from another context', () => {
    const { buffer } = new TextEncoder().encode('~~\nfh')
    expect(readTerrain(buffer).map.terrain).toEqual(['~~', 'fh'])
    expect(readTerrain(new DataView(buffer, 3)).map.terrain).toEqual(['fh'])
    expect(readTerrain(runInNewContext('Uint8Array.of(102).buffer')).map.terrain).toEqual(['f'])
    expect(readTerrain(runInNewContext(`(${JSON.stringify(tiledMap())})`)).map.terrain).toEqual(['fh', 'd^'])
  })

  test.each([
    [undefined, /It is undefined\. Pass the file's text/],
    [null, /It is null\./],
    [7, /It is a number\./],
    [['~~', 'fh'], /It is a list\./],
    [new Blob(['fh']), /It is an instance of Blob\./],
    [{ format: 1, data: tiledMap() }, /tilemap cache\. Pass its "data"/],
    [{ width: 2 }, /not a Tiled map, nor a world/],
  ])('%o is refused for what it is', (input, message) => {
    expect(() => readTerrain(input)).toThrow(FormatError)
    expect(() => readTerrain(input)).toThrow(message)
  })
})
