import { FormatError } from '../format-error.js'
import type { Tile, TilePicture } from '../import/tile-kinds.js'
import { broken, Fields, isRecord } from './fields.js'
import { imageNamer, namesOfOnlyTile } from './file-names.js'
import { namesOf, textProperty } from './tile-names.js'

const MOST_TILESETS = 256

interface TilesetEntry {
  firstGid: number
  fields: Fields
  /** Read when the first of its tiles is met, so that the file of an unused tileset is never needed. */
  describe?: (id: number) => Tile
}

/** Finds the tiles of a map in its tilesets. */
export class TileLookup {
  /** Highest first. */
  private readonly tilesets: TilesetEntry[]

  constructor(
    map: Fields,
    private readonly readExternal: (source: string) => Fields,
  ) {
    this.tilesets = map
      .list('tilesets', 'a tileset')
      .map((fields) => ({ firstGid: fields.whole('firstgid'), fields }))
      .sort((a, b) => b.firstGid - a.firstGid)
    if (this.tilesets.length > MOST_TILESETS) {
      throw new FormatError(
        `It has over ${MOST_TILESETS} tilesets. Remove those that the terrain does not use.`,
      )
    }
  }

  /** The tile that a layer refers to by a number. */
  find(gid: number): Tile {
    const entry = this.tilesets.find(({ firstGid }) => firstGid <= gid)
    if (!entry) throw broken(`It uses tile ${gid}, which is in none of its tilesets.`)
    return (entry.describe ??= this.open(entry))(gid - entry.firstGid)
  }

  private open({ fields, firstGid }: TilesetEntry): (id: number) => Tile {
    const source = fields.text('source')
    const tileset = source ? this.readExternal(source) : fields
    const tiles = tilesOf(tileset)
    const terrainSets = terrainSetNames(tileset, tiles)
    const namesOfImage = imageNamer(tiles)
    const name = tileset.text('name') || source
    const hasOneTile = Number(tileset.raw('tilecount')) === 1
    // Two tilesets may share a name, and their tiles must not share a kind.
    const isNamesake = this.tilesets.some(
      (other) => other.firstGid < firstGid && other.fields.raw('name') === name,
    )
    const label = isNamesake || name === '' ? `${name || 'tileset'}-${firstGid}` : name
    return (id) => {
      const tile = tiles.get(id)
      const names = [
        ...namesOf(tile),
        { text: terrainSets.get(id) ?? '', source: 'terrain set' },
        ...(hasOneTile
          ? namesOfOnlyTile(name, tile?.text('image') || tileset.text('image'))
          : namesOfImage(id)),
      ]
      return {
        names: names.filter(({ text }) => text.trim() !== ''),
        id,
        tileset: firstGid === this.tilesets.at(-1)?.firstGid ? undefined : label,
        like: textProperty(tile, 'like'),
        picture: pictureOf(tileset, tile, id),
      }
    }
  }
}

/** By id. JSON from before Tiled 1.2 has an object of tiles, and their properties in another. */
function tilesOf(tileset: Fields): Map<number, Fields> {
  const [listed, properties] = [tileset.raw('tiles'), tileset.raw('tileproperties')]
  if (!isRecord(listed) && !isRecord(properties)) {
    return new Map(tileset.list('tiles', 'a tile').map((tile) => [Number(tile.raw('id')), tile]))
  }
  const [tiles, byId] = [listed, properties].map((part) => (isRecord(part) ? part : {}))
  return new Map(
    Object.keys({ ...tiles, ...byId }).map((id) => [
      Number(id),
      new Fields({ ...Object(tiles[id]), properties: byId[id] }, 'a tile'),
    ]),
  )
}

/** By id, the terrain that most of a tile's corners and edges have in the tileset's terrain sets. */
function terrainSetNames(tileset: Fields, tiles: ReadonlyMap<number, Fields>): Map<number, string> {
  const found = new Map<number, string>()
  const note = (id: number, positions: unknown, names: readonly (string | undefined)[]): void => {
    const parts = String(positions ?? '').split(',', 8)
    const own = parts.flatMap((position) => (position === '' ? [] : (names[Number(position)] ?? [])))
    const count = (name: string): number => own.filter((each) => each === name).length
    if (own.length > 0)
      found.set(
        id,
        own.reduce((most, name) => (count(name) > count(most) ? name : most)),
      )
  }
  const namesIn = (holder: Fields, key: string): string[] =>
    holder.list(key, 'a terrain').map((terrain) => terrain.text('name'))

  // Before Tiled 1.5 a tileset had one list of terrains, counted from 0. In a set they count from 1.
  const terrains = namesIn(tileset, 'terrains')
  for (const [id, tile] of tiles) note(id, tile.raw('terrain'), terrains)
  for (const set of tileset.list('wangsets', 'a terrain set')) {
    const colors = [undefined, ...namesIn(set, 'colors')]
    for (const tile of set.list('wangtiles', 'a tile'))
      note(Number(tile.raw('tileid')), tile.raw('wangid'), colors)
  }
  return found
}

function pictureOf(tileset: Fields, tile: Fields | undefined, id: number): TilePicture | undefined {
  if (tile?.text('image')) {
    const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key) => Number(tile.raw(key)) || 0)
    return { image: tile.text('image'), ...(width > 0 && height > 0 && { area: { x, y, width, height } }) }
  }
  const number = (key: string): number => Number(tileset.raw(key)) || 0
  const [width, height, margin, spacing] = ['tilewidth', 'tileheight', 'margin', 'spacing'].map(number)
  const columns =
    number('columns') || Math.floor((number('imagewidth') - margin + spacing) / (width + spacing))
  if (!tileset.text('image') || !(columns > 0 && width > 0 && height > 0)) return undefined
  const [x, y] = [(id % columns) * (width + spacing), Math.floor(id / columns) * (height + spacing)]
  return { image: tileset.text('image'), area: { x: margin + x, y: margin + y, width, height } }
}
