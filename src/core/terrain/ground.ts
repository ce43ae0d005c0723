import { NO_CELL, type Board } from '../hex/board.js'
import { symmetricCopies, type Symmetry } from '../hex/symmetry.js'
import { BLOCKED, OPEN, Walker } from '../hex/walker.js'
import { NO_HEX, type TerrainMap, type TerrainTable } from '../settings/terrains.js'
import { terrainWalker } from './land.js'
import { lowest } from './lowest.js'

/** The cost of opening a way through sea or mountain, beside 1 for walkable ground. */
const DIGGING_COST = 9

/** A map's terrain while its town and starts are placed. Walks here ignore `cost`, so that it moves neither. */
export class Ground {
  readonly walker: Walker

  constructor(
    readonly board: Board,
    readonly terrain: TerrainMap,
    readonly terrains: TerrainTable,
    readonly symmetry?: Symmetry,
  ) {
    this.walker = terrainWalker(board, terrain, terrains, false)
  }

  /** Whether a start may stand on a cell: it is walkable, and no town. */
  isFree(index: number): boolean {
    return this.walker.passage[index] === OPEN && this.terrains.types[this.terrain[index]].base !== 'town'
  }

  /** The number of walkable neighbours of a cell. */
  waysOut(index: number): number {
    return this.board.neighbours(index).filter((next) => this.walker.passage[next] === OPEN).length
  }

  /** Hexes from a cell to the nearest of its symmetric copies: 0 on an axis or the centre, and without symmetry. */
  distanceToCopy(index: number): number {
    const copies = symmetricCopies(this.symmetry, index).slice(1)
    return copies.length === 0 ? 0 : Math.min(...copies.map((copy) => this.board.distance(index, copy)))
  }

  /** The cell at the centre of gravity of some cells. It need not be one of them. */
  centroid(cells: ArrayLike<number>): number {
    const { board } = this
    let cols = 0
    let rows = 0
    for (let i = 0; i < cells.length; i++) {
      cols += board.col(cells[i])
      rows += board.row(cells[i])
    }
    return board.index(Math.round(cols / cells.length), Math.round(rows / cells.length))
  }

  /** Gives a cell and its symmetric copies a walkable terrain. */
  lay(index: number, id: number): void {
    for (const copy of symmetricCopies(this.symmetry, index)) {
      this.terrain[copy] = id
      this.walker.passage[copy] = OPEN
    }
  }

  /**
   * Makes some cells fit for a start. With `connect`, also opens a way from each to the largest land mass,
   * through as little sea and mountain as it can. Without it, only a cell that is walled in gets a way, to the
   * nearest land. New ground is of the commonest walkable terrain.
   */
  openUp(cells: readonly number[], connect: boolean): void {
    const { board, terrain, walker } = this
    const counts = this.terrains.types.map(() => 0)
    for (let index = 0; index < board.size; index++) if (this.isFree(index)) counts[terrain[index]]++
    const fit = this.terrains.types.filter(({ walkable, base }) => walkable && base !== 'town')
    if (fit.length === 0) return
    const { id } = lowest(fit, (type) => -counts[type.id])
    for (const index of cells) if (!this.isFree(index)) this.lay(index, id)
    const parted = connect ? cells : cells.filter((index) => this.waysOut(index) === 0)
    if (parted.length === 0) return

    const land = connect
      ? walker.largestRegion()
      : [...terrain.keys()].filter((index) => this.isFree(index) && this.waysOut(index) > 0)
    const digger = new Walker(
      board,
      Uint8Array.from(terrain, (held) => (held === NO_HEX ? BLOCKED : OPEN)),
      walker.passage.map((passage) => (passage === OPEN ? 1 : DIGGING_COST)),
    )
    digger.explore([...land], () => false)
    for (const index of parted.flatMap((cell) => digger.wayTo(cell)))
      if (walker.passage[index] !== OPEN) this.lay(index, id)
  }

  /** The hex near the board's centre that is closest to being its own symmetric copy; `NO_CELL` if there is none. */
  centerOfSymmetry(): number {
    const { board } = this
    const near = board.within(board.center, 2).filter((index) => this.terrain[index] !== NO_HEX)
    const score = (index: number): number =>
      3 * this.distanceToCopy(index) + board.distance(index, board.center)
    return near.length === 0 ? NO_CELL : lowest(near, score)
  }
}
