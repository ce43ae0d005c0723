import type { Schema } from '../schema/schema.js'
import type { SyntaxNode } from '../text/syntax-tree.js'
import { listOf } from '../wording.js'

/** The schema that a `lazy` one stands for. Any other is itself. */
export function unwrap(schema: Schema): Schema {
  return schema.definition.type === 'lazy' ? schema.definition.get() : schema
}

/** The alternatives of a union, with nested unions opened. Any other schema is its own only one. */
export function alternativesOf(schema: Schema): Schema[] {
  const inner = unwrap(schema)
  const { definition } = inner
  return definition.type === 'union' ? definition.options.flatMap(alternativesOf) : [inner]
}

/** The fixed values that a schema allows, if it is a choice of them. */
export function choicesOf({ definition }: Schema): readonly unknown[] {
  return definition.type === 'enum' ? definition.choices : []
}

/** Whether a schema takes a list, an object or a single value, as the node is. */
export function hasShapeOf(schema: Schema, node: SyntaxNode): boolean {
  const { type } = schema.definition
  if (type === 'array' || type === 'tuple') return Boolean(node.items)
  if (type === 'object' || type === 'record') return Boolean(node.entries)
  return !node.items && !node.entries
}

/** The remedy for a value that a schema refuses: what to use instead. */
export function remedyFor(schema: Schema): string {
  return schema.hints.remedy ?? `Use ${expectation(schema)}.`
}

function expectation(wrapped: Schema): string {
  const schema = unwrap(wrapped)
  const { definition } = schema
  const { least, most } = schema
  const length = least > 0 ? `${least} to ${most}` : `up to ${most}`
  switch (definition.type) {
    case 'number': {
      const kind = definition.isInt ? 'a whole number' : 'a number'
      return Number.isFinite(most - least) ? `${kind} from ${least} to ${most}` : kind
    }
    case 'string':
      return most < Infinity ? `text of ${length} characters` : 'text'
    case 'boolean':
      return 'true or false'
    case 'array':
      return most < Infinity ? `a list in [ ] of ${length} items` : 'a list in [ ]'
    case 'tuple':
      return `a list in [ ] of ${definition.items.length}, each ${expectation(definition.items[0])}`
    case 'object':
      return `an object in { } with keys from: ${listOf(Object.keys(definition.shape))}`
    case 'record':
      return 'an object in { } with names as its keys'
    case 'union':
      return definition.options.map(expectation).join(', or ')
    default:
      return choicesOf(schema)
        .map((choice) => JSON.stringify(choice))
        .join(' or ')
  }
}
