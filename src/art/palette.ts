import { TERRAIN_COLORS } from '../core/colors/terrain-look.js'
import { resourceLook } from './resource-look.js'
import { tonesOf } from '../core/colors/tones.js'

/** The colours of what a renderer paints round the tiles: coasts, edges and the plates of large nodes. */
export const BOARD_COLORS = {
  sea: TERRAIN_COLORS.water,
  shelf: '#4a9db5',
  shallows: '#66b8c2',
  foam: '#e6f5ec',
  wetSand: '#c9a56c',
  sand: '#f1dfae',
  tileEdge: '#5c4630',
  tileHighlight: '#fff6dc',
  plate: '#dccfb0',
  plateEdge: '#7d5f40',
  fog: '#1b2433',
} as const

/** A colour as Phaser's shapes take it, from a number or from `#rgb` or `#rrggbb`. */
export function colorNumber(color: number | string): number {
  if (Number.isInteger(color)) return color as number
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(String(color))?.[1]
  if (digits) return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16)
  throw new RangeError(`${JSON.stringify(color)} is not a colour. Write it like 0xffd34d or '#ffd34d'.`)
}

/** A colour's number as `#rrggbb`. */
export function colorText(rgb: number): string {
  return `#${(rgb & 0xffffff).toString(16).padStart(6, '0')}`
}

/** The colour and shade that `recolor` replaces in the explorer and the camps. */
const DRAWN_COLOR = '#e4572e'
const DRAWN_SHADE = '#a83a1c'
const DRAWN = new RegExp(`${DRAWN_COLOR}|${DRAWN_SHADE}`, 'gi')

/** A colour for each of 16 players. They differ in lightness as well as hue, for colour-blind players. */
export const PLAYER_COLORS: readonly string[] = [
  DRAWN_COLOR,
  '#2f7de1',
  '#5b2a86',
  '#8fe3e0',
  '#ffd83d',
  '#3d4a3f',
  '#f58fc6',
  '#1fa94d',
  '#f7f3ea',
  '#7d1428',
  '#b79cf5',
  '#14296e',
  '#ff9d1f',
  '#c81fb4',
  '#0b8087',
  '#b4ec3a',
]

/** The colour of a resource, as `#rrggbb`. A name always gives the same one. */
export function resourceColor(name: string): string {
  return resourceLook(name).color
}

/** The SVG text of an explorer or a camp, repainted in a colour given as `#rrggbb`. */
export function recolor(svg: string, color: string): string {
  if (!/^#[0-9a-f]{6}$/i.test(color)) {
    throw new RangeError(
      `${JSON.stringify(color)} is not a colour. Write it as #rrggbb, like ${DRAWN_COLOR}.`,
    )
  }
  if (color === DRAWN_COLOR) return svg
  const { shade } = tonesOf(color)
  // One pass, so that a colour just written is never replaced in its turn.
  return svg.replace(DRAWN, (found) => (found.toLowerCase() === DRAWN_COLOR ? color : shade))
}
