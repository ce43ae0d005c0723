import { NO_CELL, type Board } from '../../core/hex/board.js'
import { isInShape, symmetricCopies, symmetryOf, type Symmetry } from '../../core/hex/symmetry.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { NO_HEX_LETTER, TOWN, type TerrainTable, type TerrainType } from '../../core/settings/terrains.js'
import { boardOf, PLAINS_LETTER, withLetter, type Drawing } from './drawn-map.js'

/** What painting lays down: a terrain by its name, null for no hex, or a start, counted from 0. */
export type Brush = { terrain: string | null; start?: undefined } | { terrain?: undefined; start: number }

/** What came of a stroke. */
export interface Painted {
  /** The same object as before, if the stroke was refused. */
  drawing: Drawing
  /** A sentence for each thing that it left undone, or did besides what its brush is for. */
  remarks: string[]
}

/** Works out what strokes make of one drawing. */
export class Strokes {
  private readonly board: Board
  private readonly symmetry?: Symmetry
  private readonly terrains: TerrainTable

  constructor(
    private readonly drawing: Drawing,
    private readonly settings: Settings,
  ) {
    this.board = boardOf(drawing, settings)
    this.symmetry = symmetryOf(this.board, { ...settings.map, terrain: drawing.rows }, settings.players)
    this.terrains = terrainsOf(settings)
  }

  /** The cells that painting one cell changes: itself and its symmetric copies, or none where no hex may be. */
  copiesOf(cell: number): number[] {
    const copies = symmetricCopies(this.symmetry, cell)
    return isInShape(this.board, this.settings.map, cell) && !copies.includes(NO_CELL) ? copies : []
  }

  /** Lays terrain along some cells, or moves the town or a start to the last of them. */
  paint(cells: readonly number[], brush: Brush): Painted {
    const type = typeof brush.terrain === 'string' ? this.terrains.find(brush.terrain) : undefined
    if (brush.terrain && !type)
      return this.refusal(`There is no terrain “${brush.terrain}” now. Choose a brush.`)
    const isMove = brush.start !== undefined || type?.id === TOWN
    const aimed = cells.filter((cell) => cell < this.board.size).slice(isMove ? -1 : 0)
    const stroke = aimed.flatMap((cell) => this.copiesOf(cell))
    const key = this.settings.map.shape === 'hexagon' ? 'Shape' : 'Symmetry'
    const missed = aimed.some((cell) => this.copiesOf(cell).length === 0)
      ? [`The map’s ${key.toLowerCase()} allows no hex there. To paint it, remove ${key} under Map in Tune.`]
      : []
    if (stroke.length === 0) return { drawing: this.drawing, remarks: missed }
    if (brush.start !== undefined) return this.moveStart(stroke, brush.start)
    const { drawing, remarks } = type?.id === TOWN ? this.moveTown(stroke, type) : this.lay(stroke, type)
    return { drawing, remarks: [...remarks, ...missed] }
  }

  /** Terrain goes under a start that can stand on it, and round one that cannot. */
  private lay(cells: readonly number[], type?: TerrainType): Painted {
    const { rows, starts, players } = this.drawing
    const stroke = new Set(cells)
    const spared = canHoldStart(type) ? [] : starts.slice(0, players).filter((start) => stroke.has(start))
    for (const start of spared) for (const copy of this.copiesOf(start)) stroke.delete(copy)
    const remarks = spared.map(
      (start) => `${this.nameOf(start)} keeps its hex. To paint there, move it first.`,
    )
    if (stroke.size === 0) return { drawing: this.drawing, remarks }
    if (type?.base !== 'town' && [...stroke].some((cell) => this.typeAt(cell)?.base === 'town'))
      remarks.push('A town is painted over. Undo brings it back.')
    const drawing = { ...this.drawing, rows: withLetter(rows, stroke, type?.letter ?? NO_HEX_LETTER) }
    return this.withoutUnusedStarts({ drawing, remarks }, canHoldStart(type) ? [] : [...stroke])
  }

  /** Of several towns, the nearest moves. */
  private moveTown(cells: readonly number[], town: TerrainType): Painted {
    const { rows, starts, players } = this.drawing
    const start = starts.slice(0, players).find((cell) => cells.includes(cell))
    if (start !== undefined) return this.refusal(`${this.nameOf(start)} is there. Move it first.`)
    const letters = [...rows.join('')]
    const [nearest] = letters
      .flatMap((letter, cell) => (letter === town.letter ? cell : []))
      .sort((a, b) => this.board.distance(a, cells[0]) - this.board.distance(b, cells[0]))
    const left = withLetter(rows, nearest === undefined ? [] : this.copiesOf(nearest), PLAINS_LETTER)
    const drawing = { ...this.drawing, rows: withLetter(left, cells, town.letter) }
    return this.withoutUnusedStarts({ drawing, remarks: [] }, cells)
  }

  /** Puts start number `seat` on the first of some cells, and the starts after it on that cell's copies. */
  private moveStart(cells: readonly number[], seat: number): Painted {
    const { rows, starts, players } = this.drawing
    const [cell] = cells
    const seats = cells.map((_, copy) => (this.symmetry ? (seat + copy) % cells.length : seat))
    const holder = starts.slice(0, players).indexOf(cell)
    if (holder >= 0 && !seats.includes(holder))
      return this.refusal(`${this.nameOf(cell)} is there. Move it first.`)
    if (this.typeAt(cell)?.base === 'town')
      return this.refusal('A start cannot be on a town. Choose a hex beside it.')
    if (new Set(cells).size < cells.length)
      return this.refusal('The map’s symmetry would put two starts on that hex. Choose one off its middle.')
    const inUse = Math.min(starts.length, players)
    if (!this.symmetry && seat > inUse) return this.refusal(`Place Start ${inUse + 1} first.`)

    const moved = [...starts]
    seats.forEach((each, copy) => (moved[each] = cells[copy]))
    const isStranded = !canHoldStart(this.typeAt(cell))
    const drawing = {
      rows: isStranded ? withLetter(rows, cells, PLAINS_LETTER) : rows,
      starts: moved,
      players: Math.max(players, ...seats.map((each) => each + 1)),
    }
    const remarks = isStranded ? ['A start needs ground to stand on, so that hex is now plains.'] : []
    return this.withoutUnusedStarts({ drawing, remarks }, cells)
  }

  /** Removes the starts past `players` from some cells. They are not on show, so a stroke cannot avoid them. */
  private withoutUnusedStarts({ drawing, remarks }: Painted, cells: readonly number[]): Painted {
    const isLost = (start: number, seat: number): boolean => seat >= drawing.players && cells.includes(start)
    const lost = drawing.starts.filter(isLost)
    return {
      drawing: { ...drawing, starts: drawing.starts.filter((start, seat) => !isLost(start, seat)) },
      remarks: [
        ...remarks,
        ...lost.map((start) => `${this.nameOf(start)}, which no player uses, is removed.`),
      ],
    }
  }

  private refusal(remark: string): Painted {
    return { drawing: this.drawing, remarks: [remark] }
  }

  private nameOf(start: number): string {
    return `Start ${this.drawing.starts.indexOf(start) + 1}`
  }

  private typeAt(cell: number): TerrainType | undefined {
    const letter = this.drawing.rows[this.board.row(cell)][this.board.col(cell)]
    return this.terrains.types.find((type) => type.letter === letter)
  }
}

function canHoldStart(type?: TerrainType): boolean {
  return type !== undefined && type.walkable && type.base !== 'town'
}
