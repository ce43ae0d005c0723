import { fold } from '../../core/settings/text/syntax-tree.js'
import { listOf, show, suggest } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import { broken, type Fields } from './fields.js'

const MOST_GROUP_DEPTH = 32

/** A tile layer, wherever in the map's groups it is. */
export interface TileLayer {
  name: string
  /** Whether it and every group round it are. */
  visible: boolean
  fields: Fields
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
