import type { PropertyValue } from '../core/resources/deposit-store.js'
import type { Deposit } from '../core/world/world-json.js'
import { FormatError } from './format-error.js'

/** The most characters in an exported table or map, so that it can be held and written within 512 MB. */
export const MOST_CHARACTERS = 48_000_000

/** The name of a flat field, such as `yields.wood`. A name with a dot in it is quoted, so no two collide. */
export function fieldName(...path: string[]): string {
  return path.map((name) => (/[."]/.test(name) ? JSON.stringify(name) : name)).join('.')
}

/**
 * The name of a field as an ASCII identifier, such as `yields_wood`: Godot and Unity take no other. No two collide, as
 * any other character becomes U and its code, and so does what could pass for such a code or for the last joint.
 */
export function fieldIdentifier(...path: string[]): string {
  const coded = (mark: string): string => `U${mark.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`
  const names = path.map((name) => name.replace(/\W|U(?=[\dA-F]{4})/g, coded))
  return names.map((name, at) => (at < names.length - 1 ? name.replaceAll('_', coded) : name)).join('_')
}

/** A deposit as flat fields, for formats that cannot nest. Each ends with its property's name, if it is one. */
export function fieldsOf(
  deposit: Deposit,
  nameOf = fieldName,
): [field: string, value: PropertyValue, property?: string][] {
  const { cells, yields, properties, resourceProperties = {} } = deposit
  const [col, row] = cells[0]
  const [lastCol, lastRow] = cells[cells.length - 1]
  const fields: ReturnType<typeof fieldsOf> = [
    ['col', col],
    ['row', row],
    ['columns', lastCol - col + 1],
    ['rows', lastRow - row + 1],
  ]
  for (const [name, units] of Object.entries(yields)) fields.push([nameOf('yields', name), units])
  for (const [name, value] of Object.entries(properties)) {
    fields.push([nameOf('properties', name), value, name])
  }
  for (const [resource, own] of Object.entries(resourceProperties)) {
    for (const [name, value] of Object.entries(own)) {
      fields.push([nameOf('resourceProperties', resource, name), value, name])
    }
  }
  return fields
}

/** A line of text for each deposit, in batches, or a refusal as soon as they are too much for one file. */
export function depositBatches(
  anchors: Int32Array,
  lineOf: (anchor: number, position: number) => string,
  separator: string,
): string[] {
  const batches: string[] = []
  let characters = 0
  // In batches, as a joined text takes a fraction of the memory of its pieces.
  for (let first = 0; first < anchors.length; first += 256) {
    const lines = Array.from(anchors.subarray(first, first + 256), (anchor, at) => lineOf(anchor, first + at))
    const batch = lines.join(separator)
    batches.push(batch)
    if ((characters += batch.length) > MOST_CHARACTERS) {
      throw new FormatError(
        `${anchors.length} deposits are too many for this format: about ${first} of them fit in ` +
          `${MOST_CHARACTERS / 1e6} MB. Lower the limits, or run hexlode generate --format json, which writes any world.`,
      )
    }
  }
  return batches
}
