import { CEILINGS } from '../../core/settings/ceilings.js'
import { decodeBytes } from '../../core/settings/text/decode.js'
import { SettingsSyntaxError } from '../../core/settings/text/syntax-tree.js'
import { FormatError } from '../format-error.js'
import { visitXml } from '../xml.js'
import { broken, Fields } from './fields.js'

/** The most bytes in a map and its tilesets together. Every map that Hexlode exports is within it. */
export const MOST_MAP_BYTES = 64 * 1024 * 1024
/** These bound the memory of parsed JSON, less its object layers' contents. */
const MOST_JSON_CHARACTERS = 20_000_000
const MOST_JSON_MARKS = 1_000_000
/** The XML parser allocates at each of these marks. The largest layer, as <tile> elements, has 3 million. */
const XML_MARKS = /[<&=?\]\t\r\n\x85\u2028-]/g
const MOST_XML_MARKS = 4_000_000
const MOST_XML_CHARACTERS = 32_000_000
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
  ['wangset', 'wangsets'],
  ['wangcolor', 'colors'],
  ['wangtile', 'wangtiles'],
  ['terrain', 'terrains'],
])

/** XML elements that only wrap a list, which JSON keeps in their parent. */
const WRAPPERS = ['properties', 'wangsets', 'terraintypes']

type Node = Record<string, unknown>

/** A map, a tileset or a world, from JSON or from Tiled's XML, in the shape of its JSON. */
export function readDocument(text: string, what: string): Fields {
  const content = text.trimStart()
  if (content.startsWith('<')) return new Fields(fromXml(content), what)
  if (content.startsWith('{')) return new Fields(fromJson(content), what)
  throw new FormatError('It is neither JSON nor XML. In Tiled, save maps as .tmj or .tmx.')
}

/** The text of JSON or XML. A stray byte, as in the name of some object, is no reason to refuse a map. */
export function documentText(input: Uint8Array | string): string {
  if (typeof input === 'string') return input
  try {
    // Only a small file is likely to have been saved by hand, in another encoding, and that is slow to decode.
    if (input.length <= CEILINGS.fileBytes) return decodeBytes(input)
  } catch (error) {
    if (!(error instanceof SettingsSyntaxError)) throw error
  }
  return new TextDecoder(input[0] === 0xff ? 'utf-16le' : input[0] === 0xfe ? 'utf-16be' : 'utf-8').decode(
    input,
  )
}

function tooIntricate(): FormatError {
  return new FormatError('It holds too much to read. Save a copy with only the terrain layer.')
}

function fromJson(whole: string): unknown {
  const text = withoutObjects(whole)
  if (text.length > MOST_JSON_CHARACTERS || hasOver(MOST_JSON_MARKS, /[[{:]/g, text)) throw tooIntricate()
  try {
    return JSON.parse(text)
  } catch {
    throw new FormatError('Its JSON is broken or cut off. Save or export it again.')
  }
}

/** JSON with each list of `objects` or `deposits` emptied: they are most of a large export, and have no bearing on terrain. */
function withoutObjects(text: string): string {
  const opening = /"(?:objects|deposits)"\s*:\s*\[(?=\s*\{)/g
  const kept: string[] = []
  let from = 0
  while (kept.length < MOST_ELEMENTS && opening.test(text)) {
    kept.push(text.slice(from, opening.lastIndex))
    from = opening.lastIndex = endOfList(text, opening.lastIndex)
  }
  return kept.join('') + text.slice(from)
}

/** Where the list that is open at `start` closes. */
function endOfList(text: string, start: number): number {
  let depth = 1
  let inText = false
  for (let at = start; at < text.length; at++) {
    const mark = text[at]
    if (mark === '\\') at++
    else if (mark === '"') inText = !inText
    else if (!inText && mark === '[') depth++
    else if (!inText && mark === ']' && --depth === 0) return at
  }
  return text.length
}

function hasOver(most: number, marks: RegExp, text: string): boolean {
  const next = new RegExp(marks)
  let found = 0
  while (found <= most && next.test(text)) found++
  return found > most
}

/** XML with each object layer emptied, as `withoutObjects` does for JSON. */
function withoutObjectLayers(text: string): string {
  const opening = /<objectgroup\b(?:[^<>"]|"[^<"]*"){0,2000}(?<!\/)>/g
  const kept: string[] = []
  let from = 0
  while (kept.length < MOST_ELEMENTS && opening.test(text)) {
    const end = text.indexOf('</objectgroup>', opening.lastIndex)
    if (end < 0) break
    kept.push(text.slice(from, opening.lastIndex))
    from = opening.lastIndex = end
  }
  return kept.join('') + text.slice(from)
}

function fromXml(whole: string): Node | undefined {
  // A smaller file is parsed whole, so that the position of any error in it is true.
  const text = whole.length > MOST_XML_MARKS ? withoutObjectLayers(whole) : whole
  if (text.length > MOST_XML_CHARACTERS || hasOver(MOST_XML_MARKS, XML_MARKS, text)) throw tooIntricate()
  /** The elements that are open. One that has no bearing on terrain has no node, nor has anything in it. */
  const open: { name: string; node?: Node }[] = []
  let root: Node | undefined
  let elements = 0
  const holdsCells = (): boolean => open.at(-1)?.name === 'data' || open.at(-1)?.name === 'chunk'

  const nodeFor = (name: string, attributes: Readonly<Record<string, string>>): Node | undefined => {
    if (open.length === 0) return (root = { ...attributes })
    const parent = open[open.length - 1].node
    if (!parent) return undefined
    if (WRAPPERS.includes(name)) return parent
    if (name === 'image') {
      return void Object.assign(parent, { image: attributes.source, imagewidth: attributes.width })
    }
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
