import { Board, NO_CELL } from '../../core/hex/board.js'
import { letterRows } from '../../core/settings/schema/drawn-rows.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { NO_HEX, PLAINS, START_MARKS, TERRAIN_LETTERS, TERRAINS } from '../../core/settings/terrains.js'
import { drawnStarts } from '../../core/terrain/drawn-map.js'
import { terrainRows } from '../../core/terrain/make-terrain.js'
import type { World } from '../../core/world/world.js'
import { parseTree, type Doc } from './document.js'
import { nodeAt } from '../../analysis/setting-paths.js'
import { removeValue, setValue } from './edits.js'
import { withLettersStated, writtenRows, type WrittenRow } from './written-rows.js'

/** A map as it is painted, in whichever form the settings have it. */
export interface Drawing {
  /** One terrain's letter a hex. A start is never marked in them. */
  rows: readonly string[]
  /** The starts in order, as indexes. Those past `players` are kept, but nobody uses or sees them. */
  starts: readonly number[]
  players: number
}

export const PLAINS_LETTER = TERRAIN_LETTERS[PLAINS]

const ANY_START_MARK = new RegExp(`[${START_MARKS}]`, 'g')

/**
 * The drawing of some settings. `world` is the map on show: it gives the starts that the settings leave to the seed,
 * and the terrain of a generated map, which has no drawing without it.
 */
export function drawingOf(settings: Settings, world?: World): Drawing | undefined {
  const marked = letterRows(settings) ?? (world && rowsOf(world, settings))
  if (!marked) return undefined
  const { players, map } = settings
  const rows = marked.map((row) => row.replace(ANY_START_MARK, PLAINS_LETTER))
  const board = boardOf({ rows }, settings)
  const given = map.starts?.map((cell) => board.indexOf(cell)) ?? drawnStarts(marked)
  const isSameSize = world?.width === board.width && world.height === board.height
  const placed = isSameSize ? world.view.land.starts.slice(given.length, players) : []
  return { rows, starts: [...new Set([...given, ...placed])].filter((cell) => cell !== NO_CELL), players }
}

/** The last good world may be of other settings, in which its terrains had other letters. */
function rowsOf({ view }: World, settings: Settings): string[] {
  const terrains = terrainsOf(settings)
  const ids = view.terrains.types.map(({ name, base }) => terrains.find(name)?.id ?? TERRAINS.indexOf(base))
  return terrainRows(
    view.board,
    Array.from(view.land.terrain, (id) => ids[id] ?? NO_HEX),
    terrains,
  )
}

/** The board of a drawing. */
export function boardOf({ rows }: Pick<Drawing, 'rows'>, { map }: Settings): Board {
  return new Board(rows[0].length, rows.length, map.orientation)
}

/** Rows with a letter on some cells. */
export function withLetter(rows: readonly string[], cells: Iterable<number>, letter: string): string[] {
  const width = rows[0].length
  const result = [...rows]
  for (const cell of cells) {
    const [col, row] = [cell % width, Math.floor(cell / width)]
    result[row] = result[row].slice(0, col) + letter + result[row].slice(col + 1)
  }
  return result
}

/** Settings with drawn rows as their terrain. The rows give the size. */
export function withRows(doc: Doc, rows: readonly WrittenRow[]): Doc {
  const drawn = setValue(doc, ['map', 'terrain'], rows)
  return removeValue(removeValue(drawn, ['map', 'width']), ['map', 'height'])
}

/** Settings with a drawing as their map. `settings` are those of `doc`. */
export function withDrawing(doc: Doc, drawing: Drawing, settings: Settings): Doc {
  const written = writtenRows(doc) ?? []
  const before = letterRows(settings) ?? []
  const board = boardOf(drawing, settings)
  const starts = drawing.starts.map((start) => board.cell(start))
  // A digit stands on plains, in a row of letters.
  const asDigits =
    !settings.map.starts &&
    starts.length <= START_MARKS.length &&
    starts.every(([col, row]) => drawing.rows[row][col] === PLAINS_LETTER && typeof written[row] !== 'object')
  const rows = asDigits
    ? drawing.starts.reduce(
        (marked, cell, seat) => withLetter(marked, [cell], START_MARKS[seat]),
        drawing.rows,
      )
    : drawing.rows
  const names = new Map(terrainsOf(settings).types.map(({ letter, name }) => [letter, name]))
  // A row of names stays one, and each hex that is not painted keeps its spelling.
  const inForm = rows.map((letters, row) => {
    const given = written[row]
    if (typeof given !== 'object') return letters
    return given.map((value, col) =>
      letters[col] === before[row][col] ? value : (names.get(letters[col]) ?? null),
    )
  })
  let result = withLettersStated(withRows(doc, inForm), settings)
  result =
    asDigits || starts.length === 0
      ? removeValue(result, ['map', 'starts'])
      : setValue(result, ['map', 'starts'], starts)
  // Left out, `players` follows the starts by itself.
  const mustWritePlayers = drawing.players !== settings.players && nodeAt(parseTree(result), 'players')
  return mustWritePlayers ? setValue(result, ['players'], drawing.players) : result
}
