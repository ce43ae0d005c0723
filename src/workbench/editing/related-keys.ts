// Keys of one object that exclude or need each other. A control that changes one also brings the others in line.
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { withFittingDeals } from './deals.js'
import { isSameWord, nodeAt, type Path } from '../../analysis/setting-paths.js'
import { parseTree, type Doc } from './document.js'
import { removeValue, setValue } from './edits.js'
import { endsLike, scalarOf, schemaAt } from './shapes.js'
import { starterFor } from './starters.js'

/** A key that is given and is not false, or `key=word` for one that has this value. */
type Term = string

interface Relations {
  /** The object has one of these two keys, so neither can be removed, only replaced by the other. */
  either?: [Term, Term]
  rivals?: [Term, Term][]
  /** The first of each pair needs the second. */
  needs?: [Term, Term][]
}

/** By the last steps of the object's path. */
const RELATIONS: Record<string, Relations> = {
  'sites.*': {
    either: ['node', 'oneOf'],
    rivals: ['count', 'per', 'perStart'].map((key) => ['fill', key]),
    needs: [['starts', 'perStart']],
  },
  '*.*.per': { either: ['hexes', 'players'], needs: [['of', 'hexes']] },
  'resetOn.*': {
    needs: [
      ['every', 'on=timer'],
      ['on=timer', 'every'],
    ],
  },
}

function relationsAt(path: Path): Relations {
  return Object.entries(RELATIONS).find(([pattern]) => endsLike(path, pattern))?.[1] ?? {}
}

/** Writes a value, or with none removes it, and adds or removes the keys beside it that must follow. */
export function changeSetting(doc: Doc, path: Path, value?: unknown): Doc {
  let result = value === undefined ? removeValue(doc, path) : setValue(doc, path, value)
  if (endsLike(path, 'deals.*.property') || endsLike(path, 'properties.*.type'))
    return withFittingDeals(result)
  const outer = path.slice(0, -1)
  const { either, rivals = [], needs = [] } = relationsAt(outer)
  const pathOf = (term: Term): Path => [...outer, term.split('=')[0]]
  const isChanged = (term: Term): boolean => pathOf(term).at(-1) === path.at(-1)
  const holds = (term: Term): boolean => termHolds(parseTree(result), outer, term)
  const starter = (term: Term): unknown => starterFor(schemaAt(...pathOf(term)), pathOf(term), parseTree(doc))
  const turnOff = (term: Term): Doc =>
    changeSetting(result, pathOf(term), term.includes('=') ? starter(term) : undefined)

  for (const pair of either ? [either, ...rivals] : rivals)
    if (pair.some(isChanged) && pair.every(holds)) result = turnOff(pair[isChanged(pair[0]) ? 1 : 0])
  for (const [term, needed] of needs) {
    if (![term, needed].some(isChanged) || !holds(term) || holds(needed)) continue
    result = isChanged(term)
      ? changeSetting(result, pathOf(needed), needed.split('=')[1] ?? starter(needed))
      : turnOff(term)
  }
  return result
}

function termHolds(tree: SyntaxNode | undefined, outer: Path, term: Term): boolean {
  const [key, word] = term.split('=')
  const node = nodeAt(tree, ...outer, key)
  if (!node) return false
  if (word) return isSameWord(node.entries?.[0]?.key ?? node.value, word)
  return Boolean(node.items ?? node.entries) || scalarOf(schemaAt(...outer, key), node) !== false
}

/** Whether a key is ruled out by another beside it. */
export function isRuledOut(path: Path, tree?: SyntaxNode): boolean {
  const outer = path.slice(0, -1)
  return (
    relationsAt(outer).rivals?.some(([rival, key]) => key === path.at(-1) && termHolds(tree, outer, rival)) ??
    false
  )
}

/** Whether the object around a key is whole without it. */
export function isDispensable(path: Path, tree?: SyntaxNode): boolean {
  const outer = path.slice(0, -1)
  const { either } = relationsAt(outer)
  if (either?.some((key) => isSameWord(key, path.at(-1))))
    return either.every((key) => nodeAt(tree, ...outer, key))
  const { isOptional, fallback } = schemaAt(...path)
  return isOptional || fallback !== undefined
}
