/** A line is broken up rather than run past this column. */
export const WIDEST_LINE = 100

/** How new text should look, to fit in where it goes. */
export interface TextStyle {
  /** What its first line begins with. */
  indent: string
  /** One more level of indentation. */
  step: string
  lineEnd: string
}

/** The line end that a text uses. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n'
}

/** The offset at which the line around an offset starts. */
export function lineStart(text: string, offset: number): number {
  let at = offset
  while (at > 0 && text[at - 1] !== '\n' && text[at - 1] !== '\r') at--
  return at
}

/** The layout of a text at an offset. */
export function layoutAt(text: string, offset: number): TextStyle {
  const indent = /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset))?.[0] ?? ''
  return { indent, step: /^([ \t]+)[^\s*]/m.exec(text)?.[1] ?? '  ', lineEnd: lineEndOf(text) }
}

/** A value as JSON: on one line if it is short, but drawn rows always one above another. */
export function written(value: unknown, layout: TextStyle): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = { ...layout, indent: layout.indent + layout.step }
  const isList = Array.isArray(value)
  const members = Object.entries(value).map(([key, child]) => member(isList ? undefined : key, child, inner))
  const line = isList ? `[${members.join(', ')}]` : members.length > 0 ? `{ ${members.join(', ')} }` : '{}'
  const fits = inner.indent.length + line.length < WIDEST_LINE - 12 && !line.includes(layout.lineEnd)
  return fits && !areRows(value) ? line : stacked(isList ? '[]' : '{}', members, layout)
}

/** An item of a list or, with a key, an entry of an object. */
export function member(key: string | undefined, value: unknown, layout: TextStyle): string {
  if (key !== undefined) return `${JSON.stringify(key)}: ${written(value, layout)}`
  // A row of names stays on one line, however long, so that the rows still look like a map.
  return isRowOfNames(value)
    ? `[${value.map((name) => JSON.stringify(name)).join(', ')}]`
    : written(value, layout)
}

/** Members between a pair of brackets, one a line. */
export function stacked(brackets: string, members: string[], { indent, step, lineEnd }: TextStyle): string {
  const lines = members.map((text) => lineEnd + indent + step + text)
  return brackets[0] + lines.join(',') + lineEnd + indent + brackets[1]
}

function isRowOfNames(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.every((name) => name === null || typeof name !== 'object')
}

/** Tells rows from the other lists in settings, which hold cells, objects, names or paths. */
function areRows(value: object): boolean {
  if (!Array.isArray(value) || value.length < 2) return false
  if (value.every(isRowOfNames)) return value.some((row) => row.some((name) => typeof name !== 'number'))
  const isAligned = value.every((row) => typeof row === 'string' && row.length === value[0].length)
  // No name has these signs, or a letter three times running.
  return isAligned && value.some((row) => /[~^.]|^_|(.)\1\1|^[fhdT\d]+$/.test(row))
}
