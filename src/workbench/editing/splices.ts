import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { isHjson, type Doc } from './document.js'
import { dataOf } from '../../analysis/setting-paths.js'
import { layoutAt, lineStart, member, stacked, WIDEST_LINE, written } from './layout.js'

// jsonc-parser's `modify` would be shorter, but it reflows the lines that it touches, drops the comments
// beside what it removes, and knows neither Hjson nor keys in another letter case.

/** A stretch of text, and what takes its place. */
export interface Splice {
  from: number
  to: number
  text: string
}

/** Where a value, or an entry with its key, is written. */
interface Span {
  from: number
  to: number
}

const GAP = /(?:\s+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\/)*/y
const GAP_IN_LINE = /(?:[ \t]+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\/)*/y
const SPACES = /[ \t]*/y
const LINE_END = /\r\n?|\n/y
const KEY = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s:]+/y

/** A text with splices made in it. They must not overlap. */
export function spliced(text: string, splices: readonly Splice[]): string {
  let result = ''
  let at = 0
  for (const splice of splices.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(at, splice.from) + splice.text
    at = splice.to
  }
  return result + text.slice(at)
}

/** Gives a node a new value. A list is changed item by item, so that comments between its items stay. */
export function assignment(doc: Doc, node: SyntaxNode, value: unknown): Splice[] {
  const { items } = node
  if (JSON.stringify(dataOf(node)) === JSON.stringify(value)) return []
  if (items?.length && Array.isArray(value) && value.length > 0) {
    const kept = Math.min(items.length, value.length)
    const changes = items.slice(0, kept).flatMap((item, index) => assignment(doc, item, value[index]))
    if (items.length > kept) return [...changes, ...removal(doc, node, kept, items.length - 1)]
    const added = value.slice(kept).map((item): [undefined, unknown] => [undefined, item])
    return added.length > 0 ? [...changes, ...insertion(doc, node, added, false)] : changes
  }
  const { from, to } = spanOf(node)
  if (typeof value === 'object') return [{ from, to, text: written(value, layoutAt(doc.text, from)) }]
  const staysPercent = typeof value === 'number' && value <= 1 && /^[\d.\s]+%\s*$/.test(String(node.value))
  const spelled = staysPercent ? `${Number((value * 100).toPrecision(12))}%` : value
  return [{ from, to, text: JSON.stringify(spelled) }]
}

/** Gives the entry whose key starts at an offset another key. */
export function renaming({ text }: Doc, from: number, key: string): Splice {
  return { from, to: skip(KEY, text, from), text: JSON.stringify(key) }
}

/** Adds members at the end of an object or, with no keys, of a list. */
export function insertion(
  doc: Doc,
  parent: SyntaxNode,
  added: readonly [key: string | undefined, value: unknown][],
  mayRestack = true,
): Splice[] {
  const { text } = doc
  const whole = spanOf(parent)
  const spans = membersOf(parent)
  const last = spans.at(-1)
  const outer = layoutAt(text, whole.from)
  const inner = { ...outer, indent: outer.indent + outer.step }
  const textsIn = (layout = inner): string[] => added.map(([key, value]) => member(key, value, layout))
  const brackets = parent.items ? '[]' : '{}'

  if (!last) {
    const lines = textsIn().join(`,${outer.lineEnd}${inner.indent}`)
    // Hjson may leave the outermost braces out.
    if (parent.end === undefined) return [put(text.length, outer.lineEnd + lines + outer.lineEnd)]
    if (text.slice(whole.from + 1, whole.to - 1).trim())
      return [put(whole.from + 1, outer.lineEnd + inner.indent + lines)]
    const data = parent.items ? added.map(([, value]) => value) : Object.fromEntries(added)
    return [{ ...whole, text: written(data, outer) }]
  }

  if (opensLine(text, last.from) || endsInBareText(doc, parent)) {
    const layout = layoutAt(text, last.from)
    const comma = commaAfter(text, last.to)
    const parting = comma !== undefined || !isHjson(doc.file) ? ',' : ''
    const lines = textsIn(layout).map((line) => layout.lineEnd + layout.indent + line)
    if (comma !== undefined) return [put(skip(GAP_IN_LINE, text, comma + 1), `${lines.join(',')},`)]
    return [put(last.to, parting), put(skip(GAP_IN_LINE, text, last.to), lines.join(parting))]
  }

  const addition = `, ${textsIn().join(', ')}`
  const isTooLong = whole.to - lineStart(text, whole.from) + addition.length > WIDEST_LINE
  if (mayRestack && (isTooLong || addition.includes(outer.lineEnd)) && hasOnlyCommasBetween(text, parent)) {
    const kept = spans.map(({ from, to }) => text.slice(from, to))
    return [{ ...whole, text: stacked(brackets, [...kept, ...textsIn()], outer) }]
  }
  return [put(last.to, addition)]
}

