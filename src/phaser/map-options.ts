import type * as Phaser from 'phaser'
import type { Cell } from '../core/hex/board.js'

/** A grid in a game's own pixels. `width`, `height` and `side` are Tiled's `tilewidth`, `tileheight` and `hexsidelength`. */
export interface TileGrid {
  width: number
  height: number
  side: number
  /** The point of a tile's picture that lies on its hex's centre, in shares of its width and height. Default `[0.5, 0.5]`. */
  origin?: readonly [x: number, y: number]
}

/** How a `HexMap` is drawn. */
export interface HexMapOptions {
  /** Whether the sea, or a plain table, fills the camera round the map. Default true, but false with `tile`. */
  backdrop?: boolean
  /** The grid of the game's own tiles, which are then drawn at their size, uncut and back to front. With `over`, only its `origin` counts. */
  tile?: TileGrid
  /** The key of a texture whose frames serve under the same names as textures do. */
  atlas?: string
  /** Whether to draw beaches, surf and grid lines. Default true, but false with `tile`. */
  shore?: boolean
  /** The game's own layer of hex tiles. The map then draws no terrain, and lays all else on that layer's hexes. */
  over?: Phaser.Tilemaps.TilemapLayer
  /** With `over`: the tile of a cell, as from `readTerrain`. By default it has the cell's column and row. */
  tileOf?: (cell: Cell) => readonly [x: number, y: number]
  /** The colour of fog, as `0x1b2433` or `'#1b2433'`. */
  fogColor?: number | string
}
