import type { PropertyValue } from '../../core/resources/deposit-store.js'
import { element, type Attributes } from '../xml.js'

/** A custom property in Tiled. */
export interface Property {
  name: string
  type: string
  value: PropertyValue
}

/** A tile that stands for a terrain. */
export interface TerrainTile {
  id: number
  type: string
  properties: Property[]
}

/** A tileset of one image, with the keys that Tiled's JSON gives it. */
export interface TilesetFields {
  firstgid: number
  name: string
  image: string
  imagewidth: number
  imageheight: number
  tilewidth: number
  tileheight: number
  margin: number
  spacing: number
  columns: number
  tilecount: number
  objectalignment: string
  tiles: TerrainTile[]
}

/** A tile that is placed freely, in an object layer. */
export interface TileObject {
  id: number
  name: string
  type: string
  gid: number
  x: number
  y: number
  width: number
  height: number
  properties: Property[]
}

/** Writes the parts of a map in one of Tiled's two formats. Long lists come as text: as objects they fill the memory. */
export interface MapSyntax {
  /** What stands between two objects or layers. */
  separator: string
  object(object: TileObject): string
  /** `gids` are the tiles' numbers, with commas between. */
  tileLayer(id: number, name: string, size: { width: number; height: number }, gids: string): string
  objectLayer(id: number, name: string, objects: readonly string[]): string
  map(
    header: Record<string, PropertyValue>,
    properties: Property[],
    tileset: TilesetFields,
    layers: readonly string[],
  ): string
}

/** Like `join`, which would copy the items, at each level of a map of many megabytes. */
function listed(items: readonly string[], separator: string): string {
  return items.reduce((list, item, at) => (at > 0 ? list + separator + item : item), '')
}

/** An object that ends in a list whose items are JSON already. */
function endingInList(fields: object, key: string, items: readonly string[]): string {
  return `${JSON.stringify(fields).slice(0, -1)},"${key}":[\n${listed(items, ',\n')}\n]}`
}

const SHOWN_IN_PLACE = { x: 0, y: 0, opacity: 1, visible: true }

/** Tiled's JSON. */
export const TMJ: MapSyntax = {
  separator: ',\n',
  object: ({ properties, ...fields }) =>
    JSON.stringify({ ...fields, rotation: 0, visible: true, properties }),
  tileLayer: (id, name, size, gids) =>
    endingInList({ id, name, type: 'tilelayer', ...size, ...SHOWN_IN_PLACE }, 'data', [gids]),
  objectLayer: (id, name, objects) =>
    endingInList(
      { id, name, type: 'objectgroup', draworder: 'index', ...SHOWN_IN_PLACE },
      'objects',
      objects,
    ),
  map: (header, properties, tileset, layers) =>
    `${endingInList({ type: 'map', ...header, properties, tilesets: [tileset] }, 'layers', layers)}\n`,
}

function block(name: string, attributes: Attributes, children: readonly string[]): string {
  return element(name, attributes, `\n${listed(children, '\n')}\n`)
}

function propertiesElement(properties: readonly Property[]): string {
  const each = properties.map(({ name, type, value }) =>
    element('property', { name, type, value: String(value) }),
  )
  return element('properties', {}, each.join(''))
}

function tilesetElement({ image, imagewidth, imageheight, tiles, ...attributes }: TilesetFields): string {
  return block('tileset', attributes, [
    element('image', { source: image, width: imagewidth, height: imageheight }),
    ...tiles.map(({ properties, ...tile }) => element('tile', tile, propertiesElement(properties))),
  ])
}

/** Tiled's XML. */
export const TMX: MapSyntax = {
  separator: '\n',
  object: ({ properties, ...fields }) => element('object', fields, propertiesElement(properties)),
  tileLayer: (id, name, size, gids) =>
    block('layer', { id, name, ...size }, [block('data', { encoding: 'csv' }, [gids])]),
  objectLayer: (id, name, objects) => block('objectgroup', { id, name, draworder: 'index' }, objects),
  map(header, properties, tileset, layers) {
    const attributes = Object.entries(header).map(([key, value]) => [
      key,
      typeof value === 'boolean' ? Number(value) : value,
    ])
    const children = [propertiesElement(properties), tilesetElement(tileset), ...layers]
    return `<?xml version="1.0" encoding="UTF-8"?>\n${block('map', Object.fromEntries(attributes), children)}\n`
  },
}
