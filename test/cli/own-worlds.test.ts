// Every export and command, on worlds that use none of the demo's terrains, resources or limits.
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { BoardLook } from '../../src/art/board-look.js'
import { PLAYER_COLORS } from '../../src/art/palette.js'
import { exportWorld } from '../../src/formats/export-world.js'
import { readTerrain } from '../../src/formats/import/read-terrain.js'
import { formatText, generateWorld, parseSettings } from '../../src/index.js'
import { centerOf, dot, pixelsOf, pngOf } from '../formats/pixels.js'
import { plains, worldOf } from '../worlds.js'
import { hexlode, scratchFolder } from './hexlode.js'

const { folder, write } = scratchFolder()
const inFolder = (name) => join(folder, name)
const run = (command, input, ...args) =>
  hexlode([command, write('settings.json', JSON.stringify({ seed: 1, ...input })), ...args])
const namesOf = (world) =>
  Array.from({ length: world.height }, (_, row) =>
    Array.from({ length: world.width }, (_, col) => world.terrainAt([col, row]) ?? null),
  )
async function exported(input, name) {
  const { code, err } = await run('generate', input, '--out', inFolder(name))
  expect(code, err).toBe(0)
  return readFileSync(inFolder(name))
}

const SPACE = {
  builtInResources: false,
  resources: { ore: { limit: 30 }, plasma: { limit: 6, min: 1, where: { terrain: ['void'] } } },
  terrains: { void: { like: 'water', deposits: true, letter: '&' }, dust: { letter: '<' }, nebula: {} },
  map: { terrain: ['_&&&&_', '&<<n<&', '&<nn<&', '_&<<<&', '__&&&_'] },
  players: 2,
}

describe('a space map', () => {
  test.each(['txt', 'json', 'csv', 'svg', 'tmj', 'tmx'])(
    'as .%s has its own names, and none of the demo',
    async (ending) => {
      const text = String(await exported(SPACE, `map.${ending}`))
      expect(text).toContain('plasma')
      expect(text).not.toMatch(/wood|stone|gold|forest|plains|undefined|NaN/i)
    },
  )

  test.each(['check', 'simulate'])('passes %s with no word of the demo', async (command) => {
    const { code, out, err } = await run(command, SPACE)
    expect(code, err).toBe(0)
    expect(out + err).not.toMatch(/wood|stone|gold|undefined|NaN/i)
  })

  test('as text has a key of its own terrains, and blanks where there is no hex', () => {
    const text = formatText(worldOf({ ...SPACE, players: 0, allocateChance: 0, resources: { ore: {} } }))
    expect(text).toContain('\n    &   &   &   &\n  &   <   <   n   <   &\n')
    expect(text).toContain('\n< dust  n nebula  & void  @1 start\n')
  })

  test('as a PNG shows the sprites of its terrains, a deposit at sea, and the table where there is no hex', async () => {
    write('dust.svg', dot('#123456').replace('r="16"', 'r="99"'))
    write('plasma.svg', dot('#abcdef'))
    const input = structuredClone(SPACE)
    input.terrains.dust.sprites = ['dust.svg']
    input.resources.plasma.sprites = Array(3).fill('plasma.svg')
    const world = worldOf(input)
    const { at } = pixelsOf(await exported(input, 'map.png'))
    const colorAt = (cell, right = 0) => {
      const [x, y] = centerOf('pointy', cell, 64 * Math.sqrt(3))
      return at(64 + x + right, 64 + y)
    }
    const atSea = world.deposits().find(({ node }) => node === 'plasma').cells[0]
    const { backdrop } = new BoardLook(world.view.terrains, world.view.land.terrain, world.width)
    expect([colorAt([1, 1], 48), colorAt(atSea), colorAt([0, 0])]).toEqual(['#123456', '#abcdef', backdrop])
  })
})

