import type * as Phaser from 'phaser'
import type { Cell, Orientation } from '../core/hex/board.js'
import type { HexShape, Point } from '../core/hex/layout.js'
import type { HexMapOptions, TileGrid } from './map-options.js'

type Layer = Phaser.Tilemaps.TilemapLayer

/** Tiles along the side of a chunk of an infinite Tiled map. */
const TILED_CHUNK = 16

/** The hexes of the layer that a map lies `over`. It throws unless a world of that orientation lines up with them. */
export function shapeOfLayer({ over, tileOf }: HexMapOptions, orientation: Orientation): HexShape {
  const {
    baseTileWidth: width,
    baseTileHeight: height,
    hexSideLength: side,
    staggerAxis,
    staggerIndex,
  } = over?.layer ?? ({} as Partial<Phaser.Tilemaps.LayerData>)
  // Phaser gives every layer a stagger axis, and only a hexagonal one a side.
  if (!width || !height || !side)
    throw new TypeError(
      'over takes a layer of a hexagonal tilemap, as from tilemap.createLayer(name, tileset).',
    )
  const pointy = staggerAxis === 'y'
  if (pointy !== (orientation === 'pointy')) {
    throw new RangeError(
      `The layer's hexes are ${pointy ? 'pointy' : 'flat'}, and the world's are ${orientation}. Make the world from readTerrain's map.`,
    )
  }
  const firstLine = tileOfFirstCell(tileOf)[pointy ? 1 : 0]
  if ((firstLine & 1) !== (staggerIndex === 'odd' ? 0 : 1)) {
    throw new RangeError(
      `The layer shifts its ${staggerIndex} ${pointy ? 'rows' : 'columns'}, which does not line up with the world. Pass the tileOf that readTerrain gives.`,
    )
  }
  return { width, height, side }
}

/** Moves and scales a map so that its hexes lie on those of the layer, where Phaser draws them. */
export function alignWithLayer(
  map: Phaser.GameObjects.Container,
  { over, tileOf, tile }: HexMapOptions,
): void {
  // A layer that has been destroyed has no data.
  if (!over?.layer) return
  const center = centerInLayer(over, tileOfFirstCell(tileOf), tile?.origin)
  const { x, y } = over.getLocalTransformMatrix().transformPoint(center.x, center.y)
  map.setPosition(x, y).setScale(over.scaleX, over.scaleY).setRotation(over.rotation)
}

function tileOfFirstCell(tileOf = (cell: Cell): Cell => cell): Cell {
  const tile = typeof tileOf === 'function' ? tileOf([0, 0]) : undefined
  if (tile && Number.isInteger(tile[0]) && Number.isInteger(tile[1])) return tile
  throw new TypeError('tileOf must be a function from a cell to its tile [x, y], such as readTerrain gives.')
}

/** Phaser's own `tileToWorldXY` and `getCenterX` are wrong for some hex maps, so this follows its `Tile.updatePixelXY`. */
function centerInLayer({ layer, tileset: [tileset] }: Layer, tile: Cell, origin: TileGrid['origin']): Point {
  const { baseTileWidth: width, baseTileHeight: height, hexSideLength: side } = layer
  // Phaser counts the tiles of an infinite map from its first chunk, and keeps that chunk's place as the layer's.
  const skipped = (pixels: number, size: number): number =>
    pixels % (TILED_CHUNK * size) === 0 ? pixels / size : 0
  const [col, row] = [tile[0] - skipped(layer.x, width), tile[1] - skipped(layer.y, height)]
  const shift = layer.staggerIndex === 'odd' ? 0.5 : -0.5
  const corner =
    layer.staggerAxis === 'y'
      ? { x: (col + (row & 1) * shift) * width, y: (row * (height + side)) / 2 }
      : { x: (col * (width + side)) / 2, y: (row + (col & 1) * shift) * height }
  const { tileWidth = width, tileHeight = height, tileOffset = { x: 0, y: 0 } } = tileset ?? {}
  // Tiled puts the bottom left of a picture on that of its hex, and adds the offset.
  const inPicture = origin
    ? { x: origin[0] * tileWidth, y: origin[1] * tileHeight }
    : { x: width / 2 - tileOffset.x, y: tileHeight - height / 2 - tileOffset.y }
  // Phaser puts the top left there, and subtracts the offset.
  return { x: corner.x - tileOffset.x + inPicture.x, y: corner.y - tileOffset.y + inPicture.y }
}
