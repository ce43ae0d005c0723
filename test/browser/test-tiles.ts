// Three sets of hex tiles of the shapes that people own, and Tiled maps of them.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pngOf } from '../formats/pixels.js'

export const TERRAINS = ['water', 'plains', 'forest', 'mountain', 'desert']
const LETTERS = '~.f^d'
const GROUND = ['#4596c4', '#9bcb5f', '#6fae52', '#9aa38c', '#ecd48c']
const EDGE = ['#3d88b4', '#86b651', '#5d9a46', '#858e7a', '#d8bd72']

/** A small map with every terrain, whose peaks and trees overhang other tiles. */
export const ROWS = ['~~.f^f~', '~.f^^.~', '.f..^fd', '~..f.dd', '~~...d~']

/** `grid` is HexMap's `tile`. `hexTop` is where the hex begins in a picture, and `skirt` how far it hangs below. */
export const TILE_SETS = {
  overhang: {
    size: [32, 48],
    grid: { width: 32, height: 32, side: 16 },
    hexTop: 16,
    skirt: 0,
    pixelArt: true,
  },
  skirt: { size: [65, 89], grid: { width: 65, height: 65, side: 32 }, hexTop: 0, skirt: 24 },
  squashed: { size: [120, 84], grid: { width: 120, height: 84, side: 60 }, hexTop: 0, skirt: 0, flat: true },
}

const polygon = (fill, points, more = '') => `<polygon fill="${fill}" points="${points.join(' ')}" ${more}/>`

/** What stands on each terrain, on a hex 32 wide whose centre is the origin. A `tall` thing reaches over the hex behind. */
function features(tall) {
  const tree = (x, y, height) =>
    `<rect x="${x - 1}" y="${y - 1}" width="2" height="4" fill="#6b4a2f"/>` +
    polygon('#2f7a45', [x - 6, y, x, y - height, x + 6, y]) +
    polygon('#235f3a', [x, y, x, y - height, x + 6, y])
  const peak = (x, y, half, height) =>
    polygon('#a9afb8', [x - half, y, x, y - height, x + half, y]) +
    polygon('#727b8a', [x + 2, y, x, y - height, x + half, y]) +
    polygon('#f4f7fb', [
      x - half / 3,
      y - (2 * height) / 3,
      x,
      y - height,
      x + half / 3,
      y - (2 * height) / 3,
      x,
      y - 0.58 * height,
    ])
  const dashes = (fill, width, places) =>
    places.map(([x, y]) => `<rect x="${x}" y="${y}" width="${width}" height="1" fill="${fill}"/>`).join('')
  return [
    dashes('#9fd4ec', 6, [
      [-9, -4],
      [2, 0],
      [-5, 6],
    ]),
    dashes('#c3e384', 3, [
      [-9, -3],
      [4, -6],
      [5, 4],
      [-4, 7],
    ]),
    tall
      ? tree(0, -5, 20) + tree(-7, 4, 18) + tree(7, 6, 20)
      : tree(0, -2, 11) + tree(-6, 6, 11) + tree(6, 7, 11),
    tall ? peak(2, 6, 13, 34) + peak(-6, 9, 9, 18) : peak(2, 6, 11, 19) + peak(-6, 9, 7, 11),
    dashes('#c9a85c', 7, [
      [-10, -3],
      [2, 1],
      [-6, 6],
    ]),
  ]
}

function sheetSvg({ size: [width, height], grid, hexTop, skirt, flat, pixelArt }) {
  const [x, y, half] = [grid.width / 2, grid.height / 2, grid.side / 2]
  const hex = flat
    ? [x, 0, half, y, -half, y, -x, 0, -half, -y, half, -y]
    : [x, -half, x, half, 0, y, -x, half, -x, -half, 0, -y]
  const tiles = features(hexTop > 0).map((feature, id) => {
    const [light, dark] = id === 0 ? ['#33739c', '#285c80'] : ['#a8794c', '#80593a']
    const side = (fill, at) => polygon(fill, [at, half, 0, y, 0, y + skirt, at, half + skirt])
    return `<g transform="translate(${id * width + x} ${hexTop + y})">
      ${skirt ? side(light, -x) + side(dark, x) : ''}
      ${polygon(EDGE[id], hex)}${polygon(GROUND[id], hex, 'transform="scale(0.93)"')}
      <g transform="scale(${Math.min(grid.width, grid.height) / 32})">${feature}</g></g>`
  })
  // Like most tiles, these have no half-clear pixels along their edges.
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width * tiles.length}" height="${height}">
    <style>${pixelArt ? '*' : 'svg > g > polygon:not([transform])'} { shape-rendering: crispEdges }</style>${tiles.join('')}</svg>`
}

/** A Tiled map of `ROWS` in a set's tiles. */
export function tiledMap(name, staggerindex = 'odd') {
  const { size, grid, skirt, flat } = TILE_SETS[name]
  const [width, height] = [ROWS[0].length, ROWS.length]
  const data = [...ROWS.join('')].map((letter) => LETTERS.indexOf(letter) + 1)
  const tileset = {
    firstgid: 1,
    name,
    image: `${name}.png`,
    imagewidth: size[0] * TERRAINS.length,
    imageheight: size[1],
    tilewidth: size[0],
    tileheight: size[1],
    tilecount: TERRAINS.length,
    columns: TERRAINS.length,
    margin: 0,
    spacing: 0,
    tileoffset: { x: 0, y: skirt },
    tiles: TERRAINS.map((type, id) => ({ id, type })),
  }
  return {
    type: 'map',
    orientation: 'hexagonal',
    renderorder: 'right-down',
    width,
    height,
    tilewidth: grid.width,
    tileheight: grid.height,
    hexsidelength: grid.side,
    staggeraxis: flat ? 'x' : 'y',
    staggerindex,
    tilesets: [tileset],
    layers: [
      { type: 'tilelayer', name: 'ground', x: 0, y: 0, width, height, opacity: 1, visible: true, data },
    ],
  }
}

/** Writes each set's sheet as `NAME.png`, and its frames as the atlas `NAME.json`. */
export function writeTileSets(folder) {
  for (const [name, set] of Object.entries(TILE_SETS)) {
    const [w, h] = set.size
    const frames = TERRAINS.map((terrain, id) => ({
      filename: `Terrain_${terrain[0].toUpperCase()}${terrain.slice(1)}`,
      frame: { x: id * w, y: 0, w, h },
    }))
    writeFileSync(join(folder, `${name}.png`), pngOf(sheetSvg(set)))
    writeFileSync(join(folder, `${name}.json`), JSON.stringify({ frames }))
  }
}

/** HexMap's options for a set. */
export function optionsOf(name) {
  const { size, grid, hexTop } = TILE_SETS[name]
  return { atlas: name, tile: { ...grid, origin: [0.5, (hexTop + grid.height / 2) / size[1]] } }
}

/** The settings of a world of `ROWS` for a set. */
export function settingsOf(name, more = {}) {
  const map = { terrain: ROWS, orientation: TILE_SETS[name].flat ? 'flat' : 'pointy' }
  return { seed: 'tiles', players: 0, allocateChance: 0, map, ...more }
}