/** Removes a run of members from a list or object. Comments around them stay. */
export function removal({ text }: Doc, parent: SyntaxNode, first: number, last = first): Splice[] {
  const spans = membersOf(parent)
  if (last - first + 1 === spans.length && hasOnlyCommasBetween(text, parent))
    return [{ ...spanOf(parent), text: parent.items ? '[]' : '{}' }]

  let [from, to] = [spans[first].from, spans[last].to]
  const splices: Splice[] = []
  const ownComma = commaAfter(text, to)
  const isLast = last === spans.length - 1
  const comma = ownComma ?? (isLast && first > 0 ? commaAfter(text, spans[first - 1].to) : undefined)
  if (comma === skip(SPACES, text, to)) to = comma + 1
  else if (comma !== undefined) splices.push({ from: comma, to: comma + 1, text: '' })

  const rest = skip(SPACES, text, to)
  const nextLine = skip(LINE_END, text, rest)
  if (opensLine(text, from) && nextLine > rest) [from, to] = [lineStart(text, from), nextLine]
  else if (opensLine(text, from) || (!isLast && nextLine === rest)) to = rest
  else while (text[from - 1] === ' ') from--
  return [...splices, { from, to, text: '' }]
}

function put(at: number, text: string): Splice {
  return { from: at, to: at, text }
}

function spanOf({ offset = 0, end = offset }: SyntaxNode): Span {
  return { from: offset, to: end }
}

function membersOf({ items, entries = [] }: SyntaxNode): Span[] {
  return items?.map(spanOf) ?? entries.map(({ offset = 0, node }) => ({ from: offset, to: spanOf(node).to }))
}

/** The offset past what a sticky pattern matches at an offset. */
function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return at + (pattern.exec(text)?.[0].length ?? 0)
}

function commaAfter(text: string, offset: number): number | undefined {
  const next = skip(GAP, text, offset)
  return text[next] === ',' ? next : undefined
}

function opensLine(text: string, offset: number): boolean {
  return !text.slice(lineStart(text, offset), offset).trim()
}

/** In Hjson, text without quotes runs to the end of its line, and would swallow a comma. */
function endsInBareText({ text }: Doc, { items, entries = [] }: SyntaxNode): boolean {
  return isBareText(text, items?.at(-1) ?? entries.at(-1)?.node)
}

function isBareText(text: string, node?: SyntaxNode): boolean {
  return typeof node?.value === 'string' && !`"'`.includes(text[node.offset ?? 0])
}

/** Whether a list or object can be laid out afresh with nothing lost: no comment, and no bare text. */
function hasOnlyCommasBetween(text: string, parent: SyntaxNode): boolean {
  const children = parent.items ?? parent.entries?.map(({ node }) => node) ?? []
  if (parent.end === undefined || children.some((node) => isBareText(text, node))) return false
  const blanks = membersOf(parent).map((span) => ({ ...span, text: '' }))
  const { from, to } = spanOf(parent)
  const between = spliced(text.slice(0, to - 1), blanks).slice(from + 1)
  return /^[\s,]*$/.test(between)
}
