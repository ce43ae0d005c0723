import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { BoardLook } from '../../src/art/board-look.js'
import { nodeArt, resourceArt } from '../../src/art/generated-art.js'
import { BOARD_COLORS, PLAYER_COLORS, recolor, resourceColor } from '../../src/art/palette.js'
import { terrainPictures } from '../../src/art/pictures.js'
import { terrainColor } from '../../src/core/colors/terrain-look.js'
import { Layout } from '../../src/core/hex/layout.js'
import { generateWorld, parseSettings } from '../../src/index.js'
import { TERRAINS } from '../../src/core/settings/terrains.js'

const asset = (path) => readFileSync(new URL(`../../assets/${path}.svg`, import.meta.url), 'utf8')
const names = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('constructor', '__proto__', 'iron', 'wheat'),
)
const amounts = fc.constantFrom(1, 2, 3)
const PLAIN_TAGS = 'svg defs g use path rect circle ellipse linearGradient radialGradient stop'.split(' ')
const PLAYER_PIECES = ['explorer', 'camp-0', 'camp-1', 'camp-2', 'camp-3'].map((name) => `pieces/${name}`)

function expectPlainSvg(svg) {
  expect(svg).toMatch(/^<svg [^>]*width="128" height="128" viewBox="0 0 128 128"/)
  expect(svg).not.toMatch(/NaN|undefined|Infinity/)
  const open = []
  for (const [, closes, tag, empty] of svg.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>/g)) {
    if (!PLAIN_TAGS.includes(tag)) expect.fail(`<${tag}> is not plain SVG`)
    if (closes) expect(open.pop()).toBe(tag)
    else if (!empty) open.push(tag)
  }
  expect(open).toEqual([])
  const ids = [...svg.matchAll(/ id="(\w+)"/g)].map(([, id]) => `#${id}`)
  const targets = [...svg.matchAll(/(?:href="|url\()([^")]*)/g)].map(([, target]) => target)
  expect(new Set(ids).size).toBe(ids.length)
  expect(targets.filter((target) => !ids.includes(target))).toEqual([])
}

