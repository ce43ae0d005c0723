import { CEILINGS } from '../../core/settings/ceilings.js'
import { fold } from '../../core/settings/text/syntax-tree.js'
import { show } from '../../core/settings/wording.js'
import { FormatError } from '../format-error.js'
import { checkMapSize, notAMap, type TileGrid } from './tile-grid.js'
import { MOST_TILES, type Kind, type TileKinds } from './tile-kinds.js'

const DELIMITERS = [',', ';', '\t', '|']
/** Room for headings and empty cells round the largest map. */
const MOST_CELLS_A_SIDE = CEILINGS.side + 64
/** The cells that are read one by one. Runs of blank lines, and of delimiters past the largest map, are skipped. */
const MOST_CELLS = 2 * MOST_CELLS_A_SIDE * MOST_CELLS_A_SIDE
/** Excel's first line, which names the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?[ \t]*(?:\r\n?|\n)/i
/** What people and programs write where there is no hex. Tiled's CSV has -1. */
const NO_HEX = /^(|_|-|-1|null|none|nan|n\/a|#n\/a)$/
const SHEET_ERROR = /^#(DIV\/0!|NAME\?|NULL!|NUM!|REF!|VALUE!)$/
const COORDINATES = [
  ['col', 'row'],
  ['column', 'row'],
  ['x', 'y'],
  ['q', 'r'],
]

/** A part of a table. `right` and `bottom` are the first column and row past it. */
type Bounds = Record<'left' | 'top' | 'right' | 'bottom', number>

/** The delimiter that a table is written with: the one that most lines have. Undefined if it has none. */
export function delimiterOf(text: string): string | undefined {
  const stated = DELIMITER_LINE.exec(text)?.[1]
  if (stated) return stated
  const sample = text.slice(0, 100_000).replace(/"[^"]*"/g, '')
  const counts = DELIMITERS.map((delimiter) => sample.split(delimiter).length - 1)
  const most = Math.max(...counts)
  return most > 0 ? DELIMITERS[counts.indexOf(most)] : undefined
}

/** Reads a table with a terrain's name, a terrain's letter or a tile's id in each cell. */
export function readNameTable(text: string, delimiter: string, kinds: TileKinds): TileGrid {
  const warnings: string[] = []
  const lines = parseCsv(text.replace(DELIMITER_LINE, ''), delimiter)
  let table = lines
  const origin: [number, number] = [0, 0]
  const crop = ({
    left = 0,
    top = 0,
    right = table[0].length,
    bottom = table.length,
  }: Partial<Bounds>): void => {
    table = Array.from({ length: bottom - top }, (_, row) =>
      Array.from({ length: right - left }, (_, col) => table[top + row]?.[left + col] ?? ''),
    )
    origin[0] += left
    origin[1] += top
  }
  crop(filledBounds(table))
  refuseList(table)

  /** A title or a note: a line with one text, in its first cell, that is on no other line and names no terrain. */
  const isNote = ([first, ...others]: string[]): boolean =>
    others.length > 0 &&
    others.every((cell) => cell === '') &&
    !kinds.named(first).isLikely &&
    !/^\d+$/.test(first) &&
    table.flatMap((row) => row.filter((cell) => cell === first)).length === 1
  let hasTitle = false
  for (const end of [0, -1]) {
    for (let row = table.at(end); row && isNote(row); row = table.at(end)) {
      warnings.push(`The line ${show(row[0])} is taken for a note, and left out.`)
      // Each note takes a pass over the table.
      if (warnings.length * table.length * row.length > 4 * MOST_CELLS)
        throw new FormatError('It has too many lines of notes round its map. Delete them.')
      hasTitle ||= end === 0
      row.fill('')
      crop(filledBounds(table))
    }
  }
  const hasNames = table.some((row) => row.some((cell) => /\D/.test(cell) && !NO_HEX.test(fold(cell))))
  const isHeading = (cells: string[]): boolean => countsUp(cells, hasNames)
  const hasRowNumbers = isHeading(table.slice(1).map(([first]) => first))
  if (table.length > 1 && isHeading(table[0].slice(hasRowNumbers ? 1 : 0))) {
    warnings.push('The first row only counts the columns, and is left out.')
    hasTitle = true
    crop({ top: 1 })
  }
  if (isHeading(table.map(([first]) => first))) {
    warnings.push('The first column only counts the rows, and is left out.')
    hasTitle = true
    crop({ left: 1 })
  }

  // Empty cells above and left of the map decide which lines are shifted, so only a title or a heading ends them.
  // Those below and right of it are kept in a bare rectangle, and are otherwise a spreadsheet's padding.
  const isBare =
    warnings.length === 0 &&
    !DELIMITER_LINE.test(text) &&
    lines.every(({ length }) => length === lines[0].length)
  const right =
    isBare && lines[0].length <= CEILINGS.side ? lines[0].length : origin[0] + (table[0]?.length ?? 0)
  const bottom = isBare && lines.length <= CEILINGS.side ? lines.length : origin[1] + table.length
  if (isBare && (right > origin[0] + table[0].length || bottom > origin[1] + table.length))
    warnings.push(
      'Its last row or column is empty, and is kept as cells with no hex. Delete it if it is only padding.',
    )
  if (!hasTitle && Math.max(right, bottom) <= CEILINGS.side)
    crop({ left: -origin[0], top: -origin[1], right: right - origin[0], bottom: bottom - origin[1] })

  checkMapSize({ width: table[0]?.length ?? 0, height: table.length })
  const known = new Map<string, Kind>()
  const kindOf = (cell: string): Kind => {
    const kind = known.get(cell) ?? (NO_HEX.test(fold(cell)) ? kinds.empty(null) : kinds.named(cell))
    known.set(cell, kind)
    return kind
  }
  const rows = table.map((row) => row.map(kindOf))
  const filled = rows.reduce((sum, row) => sum + row.filter(({ terrain }) => terrain !== null).length, 0)
  const namesTerrain = [...known.values()].some(({ terrain, isLikely }) => terrain !== null && isLikely)
  if (known.size > Math.max(8, 0.9 * filled) && !namesTerrain) {
    throw notAMap('Nearly all its cells differ, and none names a terrain.')
  }
  return { rows, origin, warnings }
}

/** The trimmed cells of each line that is not blank. A quoted cell may hold delimiters, and doubled quotes. */
function parseCsv(text: string, delimiter: string): string[][] {
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}`
  const next = new RegExp(
    ` *"((?:[^"]|""){0,1000})" *(${mark}|\\r|\\n|$)|([^${mark}\\r\\n]*)(${mark}|\\r|\\n|$)`,
    'y',
  )
  const [blankLines, emptyCells, emptyRows] = ['[ \\r\\n]*[\\r\\n]|', `[ ${mark}]*`, `[\\s${mark}]*`].map(
    (run) => new RegExp(run, 'y'),
  )
  const skip = (run: RegExp): void => {
    run.lastIndex = next.lastIndex
    run.test(text)
    next.lastIndex = run.lastIndex
  }
  const tidied = new Map<string, string>()
  const rows: string[][] = []
  let row: string[] = []
  for (let end: string | undefined, cells = 0; end !== ''; cells++) {
    if (row.length === 0) skip(rows.length < MOST_CELLS_A_SIDE ? blankLines : emptyRows)
    // A sheet may be saved with many empty columns after its last.
    else if (row.length === MOST_CELLS_A_SIDE) skip(emptyCells)
    const [, quoted, endOfQuoted, plain, endOfPlain] = next.exec(text) as RegExpExecArray
    end = endOfQuoted ?? endOfPlain
    if (plain?.trimStart().startsWith('"')) {
      throw new FormatError(
        `A quote in row ${rows.length + 1}, column ${row.length + 1} is not closed. Save it again as CSV.`,
      )
    }
    const written = (quoted?.replaceAll('""', '"') ?? plain).trim().slice(0, 1000)
    let cell = tidied.get(written)
    if (cell === undefined) tidied.set(written, (cell = tidyNumber(written)))
    if (SHEET_ERROR.test(cell)) {
      throw new FormatError(
        `Row ${rows.length + 1}, column ${row.length + 1} has the error ${cell}. Mend its formula, or empty it.`,
      )
    }
    if (tidied.size > MOST_TILES)
      throw notAMap(`It has over ${MOST_TILES} different names or ids, and a map has a few kinds of terrain.`)
    if (cell !== '' || row.length < MOST_CELLS_A_SIDE) row.push(cell)
    if (row.length > MOST_CELLS_A_SIDE || rows.length > MOST_CELLS_A_SIDE || cells > MOST_CELLS) {
      throw new FormatError(
        `It has over ${CEILINGS.side} rows or columns. Resize it to at most that many each way.`,
      )
    }
    if (end === delimiter) continue
    if (row.some(Boolean) || (row.length > 1 && rows.length < MOST_CELLS_A_SIDE)) rows.push(row)
    row = []
  }
  return rows
}

