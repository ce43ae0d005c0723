import type * as Phaser from 'phaser'
import { BOARD_COLORS, colorNumber, colorText } from '../art/palette.js'
import type { Orientation } from '../core/hex/board.js'
import type { HexShape } from '../core/hex/layout.js'
import type { HexMapOptions, TileGrid } from './map-options.js'
import { shapeOfLayer } from './tilemap-layer.js'

/** The options, checked and with their defaults. */
export interface MapStyle {
  backdrop: boolean
  shore: boolean
  /** Whether tiles are cut to the hex, drawn as they are, or left to the game. */
  terrain: 'cut' | 'own' | 'none'
  shape?: HexShape
  origin: readonly [x: number, y: number]
  fogColor: string
}

/** The style that some options give to a world of an orientation. */
export function styleOf(options: HexMapOptions, orientation: Orientation): MapStyle {
  const { tile, over } = options
  const origin = tile?.origin ?? [0.5, 0.5]
  if (!(Number.isFinite(origin[0]) && Number.isFinite(origin[1])))
    throw new TypeError("Give tile.origin as two shares of a tile's picture, such as [0.5, 0.5].")
  return {
    backdrop: !over && (options.backdrop ?? !tile),
    shore: !over && (options.shore ?? !tile),
    terrain: over ? 'none' : tile ? 'own' : 'cut',
    shape: over ? shapeOfLayer(options, orientation) : tile && shapeOfTile(tile, orientation),
    origin,
    fogColor: colorText(colorNumber(options.fogColor ?? BOARD_COLORS.fog)),
  }
}

/** Stops an `atlas` that names no texture. */
export function requireAtlas({ textures }: Phaser.Scene, atlas: string | undefined): void {
  if (atlas === undefined || (typeof atlas === 'string' && textures.exists(atlas))) return
  throw new RangeError(
    `There is no texture "${atlas}" to serve as the atlas. Load it in preload, and give its key.`,
  )
}

/** Like Tiled, this rounds down so that every hex lies on whole pixels: a grid 65 wide has a hex every 64. */
function shapeOfTile({ width, height, side }: TileGrid, orientation: Orientation): HexShape {
  const pointy = orientation === 'pointy'
  const [length, breadth] = pointy ? [height, width] : [width, height]
  if (![width, height, side].every(Number.isFinite) || width < 2 || height < 2 || side < 0 || side > length) {
    throw new RangeError(
      `tile needs a width and height of 2 or more, and a side from 0 to its ${pointy ? 'height' : 'width'}, ` +
        `as Tiled's tilewidth, tileheight and hexsidelength. It has ${width}, ${height} and ${side}.`,
    )
  }
  const [along, across] = [side + 2 * Math.floor((length - side) / 2), 2 * Math.floor(breadth / 2)]
  return pointy ? { width: across, height: along, side } : { width: along, height: across, side }
}
