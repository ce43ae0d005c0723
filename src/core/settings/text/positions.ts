import { decode } from './decode.js'
import { parseText } from './parse-text.js'
import type { SettingsPath } from '../settings-error.js'
import { entryOf, SettingsSyntaxError, type SyntaxNode } from './syntax-tree.js'

/** A place in a text. Both count from 1, columns in UTF-16 code units. */
export interface Position {
  line: number
  column: number
}

/** Turns offsets into positions in one pass over the text, so they must be asked for in rising order. */
export function positionFinder(text: string): (offset: number) => Position {
  let line = 1
  let lineStart = 0
  let at = 0
  return (offset) => {
    for (; at < offset; at++) {
      if (text[at] !== '\n' && (text[at] !== '\r' || text[at + 1] === '\n')) continue
      line++
      lineStart = at + 1
    }
    return { line, column: offset - lineStart + 1 }
  }
}

/**
 * Where the value at `path` starts in a settings text, with keys in any letter case. For a value that is
 * left out, it is where the nearest value around it starts. A text with a syntax error has no positions.
 */
export function positionOf(
  source: string | Uint8Array,
  path: Readonly<SettingsPath>,
  { file }: { file?: string } = {},
): Position | undefined {
  try {
    const text = decode(source)
    let node = parseText(text, file, (error) => {
      throw error
    })
    for (const step of path) {
      const child: SyntaxNode | undefined = node.items?.[Number(step)] ?? entryOf(node, String(step))?.node
      if (!child) break
      node = child
    }
    return positionFinder(text)(node.offset ?? 0)
  } catch (error) {
    if (error instanceof SettingsSyntaxError) return undefined
    throw error
  }
}
