import type { Cell } from '../../core/hex/board.js'
import { START_MARKS } from '../../core/settings/terrains.js'
import { show } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import { checkMapSize, notAMap, type TileGrid } from './tile-grid.js'
import type { Kind, TileKinds } from './tile-kinds.js'

/** A row as it stands in the settings, with its quotes and comma. */
const QUOTED_ROW = /^\s*["'](\S+)["'],?\s*$/

/** Whether every line is a row in quotes, as when they are copied out of some settings. */
export function isQuotedRows(text: string): boolean {
  const rows = linesOf(text).map(({ content }) => content)
  return rows.length > 0 && rows.every((row) => QUOTED_ROW.test(row) && !/["'][,;\t]["']/.test(row))
}

/** Reads a row of letters from each line. Spaces are left out, so the rows may be spread and indented like hexes. */
export function readLetterRows(text: string, kinds: TileKinds): TileGrid {
  const lines = linesOf(text).map(({ number, content }) => ({
    number,
    letters: (QUOTED_ROW.exec(content)?.[1] ?? content).replace(/\s+/g, ''),
  }))
  if (lines.length === 0) throw notAMap('It is empty.')

  const starts: Cell[] = []
  const rows = lines.map(({ number, letters }, row) => {
    // Cut short, as one line of another kind of file may be megabytes long.
    return Array.from(letters.slice(0, 4096), (letter, col): Kind => {
      const start = START_MARKS.indexOf(letter)
      const kind = kinds.lettered(letter)
      if (kind) return kind
      if (start < 0) {
        throw notAMap(
          `${show(letter)} on line ${number} is not a terrain's letter. Use ${kinds.letters().join(' ')}, ` +
            'or list it in the "tiles" of a terrain.',
        )
      }
      if (starts[start])
        throw new FormatError(
          `Start ${letter} is marked again on line ${number}. Give each start a number of its own.`,
        )
      starts[start] = [col, row]
      return kinds.lettered('.') as Kind
    })
  })
  checkMapSize({ width: rows[0].length, height: rows.length })
  const uneven = rows.findIndex((row) => row.length !== rows[0].length)
  if (uneven >= 0) {
    throw new FormatError(
      `Line ${lines[uneven].number} has ${rows[uneven].length} hexes, and line ${lines[0].number} has ${rows[0].length}. ` +
        'Make every row the same length, with _ where there is no hex.',
    )
  }
  return { rows, starts: starts.length > 0 ? starts.filter(Boolean) : undefined, warnings: [] }
}

/** The lines that are neither blank nor the brackets round a list. */
function linesOf(text: string): { number: number; content: string }[] {
  return text
    .split(/\r\n?|\n/, 8192)
    .map((content, at) => ({ number: at + 1, content }))
    .filter(({ content }) => !/^[[\]]?,?$/.test(content.trim()))
}
