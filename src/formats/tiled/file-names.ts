import { guessMeaning, IS_FILLER, namesGround, wordsOf } from '../import/name-meaning.js'
import type { TileName } from '../import/tile-kinds.js'
import type { Fields } from './fields.js'

/** What marks a variant of a picture: the end of `dirt_02`, `dirt2b` or `dirt-var-2`. */
const VARIANT = /(^|-)((v|var|variant|alt)-)?\d+(-[a-z]$)?/g
/** What editors call the pieces of a sheet. Only their numbers tell them apart. */
const PIECE = /(^|-)(pack|sheet|spritesheet|set|slice|frame|layer|asset|part|piece)$/

/** The words of a file's name that tell what it shows: "grass-02" in `art/tileGrass_02.png`. */
function nameOfFile(path: unknown): string {
  const file = typeof path === 'string' ? path.slice(-1000).replace(/^.*[\\/]|\.[^.]*$/gs, '') : ''
  return nameOf(file)
}

function nameOf(text: string): string {
  return wordsOf(text)
    .filter((word) => !IS_FILLER.test(word))
    .join('-')
}

function familyOf(name: string): string {
  return name.replace(VARIANT, '').replace(/^-/, '')
}

/** A name less its number, if that only counts variants. The settings may still name one variant. */
function namesFrom(name: string, source: string, hasVariants = false): TileName[] {
  const family = familyOf(name)
  if (family !== '' && !hasVariants && !namesGround(family)) return [{ text: name, source }]
  const variant = family === '' ? [] : [{ text: name, source, onlyIfKnown: true }]
  return [...variant, { text: family, source }]
}

/** What the only tile of a tileset is called after that tileset and its image. */
export function namesOfOnlyTile(tilesetName: string, image: string): TileName[] {
  return [...namesFrom(nameOf(tilesetName), 'tileset'), ...namesFrom(nameOfFile(image), 'image')]
}

/** Gives what a tile is called after its image, which depends on the other images of its tileset. */
export function imageNamer(tiles: ReadonlyMap<number, Fields>): (id: number) => TileName[] {
  const pictures = new Map<string, Set<string>>()
  for (const tile of tiles.values()) {
    const name = nameOfFile(tile.raw('image'))
    const picture = JSON.stringify(['image', 'x', 'y', 'width', 'height'].map((key) => tile.raw(key)))
    if (name !== '') pictures.set(name, (pictures.get(name) ?? new Set<string>()).add(picture))
  }
  const familySizes = new Map<string, number>()
  for (const family of [...pictures.keys()].map(familyOf))
    familySizes.set(family, (familySizes.get(family) ?? 0) + 1)

  return (id) => {
    const name = nameOfFile(tiles.get(id)?.raw('image'))
    const family = familyOf(name)
    // Where nearly all pictures are one family, such as `world_01` to `world_40`, the numbers tell the terrains apart.
    const size = familySizes.get(family) ?? 0
    const hasVariants = size > 1 && size <= 0.9 * pictures.size && !PIECE.test(family)
    const names = namesFrom(name, 'image', hasVariants)
    const isCut = tiles.get(id)?.raw('width') !== undefined
    if ((pictures.get(name)?.size ?? 0) < 2 || (!isCut && guessMeaning(name))) return names
    // A name that several pictures share, as the parts of a sheet do, does not make them one terrain.
    const own = guessMeaning(name) ? [{ text: `${name}-${id}`, source: 'image' }] : []
    return [...own, ...names.map((each) => ({ ...each, onlyIfKnown: true }))]
  }
}
