import type { Cell, Orientation } from '../../core/hex/board.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import type { DrawnRow } from '../../core/settings/schema/drawn-rows.js'
import type { TerrainSettings } from '../../core/settings/schema/terrain-schema.js'
import { printable } from '../../core/settings/settings-error.js'
import { terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { NO_HEX_LETTER, TERRAIN_LETTERS, TERRAINS } from '../../core/settings/terrains.js'
import { decodeBytes, decodeWindows1252 } from '../../core/settings/text/decode.js'
import { SettingsSyntaxError } from '../../core/settings/text/syntax-tree.js'
import { show } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import { documentText, MOST_MAP_BYTES, readDocument } from '../tiled/document.js'
import { Fields, isRecord } from '../tiled/fields.js'
import { readTiledGrid } from '../tiled/read-grid.js'
import { doubtsAbout } from './doubts.js'
import { isQuotedRows, readLetterRows } from './letter-rows.js'
import { contentOf, isParsed, type MapContent, type MapInput } from './map-input.js'
import { delimiterOf, readNameTable } from './name-table.js'
import { notAMap, type LayerReport, type TileGrid } from './tile-grid.js'
import { TileKinds, type Kind, type TilePicture } from './tile-kinds.js'
import { readWorldRows } from './world-rows.js'

/** How to read a map. */
export interface TerrainOptions {
  /** The file's name, for messages. */
  file?: string
  /** Gives an external tileset of a Tiled map, by its path from the map; undefined if there is none. */
  readTileset?(path: string): MapInput | undefined
  /** The tile layers to read. By default those called `terrain` and any ground that shows under them or, without any, all that are visible. */
  layers?: readonly string[]
  /** The `terrains` of some checked settings. Their names, `tiles` and letters decide what the map's tiles mean. */
  terrains?: TerrainsSettings
  /** Tiles that give no hex, each named as a terrain's `tiles` would name it. */
  noHex?: readonly (string | number)[]
}

/** How one kind of tile was read. */
export interface TileReport {
  /** Its name or id, as a terrain's `tiles` would list it. */
  tile: string | number
  /** Where the map has that: "class", "property biome", "image", "id". */
  source: string
  /** Null for no hex. */
  terrain: string | null
  /** Whether the given `tiles` or `noHex` chose that terrain. */
  listed: boolean
  /** The hexes that have their terrain from it. */
  count: number
  /** How often it lay on another tile, and was taken for decoration. */
  passedOver: number
  picture?: TilePicture
}

/** The terrain of a map. `parseSettings({ map, terrains })` takes it. */
export interface ImportedTerrain {
  /** Its rows are letters if it has only built-in terrains, and otherwise lists of names. */
  map: { orientation?: Orientation; terrain: DrawnRow[]; starts?: Cell[] }
  /** The terrains that were given, and those that the map adds. */
  terrains: Record<string, TerrainSettings>
  /** Every kind of tile, the commonest first. */
  tiles: TileReport[]
  /** The tile layers of a Tiled map, lowest first. */
  layers: LayerReport[]
  /** What was added, moved or passed over, and what is in doubt. */
  warnings: string[]
}

/**
 * Goes between a file's tiles and a world's cells, which differ where margins were cropped or a line was added.
 * Both functions also answer for places outside the map.
 */
export interface TileCoordinates {
  /** The cell of the file's tile `[x, y]`. */
  readonly cellOf: (tile: readonly [x: number, y: number]) => Cell
  /** The file's tile `[x, y]` at a cell. */
  readonly tileOf: (cell: Readonly<Cell>) => [x: number, y: number]
}

/**
 * Reads the terrain of a hexagonal Tiled map, a world's JSON, rows of letters or a CSV of names.
 * @throws FormatError, which names what cannot be read.
 */
export function readTerrain(
  input: MapInput,
  options: TerrainOptions = {},
): ImportedTerrain & TileCoordinates {
  return naming(options.file ?? 'The map', () => {
    const grid = readGrid(contentOf(input), options)
    if (options.layers && !grid.layers)
      throw new FormatError('It has no layers to choose from: only a Tiled map has.')
    return withCoordinates(describe(grid, options.terrains ?? {}), grid)
  })
}

/** The functions are not enumerable, so that the result can be compared, cloned and posted as plain data. */
function withCoordinates(imported: ImportedTerrain, grid: TileGrid): ImportedTerrain & TileCoordinates {
  const [left, top] = grid.origin ?? [0, 0]
  const { cellOf, tileOf }: TileCoordinates = {
    cellOf: (tile) => moved(tile, -left, -top, 'cellOf takes a tile as [x, y]'),
    tileOf: (cell) => moved(cell, left, top, 'tileOf takes a cell as [col, row]'),
  }
  const functions = { cellOf: { value: cellOf }, tileOf: { value: tileOf } }
  return Object.defineProperties(imported, functions) as ImportedTerrain & TileCoordinates
}

function moved(pair: readonly number[], right: number, down: number, usage: string): [number, number] {
  if (Number.isInteger(pair?.[0]) && Number.isInteger(pair[1])) return [pair[0] + right, pair[1] + down]
  throw new TypeError(`${usage}, in whole numbers.`)
}

function naming<Result>(name: string, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    throw error instanceof FormatError ? new FormatError(printable(`${name}: ${error.message}`)) : error
  }
}

