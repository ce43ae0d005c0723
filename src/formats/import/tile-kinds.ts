import { CEILINGS } from '../../core/settings/ceilings.js'
import { commonMeaning, tileName } from '../../core/settings/terrain-words.js'
import {
  isBuiltInTerrain,
  OTHER_CASE_LETTERS,
  terrainsOf,
  type TerrainsSettings,
} from '../../core/settings/terrains-of.js'
import { NO_HEX_LETTER, type TerrainType } from '../../core/settings/terrains.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import { guessMeaning } from './name-meaning.js'

/** The top four bits of a tile's number in Tiled flip and turn its picture, and leave its terrain as it is. */
export const WITHOUT_FLIPS = 0x0fffffff
/** The most different tiles in a map. Each is looked up once and remembered. */
export const MOST_TILES = 100_000

/** What stands in a terrain's `tiles` for the hexes that have no tile. */
export const NO_TILE = 'no tile'

/** Something that a tile is called. */
export interface TileName {
  text: string
  /** Where the map says so: "class", "property biome". */
  source: string
  /** Set for the two places that are meant for a terrain's name: a `terrain` property, and the class. */
  role?: 'terrain' | 'class'
  /** Whether it counts only if the settings list it, or have added a terrain of that name. */
  onlyIfKnown?: boolean
}

/** Where a tile's picture is. */
export interface TilePicture {
  /** The path of an image, from the tileset's file. */
  image: string
  /** The part of it, in pixels, if it is a sheet of tiles. */
  area?: { x: number; y: number; width: number; height: number }
}

/** A tile, as a map describes it. */
export interface Tile {
  /** The likeliest name of its terrain first. */
  names: TileName[]
  /** Its number in its tileset. */
  id?: number
  /** Its tileset's name, unless that is the map's first. */
  tileset?: string
  /** The built-in terrain that its own is like, as Hexlode's exports say. */
  like?: string
  picture?: TilePicture
}

/** Tiles that are read alike. */
export interface Kind {
  /** What names them in a terrain's `tiles`. */
  key: string | number
  /** Where the map has that name or id. */
  source: string
  /** Null for no hex. */
  terrain: string | null
  /** Whether the settings' `tiles` chose the terrain. */
  isListed: boolean
  /** For a terrain that the settings lack: the built-in one that it is taken to be like, if any. */
  like?: string
  /** Whether they are terrain for sure, and not decoration, when they lie on another tile. */
  isCertain: boolean
  /** Whether they are that, or have a name that commonly means a terrain. */
  isLikely: boolean
  /** Whether their class or `terrain` property is the name of a built-in terrain. */
  statesBuiltIn: boolean
  picture?: TilePicture
}

/** A tile's name or id, in the form in which two are the same. */
export const comparableTile = (tile: string | number): string => fold(tileName(tile))

/** Decides the terrain of each tile of a map, given the terrains of the settings that will take it. */
export class TileKinds {
  private readonly types: readonly TerrainType[]
  private readonly byName: ReadonlyMap<string, string>
  /** The terrain of each tile that is listed, or null for no hex. */
  private readonly byTile = new Map<string, string | null>()
  /** The first spelling of each name that the settings lack. */
  private readonly spellings = new Map<string, string>()
  private readonly kinds = new Map<string, Kind>()

  constructor(terrains?: TerrainsSettings, noHex: readonly (string | number)[] = []) {
    this.types = terrainsOf({ terrains }).types
    this.byName = new Map(this.types.map(({ name }) => [fold(name), name]))
    for (const { name, tiles = [] } of this.types)
      for (const tile of tiles) this.byTile.set(comparableTile(tile), name)
    for (const tile of noHex) this.byTile.set(comparableTile(tile), null)
  }

