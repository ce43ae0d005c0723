import type { SettingsPath } from './settings-error.js'
import { fold, tagOf, type SyntaxNode } from './text/syntax-tree.js'

const LONGEST_QUOTE = 70
const MOST_LISTED = 20
/** These bound the work of a suggestion, which grows with the square of a word's length. */
const MOST_COMPARED = 200
const LETTERS_COMPARED = 32

function clip(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text
}

/** A user's value, short enough for a message. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value))
  const isPlain = value == null || typeof value === 'number' || typeof value === 'boolean'
  return isPlain ? String(value) : `This ${tagOf(value)}`
}

/** A node as the subject of a sentence. */
export function showNode({ items, entries, value }: SyntaxNode): string {
  if (items) return items.length > 0 ? `A list of ${items.length}` : 'An empty list'
  return entries ? 'An object' : show(value)
}

/** A path as one would write it in code: `sites[0].count`. */
export function showPath(path: Readonly<SettingsPath>): string {
  const steps = path.map((step) =>
    typeof step === 'string' && /^[\p{L}\d_$:-]+$/u.test(step) ? `.${clip(step)}` : `[${show(step)}]`,
  )
  return steps.join('').replace(/^\./, '')
}

/** The first few of some words, with commas between. */
export function listOf(words: readonly string[]): string {
  return words.slice(0, MOST_LISTED).map(clip).join(', ') + (words.length > MOST_LISTED ? ', …' : '')
}

/** A remedy for a word that is none of `known`: the nearest of them if one is near, or else `otherwise`. */
export function suggest(word: string, known: readonly string[], otherwise: string): string {
  const typed = fold(word.slice(0, LETTERS_COMPARED))
  let best: string | undefined
  let fewest = Infinity
  for (const candidate of known.slice(0, MOST_COMPARED)) {
    const folded = fold(candidate.slice(0, LETTERS_COMPARED))
    const allowed = Math.floor(Math.max(typed.length, folded.length) / 3)
    const isPart =
      Math.min(typed.length, folded.length) > 3 && (folded.includes(typed) || typed.includes(folded))
    const edits = editDistance(typed, folded)
    if (edits < fewest && (edits <= allowed || isPart)) [best, fewest] = [candidate, edits]
  }
  return best === undefined ? otherwise : `Did you mean ${show(best)}?`
}

/** Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function editDistance(from: string, to: string): number {
  let twoBack: number[] = []
  let previous = Array.from({ length: to.length + 1 }, (_, length) => length)
  for (let i = 0; i < from.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < to.length; j++) {
      const swap = i && j && from[i] === to[j - 1] && from[i - 1] === to[j] ? twoBack[j - 1] + 1 : Infinity
      row.push(Math.min(row[j] + 1, previous[j + 1] + 1, previous[j] + Number(from[i] !== to[j]), swap))
    }
    twoBack = previous
    previous = row
  }
  return previous[to.length]
}