/** The form of a file is told by its content, as its name may end in anything. */
function readGrid(input: MapContent, options: TerrainOptions): TileGrid {
  let size = 0
  const counted = (content: Uint8Array | string): Uint8Array | string => {
    if ((size += content.length) <= MOST_MAP_BYTES) return content
    throw new FormatError(`It is over ${MOST_MAP_BYTES >> 20} MiB. Save a copy with only the terrain layer.`)
  }
  const readTileset = (path: string): Fields => {
    const given = options.readTileset?.(path)
    if (given === undefined) {
      throw new FormatError(
        `Its tileset ${show(path)} is missing. Supply that file too, or embed it in the map.`,
      )
    }
    return naming(`Its tileset ${show(path)}`, () => {
      const content = contentOf(given)
      return isParsed(content)
        ? new Fields(content, 'the tileset')
        : readDocument(documentText(counted(content)), 'the tileset')
    })
  }

  const kinds = new TileKinds(options.terrains, options.noHex)
  if (isParsed(input))
    return readMapDocument(new Fields(input, 'the map'), kinds, readTileset, options.layers)
  const head = documentText(counted(input).slice(0, 65_536))
  // eslint-disable-next-line no-control-regex -- A file with these is not text.
  if (/[\0-\x08\x0e-\x19]/.test(head)) throw notAMap('It is not text.')
  if (!/^\s*(<[?!a-z]|\{)/i.test(head)) return readPlainText(input, kinds, options.file)
  return readMapDocument(readDocument(documentText(input), 'the map'), kinds, readTileset, options.layers)
}

function readMapDocument(
  document: Fields,
  kinds: TileKinds,
  readTileset: (path: string) => Fields,
  layers?: readonly string[],
): TileGrid {
  if (document.raw('layers') || (document.raw('orientation') && !document.raw('terrain'))) {
    return readTiledGrid(document, kinds, readTileset, layers)
  }
  // `hexlode simulate` writes its world under a key.
  const world = isRecord(document.raw('world')) ? new Fields(document.raw('world'), 'the world') : document
  if (world.raw('terrain') && world.raw('deposits')) return readWorldRows(world, kinds)
  if (document.raw('tilecount')) throw notAMap('It is a tileset. Name the map that uses it.')
  throw notAMap('It is not a Tiled map, nor a world.')
}

function readPlainText(input: Uint8Array | string, kinds: TileKinds, file = ''): TileGrid {
  const text = plainText(input).replace(/^\ufeff+/, '')
  if (/^Seed ".*", (\d+×\d+|tick)/.test(text)) {
    throw notAMap(
      'It is a picture of a world in text, where deposits hide the terrain. Export the world as JSON.',
    )
  }
  if (/\{\s*"\w+"\s*:/.test(text)) throw notAMap('It has other text before its JSON. Remove that.')
  const delimiter = isQuotedRows(text) ? undefined : delimiterOf(text)
  // The settings may have given a terrain a comma as its letter.
  const isTable = delimiter !== undefined && (!kinds.lettered(delimiter) || /\.[ct]sv$/i.test(file))
  return isTable ? readNameTable(text, delimiter, kinds) : readLetterRows(text, kinds)
}

function plainText(input: Uint8Array | string): string {
  if (typeof input === 'string') return input
  // The closer look that `decodeBytes` takes at what is not UTF-8 needs fifty times the file's size.
  const isLarge = input.length > CEILINGS.fileBytes && !input.subarray(0, 64).includes(0) && input[0] < 0xfe
  try {
    return isLarge ? new TextDecoder('utf-8', { fatal: true }).decode(input) : decodeBytes(input)
  } catch (error) {
    if (isLarge) return decodeWindows1252(input)
    throw error instanceof SettingsSyntaxError ? notAMap(`${error.message} ${error.remedy}`) : error
  }
}

function describe(grid: TileGrid, given: TerrainsSettings): ImportedTerrain {
  const { orientation, starts, rows, passedOver, layers = [] } = grid
  const counts = new Map<Kind, number>([...(passedOver?.keys() ?? [])].map((kind) => [kind, 0]))
  for (const row of rows) for (const kind of row) counts.set(kind, (counts.get(kind) ?? 0) + 1)
  const kinds = [...counts].sort(([, a], [, b]) => b - a)
  const used = kinds.filter(([, count]) => count > 0).map(([kind]) => kind)
  if (used.every(({ terrain }) => terrain === null)) throw notAMap('It has no hexes.')

  const warnings = [...grid.warnings]
  const terrains = withNewTerrains(given, used, warnings)
  const letters = new Map<string | null, string>(TERRAINS.map((name, id) => [name, TERRAIN_LETTERS[id]]))
  letters.set(null, NO_HEX_LETTER)
  const inLetters = used.every(({ terrain }) => letters.has(terrain))
  const terrain = rows.map((row) =>
    inLetters ? row.map((kind) => letters.get(kind.terrain)).join('') : row.map((kind) => kind.terrain),
  )
  const tiles = kinds.map(([kind, count]): TileReport => ({
    tile: kind.key,
    source: kind.source,
    terrain: kind.terrain,
    listed: kind.isListed,
    count,
    passedOver: passedOver?.get(kind) ?? 0,
    ...(kind.picture && { picture: kind.picture }),
  }))
  const map = { ...(orientation && { orientation }), terrain, ...(starts && { starts }) }
  return { map, terrains, tiles, layers, warnings: [...warnings, ...doubtsAbout(tiles, terrains)] }
}

/** Adds a terrain for each kind that has none. Past the ceiling, the rarest kinds are changed to built-in terrains. */
function withNewTerrains(
  given: TerrainsSettings,
  used: readonly Kind[],
  warnings: string[],
): Record<string, TerrainSettings> {
  const known = new Set(terrainsOf({ terrains: given }).types.map(({ name }) => name))
  const room = TERRAINS.length + CEILINGS.terrains - known.size
  const added = new Map<string, TerrainSettings>()
  let merged = 0
  for (const kind of used) {
    const { terrain, like, key } = kind
    if (terrain === null || known.has(terrain) || added.has(terrain)) continue
    if (added.size < room) {
      added.set(terrain, { ...(like && { like }), tiles: [key] })
      continue
    }
    kind.terrain = like ?? 'plains'
    merged++
  }
  if (merged > 0) {
    warnings.push(
      `A map has up to ${CEILINGS.terrains} terrains of its own, so the ${merged} rarest kinds of tile are read as ` +
        'built-in ones. Group tiles in the "tiles" of a terrain.',
    )
  }
  return { ...given, ...Object.fromEntries(added) }
}
