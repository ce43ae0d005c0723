import { BoardLook, nodeSquare } from '../../art/board-look.js'
import { DepositPictures, piecePicture, type Picture } from '../../art/pictures.js'
import { HEX_RADIUS, Layout, type Point } from '../../core/hex/layout.js'
import type { PropertyValue } from '../../core/resources/deposit-store.js'
import { NO_HEX } from '../../core/settings/terrains.js'
import type { WorldView } from '../../core/world/world-view.js'
import { depositBatches, fieldIdentifier, fieldsOf } from '../deposit-fields.js'
import { FormatError } from '../format-error.js'
import type { Art } from '../svg/art-files.js'
import { short, type Drawing } from '../svg/sheet.js'
import type { MapSyntax, Property, TileObject } from './map-syntax.js'
import { PICTURE_SCALE, Tileset } from './tileset.js'

/** Tiled keeps an `int` in 32 bits, so a larger one is written as a `float`. */
const LARGEST_INT = 0x7fffffff

/** A world as a hexagonal Tiled map, and its tileset, to be rasterised and saved as `image`. */
export function formatTiled(
  world: WorldView,
  art: Art,
  image: string,
  syntax: MapSyntax,
  warn: (message: string) => void,
): { map: string; tileset: Drawing } {
  const { width, height, store, land } = world
  const tileset = new Tileset(world, art)
  const objects = new MapObjects(world, tileset)
  const anchors = store.anchors()
  let layerCount = 0
  const tileLayer = (name: string, gidAt: (cell: number) => number): string => {
    const rowOf = (row: number): number[] =>
      Array.from({ length: width }, (_, col) => gidAt(row * width + col))
    const rows = Array.from({ length: height }, (_, row) => rowOf(row).join())
    return syntax.tileLayer(++layerCount, name, { width, height }, rows.join(',\n'))
  }
  const batches = (withIdentifiers: boolean): string[] =>
    depositBatches(
      anchors,
      (anchor, at) => syntax.object(objects.deposit(anchor, at + 1, withIdentifiers)),
      syntax.separator,
    )
  let deposits: string[]
  try {
    deposits = batches(true)
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    deposits = batches(false)
    warn(
      'With so many deposits, the file has no room for the names without dots that Godot and Unity need. Lower the limits to have them.',
    )
  }
  const starts = land.starts.map((cell, player) =>
    syntax.object(objects.start(cell, player, anchors.length + player + 1)),
  )
  const onPlate = (cell: number): boolean => store.covering[cell] > 0 && store.kindAt(cell).large

  const layers = [
    tileLayer('terrain', (cell) => tileset.terrainGid(land.typeAt(cell), cell)),
    ...(anchors.some(onPlate) ? [tileLayer('plates', (cell) => (onPlate(cell) ? tileset.plateGid : 0))] : []),
    syntax.objectLayer(++layerCount, 'deposits', deposits),
    syntax.objectLayer(++layerCount, 'starts', starts),
  ]
  // Without this, the importer would take the hexes that have no tile for water.
  const gaps = land.terrain.some((terrain) => terrain === NO_HEX) ? [property('empty', 'no hex')] : []
  const header = {
    version: '1.8',
    orientation: 'hexagonal',
    renderorder: 'right-down',
    staggeraxis: world.orientation === 'pointy' ? 'y' : 'x',
    staggerindex: 'odd',
    infinite: false,
    width,
    height,
    tilewidth: tileset.tileWidth,
    tileheight: tileset.tileHeight,
    hexsidelength: HEX_RADIUS,
    backgroundcolor: new BoardLook(world.terrains, land.terrain, width).backdrop,
    nextlayerid: layers.length + 1,
    nextobjectid: anchors.length + starts.length + 1,
  }
  const map = syntax.map(header, [property('seed', world.seed), ...gaps], tileset.describe(image), layers)
  return { map, tileset: tileset.drawing() }
}

function property(name: string, value: PropertyValue, declared?: string): Property {
  if (typeof value === 'number') {
    return { name, type: declared === 'float' || Math.abs(value) > LARGEST_INT ? 'float' : 'int', value }
  }
  return { name, type: typeof value === 'string' ? 'string' : 'bool', value }
}

/** Writes deposits and starts as tile objects, each centred on its hexes. */
class MapObjects {
  private readonly layout: Layout
  private readonly pictures: DepositPictures

  constructor(
    private readonly world: WorldView,
    private readonly tileset: Tileset,
  ) {
    this.layout = new Layout(world.board)
    this.pictures = new DepositPictures(world.catalogue)
  }

  deposit(anchor: number, id: number, withIdentifiers: boolean): TileObject {
    const { store, settings } = this.world
    const { name, large, size } = store.kindAt(anchor)
    const square = large ? nodeSquare(this.layout, store.cellsAt(anchor), size) : undefined
    const scale = square ? square.side / (2 * HEX_RADIUS) / PICTURE_SCALE : 1
    const deposit = this.world.describe(anchor)
    const fields = fieldsOf(deposit)
    // The engines change the names of objects to make them unique, so the node's name is a field too.
    if (withIdentifiers)
      fields.push(
        ['node', name],
        ...fieldsOf(deposit, fieldIdentifier).filter(([field]) => field.includes('_')),
      )
    const properties = fields.map(([field, value, declared]) =>
      property(field, value, declared && settings.properties[declared].type),
    )
    const placed = this.placed(this.pictures.at(store, anchor), square ?? this.layout.center(anchor), scale)
    return { id, name, type: 'deposit', ...placed, properties }
  }

  start(cell: number, player: number, id: number): TileObject {
    const [col, row] = this.world.board.cell(cell)
    const properties = [property('col', col), property('row', row), property('player', player + 1)]
    const placed = this.placed(piecePicture('explorer', player), this.layout.center(cell), 1)
    return { id, name: `Start ${player + 1}`, type: 'start', ...placed, properties }
  }

  /** A tile object is placed by its bottom left corner, as the tileset's `objectalignment` states. */
  private placed(
    picture: Picture,
    center: Point,
    scale: number,
  ): Omit<TileObject, 'id' | 'name' | 'type' | 'properties'> {
    const { tileWidth, tileHeight } = this.tileset
    const { step, board } = this.layout
    const pointy = board.orientation === 'pointy'
    const x = center.x * (pointy ? tileWidth / step.x : 1) + tileWidth / 2
    const y = center.y * (pointy ? 1 : tileHeight / step.y) + tileHeight / 2
    const [width, height] = [short(tileWidth * scale), short(tileHeight * scale)]
    const gid = this.tileset.gidOf(picture)
    return {
      gid,
      x: short(x - width / 2),
      y: short(y + height / 2),
      width,
      height,
    }
  }
}