describe('generated art', () => {
  test('any name gives a plain, self-contained picture in the colour of the resource', () => {
    fc.assert(
      fc.property(names, amounts, (name, amount) => {
        const svg = resourceArt(name, amount)
        expectPlainSvg(svg)
        expect(resourceColor(name)).toMatch(/^#[0-9a-f]{6}$/)
        expect(svg).toContain(resourceColor(name))
      }),
    )
  })

  test('a deposit shows one piece a unit', () => {
    for (const amount of [1, 2, 3])
      expect(resourceArt('iron', amount).match(/href="#solid/g)).toHaveLength(amount)
  })

  test('a name never reaches the markup', () => {
    const name = '"><b>zebra</b>'
    expect(resourceArt(name, 2) + nodeArt([name], true)).not.toContain('zebra')
  })

  test('common resources all look different', () => {
    const common = 'wood stone gold iron copper silver coal crystal gem clay wheat salt'.split(' ')
    expect(new Set(common.map(resourceColor)).size).toBe(common.length)
  })

  test('a familiar word is found in any spelling of a name, but not inside another word', () => {
    for (const name of ['Iron', 'iron-ore', 'rawIron', 'mygame:iron', 'irons']) {
      expect(resourceArt(name, 1)).toBe(resourceArt('iron', 1))
    }
    expect(resourceArt('environment', 1)).not.toBe(resourceArt('iron', 1))
  })

  test('unfamiliar names keep their colour and spread over many looks', () => {
    expect(resourceColor('aether')).toBe('#c653b8')
    const looks = new Set(Array.from({ length: 100 }, (_, n) => resourceArt(`kind${n}`, 1)))
    expect(looks.size).toBeGreaterThan(40)
  })

  test('a node shows the colours of its first resources, whatever it yields', () => {
    fc.assert(
      fc.property(fc.array(names, { maxLength: 8 }), fc.boolean(), (yields, large) => {
        const svg = nodeArt(yields, large)
        expectPlainSvg(svg)
        for (const name of yields.slice(0, large ? 5 : 3)) expect(svg).toContain(resourceColor(name))
      }),
    )
  })
})

describe('terrains', () => {
  const words = fc.constantFrom(
    'tundra',
    'Deep Ocean',
    'lava',
    'snowy hills',
    'nebula',
    'planet',
    'station',
    'swamp',
    'farm',
    'asteroids',
    'void',
  )
  const colors = fc.option(fc.stringMatching(/^#[0-9a-f]{6}$/), { nil: undefined })

  test('any name, likeness and colour give plain tiles, unless the shipped ones serve', () => {
    fc.assert(
      fc.property(fc.oneof(names, words), fc.constantFrom(...TERRAINS), colors, (name, base, color) => {
        const type = { name, base, color }
        expect(terrainColor(type)).toMatch(color ?? /^#[0-9a-f]{6}$/)
        for (const picture of terrainPictures(type)) expectPlainSvg((picture.fallback ?? picture).draw())
      }),
    )
  })

  test('sprites come first, then a colour, and a built-in name keeps its files', () => {
    const files = (type) =>
      terrainPictures({ name: 'forest', base: 'forest', ...type }).map(({ file }) => file)
    expect(files({})).toEqual([1, 2, 3].map((variant) => `terrain/forest-${variant}.svg`))
    expect(files({ name: 'Forests' })).toEqual(files({}))
    expect(files({ color: '#aa3311' })).toEqual([undefined, undefined, undefined])
    expect(files({ color: '#aa3311', sprites: ['a.png'] })).toEqual(['a.png'])
  })

  test('numbered tiles of an imported map differ in colour', () => {
    const tiles = Array.from({ length: 10 }, (_, id) => terrainColor({ name: `tile ${id}`, base: 'plains' }))
    expect(new Set(tiles).size).toBe(tiles.length)
  })
})

describe('what lies round a map', () => {
  const lookOf = (terrain, terrains) => {
    const { view } = generateWorld(parseSettings({ seed: 1, players: 0, map: { terrain }, terrains }))
    const look = new BoardLook(view.terrains, view.land.terrain, view.width)
    const all = [new Layout(view.board), [...view.land.terrain.keys()]]
    return { ...look, coast: look.coastOf(...all).length, rim: look.rimOf(...all).length }
  }

  test('an island has a coast and the open sea, even with a cell trimmed off its edge', () => {
    for (const middle of ['~.~', '~._'])
      expect(lookOf(['~~~', middle, '~~~'])).toMatchObject({ backdrop: BOARD_COLORS.sea, coast: 6, rim: 0 })
  })

  test('a map with a hole is a board with a rim, inside and out', () => {
    expect(lookOf(['...', '._.', '...'])).toMatchObject({ openSea: undefined, coast: 0, rim: 22 + 6 })
  })

  test.each([
    [[['space', 'space', 'nebula']], {}],
    [[['space', 'void']], { void: { like: 'water' } }],
  ])('a space map shows none of the sea or its beach', (rows, terrains) => {
    const { backdrop, coastBands, rimBands } = lookOf(rows, terrains)
    const colors = [backdrop, ...[...coastBands, ...rimBands].map(({ color }) => color)]
    expect(colors.filter((color) => Object.values(BOARD_COLORS).includes(color))).toEqual([])
    expect(backdrop).toMatch(/^#[01].[01].[0-3].$/)
  })
})

describe('player colours', () => {
  test('sixteen players are told apart', () => {
    const channels = PLAYER_COLORS.map((color) =>
      [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)),
    )
    expect(channels).toHaveLength(16)
    for (const [index, one] of channels.entries())
      for (const other of channels.slice(0, index))
        expect(Math.hypot(...one.map((value, channel) => value - other[channel]))).toBeGreaterThan(55)
  })

  test.each(PLAYER_PIECES)('%s takes each colour and its shade, and changes in nothing else', (path) => {
    const drawn = asset(path)
    const uncolored = (svg) => svg.replace(/#[0-9a-f]{6}/g, '')
    expect(recolor(drawn, PLAYER_COLORS[0])).toBe(drawn)
    for (const color of PLAYER_COLORS.slice(1)) {
      const svg = recolor(drawn, color)
      expect(svg).toContain(color)
      expect(svg).not.toMatch(/#e4572e|#a83a1c/)
      expect(uncolored(svg)).toBe(uncolored(drawn))
    }
  })

  test('the shade is darker, even for a colour equal to the drawn shade', () => {
    expect(recolor('#E4572E #a83a1c', '#a83a1c')).toBe('#a83a1c #813024')
  })

  test('a colour that is not #rrggbb is refused', () => {
    expect(() => recolor('<svg/>', 'red')).toThrow(/"red" is not a colour.*#rrggbb/)
  })
})

describe('shipped art', () => {
  const each = (heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail))
  const files = [
    ...each(
      each(['terrain/'], ['water-', 'plains-', 'forest-', 'hills-', 'desert-', 'mountain-']),
      [1, 2, 3],
    ),
    ...each(['nodes/'], ['quarry', 'mine', 'grove', 'ruins', 'vein']),
    ...PLAYER_PIECES,
    'pieces/construction',
    'terrain/town-1',
    'icon',
  ]

  // Prefabs are there to be replaced, by whatever an editor saves.
  test('each of the nine prefabs is an SVG', () => {
    const heads = each(['prefabs/Resource_'], ['Wood_', 'Stone_', 'Gold_'])
    for (const path of each(heads, ['One', 'Two', 'Three'])) expect(asset(path)).toMatch(/<svg[\s>]/)
  })

  test('every other file is plain, self-contained SVG', () => {
    for (const path of files) expectPlainSvg(asset(path))
  })

  test('water tiles lie on the colour of the open sea, so that no seam shows', () => {
    for (const n of [1, 2, 3]) expect(asset(`terrain/water-${n}`)).toContain(`fill="${BOARD_COLORS.sea}"`)
  })
})
