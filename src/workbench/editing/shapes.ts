import { SettingsCursor } from '../../core/settings/reading/settings-cursor.js'
import { readScalar } from '../../core/settings/reading/read-scalar.js'
import { alternativesOf, hasShapeOf, unwrap } from '../../core/settings/reading/schema-shapes.js'
import type { Schema, Shape } from '../../core/settings/schema/schema.js'
import { settingsSchema } from '../../core/settings/schema/settings-schema.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { isSameWord, nodeAt, type Path } from '../../analysis/setting-paths.js'

/** The keys of an object's schema, with theirs. Any other schema has none. */
export function keysOf(schema: Schema): Shape {
  const { definition } = unwrap(schema)
  return definition.type === 'object' ? definition.shape : {}
}

/** The schema of what lies one step inside a value, if anything may. */
export function childSchema(schema: Schema, step: string | number): Schema | undefined {
  for (const option of alternativesOf(schema)) {
    const { definition } = option
    if (typeof step === 'number') {
      if (definition.type === 'array') return definition.element
      if (definition.type === 'tuple') return definition.items[step]
    } else if (definition.type === 'record') return definition.valueType
    else if (definition.type === 'object')
      return Object.entries(definition.shape).find(([key]) => isSameWord(key, step))?.[1]
  }
  return undefined
}

/** The schema of the setting at a path that the settings may have. */
export function schemaAt(...path: Path): Schema {
  return path.reduce((schema: Schema, step) => childSchema(schema, step) as Schema, settingsSchema)
}

/** Of a schema's alternatives, the one that a node is written as; for no node, the first. */
export function alternativeFor(schema: Schema, node?: SyntaxNode): Schema {
  const options = alternativesOf(schema)
  return options.find((option) => node && hasShapeOf(option, node)) ?? options[0]
}

/** The schema of a record's value under a key. That of a property follows its declared type. */
export function entrySchema(record: Schema, key: string, tree?: SyntaxNode): Schema {
  const types = Object.entries(unwrap(record).hints.byPropertyType ?? {})
  const declared = nodeAt(tree, 'properties', key, 'type')?.value
  return types.find(([type]) => isSameWord(type, declared))?.[1] ?? (childSchema(record, key) as Schema)
}

/** A single value as the reader of settings takes it, or as it is written if that refuses it. */
export function scalarOf(schema: Schema, node?: SyntaxNode): unknown {
  if (!node) return schema.fallback
  return readScalar(alternativeFor(schema, node), new SettingsCursor(node, [])) ?? node.value
}
