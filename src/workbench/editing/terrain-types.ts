import { Declarations } from '../../core/settings/reading/declarations.js'
import { readValue } from '../../core/settings/reading/read-value.js'
import { SettingsCursor } from '../../core/settings/reading/settings-cursor.js'
import { terrainsSchema } from '../../core/settings/schema/terrain-schema.js'
import { terrainsOf, type TerrainsSettings } from '../../core/settings/terrains-of.js'
import { BUILT_IN_TYPES, type TerrainType } from '../../core/settings/terrains.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'

/** Kept for each tree, since finding them reads every hex of a map of names, and every control asks. */
const known = new WeakMap<SyntaxNode, readonly TerrainType[]>()

/** The terrains of some settings as far as they can be read, even while other keys are wrong. */
export function terrainTypesIn(tree?: SyntaxNode): readonly TerrainType[] {
  if (!tree) return BUILT_IN_TYPES
  const types = known.get(tree) ?? read(new SettingsCursor(tree, []))
  known.set(tree, types)
  return types
}

function read(top: SettingsCursor): readonly TerrainType[] {
  const names = new Declarations(top)
  const given = readValue(terrainsSchema, top.at('terrains'), names) as Partial<TerrainsSettings> | undefined
  const all = [...names.terrainsFromRows, ...Object.keys(given ?? {})]
  return terrainsOf({ terrains: Object.fromEntries(all.map((name) => [name, given?.[name] ?? {}])) }).types
}
