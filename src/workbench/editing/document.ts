import { parseText } from '../../core/settings/text/parse-text.js'
import type { SettingsPath } from '../../core/settings/settings-error.js'
import { entryOf, fold, SettingsSyntaxError, type SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import type { MapReading } from './map-reading.js'

/** Settings as they are written. */
export interface Doc {
  text: string
  /** Its name, whose ending says whether it is JSON or Hjson. */
  file: string
  /** The opened map that its terrain came from. Every edit passes it on, so Undo finds the right one. */
  reading?: MapReading
}

/** The way to a value. Its keys match those of the text in any letter case. */
export type Path = Readonly<SettingsPath>

export function isHjson(file: string): boolean {
  return file.toLowerCase().endsWith('.hjson')
}

/** The syntax tree of a text that is well-formed. Throws a `SettingsSyntaxError` for any other. */
export function parseTree({ text, file }: Doc): SyntaxNode {
  return parseText(text, file, (error) => {
    throw error
  })
}

/** The syntax tree, unless the text is too broken for controls to edit. */
export function editableTree(doc: Doc): SyntaxNode | undefined {
  try {
    const tree = parseTree(doc)
    return tree.entries && tree
  } catch (error) {
    if (error instanceof SettingsSyntaxError) return undefined
    throw error
  }
}

/** What is written at a path below a node, if anything. */
export function nodeAt(top: SyntaxNode | undefined, ...path: Path): SyntaxNode | undefined {
  return path.reduce(
    (node, step) => (typeof step === 'number' ? node?.items?.[step] : entryOf(node, step)?.node),
    top,
  )
}

/** A node as plain data, with its keys as they are written. */
export function dataOf({ items, entries, value }: SyntaxNode): unknown {
  if (items) return items.map(dataOf)
  return entries ? Object.fromEntries(entries.map(({ key, node }) => [key, dataOf(node)])) : value
}

/** Whether two keys or names are one to the reader of settings. */
export function isSameWord(a: unknown, b: unknown): boolean {
  return fold(String(a)) === fold(String(b))
}

/** Whether a path leads to `outer`, or to something inside it. */
export function isWithin(path: Path, outer: Path): boolean {
  return path.length >= outer.length && outer.every((step, depth) => isSameWord(step, path[depth]))
}
