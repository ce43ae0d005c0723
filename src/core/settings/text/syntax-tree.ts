import { CEILINGS } from '../ceilings.js'

/** A value as it was written. Unlike plain data, it keeps its place in the text and any repeated key. */
export interface SyntaxNode {
  /** In UTF-16 code units. Settings given as an object have none. */
  offset?: number
  /** The offset just past its text. */
  end?: number
  /** A list has `items`, an object has `entries`, and anything else has a `value`. */
  items?: SyntaxNode[]
  entries?: SyntaxEntry[]
  value?: unknown
}

export interface SyntaxEntry {
  key: string
  offset?: number
  node: SyntaxNode
}

/** Input that is not well-formed. Thrown where the rest of it cannot be understood. */
export class SettingsSyntaxError extends Error {
  readonly remedy: string
  readonly offset?: number

  constructor(message: string, remedy: string, offset?: number) {
    super(message)
    this.remedy = remedy
    this.offset = offset
  }
}

/** Refuses a list or object inside `depth` others, before a parser can run out of stack. */
export function checkDepth(depth: number, offset?: number): void {
  if (depth < CEILINGS.depth) return
  throw new SettingsSyntaxError(
    `The settings are nested over ${CEILINGS.depth} levels deep.`,
    'Nest them less.',
    offset,
  )
}

/** Refuses settings that are too large to read. */
export function checkSize(bytes: number): void {
  if (bytes <= CEILINGS.fileBytes) return
  throw new SettingsSyntaxError(
    `The settings are larger than ${CEILINGS.fileBytes / 1024 / 1024} MiB.`,
    'Check that this is the right file, or shorten it.',
  )
}

/** The form in which keys, fixed words and names are compared. */
export function fold(word: string): string {
  return word.trim().replaceAll('\u00a0', ' ').normalize().toLowerCase()
}

/** The entry of an object with that key, in any letter case. */
export function entryOf(node: SyntaxNode | undefined, key: string): SyntaxEntry | undefined {
  const entries = node?.entries
  const folded = fold(key)
  return entries?.find((entry) => entry.key === key) ?? entries?.find((entry) => fold(entry.key) === folded)
}

/** The built-in kind of a value, such as `Object` or `Map`, even if it comes from another realm. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

/** The tree of settings given as an object, under the same ceilings as a file. */
export function treeOf(data: unknown): SyntaxNode {
  let leastBytes = 0
  const grow = (bytes: number): void => checkSize((leastBytes += bytes))

  // A map as lists of names repeats a few values up to a million times. A repeat counts as one byte.
  const listed = new Set<unknown>([null])
  function isRepeat(item: unknown): boolean {
    if (listed.has(item)) return true
    if (typeof item !== 'object') listed.add(item)
    return false
  }

  function convert(value: unknown, depth: number): SyntaxNode {
    grow(typeof value === 'string' ? value.length + 1 : 1)
    if (Array.isArray(value)) {
      checkDepth(depth)
      grow(value.length)
      return {
        items: Array.from(value, (item) => (isRepeat(item) ? { value: item } : convert(item, depth + 1))),
      }
    }
    if (tagOf(value) !== 'Object') return { value }
    checkDepth(depth)
    const entries: SyntaxEntry[] = []
    for (const [key, child] of Object.entries(value as object)) {
      grow(key.length)
      if (child !== undefined) entries.push({ key, node: convert(child, depth + 1) })
    }
    return { entries }
  }
  return convert(data, 0)
}
