import type { Cell } from '../../core/hex/board.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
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
  const lines = linesOf(text)
  if (lines.length === 0) throw notAMap('It is empty.')

  const starts: Cell[] = []
  const known = new Map<string, Kind | undefined>()
  const rows = lines.slice(0, CEILINGS.side).map(({ number, content }, row) => {
    const letters = (QUOTED_ROW.exec(content)?.[1] ?? content).replace(/\s+/g, '')
    return Array.from(letters.slice(0, 4096), (letter, col): Kind => {
      if (!known.has(letter)) known.set(letter, kinds.lettered(letter))
      const kind = known.get(letter)
      if (kind) return kind
      const start = START_MARKS.indexOf(letter)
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
  checkMapSize({ width: rows[0].length, height: lines.length })
  const uneven = rows.findIndex((row) => row.length !== rows[0].length)
  if (uneven >= 0) {
    throw new FormatError(
      `Line ${lines[uneven].number} has ${rows[uneven].length} hexes, and line ${lines[0].number} has ${rows[0].length}. ` +
        'Make every row the same length, with _ where there is no hex.',
    )
  }
  return { rows, starts: starts.length > 0 ? starts.filter(Boolean) : undefined, warnings: [] }
}

/** The lines that are neither blank nor the brackets round a list. Both they and their count are cut short, far past any map's. */
function linesOf(text: string): { number: number; content: string }[] {
  const lines = []
  let [number, counted] = [1, 0]
  for (const { 0: line, index } of text.matchAll(/\S[^\r\n]*/g)) {
    for (; counted < index; counted++)
      if (text[counted] === '\n' || (text[counted] === '\r' && text[counted + 1] !== '\n')) number++
    counted += line.length
    if (lines.push({ number, content: line.trimEnd().slice(0, 32_768) }) === 8192) break
  }
  return lines.filter(({ content }) => !/^[[\]]?,?$/.test(content))
}
