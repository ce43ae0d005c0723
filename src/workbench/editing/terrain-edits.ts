// What renaming and deleting a terrain does beyond its references: drawn rows use it too.
import { commonMeaning, tileName } from '../../core/settings/terrain-words.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { TERRAINS } from '../../core/settings/terrains.js'
import { parseTree, type Doc } from './document.js'
import { isSameWord, nodeAt } from '../../analysis/setting-paths.js'
import { setValue } from './edits.js'
import { deleteDeclared, renameDeclared } from './references.js'
import { settingsOf, withLettersStated, writtenRows } from './written-rows.js'

/** Renames an added terrain wherever it is used, rows of names included. */
export function renameTerrain(doc: Doc, from: string, to: string): Doc {
  const renamed = renameDeclared(withLettersStated(doc), 'terrains', from, to)
  const result = withCells(renamed, (value) => (isNameOf(value, from) ? to : value))
  // An "Ocean" that becomes "abyss" is still water.
  const losesMeaning = commonMeaning(from) && !commonMeaning(to)
  const hasLike = nodeAt(parseTree(result), 'terrains', to, 'like')
  return losesMeaning && !hasLike ? setValue(result, ['terrains', to, 'like'], commonMeaning(from)) : result
}

/** Deletes an added terrain with what depends on it. Its hexes become the built-in terrain that it is like. */
export function deleteTerrain(doc: Doc, name: string): Doc {
  const settings = settingsOf(doc)
  const terrains = terrainsOf(settings ?? {})
  const type = terrains.find(name)
  const base = terrains.types[TERRAINS.indexOf(type?.base ?? 'plains')]
  const isOwn = (value: unknown): boolean =>
    [name, ...(type?.tiles ?? [])].some((own) => isNameOf(value, tileName(own)))
  const cleared = withCells(
    withLettersStated(doc, settings),
    (value) => (isOwn(value) ? base.name : value),
    (letters) => (type ? letters.replaceAll(type.letter, base.letter) : letters),
  )
  return deleteDeclared(cleared, 'terrains', name)
}

function isNameOf(value: unknown, name: string): boolean {
  return value !== null && (isSameWord(value, name) || isSameWord(tileName(String(value)), name))
}

function withCells(
  doc: Doc,
  changeName: (value: unknown) => unknown,
  changeLetters = (row: string): string => row,
): Doc {
  const rows = writtenRows(doc)?.map((row) =>
    typeof row === 'string' ? changeLetters(row) : row.map(changeName),
  )
  return rows ? setValue(doc, ['map', 'terrain'], rows) : doc
}
