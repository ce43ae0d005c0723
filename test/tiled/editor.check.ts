import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readTerrain } from '../../src/index.js'
import { hexlode, scratchFolder } from '../cli/hexlode.js'
import { centerOf, depositColor, pixelsOf, terrainColor, writeColorCodedArt } from '../formats/pixels.js'
import { LAYER_FORMATS, layerData } from '../formats/tiled-maps.js'
import { worldOf } from '../worlds.js'

const { folder, write } = scratchFolder()
writeColorCodedArt(folder)
const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen', XDG_CONFIG_HOME: folder, XDG_RUNTIME_DIR: folder }
const inFolder = (program, ...args) => execFileSync(program, args, { cwd: folder, env, stdio: 'pipe' })
const read = (name) => readFileSync(join(folder, name))

/** Exports a map, and gives the world in it. */
async function exported(input, name = 'map.tmj') {
  const settings = write('settings.json', JSON.stringify({ seed: 1, ...input }))
  const result = await hexlode(['generate', settings, '--out', join(folder, name)])
  expect(result).toEqual({ code: 0, out: '', err: '' })
  return worldOf(input).toJSON()
}

function savedAgain(source, ending) {
  inFolder('tiled', '--export-map', ending === 'tmx' ? 'tmx' : 'json', source, `again.${ending}`)
  return `again.${ending}`
}

async function imported(name) {
  const { code, out, err } = await hexlode(
    ['generate', '-', '--terrain', join(folder, name), '--format', 'json'],
    {
      seed: 1,
      players: 0,
    },
  )
  expect(code, err).toBe(0)
  return JSON.parse(out)
}

function rendered(name) {
  inFolder('tmxrasterizer', name, 'rendered.png')
  return pixelsOf(read('rendered.png'))
}

describe.each(['pointy', 'flat'])('%s hexes', (orientation) => {
  test.each([
    [9, 7],
    [10, 8],
    [9, 8],
    [10, 7],
  ])(
    'Tiled draws each terrain and deposit of a %i by %i map on its hex, and saves it unchanged',
    async (width, height) => {
      const world = await exported({ map: { width, height, orientation }, players: 0 })
      const picture = rendered('map.tmj')
      expect(world.deposits.length).toBeGreaterThan(5)
      for (const { node, cells, yields } of world.deposits) {
        const [x, y] = centerOf(orientation, cells[0], 112)
        // The dot's radius is 14 pixels, so these four hold it to within 3 pixels of the centre.
        const around = [
          picture.at(x - 11, y),
          picture.at(x + 11, y),
          picture.at(x, y - 11),
          picture.at(x, y + 11),
        ]
        expect(around).toEqual(Array(4).fill(depositColor(node, yields[node])))
      }
      world.terrain.forEach((letters, row) =>
        [...letters].forEach((letter, col) => {
          const [x, y] = centerOf(orientation, [col, row], 112)
          expect([picture.at(x - 45, y), picture.at(x, y + 45)]).toEqual(Array(2).fill(terrainColor(letter)))
        }),
      )
      for (const ending of ['tmj', 'tmx']) {
        expect(await imported(savedAgain('map.tmj', ending))).toMatchObject({
          orientation,
          terrain: world.terrain,
        })
      }
    },
  )

  test('Tiled keeps the stated alignment of objects, and would draw them elsewhere with another', async () => {
    const { deposits } = await exported({ map: { width: 9, height: 7, orientation }, players: 0 }, 'map.tmx')
    const map = JSON.parse(read(savedAgain('map.tmx', 'tmj')))
    expect(map.tilesets[0].objectalignment).toBe('bottomleft')
    const [{ node, cells, yields }] = deposits
    const [x, y] = centerOf(orientation, cells[0], 112)
    const color = depositColor(node, yields[node])
    expect(rendered('again.tmj').at(x, y)).toEqual(color)
    // This is what YATI takes when none is stated.
    map.tilesets[0].objectalignment = 'bottom'
    write('bottom.tmj', JSON.stringify(map))
    const moved = rendered('bottom.tmj')
    expect(moved.at(x, y)).not.toEqual(color)
    expect(moved.at(x - map.tilewidth / 2, y)).toEqual(color)
  })

  test('a map whose even lines are shifted keeps the look that it has in Tiled', async () => {
    await exported({ map: { orientation, terrain: ['f.hd', 'dhT.', '^f.h'] }, players: 0, allocateChance: 0 })
    write('even.tmj', JSON.stringify({ ...JSON.parse(read('map.tmj')), staggerindex: 'even' }))
    const picture = rendered('even.tmj')
    const { terrain } = await imported(savedAgain('even.tmj', 'tmx'))
    const [addedX, addedY] = orientation === 'pointy' ? [0, 96] : [96, 0]
    const land = terrain.flatMap((letters, row) =>
      [...letters].flatMap((letter, col) => (letter === '~' ? [] : [{ letter, cell: [col, row] }])),
    )
    expect(land).toHaveLength(12)
    for (const { letter, cell } of land) {
      const [x, y] = centerOf(orientation, cell, 112)
      const [left, right] = [-40, 40].map((dx) => picture.at(x - addedX + dx, y - addedY))
      const [above, below] = [-40, 40].map((dy) => picture.at(x - addedX, y - addedY + dy))
      expect([left, right, above, below]).toEqual(Array(4).fill(terrainColor(letter)))
    }
  })
})

