import { BOARD_COLORS } from '../../art/palette.js'
import { piecePicture, terrainPicture, terrainPictures, type Picture } from '../../art/pictures.js'
import { terrainColor } from '../../core/colors/terrain-look.js'
import { HEX_RADIUS, Layout, type Point } from '../../core/hex/layout.js'
import type { TerrainType } from '../../core/settings/terrains.js'
import type { WorldView } from '../../core/world/world-view.js'
import { guessMeaning } from '../import/name-meaning.js'
import { depositPictures, exportedTerrains, type Art } from '../svg/art-files.js'
import { drawingOf, polygon, Sheet, type Drawing } from '../svg/sheet.js'
import { element } from '../xml.js'
import type { TerrainTile, TilesetFields } from './map-syntax.js'

/** From edge to edge. A true hex has 110.85; Tiled takes whole pixels, and halves them. */
const ACROSS = 112
const COLUMNS = 8
/** A tileset with more rows than this is made square, so that it stays a texture that a GPU takes. */
const MOST_ROWS = 30
/**
 * Pixels between tiles, so that none bleeds into the next when it is scaled. There is no margin, as Phaser
 * miscounts the tiles of a sprite sheet that has one.
 */
const SPACING = 4
/** Terrain is drawn this much over size, so that no background shows between tiles. */
const OVERLAP = 1.012

/** A square picture's size in its tile, beside its size in the game. */
export const PICTURE_SCALE = ACROSS / (2 * HEX_RADIUS)

/** The tiles of an exported map: all terrain, a plate for large nodes, the deposits and the starts. */
export class Tileset {
  readonly tileWidth: number
  readonly tileHeight: number
  /** The tile under each hex of a large node. */
  readonly plateGid: number
  private readonly sheet: Sheet
  /** Each draws a tile about a point. */
  private readonly tiles: ((center: Point) => string)[] = []
  private readonly gids = new Map<string, number>()
  private readonly terrainTiles: TerrainTile[] = []

  constructor(world: WorldView, art: Art) {
    const pointy = world.orientation === 'pointy'
    this.tileWidth = pointy ? ACROSS : 2 * HEX_RADIUS
    this.tileHeight = pointy ? 2 * HEX_RADIUS : ACROSS
    const stretch = ACROSS / (HEX_RADIUS * Math.sqrt(3))
    const corners = new Layout(world.board).corners.map(({ x, y }) => ({
      x: x * OVERLAP * (pointy ? stretch : 1),
      y: y * OVERLAP * (pointy ? 1 : stretch),
    }))
    const sheet = (this.sheet = new Sheet(art, corners))
    // Two edges of a hex lie on its tile's own. Ground goes on past them, or scaling would open a seam there.
    const [width, height] = pointy ? [ACROSS + SPACING, HEX_RADIUS] : [HEX_RADIUS, ACROSS + SPACING]
    const bleed = ({ x, y }: Point, fill: string): string =>
      element('rect', { x: x - width / 2, y: y - height / 2, width, height, fill })

    for (const terrain of exportedTerrains(world)) {
      const { name, base } = terrain
      const properties = [{ name: 'terrain', type: 'string', value: name }]
      // Without a `like`, an import would guess one from the name.
      if (base !== name && (terrain.like ?? guessMeaning(name)) !== undefined)
        properties.push({ name: 'like', type: 'string', value: base })
      for (const picture of terrainPictures(terrain)) {
        const draw = (at: Point): string =>
          bleed(at, terrainColor(terrain)) + sheet.tile(terrain, picture, at)
        this.terrainTiles.push({ id: this.add(tileKey(terrain, picture), draw) - 1, type: name, properties })
      }
    }
    this.plateGid = this.add(
      'plate',
      (at) =>
        bleed(at, BOARD_COLORS.plate) +
        element('path', { d: polygon(corners, 1, at), fill: BOARD_COLORS.plate }),
    )
    const explorers = world.land.starts.map((_, player) => piecePicture('explorer', player))
    for (const picture of [...depositPictures(world), ...explorers]) {
      this.add(picture.key, (at) => sheet.picture(picture, at, PICTURE_SCALE))
    }
  }

  /** The number by which the map refers to a picture. */
  gidOf({ key }: Picture): number {
    return this.gids.get(key) ?? 0
  }

  /** The number of a cell's tile; 0 where there is no hex. */
  terrainGid(terrain: TerrainType | undefined, cell: number): number {
    return terrain ? (this.gids.get(tileKey(terrain, terrainPicture(terrain, cell))) ?? 0) : 0
  }

  /** The image of all tiles. */
  drawing(): Drawing {
    const [width, height] = this.imageSize()
    const { columns, tileWidth, tileHeight } = this
    const tiles = this.tiles.map((draw, at) =>
      draw({
        x: (at % columns) * (tileWidth + SPACING) + tileWidth / 2,
        y: Math.floor(at / columns) * (tileHeight + SPACING) + tileHeight / 2,
      }),
    )
    return drawingOf(width, height, [0, 0, width, height], [this.sheet.defs(), ...tiles])
  }

  /** The tileset as a map embeds it, given its image's path from the map. */
  describe(image: string): TilesetFields {
    const [imagewidth, imageheight] = this.imageSize()
    return {
      firstgid: 1,
      name: 'hexlode',
      image,
      imagewidth,
      imageheight,
      tilewidth: this.tileWidth,
      tileheight: this.tileHeight,
      margin: 0,
      spacing: SPACING,
      columns: this.columns,
      tilecount: this.columns * Math.ceil(this.tiles.length / this.columns),
      // This is Tiled's default for hexes, but Godot's YATI takes another.
      objectalignment: 'bottomleft',
      tiles: this.terrainTiles,
    }
  }

  private get columns(): number {
    const { length } = this.tiles
    return length <= COLUMNS * MOST_ROWS ? COLUMNS : Math.ceil(Math.sqrt(length))
  }

  private imageSize(): [number, number] {
    const rows = Math.ceil(this.tiles.length / this.columns)
    return [this.columns * (this.tileWidth + SPACING) - SPACING, rows * (this.tileHeight + SPACING) - SPACING]
  }

  private add(key: string, draw: (center: Point) => string): number {
    if (!this.gids.has(key)) this.gids.set(key, this.tiles.push(draw))
    return this.gids.get(key) as number
  }
}

/** Two terrains may look alike, and must still have tiles of their own. */
function tileKey({ id }: TerrainType, { key }: Picture): string {
  return `${id} ${key}`
}
