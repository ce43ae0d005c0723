// Values as people type them into a field.

/** Undefined for what starts as JSON and is not. */
export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return /^[[{"]/.test(text) ? undefined : text
  }
}

/** The values of a list with commas between them, or undefined if it is empty or has an open quote. */
export function valuesOf(line: string, areText: boolean): unknown[] | undefined {
  // Only text can hold a space, so among other values one serves as a comma.
  const words = line.match(areText ? /"(?:[^"\\]|\\.)*"|[^,\s][^,\n]*/g : /[^,\s]+/g)
  const values = words?.map((word) => (areText && word[0] !== '"' ? word.trim() : jsonOf(word)))
  return values?.includes(undefined) ? undefined : values
}

/** The reverse of `valuesOf`. Text is put in quotes only where it would be misread without. */
export function lineOf(values: readonly unknown[], areText: boolean): string {
  const isPlain = (value: unknown): boolean => valuesOf(String(value), areText)?.[0] === value
  return values.map((value) => (isPlain(value) ? value : JSON.stringify(value))).join(', ')
}
