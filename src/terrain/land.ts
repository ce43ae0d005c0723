import type { Board } from '../hex/board.js'
import { BLOCKED, OPEN, UNREACHED, Walker } from '../hex/walker.js'
import { isWalkable, TERRAINS, TOWN } from '../settings/terrains.js'

/** Why the ground of a cell can never hold a deposit. `Land.barred` stores the position here, plus 1. */
export const BARS = ['impassable', 'town', 'start', 'unreachable'] as const
const [IMPASSABLE, ON_TOWN, ON_START, UNREACHABLE] = BARS.map((_, position) => position + 1)

const PASSAGE_BY_TERRAIN = Uint8Array.from(TERRAINS.keys(), (kind) => (isWalkable(kind) ? OPEN : BLOCKED))
const BAR_BY_TERRAIN = Uint8Array.from(TERRAINS.keys(), (kind) => (isWalkable(kind) ? 0 : IMPASSABLE))

/** For each cell, a table's entry for its terrain. */
function lookUp(terrain: Uint8Array, table: Uint8Array): Uint8Array {
  const values = new Uint8Array(terrain.length)
  for (let index = 0; index < values.length; index++) values[index] = table[terrain[index]]
  return values
}

/** A walker over bare terrain. */
export function terrainWalker(board: Board, terrain: Uint8Array): Walker {
  return new Walker(board, lookUp(terrain, PASSAGE_BY_TERRAIN))
}

/** The cells that are town. */
export function townCells(terrain: Uint8Array): number[] {
  const towns: number[] = []
  for (let at = terrain.indexOf(TOWN); at >= 0; at = terrain.indexOf(TOWN, at + 1)) towns.push(at)
  return towns
}

/** The part of a world that never changes: its terrain, town and starts. */
export class Land {
  /** The town's cells: one on an island, none on plains, any number in drawn rows. */
  readonly towns: readonly number[]
  /** 0 where a deposit may lie; otherwise a position in `BARS`, plus 1. */
  readonly barred: Uint8Array
  private fromTowns?: Int32Array

  /** @param allPlains Spares the look at each cell, where the terrain is known to be plains throughout. */
  constructor(
    readonly board: Board,
    readonly terrain: Uint8Array,
    readonly starts: readonly number[],
    allPlains = false,
  ) {
    this.towns = allPlains ? [] : townCells(terrain)
    const barred = (this.barred = allPlains ? new Uint8Array(board.size) : lookUp(terrain, BAR_BY_TERRAIN))
    if (starts.length > 0 && !allPlains) {
      const { steps } = terrainWalker(board, terrain).walkFrom([starts[0]])
      for (let index = 0; index < steps.length; index++) {
        if (steps[index] === UNREACHED) barred[index] ||= UNREACHABLE
      }
    }
    for (const index of this.towns) barred[index] ||= ON_TOWN
    for (const index of starts) barred[index] ||= ON_START
  }

  /** The number of walkable cells that the starts cannot reach. */
  countCutOff(): number {
    return this.barred.reduce((count, bar) => count + Number(bar === UNREACHABLE), 0)
  }

  /** The cells whose ground can hold a deposit, row by row: in a new array, or in one as long as the map. */
  eligibleCells(cells: Int32Array = new Int32Array(this.barred.length)): Int32Array {
    const { barred } = this
    let count = 0
    for (let index = 0; index < barred.length; index++) if (barred[index] === 0) cells[count++] = index
    return cells.subarray(0, count)
  }

  /** Hexes from a cell to the nearest town hex, or to the map's centre if there is no town. */
  townDistance(index: number): number {
    const { board, towns } = this
    if (towns.length <= 1) return board.distance(index, towns[0] ?? board.center)
    this.fromTowns ??= new Walker(board, new Uint8Array(board.size).fill(OPEN)).walkFrom(towns).steps
    return this.fromTowns[index]
  }

  /** The `townDistance` of the nearest of some cells. */
  townDistanceOf(cells: readonly number[]): number {
    let nearest = Infinity
    for (const index of cells) nearest = Math.min(nearest, this.townDistance(index))
    return nearest
  }
}
