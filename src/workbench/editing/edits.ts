import type { SettingsChange } from '../../analysis/fixes/changes.js'
import { entryOf } from '../../core/settings/text/syntax-tree.js'
import { parseTree, type Doc } from './document.js'
import { nodeAt, type Path } from '../../analysis/setting-paths.js'
import { assignment, insertion, removal, renaming, spliced, type Splice } from './splices.js'

/** Writes a value at a path, and any objects on the way to it. All else stays as it was written. */
export function setValue(doc: Doc, path: Path, value: unknown): Doc {
  let node = parseTree(doc)
  for (const [depth, step] of path.entries()) {
    const child = nodeAt(node, step)
    if (child) {
      node = child
      continue
    }
    const isKey = typeof step === 'string'
    const rest = nested(path.slice(depth + 1), value)
    if (isKey ? node.entries : node.items)
      return edited(doc, insertion(doc, node, [[isKey ? step : undefined, rest]]))
    return edited(doc, assignment(doc, node, nested([step], rest)))
  }
  return edited(doc, assignment(doc, node, value))
}

/** Removes the entry or item at a path, if it is there. */
export function removeValue(doc: Doc, path: Path): Doc {
  const tree = parseTree(doc)
  const [node, parent] = [nodeAt(tree, ...path), nodeAt(tree, ...path.slice(0, -1))]
  if (!node || !parent) return doc
  const siblings = parent.items ?? parent.entries?.map((entry) => entry.node) ?? []
  const result = edited(doc, removal(doc, parent, siblings.indexOf(node)))
  return result.text.trim() ? result : { ...doc, text: '{}' }
}

/** Makes the changes of a fix. */
export function withChanges(doc: Doc, changes: readonly SettingsChange[]): Doc {
  return changes.reduce(
    (last, { path, value }) => (value === undefined ? removeValue(last, path) : setValue(last, path, value)),
    doc,
  )
}

/** Gives the entry at a path another key, in the same place. */
export function renameKey(doc: Doc, path: Path, key: string): Doc {
  const entry = entryOf(nodeAt(parseTree(doc), ...path.slice(0, -1)), String(path.at(-1)))
  return entry ? edited(doc, [renaming(doc, entry.offset ?? 0, key)]) : doc
}

function edited(doc: Doc, splices: readonly Splice[]): Doc {
  return { ...doc, text: spliced(doc.text, splices) }
}

function nested(path: Path, value: unknown): unknown {
  return path.reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value)
}
