import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { visitXml } from '../../src/formats/xml.js'
import { formatCsv } from '../../src/index.js'
import {
  centerOf,
  depositColor,
  dot,
  pixelsOf,
  pngOf,
  terrainColor,
  writeColorCodedArt,
} from '../formats/pixels.js'
import { limits, plains, worldOf } from '../worlds.js'
import { hexlode, scratchFolder } from './hexlode.js'

const { folder, write } = scratchFolder()
writeColorCodedArt(folder)
const inFolder = (name) => join(folder, name)
const generate = (input, ...args) =>
  hexlode(['generate', write('settings.json', JSON.stringify({ seed: 1, ...input })), ...args])

/** The colour at the centre of each hex of a PNG, or some pixels to the right of it. */
async function pictureOf(input) {
  const { code, err } = await generate(input, '--out', inFolder('map.png'))
  expect(code, err).toBe(0)
  const { at } = pixelsOf(readFileSync(inFolder('map.png')))
  const colorAt = (cell, right = 0) => {
    const [x, y] = centerOf(input.map.orientation, cell, 64 * Math.sqrt(3))
    return at(64 + x + right, 64 + y)
  }
  return { colorAt, err }
}

const oneNode = (node, name = 'idol') => ({
  map: plains(1, 1),
  players: 0,
  nodes: { [name]: node },
  sites: [{ node: name }],
})

