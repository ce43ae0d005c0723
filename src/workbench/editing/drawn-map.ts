import { Board, NO_CELL, type Cell } from '../../core/hex/board.js'
import { symmetricCopies, symmetryOf } from '../../core/hex/symmetry.js'
import { countStarts, letterRows } from '../../core/settings/schema/drawn-rows.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import {
  NO_HEX,
  NO_HEX_LETTER,
  PLAINS,
  START_MARKS,
  TERRAIN_LETTERS,
  TERRAINS,
  TOWN,
} from '../../core/settings/terrains.js'
import { drawnStarts } from '../../core/terrain/drawn-map.js'
import { terrainRows } from '../../core/terrain/make-terrain.js'
import type { World } from '../../core/world/world.js'
import { nodeAt, parseTree, type Doc } from './document.js'
import { removeValue, setValue } from './edits.js'
import { scalarOf, schemaAt } from './shapes.js'
import { withLettersStated, writtenRows, type WrittenRow } from './written-rows.js'

/** A map as it is painted, in whichever form the settings have it. */
export interface Drawing {
  /** One letter a hex. */
  rows: readonly string[]
  /** The starts, unless they are digits in the rows. */
  starts?: readonly Cell[]
}

/** What painting lays down: a terrain by its name, null for no hex, or a start, counted from 0. */
export type Brush = { terrain: string | null; start?: undefined } | { terrain?: undefined; start: number }

const PLAINS_LETTER = TERRAIN_LETTERS[PLAINS]

/** The drawing of some settings. A generated map has one only once its `world` is made. */
export function drawingOf(settings: Settings, world?: World): Drawing | undefined {
  const rows = letterRows(settings)
  if (rows) {
    const hasNames = Array.isArray(settings.map.terrain[0])
    return { rows, starts: settings.map.starts ?? (hasNames && countStarts(rows) === 0 ? [] : undefined) }
  }
  if (!world) return undefined
  const { board, land } = world.view
  // The last good world may be of other settings, in which its terrains had other letters.
  const terrains = terrainsOf(settings)
  const ids = world.view.terrains.types.map(
    ({ name, base }) => terrains.find(name)?.id ?? TERRAINS.indexOf(base),
  )
  const bare = terrainRows(
    board,
    Array.from(land.terrain, (id) => ids[id] ?? NO_HEX),
    terrains,
  )
  // A digit stands on plains, which a map with terrains of its own may not want to show.
  const canMark = terrains.types.length === TERRAINS.length && land.starts.length <= START_MARKS.length
  if (!canMark || settings.map.starts)
    return { rows: bare, starts: land.starts.map((start) => board.cell(start)) }
  return {
    rows: land.starts.reduce((marked, cell, seat) => withLetter(marked, [cell], START_MARKS[seat]), bare),
  }
}

/** The board of a drawing. */
export function boardOf({ rows }: Drawing, { map }: Settings): Board {
  return new Board(rows[0].length, rows.length, map.orientation)
}

/** A drawing's starts as indexes. */
export function startsOf(drawing: Drawing, board: Board): number[] {
  return drawing.starts?.map((cell) => board.indexOf(cell)) ?? drawnStarts(drawing.rows)
}

/** The cells that painting one cell changes: itself, and its copies if the map has a symmetry. */
export function copiesIn(drawing: Drawing, settings: Settings): (cell: number) => number[] {
  const symmetry = symmetryOf(
    boardOf(drawing, settings),
    { ...settings.map, terrain: drawing.rows },
    settings.players,
  )
  return (cell) => (symmetry ? symmetricCopies(symmetry, cell).filter((copy) => copy !== NO_CELL) : [cell])
}

/** A drawing after one stroke. The town and a start move there, and leave plains behind. */
export function painted(
  drawing: Drawing,
  cells: readonly number[],
  brush: Brush,
  settings: Settings,
): Drawing {
  const board = boardOf(drawing, settings)
  const onMap = cells.filter((cell) => cell < board.size)
  if (onMap.length === 0) return drawing
  const copiesOf = copiesIn(drawing, settings)
  if (brush.start !== undefined)
    return withStarts(drawing, copiesOf(onMap[onMap.length - 1]), brush.start, settings)

  const stroke = new Set(onMap.flatMap(copiesOf))
  const type = brush.terrain === null ? undefined : terrainsOf(settings).find(brush.terrain)
  if (!type && brush.terrain !== null) return drawing
  const rows = type?.id === TOWN ? without(drawing.rows, type.letter) : drawing.rows
  return {
    rows: withLetter(rows, stroke, type?.letter ?? NO_HEX_LETTER),
    starts: drawing.starts?.filter((start) => type?.walkable || !stroke.has(board.indexOf(start))),
  }
}

/** Puts start number `seat` on the first of some cells, and the starts after it on that cell's copies. */
function withStarts(drawing: Drawing, cells: readonly number[], seat: number, settings: Settings): Drawing {
  const seatOf = (copy: number): number => (cells.length > 1 ? (seat + copy) % cells.length : seat)
  if (!drawing.starts && seat < START_MARKS.length) {
    const mark = (rows: readonly string[], cell: number, copy: number): string[] =>
      withLetter(without(rows, START_MARKS[seatOf(copy)]), [cell], START_MARKS[seatOf(copy)])
    return { rows: cells.reduce(mark, drawing.rows) }
  }
  const board = boardOf(drawing, settings)
  const starts: (number | undefined)[] = startsOf(drawing, board).map((at) =>
    cells.includes(at) ? undefined : at,
  )
  cells.forEach((cell, copy) => (starts[seatOf(copy)] = cell))
  const rows = [...START_MARKS].reduce(without, drawing.rows)
  const walkable = terrainsOf(settings).types.flatMap((type) => (type.walkable ? type.letter : []))
  const stranded = cells
    .map((cell) => board.cell(cell))
    .filter(([col, row]) => !walkable.includes(rows[row][col]))
  return {
    rows: withLetter(
      rows,
      stranded.map((cell) => board.indexOf(cell)),
      PLAINS_LETTER,
    ),
    starts: starts.flatMap((at) => (at === undefined ? [] : [board.cell(at)])),
  }
}

function without(rows: readonly string[], letter: string): readonly string[] {
  return rows.map((row) => row.replaceAll(letter, PLAINS_LETTER))
}

function withLetter(rows: readonly string[], cells: Iterable<number>, letter: string): string[] {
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

/** Settings with a drawing as their map, and a player for each of its starts. `settings` are those of `doc`. */
export function withDrawing(doc: Doc, { rows, starts }: Drawing, settings: Settings): Doc {
  const written = writtenRows(doc) ?? []
  const before = letterRows(settings) ?? []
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
  result = starts?.length
    ? setValue(result, ['map', 'starts'], starts)
    : removeValue(result, ['map', 'starts'])
  const players = scalarOf(schemaAt('players'), nodeAt(parseTree(result), 'players'))
  const count = starts?.length ?? countStarts(rows)
  return typeof players === 'number' && players < count ? setValue(result, ['players'], count) : result
}
