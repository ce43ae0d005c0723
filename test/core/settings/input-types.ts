// Writes the settings schema as TypeScript, with each key's description where an editor shows it.
import { suggestedNames } from '../../../src/core/settings/schema/json-schema.js'
import { settingsSchema } from '../../../src/core/settings/schema/settings-schema.js'

const HEADER = '// Written from the schema by `npm run schema`. Edit the schema, and not this file.'
const REGISTERED = '`${string}:${string}`'

/** The source of src/core/settings/settings-input.ts, before it is formatted. */
export function inputTypesSource() {
  const named = new Map()

  function typeOf(schema) {
    const inner = schema.definition.type === 'lazy' ? schema.definition.get() : schema
    const { typeName } = inner.hints
    if (!typeName) return spelledOut(inner)
    // Entered before it is spelled out, since it may contain itself.
    if (!named.has(typeName)) named.set(typeName, '').set(typeName, spelledOut(inner))
    return typeName
  }

  function member([key, schema]) {
    const { description, fallback, isOptional } = schema
    const isShown = fallback !== undefined && !['{}', '[]'].includes(JSON.stringify(fallback))
    const help = [description, isShown && `Default: \`${JSON.stringify(fallback)}\`.`]
      .filter(Boolean)
      .join(' ')
    const mark = isOptional || fallback !== undefined ? '?' : ''
    return `${help && `/** ${help} */\n`}${JSON.stringify(key)}${mark}: ${typeOf(schema)}\n`
  }

  function spelledOut(schema) {
    const { definition, hints } = schema
    const either = (types) => [...new Set(types.filter(Boolean))].join(' | ')
    switch (definition.type) {
      case 'number':
        return either(['number', hints.percent && '`${number}%`'])
      case 'string':
        return hints.refersTo === 'terrain' ? 'Terrain' : 'string'
      case 'json':
        return 'unknown'
      case 'enum':
        return either(definition.choices.map((choice) => JSON.stringify(choice)))
      case 'array':
        return `readonly (${typeOf(definition.element)})[]`
      case 'tuple':
        return `readonly [${definition.items.map(typeOf).join(', ')}]`
      case 'union':
        return either([...definition.options.map(typeOf), hints.extensions && '(string & {})'])
      case 'record': {
        const value = typeOf(definition.valueType)
        const offered = definition.valueType.hints.typeName ? suggestedNames(definition.keyType) : []
        if (offered.length === 0) return `Record<string, ${value}>`
        return `{\n${offered.map((name) => `${name}?: ${value}\n`).join('')}[name: string]: ${value} | undefined }`
      }
      case 'object': {
        const members = Object.entries(definition.shape).map(member)
        if (hints.extensions) members.push(`[registered: ${REGISTERED}]: unknown\n`)
        const object = members.length > 0 ? `{\n${members.join('')}}` : 'Record<string, never>'
        // As wide as the `Choice` of checked settings, so that those are valid input too.
        return either([object, hints.oneKey && !hints.typeName && 'Readonly<Record<string, unknown>>'])
      }
      default:
        return definition.type
    }
  }

  const top = spelledOut(settingsSchema)
  return [
    `${HEADER}\nimport type { Terrain } from './terrains.js'`,
    `/** Settings as they are written, before \`parseSettings\` checks them and fills in their defaults. */\nexport interface SettingsInput ${top}`,
    ...[...named].map(([name, type]) => `interface ${name} ${type}`),
  ].join('\n\n')
}
