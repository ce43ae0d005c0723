import { checkDepth, SettingsSyntaxError, type SyntaxEntry, type SyntaxNode } from './syntax-tree.js'

const BLANK = /[^!-\uffff]+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\//y
const BARE_KEY = /[^\s{}[\],:]+/y
const LITERAL =
  /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?)(?=[ \t]*(?:[\r\n,}\]#]|\/[/*]|$))/y
const BARE_TEXT = /[^{}[\],:][^\r\n]*/y
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["'\\/bfnrt])/y
const BARE_TEXT_NOTE = 'Text without quotes runs to the end of its line, brackets and all.'

/**
 * Reads Hjson. The hjson package gives no positions and drops repeated keys in silence, so it serves
 * only as the reference that the tests compare this with.
 */
export function parseHjson(text: string): SyntaxNode {
  let at = 0

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at
    const found = pattern.exec(text)?.[0]
    if (found) at += found.length
    return found
  }

  function skipBlanks(): void {
    while (take(BLANK));
    if (text.startsWith('/*', at))
      throw new SettingsSyntaxError('This comment never ends.', 'Close it with */.', at)
  }

  function quoted(): string {
    const start = at++
    let result = ''
    while (text[at] !== text[start]) {
      if (at >= text.length || text[at] === '\n' || text[at] === '\r') {
        throw new SettingsSyntaxError(
          'This text has no closing quote.',
          `End it with ${text[start]} on the same line.`,
          start,
        )
      }
      result += text[at] === '\\' ? escaped() : text[at++]
    }
    at++
    return result
  }

  function escaped(): string {
    const escape = take(ESCAPE)
    if (!escape)
      throw new SettingsSyntaxError(
        'This is a bad \\ escape.',
        'Write a backslash as \\\\, and paths with /.',
        at,
      )
    return escape === "\\'" ? "'" : JSON.parse(`"${escape}"`)
  }

  function multiline(): string {
    const end = text.indexOf("'''", at + 3)
    if (end < 0) throw new SettingsSyntaxError('This text never ends.', "Close it with '''.", at)
    const lines = text.slice(at + 3, end).split(/\r\n?|\n/)
    // Lines lose as much indentation as the opening quotes have.
    let indent = 0
    while (lines.length > 1 && indent < at && !'\r\n'.includes(text[at - indent - 1])) indent++
    at = end + 3
    const [first, ...rest] = lines
    const body = rest.map((line) => line.slice(Math.min(indent, line.length - line.trimStart().length)))
    if (first.trim()) body.unshift(first.trimStart())
    return body.join('\n').replace(/\n$/, '')
  }

  /** Reads up to `closer`, or to the end of the text if the outermost braces are left out. */
  function members<Member>(closer: string | undefined, member: () => Member): Member[] {
    const start = closer ? at++ : at
    const found: Member[] = []
    for (skipBlanks(); text[at] !== closer; skipBlanks()) {
      if (at >= text.length) {
        throw new SettingsSyntaxError(
          `This ${text[start]} is never closed.`,
          `Add a ${closer}. ${BARE_TEXT_NOTE}`,
          start,
        )
      }
      found.push(member())
      skipBlanks()
      if (text[at] === ',') at++
    }
    if (closer) at++
    return found
  }

  function entry(depth: number): SyntaxEntry {
    const offset = at
    const key = `"'`.includes(text[at]) ? quoted() : take(BARE_KEY)
    if (key === undefined) {
      throw new SettingsSyntaxError(
        `A key is missing before this ${text[at]}.`,
        `Write one. ${BARE_TEXT_NOTE}`,
        at,
      )
    }
    skipBlanks()
    if (text[at++] !== ':') {
      throw new SettingsSyntaxError(
        'This key has no colon.',
        'Put : after it, and quotes round a key with spaces.',
        offset,
      )
    }
    skipBlanks()
    return { key, offset, node: value(depth) }
  }

  function value(depth: number): SyntaxNode {
    const node = openEndedValue(depth)
    node.end ??= at
    return node
  }

  function openEndedValue(depth: number): SyntaxNode {
    const offset = at
    const first = text[at]
    if (first === '{' || first === '[') checkDepth(depth, at)
    if (first === '{') return { offset, entries: members('}', () => entry(depth + 1)) }
    if (first === '[') return { offset, items: members(']', () => value(depth + 1)) }
    if (text.startsWith("'''", at)) return { offset, value: multiline() }
    if (first === '"' || first === "'") return { offset, value: quoted() }
    const literal = take(LITERAL)
    if (literal) return { offset, value: /\d/.test(literal) ? Number(literal) : JSON.parse(literal) }
    const bare = take(BARE_TEXT)
    if (!bare)
      throw new SettingsSyntaxError(
        'A value is missing.',
        'Write one here, in quotes if it starts with , or :',
        at,
      )
    return { offset, end: offset + bare.trimEnd().length, value: bare.trim() }
  }

  skipBlanks()
  if (text[at] !== '{' && text[at] !== '[') return { offset: at, entries: members(undefined, () => entry(1)) }
  const top = value(0)
  skipBlanks()
  if (at < text.length) {
    throw new SettingsSyntaxError(
      'Text follows the end of the settings.',
      'Remove it, or a } that comes too early.',
      at,
    )
  }
  return top
}
