import type { Settings } from '../core/settings/schema/settings-schema.js'
import type { SettingsPath } from '../core/settings/settings-error.js'
import { entryOf, fold, type SyntaxNode } from '../core/settings/text/syntax-tree.js'

/** The way to a value. Its keys match those of the text in any letter case. */
export type Path = Readonly<SettingsPath>

/** What is written at a path below a node, if anything. */
export function nodeAt(top: SyntaxNode | undefined, ...path: Path): SyntaxNode | undefined {
  return path.reduce(
    (node, step) => (typeof step === 'number' ? node?.items?.[step] : entryOf(node, step)?.node),
    top,
  )
}

/** A node as plain data, with its keys as they are written. */
export function dataOf({ items, entries, value }: SyntaxNode): unknown {
  if (items) return items.map(dataOf)
  return entries ? Object.fromEntries(entries.map(({ key, node }) => [key, dataOf(node)])) : value
}

/** Whether two keys or names are one to the reader of settings. */
export function isSameWord(a: unknown, b: unknown): boolean {
  return fold(String(a)) === fold(String(b))
}

/** Whether a path leads to `outer`, or to something inside it. */
export function isWithin(path: Path, outer: Path): boolean {
  return path.length >= outer.length && outer.every((step, depth) => isSameWord(step, path[depth]))
}

/** The path of a setting named as `sites[0].count`. A declared name may itself hold dots and brackets. */
export function pathOf(setting: string, settings: Settings): Path {
  const declared = (['resources', 'nodes', 'terrains', 'tables'] as const).flatMap((section) =>
    Object.keys(settings[section] ?? {}).map((name) => [section, name]),
  )
  const [owner = []] = declared
    .filter((steps) => setting.startsWith(`${steps.join('.')}.`))
    .sort((a, b) => b[1].length - a[1].length)
  // In brackets is a position, or a name in quotes as `showPath` writes one that is no plain word.
  const steps = setting.slice(owner.join('.').length).match(/\[(?:\d+|"(?:[^"\\]|\\.)*")\]|[^.[]+/g) ?? []
  return [...owner, ...steps.map((step) => (step.startsWith('[') ? (JSON.parse(step) as Path)[0] : step))]
}