describe('pictures', () => {
  test.each(['pointy', 'flat'])(
    'a PNG of %s hexes has each replaced prefab and tile on its hex',
    async (orientation) => {
      const input = { map: { width: 6, height: 5, orientation }, allocateChance: 1 }
      const world = worldOf(input).toJSON()
      const { colorAt, err } = await pictureOf(input)
      expect([world.deposits.length > 3, err]).toEqual([true, ''])
      for (const { node, cells, yields } of world.deposits) {
        const [[col, row]] = cells
        expect(colorAt(cells[0])).toBe(depositColor(node, yields[node]))
        expect(colorAt(cells[0], 35)).toBe(terrainColor(world.terrain[row][col]))
      }
    },
  )

  test.each([
    ['idol.png', pngOf(dot('#123456'))],
    ['styled.svg', dot('red').replace('<circle', '<style>circle{fill:#123456}</style><circle')],
  ])('the sprite %s is drawn', async (sprite, content) => {
    write(sprite, content)
    const { colorAt, err } = await pictureOf(oneNode({ sprite }))
    expect([colorAt([0, 0]), err]).toEqual(['#123456', ''])
  })

  test.each([
    ['lost.png', undefined, 'was not found'],
    ['notes.png', 'some notes', 'is not an image'],
    ['cut.png', pngOf(dot('red')).subarray(0, 60), 'is damaged'],
    ['cut.svg', dot('red').slice(0, -9), 'is damaged'],
    ['idol.webp', 'RIFF0000WEBPVP8 ', 'is image/webp'],
  ])('the sprite %s gets a stand-in and a warning', async (sprite, content, reason) => {
    if (content) write(sprite, content)
    const { colorAt, err } = await pictureOf(oneNode({ sprite }))
    expect(err).toContain(`Warning: "${sprite}" ${reason}`)
    expect(colorAt([0, 0])).not.toBe(terrainColor('.'))
  })

  test('an SVG keeps names as text, runs no script of a sprite, and refers to no other file', async () => {
    const name = '<img src=x onerror=alert(1)>'
    write(
      'odd.svg',
      dot('red').replace('<circle', '<script>alert(1)</script><image href="a.png"/><circle onload="x"'),
    )
    const { out } = await generate(
      { ...oneNode({ sprite: 'odd.svg' }, name), seed: `]]>${name}\u0001` },
      '--format',
      'svg',
    )
    const texts = []
    visitXml(out, {
      open(element, attributes) {
        expect([element, ...Object.keys(attributes)].join(' ')).not.toMatch(/img|script|\bon/)
        expect(attributes.href ?? '#').toMatch(/^(#|data:image\/)/)
      },
      close() {},
      text: (text) => texts.push(text),
    })
    expect(texts).toContain(name)
    expect(texts).toContain(`Seed ]]>${name}\ufffd, 1×1`)
  })

  test('a map too large for the art is drawn in flat colours, and says so', async () => {
    const input = { map: plains(1024, 5), resources: limits(0), players: 0 }
    const { code, err } = await generate(input, '--out', inFolder('wide.png'))
    expect([code, err]).toEqual([0, expect.stringContaining('flat colours')])
    const { width, height, at } = pixelsOf(readFileSync(inFolder('wide.png')))
    expect([width, at(width / 2, height / 2)]).toEqual([4096, '#b9cc73'])
  })

  test('a PNG is not poured into a terminal', async () => {
    const result = await hexlode(['generate', '-', '--format', 'png'], {}, { isTTY: true })
    expect(result).toEqual({ code: 2, out: '', err: expect.stringContaining('--out map.png') })
  })
})

test('a piped table is exact, and one on a terminal has its control characters spelled out', async () => {
  const input = {
    seed: 1,
    properties: { note: { type: 'string' } },
    ...oneNode({ properties: { note: 'a\tb' } }),
  }
  const args = ['generate', '-', '--format', 'csv']
  expect((await hexlode(args, input)).out).toBe(formatCsv(worldOf(input)))
  expect((await hexlode(args, input, { isTTY: true })).out).toContain('a\\u0009b')
})

describe('Tiled', () => {
  test('an export has its image beside it, and serves again as terrain', async () => {
    const input = { map: { width: 8, height: 7, orientation: 'flat' } }
    expect((await generate(input, '--out', inFolder('isle.tmj'))).code).toBe(0)
    const [tileset] = JSON.parse(readFileSync(inFolder('isle.tmj'))).tilesets
    expect(pixelsOf(readFileSync(inFolder(tileset.image)))).toMatchObject({
      width: tileset.imagewidth,
      height: tileset.imageheight,
    })
    const { out } = await generate(
      { seed: 2, map: plains(3, 3) },
      '--terrain',
      inFolder('isle.tmj'),
      '--format',
      'json',
    )
    expect(JSON.parse(out)).toMatchObject({ orientation: 'flat', terrain: worldOf(input).toJSON().terrain })
  })

  test('on standard output the map comes alone, with a warning', async () => {
    const { out, err } = await generate({}, '--format', 'tiled')
    expect(JSON.parse(out).orientation).toBe('hexagonal')
    expect(err).toMatch(/map.tileset.png is not written.*--out/)
  })

  test('the map that gave the terrain is never written over', async () => {
    const content = readFileSync('test/formats/samples/infinite-zstd.tmx', 'utf8')
    const mine = write('mine.tmj', content)
    const { code, err } = await generate({}, '--terrain', mine, '--out', mine)
    expect([code, err]).toEqual([2, expect.stringContaining('is the terrain file')])
    expect(readFileSync(mine, 'utf8')).toBe(content)
  })

  test.each([
    [['--terrain', inFolder('none.tmx')], /^Cannot read .*none.tmx: there is no such file/],
    [['--terrain', write('square.tmx', '<map orientation="orthogonal"/>')], /^\S+square.tmx: .*"orthogonal"/],
    [['--layer', 'Ground'], /Name the map with --terrain/],
    [['--out', inFolder('map.jpg')], /End --out in .png or .svg/],
  ])('a mistake is explained, with exit code 2: case %#', async (args, message) => {
    expect(await generate({}, ...args)).toEqual({ code: 2, out: '', err: expect.stringMatching(message) })
  })

  test('more deposits than a map file can hold are refused, and nothing is written', async () => {
    const names = Array.from({ length: 32 }, (_, at) => `note${at}`)
    const each = (value) => Object.fromEntries(names.map((name) => [name, value]))
    const input = {
      map: plains(100, 100),
      properties: each({ type: 'string' }),
      resources: { wood: { limit: 1e6, properties: each('x'.repeat(256)) } },
    }
    const { code, err } = await generate(input, '--out', inFolder('full.tmj'))
    expect([code, err]).toEqual([2, expect.stringMatching(/^\d+ deposits are too many.*--format json/)])
    expect(existsSync(inFolder('full.tmj'))).toBe(false)
  })
})
