import { show } from '../wording.js'
import { checkDepth, SettingsSyntaxError, type SyntaxEntry, type SyntaxNode } from './syntax-tree.js'

const BLANK = /[ \t\r\n]+|\/\/[^\r\n]*|\/\*[^]*?\*\//y
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d*)?(?:(?<=\d)[eE][+-]?\d*)?/y
/** Punctuation, a minus with no digits, or a run of anything else, such as `true` or a key without quotes. */
const WORD = /[{}[\]:,/-]|[^ \t\r\n{}[\]:,/"]+/y
const PLAIN_TEXT = /[^"\\\0-\x1f]+|\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/y // eslint-disable-line no-control-regex
const WORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
])

/**
 * Reads JSON with comments and trailing commas. A missing comma leaves no doubt about the rest, so it
 * goes to `onError` and reading goes on; after any other error, further messages would only be its echoes.
 * A parser from npm would be a twentieth of a user's bundle, and its errors would still need this wording.
 */
export function parseJson(text: string, onError: (error: SettingsSyntaxError) => void): SyntaxNode {
  /** The current token, which is empty at the end of the text, and its value if it has one. */
  let [token, offset, literal]: [string, number, unknown] = ['', 0, undefined]
  let at = 0

  function fail(message: string, remedy: string, where = offset): never {
    throw new SettingsSyntaxError(message, remedy, where)
  }

  function take(pattern: RegExp): boolean {
    pattern.lastIndex = at
    const isFound = pattern.test(text)
    if (isFound) at = pattern.lastIndex
    return isFound
  }

  function advance(): void {
    while (take(BLANK));
    offset = at
    if (text.startsWith('/*', at)) fail('This comment never ends.', 'Close it with */.')
    const isText = text[at] === '"'
    if (isText) skipText()
    const isNumber = !isText && take(NUMBER)
    if (!isText && !isNumber) take(WORD)
    token = text.slice(offset, at)
    if (isNumber && /\D$/.test(token)) fail('This number is cut short.', 'Write it like 20 or 0.7.')
    literal = isText || isNumber ? JSON.parse(token) : WORDS.get(token)
    if (literal === undefined && !/^[{}[\]:,]?$/.test(token)) fail(...strayAdvice(token))
  }

  function skipText(): void {
    for (at++; take(PLAIN_TEXT););
    const last = text[at++] ?? '\n'
    if (last === '\\') fail('This text has a bad \\ escape.', 'Write a backslash as \\\\, and paths with /.')
    if ('\r\n'.includes(last)) fail('This text has no closing quote.', 'End it with " on the same line.')
    if (last !== '"') fail('This text holds a tab or other control character.', 'Remove it.')
  }

  /** Reads from an opening bracket up to its `closer`, which is then the current token. */
  function members<Member>(closer: '}' | ']', member: () => Member): Member[] {
    const found: Member[] = []
    for (advance(); token !== closer;) {
      if (!token)
        fail(`A ${closer} is missing.`, `Close every ${closer === '}' ? '{' : '['} with a ${closer}.`)
      found.push(member())
      const end = at
      advance()
      if (token === ',') advance()
      else if (token && token !== closer) missComma(offset === end)
    }
    return found
  }

  function missComma(touchesLast: boolean): void {
    if (touchesLast && /\d/.test(token)) fail(...strayAdvice(token))
    if ('}]'.includes(token)) fail(`This ${token} closes nothing.`, 'Close each { with } and each [ with ].')
    onError(new SettingsSyntaxError('A comma is missing.', 'Put one before this.', offset))
  }

  function entry(depth: number): SyntaxEntry {
    const [key, keyOffset] = [literal, offset]
    if (typeof key !== 'string') {
      if (/^\d,\d$/.test(text.slice(offset - 2, offset + 1))) {
        fail('This number has a comma in it.', 'Write numbers like 1000 or 0.7.', offset - 1)
      }
      fail('A key is missing.', 'Write one in double quotes, or remove the comma before it.')
    }
    advance()
    if (token !== ':') fail('A colon is missing.', 'Put : between the key and its value.')
    advance()
    return { key, offset: keyOffset, node: value(depth) }
  }

  /** Reads the value that starts at the current token, and stops on its last. */
  function value(depth: number): SyntaxNode {
    const start = offset
    if (literal !== undefined) return { offset, end: at, value: literal }
    if (token !== '{' && token !== '[')
      fail('A value is missing.', 'Write one here, or remove the extra comma.')
    checkDepth(depth, start)
    return token === '{'
      ? { offset: start, entries: members('}', () => entry(depth + 1)), end: at }
      : { offset: start, items: members(']', () => value(depth + 1)), end: at }
  }

  advance()
  const top = value(0)
  advance()
  if (token) fail('Text follows the end of the settings.', 'Remove it, or a } that comes too early.')
  return top
}

function strayAdvice(token: string): [message: string, remedy: string] {
  const message = `${show(token)} does not belong here.`
  if (/^[-+.\d]/.test(token)) return [message, 'Write numbers like 20 or 0.7, with no leading zeros.']
  if (/^['‘’“”„]/.test(token)) return [message, 'Use straight double quotes: ".']
  if (token.startsWith('%')) return [message, 'Put a percentage in quotes, like "70%".']
  if (token.startsWith('#')) return [message, 'Start a comment with //.']
  if (!token.trim()) return ['This is not an ordinary space.', 'Type it again with the space bar.']
  return [message, 'Put keys and text in double quotes, or name the file .hjson if it is Hjson.']
}
