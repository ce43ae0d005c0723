import type { TerrainSettings } from './schema/terrain-schema.js'
import { commonMeaning } from './terrain-words.js'
import {
  BUILT_IN_TYPES,
  PLAINS,
  TERRAIN_LETTERS,
  TERRAINS,
  TerrainTable,
  type TerrainType,
} from './terrains.js'

/** The `terrains` of some settings. */
export type TerrainsSettings = Readonly<Record<string, TerrainSettings>>

const BUILT_IN_TABLE = new TerrainTable()

/** Rows read these as f, h, d and T, unless a terrain names one as its `letter`. */
export const OTHER_CASE_LETTERS = 'FHDt'

const span = (from: number, to: number): string =>
  String.fromCharCode(...Array.from({ length: to - from + 1 }, (_, step) => from + step))

/** Letters for terrains whose names offer no free one: a to z, A to Z, then accented and Cyrillic ones. */
const spareLetters = (): string =>
  span(0x61, 0x7a) +
  span(0x41, 0x5a) +
  span(0xc0, 0xd6) +
  span(0xe0, 0xf6) +
  span(0x100, 0x17e) +
  span(0x410, 0x44f)

/** Every terrain of some checked settings, with its id, letter and values filled in. */
export function terrainsOf({ terrains }: { readonly terrains?: TerrainsSettings }): TerrainTable {
  if (!terrains) return BUILT_IN_TABLE
  const given = new Map(Object.entries(terrains))
  const own = [...given.keys()]
    .filter((name) => !isBuiltInTerrain(name))
    .sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
  const names = [...TERRAINS, ...own]
  const letters = TERRAIN_LETTERS + lettersOf(own, given)
  const types: TerrainType[] = []

  function resolve(id: number): TerrainType {
    if (types[id]) return types[id]
    const name = names[id]
    const { like = commonMeaning(name), color, sprites, covers, tiles, ...values } = given.get(name) ?? {}
    // Stands in while its parents are resolved, so that a circle of `like`, which is refused, still ends.
    types[id] = BUILT_IN_TYPES[PLAINS]
    const isOwn = id >= TERRAINS.length
    const parent = isOwn
      ? resolve(like === undefined ? PLAINS : Math.max(0, names.indexOf(like)))
      : BUILT_IN_TYPES[id]
    const look = color || sprites || like === undefined ? { color, sprites } : parent
    const { data = like === undefined ? undefined : parent.data } = values
    return (types[id] = {
      id,
      name,
      base: parent.base,
      walkable: values.walkable ?? parent.walkable,
      cost: values.cost ?? parent.cost,
      deposits: values.deposits ?? parent.deposits,
      letter: letters[id],
      ...(isOwn && like !== undefined && { like }),
      ...(look.color && { color: look.color }),
      ...(look.sprites && { sprites: look.sprites }),
      ...(covers && { covers }),
      ...(tiles && { tiles }),
      ...(data !== undefined && { data }),
    })
  }
  return new TerrainTable(names.map((_, id) => resolve(id)))
}

/** Whether this is the name of one of the seven terrains that always exist. */
export function isBuiltInTerrain(name: string): boolean {
  return (TERRAINS as readonly string[]).includes(name)
}

/** A letter for each name: the one given, else the first free letter of the name, else any free one. */
function lettersOf(names: readonly string[], given: ReadonlyMap<string, TerrainSettings>): string {
  const stated = names.map((name) => given.get(name)?.letter)
  const taken = new Set([...TERRAIN_LETTERS, ...OTHER_CASE_LETTERS, ...stated])
  const firstFree = (letters: string): string | undefined => [...letters].find((other) => !taken.has(other))
  const derive = (name: string): string => {
    const ofName = [...name.replace(/[^a-z]/gi, '')].map(
      (letter) => letter.toLowerCase() + letter.toUpperCase(),
    )
    const letter = firstFree(ofName.join('')) ?? firstFree(spareLetters()) ?? '?'
    taken.add(letter)
    return letter
  }
  return names.map((name, position) => stated[position] ?? derive(name)).join('')
}
