import { NAMESPACED } from '../registry.js'
import { TERRAINS } from '../terrains.js'
import type { Schema } from './schema.js'
import { BUILT_IN_RESOURCES, settingsSchema } from './settings-schema.js'

type JsonSchema = Record<string, unknown>

const PERCENTAGE = { type: 'string', pattern: String.raw`^(100(\.0+)?|\d?\d(\.\d+)?) ?%$` }

/** The JSON Schema of a settings file in its usual spelling, as draft 7, which editors know best. */
export function settingsJsonSchema(): JsonSchema {
  const definitions: Record<string, JsonSchema> = {}

  function convert(schema: Schema): JsonSchema {
    const { definition, description, fallback, hints } = schema
    const notes = { description, default: fallback }
    const inner = definition.type === 'lazy' ? definition.get() : schema
    const name = hints.typeName ?? inner.hints.typeName
    if (!name) return { ...notes, ...rulesOf(inner, convert) }
    // Entered before it is filled in, since it may contain itself.
    if (!definitions[name]) Object.assign((definitions[name] = {}), rulesOf(inner, convert))
    return { ...notes, allOf: [{ $ref: `#/definitions/${name}` }] }
  }

  const top = rulesOf(settingsSchema, convert)
  const json = {
    title: 'Hexlode settings',
    $schema: 'http://json-schema.org/draft-07/schema#',
    ...top,
    definitions,
  }
  // This drops the keys that are undefined.
  return JSON.parse(JSON.stringify(json)) as JsonSchema
}

/** The built-in names that an editor should offer for a name of this schema. Others are valid too. */
export function suggestedNames({ hints }: Schema): readonly string[] {
  const kind = hints.declares ?? hints.refersTo
  if (kind === 'terrain' || kind === 'terrain or node') return TERRAINS
  return kind === 'resource' || kind === 'node' ? BUILT_IN_RESOURCES : []
}

function rulesOf(schema: Schema, convert: (part: Schema) => JsonSchema): JsonSchema {
  const { definition, hints } = schema
  const [least, most] = [schema.least, schema.most].map((bound) =>
    Number.isFinite(bound) ? bound : undefined,
  )
  switch (definition.type) {
    case 'number': {
      const number = { type: definition.isInt ? 'integer' : 'number', minimum: least, maximum: most }
      return hints.percent ? { anyOf: [number, PERCENTAGE] } : number
    }
    case 'string': {
      const names = suggestedNames(schema)
      const examples = names.length > 0 ? names : undefined
      return {
        type: 'string',
        minLength: least,
        maxLength: most,
        pattern: definition.pattern?.source,
        examples,
      }
    }
    case 'json':
      return {}
    case 'enum':
      return { enum: definition.choices }
    case 'array':
      return { type: 'array', minItems: least, maxItems: most, items: convert(definition.element) }
    case 'tuple': {
      const { length } = definition.items
      return { type: 'array', minItems: length, maxItems: length, items: definition.items.map(convert) }
    }
    case 'object': {
      const keys = Object.entries(definition.shape)
      const required = keys
        .filter(([, key]) => !key.isOptional && key.fallback === undefined)
        .map(([name]) => name)
      return {
        type: 'object',
        properties: Object.fromEntries(keys.map(([name, key]) => [name, convert(key)])),
        required: required.length > 0 ? required : undefined,
        additionalProperties: false,
        patternProperties: hints.extensions && { [NAMESPACED.source]: {} },
        ...(hints.oneKey && { minProperties: 1, maxProperties: 1 }),
      }
    }
    case 'record': {
      const value = convert(definition.valueType)
      const offered = definition.valueType.hints.typeName ? suggestedNames(definition.keyType) : []
      return {
        type: 'object',
        maxProperties: hints.maxEntries,
        propertyNames: convert(definition.keyType),
        properties: offered.length > 0 ? Object.fromEntries(offered.map((name) => [name, value])) : undefined,
        additionalProperties: value,
      }
    }
    case 'union': {
      const registered = hints.extensions ? [{ type: 'string', pattern: NAMESPACED.source }] : []
      return { anyOf: [...definition.options.map(convert), ...registered] }
    }
    default:
      return { type: 'boolean' }
  }
}