test.each(['pointy', 'flat'])(
  'a picture of %s hexes leaves out the cells with no hex round them',
  async (orientation) => {
    const pictureOf = async (terrain) =>
      pixelsOf(await exported({ players: 0, map: { terrain, orientation } }, 'map.png'))
    const bare = await pictureOf(['..', '..'])
    const { width, height } = await pictureOf(['_____', '_____', '__.._', '__.._', '_____'])
    expect([width, height]).toEqual([bare.width, bare.height])
  },
)

test.each([
  [
    'a coast that runs off the map',
    { map: { terrain: ['_~..f', '~~.^_', '_.h~~'], orientation: 'flat' }, players: 1 },
  ],
  [
    'a large node',
    { map: plains(5, 4), nodes: { mine: { yields: { gold: 4 }, size: [2, 2] } }, sites: [{ node: 'mine' }] },
  ],
])('the PNG of %s shows what its SVG does', async (_, input) => {
  const stamped = pixelsOf(await exported(input, 'map.png')).pixels
  const whole = pixelsOf(pngOf(await exported(input, 'map.svg'))).pixels
  expect(stamped.filter((level, at) => Math.abs(level - whole[at]) > 64).length / whole.length).toBeLessThan(
    0.001,
  )
})

test('sixteen starts and 128 resources each have a mark of their own, in line with their columns', () => {
  const resources = Object.fromEntries(
    Array.from({ length: 128 }, (_, at) => [`ore${at}`, { limit: 1, min: 1 }]),
  )
  const lines = formatText(
    worldOf({ builtInResources: false, resources, map: plains(20, 20), players: 16 }),
  ).split('\n')
  const marks = lines.slice(2, 22).flatMap((line, row) =>
    line
      .slice(2 * (row % 2))
      .match(/.{1,4}/g)
      .map((mark) => mark.trimEnd()),
  )
  expect(marks).toHaveLength(400)
  expect(new Set(marks).size).toBe(1 + 16 + 128)
})

test('a large map of more colours than a palette holds keeps those of its sixteen starts', async () => {
  const names = Array.from({ length: 250 }, (_, at) => `land${at}`)
  const terrains = Object.fromEntries(
    names.map((name, at) => [name, { color: `#${(0x100000 + at * 40503).toString(16)}` }]),
  )
  const terrain = Array.from({ length: 5 }, () => Array.from({ length: 1000 }, (_, col) => names[col % 250]))
  const starts = Array.from({ length: 16 }, (_, at) => [30 + 60 * at, 2])
  const world = worldOf({ terrains, map: { terrain, starts } })
  const [file] = await exportWorld(world, 'png', 'map.png', { readArt: async () => undefined, warn() {} })
  const { at, width, height } = pixelsOf([...file.pieces][0])
  const colors = new Set(Array.from({ length: width }, (_, x) => at(x, height / 2)))
  expect(PLAYER_COLORS.filter((color) => !colors.has(color))).toEqual([])
})

test('any export that holds the terrain gives it back, with or without the settings that made it', async () => {
  const host = {
    readArt: async () => undefined,
    rasterise: () => new Uint8Array(),
    deflate: () => new Uint8Array(),
    warn() {},
  }
  const terrain = fc.constantFrom(
    null,
    'water',
    'plains',
    'town',
    'Plain',
    'Deep "Sea"',
    'a<&>',
    'tile 2',
    'Öde',
  )
  const rows = fc.array(fc.array(terrain, { minLength: 2, maxLength: 2 }), { maxLength: 3 })
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom('pointy', 'flat'),
      fc.boolean(),
      async (more, orientation, listsIds) => {
        const map = { orientation, terrain: [['hills', null], ...more] }
        const settings = parseSettings({
          map,
          players: 0,
          ...(listsIds && { terrains: { 'tile 2': { tiles: [0, 1, 2] } } }),
        })
        const world = generateWorld(settings, { seed: '1' })
        for (const format of ['json', 'tiled', 'tmx']) {
          const [file] = await exportWorld(world, format, 'map', host)
          const text = [...file.pieces].join('')
          for (const terrains of [undefined, settings.terrains]) {
            const back = readTerrain(text, { terrains })
            const again = worldOf({ map: back.map, terrains: back.terrains, players: 0 })
            expect([again.orientation, namesOf(again)]).toEqual([orientation, map.terrain])
          }
        }
      },
    ),
    { numRuns: 15 },
  )
})

