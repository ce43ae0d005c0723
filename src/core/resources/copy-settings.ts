import type { Settings } from '../settings/schema/settings-schema.js'

/** A deep copy of settings, which later edits of the original do not reach. */
export function copySettings(settings: Settings): Settings {
  return copyData(settings) as Settings
}

/** A deep copy of plain data. Unlike `structuredClone`, it lets through whatever a plugin's schema has made of its options. */
export function copyData(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(copyData)
  if (Object.prototype.toString.call(value) !== '[object Object]') return value
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return value
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyData(inner)]))
}