/** A whole number in its plain form, however a spreadsheet formatted it: 2.0, 2E+00, −1, (1), 1,073,741,830. Other text stays. */
function tidyNumber(cell: string): string {
  if (cell.length > 16 || !/\p{Nd}/u.test(cell)) return cell
  const signed = cell.normalize('NFKC').replace(/^(?:\u2212(.+)|\((.+)\)|(.+)-)$/, '-$1$2$3')
  const digits = /^-?\d{1,3}([., ]\d{3}){2,}$/.test(signed) ? signed.replace(/[., ]/g, '') : signed
  const number = /^[+-]?\d+([.,]0+|([.,]\d+)?e\+?\d+)?$/i.test(digits)
    ? Number(digits.replace(',', '.'))
    : NaN
  return Number.isInteger(number) ? String(number) : cell
}

/** The smallest rectangle that has every filled cell. */
function filledBounds(table: string[][]): Bounds {
  const filled = table.filter((row) => row.some(Boolean))
  if (filled.length === 0) throw notAMap('It names no terrain.')
  return {
    left: Math.min(...filled.map((row) => row.findIndex(Boolean))),
    top: table.indexOf(filled[0]),
    right: Math.max(...filled.map((row) => row.findLastIndex(Boolean))) + 1,
    bottom: table.indexOf(filled[filled.length - 1]) + 1,
  }
}

/** A list of hexes or of deposits would pass for a map that is a few hexes wide. */
function refuseList(table: string[][]): void {
  const headings = table[0].map(fold)
  if (!COORDINATES.some((pair) => pair.every((name) => headings.includes(name)))) return
  throw notAMap(
    `It is a list of ${headings.includes('node') ? 'deposits' : 'hexes'}, and not a map with a line for each row.`,
  )
}

/** Whether some cells are 0, 1, 2… or "Column 1", "Column 2"… or A, B, C…. Plain numbers may be tiles' ids. */
function countsUp(cells: string[], allowsPlainNumbers: boolean): boolean {
  if (cells.length < 2) return false
  const numbered = cells.map((cell) => /^((?:col(?:umn)?|row|[cxyrv])[ _]?)?(\d+)$/i.exec(cell))
  const start = Number(numbered[0]?.[2])
  const isNumbered = numbered.every(
    (found, at) => Number(found?.[2]) === start + at && (allowsPlainNumbers || found?.[1]),
  )
  const isLettered =
    cells.length > 2 && cells.slice(0, 26).every((cell, at) => cell === String.fromCharCode(65 + at))
  return (start <= 1 && isNumbered) || isLettered
}
