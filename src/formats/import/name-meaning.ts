import { commonMeaning, MEANINGS } from '../../core/settings/terrain-words.js'

/** Words in the names of files and classes that do not tell one tile from another. */
const FILLER = 'tiles?|tileset|hex(?:es|agon|agonal)?|terrains?|biomes?|map|sprite|image|img|untitled'
/** Ground that no built-in terrain is like, and that can be walked on. */
const GROUND = 'dirt|mud|snow|ice|swamp|marsh|bog|tundra|stone|rock|gravel|road'
/** Ground that no built-in terrain is like, and that most games let nobody walk on. */
const BARRIER = 'lava|magma|acid|chasm|abyss|void|pit|wall|glacier'
/** What makes water or mountains passable in most games. */
const CROSSING = 'bridge|ford|pass|island|isle|port|harbou?r|dry|frozen'
/** Words that only say how a terrain looks. */
const LOOK =
  'deep|dark|light|high|low|big|small|tall|dense|open|calm|flat|snowy|rocky|sandy|grassy|green|blue|base|full|top'

const oneOf = (...words: string[]): RegExp => new RegExp(`^(?:${words.join('|')})(?:e?s)?$`)
const [IS_GROUND, IS_BARRIER, IS_CROSSING] = [oneOf(GROUND, BARRIER), oneOf(BARRIER), oneOf(CROSSING)]
/** These mean plains only if no other word says more: a "forest land" is forest. */
const IS_VAGUE = oneOf('land|field')
const KNOWN = `(?:${[...MEANINGS.keys(), FILLER, GROUND, BARRIER, LOOK].join('|')})(?:e?s)?`
const IS_KNOWN = oneOf(KNOWN, '\\d+')
/** Each part of a word that is wholly made of known ones, as "oceantile" is and "research" is not. */
const KNOWN_PARTS = new RegExp(`${KNOWN}(?=(?:${KNOWN}){0,4}$)`, 'gy')

export const IS_FILLER = new RegExp(`^(?:${FILLER})$`)

/** In lower case. Words are parted by signs, by capitals and by digits. */
export function wordsOf(name: string): string[] {
  const spaced = name.slice(0, 1000).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
  return spaced.toLowerCase().match(/[\p{L}\p{M}]+|\d+/gu) ?? []
}

/** Only a plural needs the slower look that `commonMeaning` takes. */
const meaningOf = (word: string): string | undefined =>
  word.endsWith('s') ? commonMeaning(word) : MEANINGS.get(word)

function partsOf(name: string): string[] {
  return wordsOf(name).flatMap((word) => (MEANINGS.has(word) ? word : (word.match(KNOWN_PARTS) ?? word)))
}

/**
 * The built-in terrain that a tile's name suggests. It goes further than `commonMeaning`, which must stay as it is,
 * since it decides the worlds of settings that state no `like`.
 */
export function guessMeaning(name: string): string | undefined {
  const common = partsOf(name).filter(meaningOf)
  return meaningOf(common.findLast((word) => !IS_VAGUE.test(word)) ?? common[0] ?? '')
}

/** Whether a name is of some known ground, even one that no built-in terrain is like. */
export function namesGround(name: string): boolean {
  return partsOf(name).some((word) => meaningOf(word) || IS_GROUND.test(word))
}

/** Whether a word of a terrain's name speaks against its being `walkable`, or against its not being so. */
export function isDoubtful(name: string, walkable: boolean): boolean {
  const words = partsOf(name)
  const blocks = (word: string): boolean => ['water', 'mountain'].includes(meaningOf(word) ?? '')
  if (!walkable) return words.some((word) => IS_CROSSING.test(word) || (meaningOf(word) && !blocks(word)))
  // An "asteroid field" may be anything.
  const isVague = words.some((word) => IS_VAGUE.test(word)) && !words.every((word) => IS_KNOWN.test(word))
  return isVague || words.some((word) => blocks(word) || IS_BARRIER.test(word))
}
