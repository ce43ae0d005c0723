import type { Declarations } from './declarations.js'
import { SettingsCursor } from './settings-cursor.js'
import { readBareExtension, readOptions, resolveExtension } from './read-extension.js'
import { readJson } from './read-json.js'
import { readNamesRow } from './read-names-row.js'
import { readScalar } from './read-scalar.js'
import { alternativesOf, choicesOf, hasShapeOf, remedyFor, unwrap } from './schema-shapes.js'
import type { Definition, Schema, Shape } from '../schema/schema.js'
import { fold, treeOf } from '../text/syntax-tree.js'
import { listOf, show, showNode, suggest } from '../wording.js'

/**
 * Reads a value as its schema describes it, and fills in defaults. Every key gets the same leniency, each
 * problem has a position, and one wrong value, which is read as undefined, hides no other. Keys come out in
 * an order that the file has no say in.
 */
export function readValue(
  wrapped: Schema,
  place: SettingsCursor,
  names: Declarations,
  remedy?: string,
): unknown {
  if (place.isFull) return undefined
  const schema = unwrap(wrapped)
  const { definition } = schema
  if (definition.type === 'json') return readJson(schema, place)
  if (definition.type !== 'union' && !hasShapeOf(schema, place.node)) return misfit(schema, place, remedy)

  let value: unknown
  switch (definition.type) {
    case 'union':
      value = readUnion(schema, place, names)
      break
    case 'object':
      value = readObject(schema, definition.shape, place, names)
      break
    case 'record':
      value = readRecord(schema, definition, place, names)
      break
    case 'array':
    case 'tuple':
      value = readList(schema, definition, place, names)
      break
    default: {
      const { refersTo } = schema.hints
      value = readScalar(schema, place, refersTo ? names.choiceOf(refersTo) : remedy)
      return refersTo && typeof value === 'string' ? names.resolve(refersTo, value, place) : value
    }
  }
  if (value === undefined) return undefined
  schema.hints.check?.(value as object, (path, message, fix) => place.at(...path).report(message, fix))
  return value
}

function misfit(schema: Schema, place: SettingsCursor, remedy = remedyFor(schema)): undefined {
  const { value } = place.node
  const { definition } = schema
  const isLoneItem =
    definition.type === 'array' &&
    (choicesOf(definition.element).includes(value) ||
      (typeof value === 'string' && value !== '' && definition.element.hints.refersTo !== undefined))
  return place.report(
    `${showNode(place.node)} does not fit here.`,
    isLoneItem ? `Put it in a list: [${show(value)}].` : remedy,
  )
}

function readUnion(schema: Schema, place: SettingsCursor, names: Declarations): unknown {
  const { extensions } = schema.hints
  const written = place.node.value
  if (extensions && typeof written === 'string' && written.includes(':')) {
    return readBareExtension(extensions, written.trim(), place)
  }
  // An alternative of the written type goes first, so that the seed "007" stays text.
  const isAsWritten = (option: Schema): number => Number(option.definition.type === typeof place.node.value)
  const options = alternativesOf(schema)
    .filter((option) => hasShapeOf(option, place.node))
    .sort((a, b) => isAsWritten(b) - isAsWritten(a))
  const isScalar = !place.node.items && !place.node.entries
  let nearest: { value: unknown; trial: SettingsCursor } | undefined
  for (const option of options) {
    const trial = new SettingsCursor(place.node, [], place.path)
    const value = readValue(option, trial, names, isScalar ? remedyFor(schema) : undefined)
    if (trial.findings.length === 0) return value
    if (!nearest || trial.findings.length < nearest.trial.findings.length) nearest = { value, trial }
  }
  if (!nearest) return misfit(schema, place)
  place.findings.push(...nearest.trial.findings)
  return nearest.value
}

