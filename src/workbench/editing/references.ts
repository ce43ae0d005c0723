import type { NameKind } from '../../core/settings/schema/hints.js'
import { unwrap } from '../../core/settings/reading/schema-shapes.js'
import type { Schema } from '../../core/settings/schema/schema.js'
import { BUILT_IN_RESOURCES, settingsSchema } from '../../core/settings/schema/settings-schema.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { TERRAINS } from '../../core/settings/terrains.js'
import { scalarFault } from '../../core/settings/schema/validate.js'
import { name as nameSchema } from '../../core/settings/schema/values.js'
import { parseTree, type Doc } from './document.js'
import { isSameWord, isWithin, nodeAt, type Path } from '../../analysis/setting-paths.js'
import { removeValue, renameKey, setValue } from './edits.js'
import { alternativeFor, childSchema, scalarOf, schemaAt } from './shapes.js'
import { terrainTypesIn } from './terrain-types.js'

/** The parts of the settings that declare names. */
export type Section = 'resources' | 'nodes' | 'properties' | 'terrains'

/** The sections whose names each kind of reference may use. */
const SECTIONS: Record<NameKind, readonly Section[]> = {
  resource: ['resources'],
  node: ['resources', 'nodes'],
  property: ['properties'],
  terrain: ['terrains'],
  'terrain or node': ['terrains', 'resources', 'nodes'],
}

/** A place where a declared name is used: as the key at the end of the path, or as the value there. */
interface Use {
  path: Path
  isKey: boolean
}

/** The names of a section that exist without being written down, and so cannot be renamed or deleted. */
export function builtInNames(tree: SyntaxNode | undefined, section: Section): readonly string[] {
  if (section === 'terrains') return TERRAINS
  const isOff = scalarOf(schemaAt('builtInResources'), nodeAt(tree, 'builtInResources')) === false
  return section === 'resources' && !isOff ? BUILT_IN_RESOURCES : []
}

/** The names that a section declares, in the file's order. The built-in ones come first. */
export function declaredIn(tree: SyntaxNode | undefined, section: Section): string[] {
  const given = builtInNames(tree, section)
  const keys = nodeAt(tree, section)?.entries?.map(({ key }) => key.trim()) ?? []
  // Drawn rows can declare terrains too.
  const fromRows = section === 'terrains' ? terrainTypesIn(tree).map(({ name }) => name) : []
  return [
    ...new Set([
      ...given,
      ...keys.filter((key) => !given.some((name) => isSameWord(name, key))),
      ...fromRows,
    ]),
  ]
}

/** Every name that a reference of some kind may use. */
export function namesFor(tree: SyntaxNode | undefined, kind: NameKind): string[] {
  return [...new Set(SECTIONS[kind].flatMap((section) => declaredIn(tree, section)))]
}

/** Why something may not take a name, in place of its `own`; undefined if it may. */
export function nameProblem(
  tree: SyntaxNode | undefined,
  section: Section,
  name: string,
  own?: string,
): string | undefined {
  if (scalarFault(nameSchema, name)) return nameSchema.hints.remedy
  const rivals = namesFor(tree, section === 'properties' ? 'property' : 'terrain or node')
  const rival = rivals.find((other) => other !== own && isSameWord(other, name))
  return rival && `The name “${rival}” is taken. Choose another.`
}

/** Renames a resource, node, property or terrain, and every reference to it. */
export function renameDeclared(doc: Doc, section: Section, from: string, to: string): Doc {
  const follow = (result: Doc, { path, isKey }: Use): Doc =>
    isKey ? renameKey(result, path, to) : setValue(result, path, to)
  return renameKey(usesOf(parseTree(doc), section, from).reduce(follow, doc), [section, from], to)
}

/** What must go with a declaration: each use of it, or else the whole rule that makes no sense without. */
export function dependants(tree: SyntaxNode, section: Section, name: string): Path[] {
  const paths = usesOf(tree, section, name)
    .filter(({ path }) => !isWithin(path, [section, name]))
    .map(({ path, isKey }) => (isKey ? path : removable(tree, path)))
  return paths.filter((path, index) => !paths.slice(0, index).some((earlier) => isWithin(path, earlier)))
}

/** Deletes a resource, node, property or terrain with its `dependants`. */
export function deleteDeclared(doc: Doc, section: Section, name: string): Doc {
  let result = removeValue(doc, [section, name])
  // One at a time, since a removal moves the items after it.
  for (let path; ([path] = dependants(parseTree(result), section, name)), path;)
    result = removeValue(result, path)
  return result
}

function usesOf(tree: SyntaxNode, section: Section, name: string): Use[] {
  const uses: Use[] = []
  // Where a name could be a terrain's or a node's, it is the node's.
  const isShadowed = section === 'terrains' && namesFor(tree, 'node').some((node) => isSameWord(node, name))
  const names = (schema: Schema, word: unknown): boolean => {
    const { refersTo } = unwrap(schema).hints
    if (refersTo === 'terrain or node' && isShadowed) return false
    return refersTo !== undefined && SECTIONS[refersTo].includes(section) && isSameWord(word, name)
  }
  const visit = (wrapped: Schema | undefined, node: SyntaxNode, path: Path): void => {
    // The map holds no references, and may have a million values.
    if (!wrapped || isWithin(path, ['map'])) return
    const schema = alternativeFor(wrapped, node)
    const { definition } = schema
    if (typeof node.value === 'string' && names(schema, node.value)) uses.push({ path, isKey: false })
    node.items?.forEach((item, index) => visit(childSchema(schema, index), item, [...path, index]))
    for (const { key, node: child } of node.entries ?? []) {
      if (definition.type === 'record' && names(definition.keyType, key))
        uses.push({ path: [...path, key], isKey: true })
      visit(childSchema(schema, key), child, [...path, key])
    }
  }
  visit(settingsSchema, tree, [])
  return uses
}

/** The path itself, or the nearest around it whose removal leaves settings that make sense. */
function removable(tree: SyntaxNode, path: Path): Path {
  const outer = path.slice(0, -1)
  const { items, entries } = nodeAt(tree, ...outer) as SyntaxNode
  const schema = schemaAt(...path)
  const isNeeded = items
    ? items.length <= unwrap(schemaAt(...outer)).least
    : !schema.isOptional && schema.fallback === undefined
  // An empty `not` would bar every hex.
  const emptiesNot = entries?.length === 1 && isSameWord(outer.at(-1), 'not')
  return isNeeded || emptiesNot ? removable(tree, outer) : path
}
