import { parseText } from '../../core/settings/text/parse-text.js'
import { SettingsSyntaxError, type SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import type { MapReading } from './map-reading.js'

/** Settings as they are written. */
export interface Doc {
  text: string
  /** Its name, whose ending says whether it is JSON or Hjson. */
  file: string
  /** The opened map that its terrain came from. Every edit passes it on, so Undo finds the right one. */
  reading?: MapReading
}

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
