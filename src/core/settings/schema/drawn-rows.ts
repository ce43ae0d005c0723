import { OTHER_CASE_LETTERS, terrainsOf, type TerrainsSettings } from '../terrains-of.js'
import { NO_HEX_LETTER, START_MARKS, type TerrainTable } from '../terrains.js'
import { show } from '../wording.js'
import type { Report } from './hints.js'

/** One row of a drawn map: a letter for each hex, or a terrain's name for each, with null for no hex. */
export type DrawnRow = string | (string | null)[]

/** Drawn rows with each built-in letter in its usual case. */
export function tidyRows(rows: readonly DrawnRow[], terrains: TerrainsSettings = {}): DrawnRow[] {
  const claimed = new Set(Object.values(terrains).map(({ letter }) => letter))
  const tidy = (letter: string): string =>
    claimed.has(letter) ? letter : letter === 't' ? 'T' : letter.toLowerCase()
  const otherCase = new RegExp(`[${OTHER_CASE_LETTERS}]`, 'g')
  return rows.map((row) => (typeof row === 'string' ? row.replace(otherCase, tidy) : row))
}

/** The drawn map of checked settings as rows of letters, in whichever form it was given. */
export function letterRows(settings: {
  readonly terrains?: TerrainsSettings
  readonly map: { readonly terrain: string | readonly DrawnRow[] }
}): string[] | undefined {
  const rows = settings.map.terrain
  if (typeof rows === 'string') return undefined
  const letters = new Map<string | null, string>(
    terrainsOf(settings).types.map((type) => [type.name, type.letter]),
  )
  return rows.map((row) =>
    typeof row === 'string' ? row : row.map((name) => letters.get(name) ?? NO_HEX_LETTER).join(''),
  )
}

/** How many starts are marked in drawn rows. */
export function countStarts(rows: readonly (DrawnRow | undefined)[]): number {
  return [...START_MARKS].filter((mark) => rows.some((row) => typeof row === 'string' && row.includes(mark)))
    .length
}

interface DrawnMap {
  width?: number
  height?: number
  /** A row that could not be read is undefined. */
  terrain?: string | readonly (DrawnRow | undefined)[]
}

/** Checks that drawn rows make one map of known terrains, of the size that the settings state. */
export function checkDrawnRows(
  { width, height, terrain: rows }: DrawnMap,
  terrains: TerrainTable,
  report: Report,
): void {
  if (typeof rows !== 'object') return
  const columns = commonestLength(rows)
  const letters = terrains.types.map(({ letter }) => letter)
  const known = [...letters, START_MARKS, NO_HEX_LETTER, OTHER_CASE_LETTERS]
    .join('')
    .replace(/[\]^-]/g, '\\$&')
  const strayLetter = new RegExp(`[^${known}]`, 'u')
  const marks = new Set<string>()
  rows.forEach((row, index) => {
    if (row === undefined) return
    const path = ['map', 'terrain', index]
    const stray = typeof row === 'string' && strayLetter.exec(row)
    if (stray) {
      const remedy =
        `Use ${letters.slice(0, 30).join(' ')}, the starts 1 to 9 and _ for no hex, with no spaces between; ` +
        'or give a terrain this "letter" under "terrains".'
      report(path, `${show(stray[0])} at cell [${stray.index}, ${index}] is not a terrain letter.`, remedy)
    }
    if (row.length !== columns) {
      const message = `This row has ${row.length} hexes, where others have ${columns}.`
      const padding = typeof row === 'string' ? '' : ' Fill a short one with null.'
      report(path, message, `Make every row the same length.${padding}`)
    }
    if (typeof row !== 'string') return
    for (const mark of START_MARKS) {
      if (!row.includes(mark)) continue
      if (marks.has(mark) || row.indexOf(mark) !== row.lastIndexOf(mark)) {
        report(path, `Start ${mark} is drawn more than once.`, 'Give each start a number of its own.')
      }
      marks.add(mark)
    }
  })

  const remedy = 'Leave it out: drawn rows give the size.'
  if (width !== undefined && columns !== undefined && width !== columns) {
    report(['map', 'width'], `The width is ${width}, but the drawn rows have ${columns} hexes.`, remedy)
  }
  if (height !== undefined && height !== rows.length) {
    report(['map', 'height'], `The height is ${height}, but ${rows.length} rows are drawn.`, remedy)
  }
}

/** The odd row out gets the blame, even if it is the first. */
export function commonestLength(rows: readonly (DrawnRow | undefined)[]): number | undefined {
  const counts = new Map<number, number>()
  for (const row of rows) if (row) counts.set(row.length, (counts.get(row.length) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0]
}
