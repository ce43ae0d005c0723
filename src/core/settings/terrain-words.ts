import type { BuiltInTerrain } from './terrains.js'

/** Common words for each built-in terrain, in the singular, with the misspellings that tilesets have. */
const WORDS: Record<BuiltInTerrain, string> = {
  water: 'water ocean sea lake river pond lagoon bay shallow reef deepwater shallowwater seawater',
  mountain: 'mountain mount mtn peak cliff volcano moutain montain mountian',
  plains: 'plain land grass grassland meadow field prairie pasture steppe savanna savannah',
  forest: 'forest forrest wood woodland tree jungle rainforest taiga grove pine',
  hills: 'hill highland foothill upland',
  desert: 'desert dessert sand dune beach',
  town: 'town city village castle capital',
}

export const MEANINGS = new Map(
  Object.entries(WORDS).flatMap(([terrain, words]) =>
    words.split(' ').map((word) => [word, terrain as BuiltInTerrain] as const),
  ),
)

/**
 * The built-in terrain that a name commonly means, in any case or plural: "Ocean" and "deep_sea_02" mean
 * water. Of several known words the last counts, so "Desert Hills" are hills. Worlds depend on it, so it is fixed.
 */
export function commonMeaning(name: string): BuiltInTerrain | undefined {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/\P{L}+/u)
  return words
    .flatMap((word) => [word.replace(/ies$/, 'y'), word.replace(/es$/, ''), word.replace(/s$/, '')])
    .map((word) => MEANINGS.get(word))
    .findLast((terrain) => terrain !== undefined)
}

/** The terrain name of a tile: its own name, or "tile 14" for one that has only an id. */
export function tileName(tile: string | number): string {
  const text = String(tile).trim()
  return /^-?\d+$/.test(text) ? `tile ${text}` : text
}
