import { SaxesParser } from 'saxes'
import { FormatError } from './format-error.js'

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const MOST_DEPTH = 64
const MOST_ATTRIBUTES = 64

export type Attributes = Record<string, string | number | undefined>

/** What a reader does as it passes through a document. */
export interface XmlVisitor {
  open(name: string, attributes: Readonly<Record<string, string>>): void
  close(name: string): void
  text?(text: string): void
}

/** Text that stays text in an element or a quoted attribute. What XML cannot hold becomes U+FFFD. */
export function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(/[&<>"\t\n\r]/g, (mark) => ESCAPES[mark] ?? `&#${mark.charCodeAt(0)};`)
}

/** An opening tag, less its last `>`. Undefined attributes are left out. */
export function openTag(name: string, attributes: Attributes): string {
  let tag = `<${name}`
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) tag += ` ${key}="${typeof value === 'string' ? escapeXml(value) : value}"`
  }
  return tag
}

/** An element. Its attributes are escaped; its content is markup already. */
export function element(name: string, attributes: Attributes, content = ''): string {
  return `${openTag(name, attributes)}${content ? `>${content}</${name}>` : '/>'}`
}

/** Passes through a document. No entity that it declares is ever expanded, and nothing is fetched. */
export function visitXml(text: string, visitor: XmlVisitor): void {
  const parser = new SaxesParser()
  let depth = 0
  let attributeCount = 0
  parser.on('error', ({ message }) => {
    throw new FormatError(`Its XML is broken at ${message.slice(0, 200)} Save it again from its editor.`)
  })
  parser.on('doctype', (doctype) => {
    if (doctype.includes('<!ENTITY'))
      throw new FormatError('It declares XML entities, which are not read. Spell them out.')
  })
  parser.on('attribute', () => {
    if (++attributeCount > MOST_ATTRIBUTES)
      throw new FormatError(`One of its elements has over ${MOST_ATTRIBUTES} attributes.`)
  })
  parser.on('opentag', ({ name, attributes }) => {
    attributeCount = 0
    if (++depth > MOST_DEPTH) throw new FormatError(`It is nested over ${MOST_DEPTH} levels deep.`)
    visitor.open(name, attributes)
  })
  parser.on('closetag', ({ name }) => {
    depth--
    visitor.close(name)
  })
  parser.on('text', (content) => visitor.text?.(content))
  parser.on('cdata', (content) => visitor.text?.(content))
  parser.write(text).close()
}
