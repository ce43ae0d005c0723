import type { SettingsPath } from '../settings-error.js'
import type { OptionsSchema } from '../registry.js'
import type { DefinitionOf } from './definition.js'

/** What checking a value needs of a `Schema`. */
interface Rules {
  readonly definition: DefinitionOf<Rules>
  readonly least: number
  readonly most: number
  readonly isOptional: boolean
  readonly fallback?: unknown
}

/** A checked copy of a value with its defaults filled in, or else the first thing wrong with it. */
export type Validated<Value> =
  | { value: Value; issues?: undefined }
  | { value?: undefined; issues: [{ path: SettingsPath; message: string }] }

/** What a wrong value is read as. Its path is filled in on the way out. */
class Mismatch {
  readonly path: SettingsPath = []

  constructor(readonly message = 'cannot be used here.') {}
}

/**
 * Checks data that a program wrote, such as a save: exactly, and only up to its first fault, so that a huge
 * bad one is refused quickly. Settings, which people write, go through `readValue` instead.
 */
export function validate<Value>(schema: Rules & OptionsSchema<Value>, value: unknown): Validated<Value> {
  const result = read(schema, value)
  return result instanceof Mismatch ? { issues: [result] } : { value: result as Value }
}

/** What is wrong with a single value, as the end of a sentence about it; undefined if nothing is. */
export function scalarFault({ definition, least, most }: Rules, value: unknown): string | undefined {
  switch (definition.type) {
    case 'number': {
      if (typeof value !== 'number' || !Number.isFinite(value)) return 'is not a number.'
      if (definition.isInt && !Number.isInteger(value)) return 'is not a whole number.'
      const isExact = !definition.isInt || Number.isSafeInteger(value)
      return isExact && value >= least && value <= most ? undefined : 'is out of range.'
    }
    case 'string':
      if (typeof value !== 'string') return 'is not text.'
      if (value.length < least) return 'is too short.'
      // A code point is one or two units, so only lengths between those bounds need counting.
      if (value.length > most && (value.length > 2 * most || [...value].length > most)) return 'is too long.'
      return definition.pattern?.test(value) === false ? 'cannot be used here.' : undefined
    case 'boolean':
      return typeof value === 'boolean' ? undefined : 'is not true or false.'
    default:
      return definition.type === 'enum' && definition.choices.includes(value)
        ? undefined
        : 'cannot be used here.'
  }
}

function read(schema: Rules, given: unknown): unknown {
  const { definition, least, most } = schema
  const value = given === undefined ? schema.fallback : given
  if (value === undefined && schema.isOptional) return undefined
  switch (definition.type) {
    case 'lazy':
      return read(definition.get(), value)
    case 'union':
      for (const option of definition.options) {
        const result = read(option, value)
        if (!(result instanceof Mismatch)) return result
      }
      return new Mismatch()
    case 'array':
      if (!Array.isArray(value) || value.length < least || value.length > most) return new Mismatch()
      return readItems(value, () => definition.element)
    case 'tuple':
      if (!Array.isArray(value) || value.length !== definition.items.length) return new Mismatch()
      return readItems(value, (position) => definition.items[position])
    case 'object': {
      const { shape, ignoresOtherKeys } = definition
      if (!isObject(value)) return new Mismatch()
      const hasOthers = !ignoresOtherKeys && Object.keys(value).some((key) => !Object.hasOwn(shape, key))
      return hasOthers ? new Mismatch('has an unknown key.') : readKeys(value, shape)
    }
    case 'record':
      if (!isObject(value) || Object.keys(value).some((key) => scalarFault(definition.keyType, key)))
        return new Mismatch()
      return readKeys(value, Object.fromEntries(Object.keys(value).map((key) => [key, definition.valueType])))
    default: {
      const fault = scalarFault(schema, value)
      return fault === undefined ? value : new Mismatch(fault)
    }
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function readItems(items: unknown[], schemaAt: (position: number) => Rules): unknown {
  const results: unknown[] = []
  for (const [position, item] of items.entries()) {
    const result = read(schemaAt(position), item)
    if (result instanceof Mismatch) return within(position, result)
    results.push(result)
  }
  return results
}

function readKeys(object: Record<string, unknown>, shape: Readonly<Record<string, Rules>>): unknown {
  const entries: [string, unknown][] = []
  for (const [key, schema] of Object.entries(shape)) {
    const result = read(schema, Object.hasOwn(object, key) ? object[key] : undefined)
    if (result instanceof Mismatch) return within(key, result)
    if (result !== undefined) entries.push([key, result])
  }
  return Object.fromEntries(entries)
}

function within(step: string | number, mismatch: Mismatch): Mismatch {
  mismatch.path.unshift(step)
  return mismatch
}