  /** The kind of a tile. The settings' `tiles` come first, then its name, and then its id. */
  of({ names: allNames, id, tileset, like, picture }: Tile): Kind {
    const isKnown = (text: string): boolean =>
      this.byTile.has(comparableTile(text)) || (this.byName.has(text) && !isBuiltInTerrain(text))
    const names = allNames.filter(({ text, onlyIfKnown }) => !onlyIfKnown || isKnown(text))
    const idKey = tileset === undefined ? id : `${tileset.slice(0, 200)}:${id}`
    const byId = idKey === undefined ? [] : [{ key: idKey, source: 'id' }]
    const byName = names.map(({ text, source }) => ({ key: asName(text), source }))
    const [{ text = '', role = undefined } = {}] = names
    // An id in the settings was meant for another tileset than one that names their terrains, as an export does.
    const statesKnown = role === 'terrain' && this.byName.has(fold(text))
    const listed = [...(statesKnown ? [] : byId), ...byName].find(({ key }) =>
      this.byTile.has(comparableTile(key)),
    )
    const { key, source } = listed ?? byName[0] ?? byId[0]

    const name =
      names.length > 0 ? tileName(asName(text)) : tileName(asName(`${tileset?.slice(0, 48) ?? ''} ${id}`))
    const declared = listed
      ? this.byTile.get(comparableTile(key))
      : (this.byName.get(fold(text)) ?? this.byName.get(fold(name)))
    // The name of a tileset says nothing of any one tile in it.
    const meaning = names.length > 0 ? guessMeaning(name) : undefined
    const stated = like !== undefined && isBuiltInTerrain(like) ? like : undefined
    const statesBuiltIn = role !== undefined && isBuiltInTerrain(fold(text))
    const isOwn = typeof declared === 'string' && !isBuiltInTerrain(declared)
    const isCertain = listed !== undefined || isOwn || statesBuiltIn || role === 'terrain'
    return this.remember({
      key,
      source,
      terrain: declared === undefined ? this.spelling(name) : declared,
      isListed: listed !== undefined,
      like: declared
        ? undefined
        : (stated ?? meaning ?? ((text || tileset) && commonMeaning(name) ? 'plains' : undefined)),
      isCertain,
      isLikely: isCertain || meaning !== undefined || /terrain|biome/i.test(source),
      statesBuiltIn,
      picture,
    })
  }

  /** The kind of the hexes with no tile, which are `otherwise` unless the settings list them. */
  empty(otherwise: string | null): Kind {
    const listed = this.byTile.get(NO_TILE)
    return this.plain(NO_TILE, '', listed === undefined ? otherwise : listed, listed !== undefined)
  }

  /** The kind of a cell in a table: a tile's id, a terrain's letter, or a name. */
  named(text: string): Kind {
    // Tiled's CSV has the flips in the id, as a number of 32 bits, with or without a sign.
    const unflipped =
      /^-?\d+$/.test(text) && Math.abs(Number(text)) <= 0xffffffff ? Number(text) & WITHOUT_FLIPS : NaN
    if (unflipped < MOST_TILES && !this.byTile.has(comparableTile(text)))
      return this.of({ names: [], id: unflipped })
    if (/^\d{1,9}$/.test(text)) return this.of({ names: [], id: Number(text) })
    const isLetter = text.length === 1 && !this.byName.has(fold(text))
    return (isLetter && this.lettered(text, '')) || this.of({ names: [{ text, source: 'name' }] })
  }

  /** The kind of a letter in a row, if it has one. Those in `eitherCase` may stand for their other case. */
  lettered(letter: string, eitherCase = OTHER_CASE_LETTERS): Kind | undefined {
    if (letter === NO_HEX_LETTER) return this.empty(null)
    if (this.byTile.get(comparableTile(letter)) === null) return this.plain(letter, 'letter', null, true)
    const listed = this.types.find(({ tiles }) => tiles?.some((tile) => String(tile) === letter))
    const type =
      listed ??
      this.types.find((each) => each.letter === letter) ??
      this.types.find((each) => eitherCase.includes(letter) && fold(each.letter) === fold(letter))
    return type && this.plain(letter, 'letter', type.name, listed !== undefined)
  }

  /** The letter of each terrain. */
  letters(): string[] {
    return this.types.map(({ letter }) => letter)
  }

  private plain(key: string, source: string, terrain: string | null, isListed: boolean): Kind {
    return this.remember({
      key,
      source,
      terrain,
      isListed,
      isCertain: true,
      isLikely: true,
      statesBuiltIn: false,
    })
  }

  private spelling(name: string): string {
    if (!this.spellings.has(fold(name))) this.spellings.set(fold(name), name)
    return this.spellings.get(fold(name)) as string
  }

  private remember(kind: Kind): Kind {
    const identity = [
      comparableTile(kind.key),
      kind.source,
      kind.terrain,
      kind.isCertain,
      kind.statesBuiltIn,
    ].join('\n')
    if (!this.kinds.has(identity)) this.kinds.set(identity, kind)
    return this.kinds.get(identity) as Kind
  }
}

/** Any text as a name that the settings allow. */
function asName(text: string): string {
  const name = text.replace(/[\p{C}\s]+/gu, ' ').trim()
  return fold(name) === '__proto__'
    ? 'proto'
    : name
        .slice(0, CEILINGS.nameLength)
        .replace(/\p{Cs}/u, '')
        .trim() || 'unnamed'
}