test.each(LAYER_FORMATS)(
  '%s layers that Tiled wrote import to the same terrain, infinite or not',
  async (format) => {
    const world = await exported({ map: { width: 37, height: 21 } })
    for (const infinite of [false, true]) {
      const map = { ...JSON.parse(read('map.tmj')), infinite }
      Object.assign(map.layers[0], layerData(map.layers[0].data, format))
      write('source.tmj', JSON.stringify(map))
      for (const ending of ['tmj', 'tmx']) {
        const name = savedAgain('source.tmj', ending)
        const text = read(name).toString()
        expect(text.includes('chunk')).toBe(infinite)
        if (format !== 'csv') expect(text).toContain(`"${format}"`)
        expect((await imported(name)).terrain).toEqual(world.terrain)
      }
    }
  },
)

test("Tiled's CSV of an export, with flipped tiles and empty edges, gives the same terrain", async () => {
  const terrain = ['____', '_f.h', '_.~_', '____']
  await exported({ map: { terrain, connected: false }, players: 0 })
  const map = JSON.parse(read('map.tmj'))
  map.layers[0].data = map.layers[0].data.map((gid, at) => gid && gid + at * 2 ** 28)
  write('flipped.tmj', JSON.stringify(map))
  inFolder('tiled', '--export-map', 'csv', 'flipped.tmj', 'flipped.csv')
  expect(read('flipped.csv').toString()).toMatch(/-\d{10}/)
  const terrains = {}
  for (const { id, type } of map.tilesets[0].tiles) (terrains[type] ??= { tiles: [] }).tiles.push(id)
  expect(readTerrain(read('flipped.csv'), { terrains }).map.terrain).toEqual(terrain)
})

test.each(['tsx', 'tsj'])('a tileset that Tiled saved as .%s is found beside its map', async (ending) => {
  const world = await exported({})
  const map = JSON.parse(read('map.tmj'))
  write('embedded.tsj', JSON.stringify({ ...map.tilesets[0], firstgid: undefined, type: 'tileset' }))
  inFolder('tiled', '--export-tileset', ending === 'tsx' ? 'tsx' : 'json', 'embedded.tsj', `tiles.${ending}`)
  write('source.tmj', JSON.stringify({ ...map, tilesets: [{ firstgid: 1, source: `tiles.${ending}` }] }))
  const name = savedAgain('source.tmj', 'tmx')
  expect(read(name).toString()).toContain(`source="tiles.${ending}"`)
  expect((await imported(name)).terrain).toEqual(world.terrain)
})

test("Tiled keeps every deposit's name, yields and typed properties", async () => {
  const name = '<img src=x onerror=alert(1)>'
  const properties = { rich: true, note: 'a & "b"', depth: [1, 900], purity: [0.1, 0.9], ounces: 5e12 }
  const types = { rich: 'bool', note: 'string', depth: 'int', purity: 'float', ounces: 'int' }
  const world = await exported({
    properties: Object.fromEntries(Object.entries(types).map(([key, type]) => [key, { type }])),
    nodes: { [name]: { yields: { gold: [4, 6] }, size: [2, 2], properties } },
    sites: [{ node: name, count: 2 }],
  })
  const { layers } = JSON.parse(read(savedAgain(savedAgain('map.tmj', 'tmx'), 'tmj')))
  expect(layers.map((layer) => layer.name)).toEqual(['terrain', 'plates', 'deposits', 'starts'])
  expect(layers[2].objects.map((object) => object.name)).toEqual(world.deposits.map(({ node }) => node))
  world.deposits.forEach(({ cells: [[col, row]], yields, properties }, at) => {
    const kept = Object.fromEntries(layers[2].objects[at].properties.map(({ name, value }) => [name, value]))
    expect(kept).toMatchObject({ col, row })
    for (const [key, units] of Object.entries(yields))
      expect([kept[`yields.${key}`], kept[`yields_${key}`]]).toEqual([units, units])
    for (const [key, value] of Object.entries(properties)) {
      // Tiled's XML holds 15 digits of a float.
      expect(kept[`properties.${key}`]).toBe(key === 'purity' ? Number(value.toPrecision(15)) : value)
      expect(kept[`properties_${key}`]).toBe(kept[`properties.${key}`])
    }
  })
})

test.each([
  ['the built-in terrains', { map: { orientation: 'flat' } }],
  [
    'terrains of its own, holes and odd names',
    {
      terrains: { 'Ice & <snow>': { color: '#ddeeff' } },
      map: {
        terrain: [
          [null, 'Ocean', 'Ice & <snow>', 'plains'],
          ['forest', 'Ice & <snow>', 'plains', 'plains'],
          ['hills', 'plains', 'plains', null],
        ],
      },
      properties: { rich: { type: 'bool' }, note: { type: 'string' } },
      nodes: { 'a "mine"': { yields: { gold: 4 }, size: [2, 1], properties: { rich: true, note: 'a\nb' } } },
      sites: [{ node: 'a "mine"' }],
      players: 0,
    },
  ],
])('Tiled reads the same map from .tmx as from .tmj, with %s', async (_, input) => {
  const seen = []
  for (const name of ['map.tmj', 'map.tmx']) {
    const world = await exported(input, name)
    seen.push({ map: JSON.parse(read(savedAgain(name, 'tmj'))), picture: rendered(name).pixels })
    expect(await imported(savedAgain(name, 'tmx'))).toMatchObject({ terrain: world.terrain })
  }
  expect(seen[1].map).toEqual(seen[0].map)
  expect(seen[1].picture.equals(seen[0].picture)).toBe(true)
})