describe('--terrain', () => {
  test('warns of what it does not recognise, and of what it doubts', async () => {
    const { err } = await run('generate', { players: 0 }, '--terrain', write('odd.csv', '0,0,lava_field'))
    expect(err).toMatch(/^Warning: No terrain is recognised.*\nWarning: .*in doubt.*"lava_field"/m)
  })

  test('takes a CSV, reports it, and applies the tiles and rules of the settings', async () => {
    const csv = write('map.csv', 'Sea;Sea;Sea\r\nSea;Moor;Rock\r\n;Moor;Moor\r\n')
    const input = {
      terrains: { mountain: { tiles: ['rock'] }, Sea: { deposits: true } },
      resources: { fish: { min: 1, where: { terrain: ['Sea'] } } },
      map: { orientation: 'flat', terrain: 'continents', land: 0.4 },
    }
    const { code, out, err } = await run('generate', input, '--terrain', csv, '--format', 'json')
    expect(code, err).toBe(0)
    expect(JSON.parse(out)).toMatchObject({
      orientation: 'flat',
      terrain: ['sss', 'sm^', '_mm'],
      legend: { m: 'Moor', s: 'Sea' },
    })
    expect(err).toMatch(/3 {2}name "Moor".*walkable[^]*"terrains": {\n {2}"Moor": { "tiles": \["Moor"\] }\n}/)
  })

  test('takes rows of letters, with a player for each start', async () => {
    const { out } = await run(
      'generate',
      {},
      '--terrain',
      write('rows.txt', '2..\n..1\n'),
      '--format',
      'json',
    )
    expect(JSON.parse(out).starts).toEqual([
      [2, 1],
      [0, 0],
    ])
  })

  test("warns when the file's starts take the place of map.starts, and only then", async () => {
    const input = { players: 1, map: { starts: [[1, 0]] } }
    const read = (rows) => run('generate', input, '--terrain', write('rows.txt', rows), '--format', 'json')
    const [marked, unmarked] = [await read('...\n..1\n'), await read('...\n...\n')]
    expect([marked, unmarked].map(({ out }) => JSON.parse(out).starts)).toEqual([[[2, 1]], [[1, 0]]])
    expect(marked.err).toContain('take the place of map.starts')
    expect(unmarked.err).not.toContain('map.starts')
  })

  test('reads the layers that --layer names', async () => {
    const layer = (name, data) => ({ type: 'tilelayer', name, width: 3, height: 1, data })
    const tilesets = [{ firstgid: 1, source: 'C:\\art\\ground.tsj' }]
    write('ground.tsj', JSON.stringify({ tiles: ['plains', 'water'].map((type, id) => ({ id, type })) }))
    const layers = [layer('terrain', [1, 1, 1]), layer('lakes', [0, 0, 2])]
    const map = write(
      'two.tmj',
      JSON.stringify({ orientation: 'hexagonal', width: 3, height: 1, tilesets, layers }),
    )
    const read = (...args) => run('generate', { players: 0 }, '--terrain', map, '--format', 'json', ...args)
    const [alone, both] = [await read(), await read('--layer', 'terrain', '--layer', 'lakes')]
    expect(alone.err).toMatch(/terrain on "lakes" too[^]*--layer/)
    expect([alone, both].map(({ out }) => JSON.parse(out).terrain)).toEqual([['...'], ['..~']])
  })
})

test.each(['generate', 'simulate'])('%s gives the hint of check for a misspelt resource', async (command) => {
  const input = { resources: { glod: { limit: 5 } } }
  const [hint] = (await run('check', input, '--seeds', '1')).err.split('\n')
  expect(hint).toContain('Did you mean "gold"?')
  expect((await run(command, input)).err).toContain(hint)
})
