import { commonMeaning } from '../../core/settings/terrain-words.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import type { TileName } from '../import/tile-kinds.js'
import { isRecord, type Fields } from './fields.js'

const MOST_NESTING = 8
/** A property with one of these words in its name is about the terrain, as is all that is nested in it. */
const ABOUT_TERRAIN = /terrain|biome/
/** The names of properties that say what a thing is. An enum that Bevy exports has a `:variant`. */
const SAYS_WHAT = /^(:variant|ty|name|id|(tile|hex|terrain|biome)?[ _-]?(type|kind|name|id)?)$/
/** Words in the names of files and classes that do not tell one tile from another. */
const FILLER = /^(tiles?|tileset|hex(es|agon|agonal)?|terrains?|biomes?|map|sprite|image|img|untitled)$/
const DIGITS = /^\d+$/

/** A custom property that is not a class. `path` has the names of the classes round it, and then its own. */
interface Property {
  path: string[]
  value: unknown
}

/** What else may name a tile, besides its own class and properties. */
interface TileContext {
  /** Its main terrain in one of Tiled's terrain sets. */
  terrainSet?: string
  /** The name of its tileset, if it is the only tile there. */
  tileset?: string
  /** The path of its image, if it has one to itself. */
  image?: string
}

/** Everything that a tile is called, with the likeliest name of its terrain first. */
export function namesOf(tile: Fields | undefined, context: TileContext): TileName[] {
  const properties = propertiesOf(tile?.raw('properties'))
  const named = ({ path, value }: Property): TileName => ({
    // An enum may be saved as a number.
    text: typeof value === 'number' ? `${path.at(-1)}-${value}` : String(value),
    source: `property ${path[0]}`,
  })
  const naming = properties.filter(
    ({ path, value }) =>
      ['string', 'number'].includes(typeof value) && SAYS_WHAT.test(fold(path.at(-1) ?? '')),
  )
  const isTerrain = ({ path }: Property): boolean => fold(path.join('.')) === 'terrain'
  const isAboutTerrain = ({ path }: Property): boolean => ABOUT_TERRAIN.test(fold(path.join('.')))
  const others = naming.filter((each) => !isAboutTerrain(each) && typeof each.value === 'string')
  // Tiled 1.9 writes "class", and the versions before and after it "type".
  const tileClass = tile?.text('class') || tile?.text('type') || ''

  const stated = naming.filter(isTerrain).map((each): TileName => ({ ...named(each), role: 'terrain' }))
  const byClass: TileName[] = FILLER.test(fold(tileClass))
    ? []
    : [{ text: tileClass, source: 'class', role: 'class' }]
  // A class may be what the tile is, such as "Ocean", or what its properties are, such as "GroundTile".
  const classFirst = commonMeaning(tileClass) !== undefined
  return [
    ...stated,
    ...(classFirst ? byClass : []),
    ...naming.filter((each) => isAboutTerrain(each) && !isTerrain(each)).map(named),
    ...others.filter(({ path }) => /type|kind/i.test(path.at(-1) ?? '')).map(named),
    ...(classFirst ? [] : byClass),
    ...others.filter(({ path }) => path.length === 1).map(named),
    ...properties.flatMap(flagName),
    { text: context.terrainSet ?? '', source: 'terrain set' },
    { text: meaningfulPart(context.tileset ?? ''), source: 'tileset' },
    { text: meaningfulPart(context.image?.replace(/^.*[\\/]|\.[^.]*$/gs, '') ?? ''), source: 'image' },
  ].filter(({ text }) => text.trim() !== '')
}

/** The value of a tile's property, if it is text. */
export function textProperty(holder: Fields | undefined, name: string): string | undefined {
  const found = propertiesOf(holder?.raw('properties')).find(({ path }) => path.join('.') === name)
  return typeof found?.value === 'string' ? found.value : undefined
}

/**
 * Flattens custom properties. They are a list of names and values, except in a class in JSON, and in all JSON from
 * before Tiled 1.2, where they are an object.
 */
function propertiesOf(held: unknown, path: string[] = []): Property[] {
  if (typeof held !== 'object' || held === null) return path.length > 0 ? [{ path, value: held }] : []
  if (path.length > MOST_NESTING) return []
  const entries = Array.isArray(held)
    ? held.filter(isRecord).map((each): [string, unknown] => [String(each.name), valueOf(each)])
    : Object.entries(held)
  return entries.flatMap(([name, value]) => propertiesOf(value, [...path, name]))
}

/** XML has every value as text, and the members of a class as properties of their own. */
function valueOf({ type, value, properties }: Record<string, unknown>): unknown {
  if (type === 'bool') return value === true || value === 'true'
  return type === 'int' || type === 'float' ? Number(value) : (properties ?? value)
}

/** A ticked property such as `water` or `isWater`. */
function flagName({ path, value }: Property): TileName[] {
  const [word, ...more] = wordsOf(path.at(-1) ?? '').filter((each) => each !== 'is')
  const names = value === true && word && more.length === 0 && commonMeaning(word)
  return names ? [{ text: word, source: `property ${path[0]}` }] : []
}

/**
 * The words of a file's name that tell what it shows: "grass" in `tileGrass_02`. Numbers are kept where the rest
 * means nothing known, as `pack_01` and `pack_02` may be any two terrains.
 */
function meaningfulPart(name: string): string {
  const words = wordsOf(name).filter((word) => !FILLER.test(word))
  const unnumbered = words.filter((word) => !DIGITS.test(word)).join('-')
  return unnumbered === '' || commonMeaning(unnumbered) ? unnumbered : words.join('-')
}

/** In lower case. Words are parted by signs, by capitals and by digits. */
function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{M}]+|\d+/gu) ?? []
  )
}
