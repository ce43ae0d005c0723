import { FormatError } from '../format-error.js'
import { visitXml } from '../xml.js'
import { broken, Fields } from './fields.js'

/** The most bytes in a map and its tilesets together. Every map that Hexlode exports is within it. */
export const MOST_MAP_BYTES = 64 * 1024 * 1024
/** These bound the memory of parsed JSON, which the size of its text does not. */
const MOST_JSON_OBJECTS = 1_500_000
const MOST_JSON_VALUES = 8_000_000
/** Layers, chunks, tiles of tilesets and their properties, in XML. */
const MOST_ELEMENTS = 200_000

/** Where JSON keeps each XML element that bears on terrain. */
const LIST_OF = new Map([
  ['tileset', 'tilesets'],
  ['tile', 'tiles'],
  ['property', 'properties'],
  ['layer', 'layers'],
  ['group', 'layers'],
  ['objectgroup', 'layers'],
  ['chunk', 'chunks'],
])

type Node = Record<string, unknown>

/** A map or a tileset in either of Tiled's formats, in the shape of its JSON. */
export function readDocument(input: Uint8Array | string, what: string): Fields {
  const text = (typeof input === 'string' ? input : decodeText(input)).trimStart()
  if (text.startsWith('<')) return new Fields(fromXml(text), what)
  if (text.startsWith('{')) return new Fields(fromJson(text), what)
  throw new FormatError('It is neither JSON nor XML. In Tiled, save maps as .tmj or .tmx.')
}

function decodeText(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8'
  return new TextDecoder(encoding).decode(bytes)
}

function tooIntricate(): FormatError {
  return new FormatError('It holds too much to read. Save a copy with only the terrain layer.')
}

function fromJson(text: string): unknown {
  if (count(text, '{') + count(text, '[') > MOST_JSON_OBJECTS) throw tooIntricate()
  if (count(text, ',') > MOST_JSON_VALUES) throw tooIntricate()
  try {
    return JSON.parse(text)
  } catch {
    throw broken('Its JSON is broken or cut off.')
  }
}

function count(text: string, mark: string): number {
  let found = 0
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) found++
  return found
}

function fromXml(text: string): Node | undefined {
  /** The elements that are open. One that has no bearing on terrain has no node, nor has anything in it. */
  const open: { name: string; node?: Node }[] = []
  let root: Node | undefined
  let elements = 0
  const holdsCells = (): boolean => open.at(-1)?.name === 'data' || open.at(-1)?.name === 'chunk'

  const nodeFor = (name: string, attributes: Readonly<Record<string, string>>): Node | undefined => {
    if (open.length === 0) return (root = { ...attributes })
    const parent = open[open.length - 1].node
    if (!parent) return undefined
    if (name === 'properties') return parent
    if (name === 'data') {
      return Object.assign(parent, { encoding: attributes.encoding, compression: attributes.compression })
    }
    if (name === 'tile' && holdsCells()) return void append(parent, 'data', Number(attributes.gid ?? 0))
    const list = LIST_OF.get(name)
    if (!list) return undefined
    if (++elements > MOST_ELEMENTS) throw tooIntricate()
    const type = name === 'layer' ? 'tilelayer' : name
    const node = list === 'layers' ? { ...attributes, type } : { ...attributes }
    append(parent, list, node)
    return node
  }

  visitXml(text, {
    open: (name, attributes) => open.push({ name, node: nodeFor(name, attributes) }),
    close: () => open.pop(),
    text(content) {
      const node = open.at(-1)?.node
      if (!node || !holdsCells() || content.trim() === '') return
      if (Array.isArray(node.data)) throw broken('A layer holds both text and <tile> elements.')
      node.data = `${node.data ?? ''}${content}`
    },
  })
  return root
}

function append(node: Node, key: string, item: unknown): void {
  const list = node[key]
  if (Array.isArray(list)) list.push(item)
  else node[key] = [item]
}