function readList(
  schema: Schema,
  definition: Extract<Definition, { type: 'array' | 'tuple' }>,
  place: SettingsCursor,
  names: Declarations,
): unknown[] | undefined {
  const items = place.node.items ?? []
  const isTuple = definition.type === 'tuple'
  const [least, most] = isTuple
    ? [definition.items.length, definition.items.length]
    : [schema.least, schema.most]
  if (items.length < least || items.length > most) return misfit(schema, place)
  if (schema.hints.namesRow) return readNamesRow(place, names)
  return items.map((_, index) =>
    readValue(isTuple ? definition.items[index] : definition.element, place.at(index), names),
  )
}

function readObject(schema: Schema, shape: Shape, place: SettingsCursor, names: Declarations): object {
  const { extensions, misplaced = {}, guesses = {}, oneKey } = schema.hints
  const keys = Object.keys(shape)
  const given = new Map<string, unknown>()
  const registered = new Map<string, unknown>()
  for (const { text, key, value } of place.entries()) {
    const isMeant = (other: string): boolean => fold(other) === fold(text)
    const known = keys.includes(text) ? text : keys.find(isMeant)
    const stray = Object.keys(misplaced).find(isMeant)
    if (known) {
      given.set(known, readValue(shape[known], value, names))
    } else if (stray) {
      key.report(misplaced[stray], 'Remove it here.')
    } else if (extensions && text.includes(':')) {
      const name = resolveExtension(extensions, text, key)
      if (name) registered.set(name, readOptions(extensions, name, value))
    } else {
      const guess = Object.keys(guesses).find(isMeant)
      reportUnknownKey(text, keys, key, guess && guesses[guess])
    }
  }
  const count = place.node.entries?.length
  if (oneKey && count !== 1) {
    place.report(`This takes one key, and has ${count}.`, `Give exactly one of: ${listOf(keys)}.`)
  }
  const pairs = keys.map((key): [string, unknown] => [
    key,
    given.has(key) ? given.get(key) : readAbsent(shape[key], key, place, names),
  ])
  return Object.fromEntries([...pairs.filter(([, value]) => value !== undefined), ...sorted(registered)])
}

function readAbsent(schema: Schema, key: string, parent: SettingsCursor, names: Declarations): unknown {
  const { fallback, isOptional } = schema
  if (typeof fallback === 'object')
    return readValue(schema, new SettingsCursor(treeOf(fallback), parent.findings), names)
  if (fallback !== undefined || isOptional) return fallback
  return parent.at(key).report(`The key "${key}" is missing.`, `Add it. ${remedyFor(unwrap(schema))}`)
}

function readRecord(
  schema: Schema,
  { keyType, valueType }: Extract<Definition, { type: 'record' }>,
  place: SettingsCursor,
  names: Declarations,
): object | undefined {
  const { maxEntries = Infinity, byPropertyType } = schema.hints
  const count = place.node.entries?.length ?? 0
  if (count > maxEntries) return place.report(`There are ${count} entries.`, `Keep at most ${maxEntries}.`)
  const read = new Map<string, unknown>()
  for (const { text, key, value } of place.entries()) {
    const name = readValue(keyType, key, names)
    const type = names.propertyType(text) ?? ''
    const isTyped = byPropertyType && Object.hasOwn(byPropertyType, type)
    const entry = readValue(isTyped ? byPropertyType[type] : valueType, value, names)
    if (typeof name === 'string') read.set(name, entry)
  }
  return Object.fromEntries(sorted(read))
}

function reportUnknownKey(
  text: string,
  keys: readonly string[],
  key: SettingsCursor,
  advice?: string,
): undefined {
  const remedy = advice ?? suggest(text, keys, `Remove it, or use one of: ${listOf(keys)}.`)
  return key.report(`Unknown key ${show(text)}.`, remedy)
}

function sorted(entries: Map<string, unknown>): [string, unknown][] {
  return [...entries].sort(([a], [b]) => (a < b ? -1 : 1))
}
