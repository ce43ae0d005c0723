import { FormatError } from '../format-error.js'
import { isRecord } from '../tiled/fields.js'

/** A file as its text or bytes, or as the object that `JSON.parse` or Phaser's loader made of it. */
export type MapInput = string | Uint8Array | ArrayBuffer | object

/** A file in one of the three forms that the readers take. */
export type MapContent = string | Uint8Array | Record<string, unknown>

/** Sorts what a caller passed into text, bytes or parsed JSON, and refuses anything else. */
export function contentOf(input: unknown): MapContent {
  if (typeof input === 'string') return input
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  // Unlike `instanceof`, this also knows a buffer from another frame or context.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]') {
    return new Uint8Array(input as ArrayBuffer)
  }
  if (!isPlainObject(input)) {
    throw new FormatError(`It is ${kindOf(input)}. Pass the file's text, its bytes or its parsed JSON.`)
  }
  if ('format' in input && 'data' in input && !('layers' in input)) {
    throw new FormatError('It is an entry of Phaser\'s tilemap cache. Pass its "data".')
  }
  return input
}

/** Whether a file's content is parsed JSON. */
export function isParsed(content: MapContent): content is Record<string, unknown> {
  return typeof content !== 'string' && !ArrayBuffer.isView(content)
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

function kindOf(value: unknown): string {
  if (value === undefined || value === null) return String(value)
  if (Array.isArray(value)) return 'a list'
  if (typeof value !== 'object') return `a ${typeof value}`
  return `an instance of ${value.constructor?.name || 'a class'}`
}
