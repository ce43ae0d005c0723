import { fold } from '../../core/settings/text/syntax-tree.js'
import { listOf, show, suggest } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import type { Kind } from '../import/tile-kinds.js'
import { broken, type Fields } from './fields.js'
import { eachTile, readPatches } from './layer-data.js'

const MOST_GROUP_DEPTH = 32
/** The layers that are left out are searched for terrain, up to this many of them. */
const MOST_SEARCHED_LAYERS = 16

/** A tile layer, wherever in the map's groups it is. */
export interface TileLayer {
  name: string
  /** Whether it and every group round it are. */
  visible: boolean
  fields: Fields
}

/** What a layer that is left out would add to those that are read. */
export interface UnreadLayer {
  /** Whether it has a tile whose name means a terrain. */
  holdsTerrain: boolean
  /** Whether it shows from under them, either with such a tile or on more hexes than they have. */
  isGround: boolean
}

/** The tile layers of a map or a group, lowest first. */
export function tileLayersOf(group: Fields, groupVisible = true, depth = 0): TileLayer[] {
  if (depth > MOST_GROUP_DEPTH) throw broken(`Its groups are nested over ${MOST_GROUP_DEPTH} deep.`)
  return group.list('layers', 'a layer').flatMap((fields) => {
    const visible = groupVisible && fields.flag('visible', true)
    if (fields.text('type') === 'group') return tileLayersOf(fields, visible, depth + 1)
    return fields.text('type') === 'tilelayer' ? [{ name: fields.text('name'), visible, fields }] : []
  })
}

/** The layers with the `chosen` names; by default those called `terrain` or, without any, all that are visible. */
export function layersToRead(layers: readonly TileLayer[], chosen?: readonly string[]): TileLayer[] {
  const called = (names: readonly string[]): TileLayer[] =>
    layers.filter((layer) => names.some((name) => fold(name) === fold(layer.name)))
  if (layers.length === 0) {
    throw new FormatError('It has no visible tile layer. Paint the terrain on a tile layer called "terrain".')
  }
  const names = layers.map(({ name }) => name)
  const choose = `Choose among its tile layers: ${listOf(names)}.`
  const unknown = chosen?.find((name) => called([name]).length === 0)
  if (unknown !== undefined) {
    throw new FormatError(`It has no tile layer ${show(unknown)}. ${suggest(unknown, names, choose)}`)
  }
  const named = called(chosen ?? ['terrain'])
  const read = chosen || named.length > 0 ? named : layers.filter(({ visible }) => visible)
  if (read.length > 0) return read
  throw new FormatError(`${chosen ? 'No layer is chosen' : 'It has no visible tile layer'}. ${choose}`)
}

/** Looks into the layers that are not `read`. */
export function searchOtherLayers(
  layers: readonly TileLayer[],
  read: readonly TileLayer[],
  infinite: boolean,
  kindOf: (gid: number) => Kind,
): Map<TileLayer, UnreadLayer> {
  const isRead = new Set(read)
  const others = layers.filter((layer) => !isRead.has(layer)).slice(0, MOST_SEARCHED_LAYERS)
  const found = new Map<TileLayer, UnreadLayer>()
  if (others.length === 0) return found
  // Places wrap round at twice the side of the largest map, as those of an infinite one may be any numbers.
  const placeOf = (x: number, y: number): number => (x & 2047) * 2048 + (y & 2047)
  const covered = new Uint8Array(2048 * 2048)
  eachTile(readPatches(read, infinite), (_, x, y) => (covered[placeOf(x, y)] = 1))
  const coveredCount = covered.reduce((sum, each) => sum + each)
  for (const layer of others) {
    const result = { holdsTerrain: false, isGround: false }
    const isUnder = layer.visible && layers.indexOf(layer) < layers.indexOf(read[0])
    let showing = 0
    found.set(layer, result)
    try {
      eachTile(readPatches([layer], infinite), (gid, x, y) => {
        const { isLikely } = kindOf(gid)
        result.holdsTerrain ||= isLikely
        if (isUnder && !covered[placeOf(x, y)]) result.isGround ||= ++showing > coveredCount || isLikely
      })
    } catch (error) {
      // A layer that is left out may be damaged, or lack its tileset, and do no harm.
      if (!(error instanceof FormatError)) throw error
      result.isGround = false
    }
  }
  return found
}
