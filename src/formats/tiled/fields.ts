import { show } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'

const SAVE_AGAIN = 'Save it again from Tiled.'

/** A file that Tiled would not have written. */
export function broken(problem: string): FormatError {
  return new FormatError(`${problem} ${SAVE_AGAIN}`)
}

/** Whether a value of a document is an object, and not a list. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** One object of a Tiled document, whose values are checked as they are read. Numbers may be text, as in XML. */
export class Fields {
  private readonly values: Record<string, unknown>

  constructor(
    value: unknown,
    /** What it is, for messages: "the map", "a layer". */
    private readonly what: string,
  ) {
    if (!isRecord(value)) throw broken(`${show(value)} stands where ${what} should be.`)
    this.values = value
  }

  raw(key: string): unknown {
    return this.values[key]
  }

  /** Empty if it is left out. */
  text(key: string): string {
    const value = this.values[key] ?? ''
    if (typeof value === 'string') return value
    throw this.unfit(key, 'text')
  }

  whole(key: string, fallback?: number): number {
    const value = this.values[key] ?? fallback
    const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value
    if (typeof number === 'number' && Number.isInteger(number) && Math.abs(number) <= 0xffffffff)
      return number
    throw this.unfit(key, 'a whole number')
  }

  flag(key: string, fallback: boolean): boolean {
    const value = this.values[key] ?? fallback
    if (value === true || value === 1 || value === '1') return true
    if (value === false || value === 0 || value === '0') return false
    throw this.unfit(key, 'true or false')
  }

  /** Empty if it is left out. */
  list(key: string, what: string): Fields[] {
    const value = this.values[key] ?? []
    if (Array.isArray(value)) return value.map((item) => new Fields(item, what))
    throw this.unfit(key, 'a list')
  }

  private unfit(key: string, wanted: string): FormatError {
    const found = this.values[key] === undefined ? 'is missing' : `is not ${wanted}`
    return broken(`The "${key}" of ${this.what} ${found}.`)
  }
}
