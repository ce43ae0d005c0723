import { commonMeaning } from '../../core/settings/terrain-words.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import { IS_FILLER, wordsOf } from '../import/name-meaning.js'
import type { TileName } from '../import/tile-kinds.js'
import { isRecord, type Fields } from './fields.js'

const MOST_NESTING = 8
/** A property with one of these words in its name is about the terrain, as is all that is nested in it. */
const ABOUT_TERRAIN = /terrain|biome/
/** The names of properties that say what a thing is. An enum that Bevy exports has a `:variant`. */
const SAYS_WHAT = /^(:variant|ty|name|id|(tile|hex|terrain|biome)?[ _-]?(type|kind|name|id)?)$/

/** A custom property that is not a class. `path` has the names of the classes round it, and then its own. */
interface Property {
  path: string[]
  value: unknown
}

/** What a tile's class and properties call it, with the likeliest name of its terrain first. */
export function namesOf(tile: Fields | undefined): TileName[] {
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
  const byClass: TileName[] = IS_FILLER.test(fold(tileClass))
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
  ]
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
