import type { Board } from '../hex/board.js'
import { cutOffBy, flood } from '../hex/flood.js'
import { BLOCKED, OPEN, UNREACHED, Walker } from '../hex/walker.js'
import { NO_HEX, type TerrainMap, type TerrainTable, type TerrainType } from '../settings/terrains.js'

/** Why the ground of a cell can never hold a deposit. `Land.barred` stores the position here, plus 1. */
export const BARS = ['impassable', 'town', 'start', 'unreachable', 'barren', 'outside'] as const
const [IMPASSABLE, ON_TOWN, ON_START, UNREACHABLE, BARREN, OUTSIDE] = BARS.map((_, position) => position + 1)

/** For each cell, a value that follows from its terrain; `whereNoHex` for a cell with none. */
function byTerrain(
  terrain: TerrainMap,
  { types }: TerrainTable,
  valueOf: (type: TerrainType) => number,
  whereNoHex: number,
): Uint8Array {
  const table = Uint8Array.of(whereNoHex, ...types.map(valueOf))
  const values = new Uint8Array(terrain.length)
  for (let index = 0; index < values.length; index++) values[index] = table[terrain[index] - NO_HEX]
  return values
}

function barOf({ deposits, walkable, base }: TerrainType): number {
  if (deposits) return 0
  return !walkable ? IMPASSABLE : base === 'town' ? ON_TOWN : BARREN
}

/** A walker over bare terrain. With `countCosts` false, every step costs 1 whatever its terrain. */
export function terrainWalker(
  board: Board,
  terrain: TerrainMap,
  terrains: TerrainTable,
  countCosts = true,
): Walker {
  const passage = byTerrain(terrain, terrains, ({ walkable }) => (walkable ? OPEN : BLOCKED), BLOCKED)
  const hasCosts = countCosts && terrains.types.some(({ walkable, cost }) => walkable && cost > 1)
  return new Walker(
    board,
    passage,
    hasCosts ? byTerrain(terrain, terrains, ({ cost }) => cost, 1) : undefined,
  )
}

/** The cells that are town, or of a terrain like it, row by row. */
export function townCells(terrain: TerrainMap, { types }: TerrainTable): number[] {
  const towns: number[] = []
  for (const { id } of types.filter(({ base }) => base === 'town'))
    for (let at = terrain.indexOf(id); at >= 0; at = terrain.indexOf(id, at + 1)) towns.push(at)
  return towns.sort((a, b) => a - b)
}

/** How a map's land is to be used. */
export interface LandOptions {
  /** Whether deposits must be within reach of the starts. By default they must. */
  connected?: boolean
  /** The cells that the starts can walk to, where the caller has found them. Left out, those of the first start. */
  reachable?: Iterable<number>
  /** Promises that every cell is of one walkable terrain that holds deposits. It spares a look at each. */
  uniform?: boolean
  /** The `barred` of a land with the same terrain and starts, which becomes this one's. It spares all that work. */
  barred?: Uint8Array
}

/** A world's terrain, town and starts. */
export class Land {
  /** The town's cells: one on an island, none on plains, any number in drawn rows. */
  towns: readonly number[]
  /** 0 where a deposit may lie; otherwise a position in `BARS`, plus 1. */
  readonly barred: Uint8Array
  /** How many times a cell's terrain has been changed. What is worked out from the terrain holds until this rises. */
  edits = 0
  /** Whether deposits must be within reach of the starts. */
  private readonly isConnected: boolean
  private fromTowns?: Int32Array

  constructor(
    readonly board: Board,
    readonly terrains: TerrainTable,
    readonly terrain: TerrainMap,
    readonly starts: readonly number[],
    { connected = true, reachable, uniform = false, barred }: LandOptions = {},
  ) {
    this.isConnected = connected && starts.length > 0
    this.towns = uniform ? [] : townCells(terrain, terrains)
    this.barred =
      barred ?? (uniform ? new Uint8Array(board.size) : byTerrain(terrain, terrains, barOf, OUTSIDE))
    if (this.isConnected && !uniform && !barred) this.barUnreachable(reachable)
    for (const index of starts) this.barred[index] ||= ON_START
  }

  /** Changes a cell's terrain, and with it what the starts can reach. A start counts as reached on any terrain. */
  setTerrain(index: number, id: number): void {
    const { board, barred } = this
    const [wasTown, wasReached] = [this.typeAt(index)?.base === 'town', this.isReached(index)]
    this.terrain[index] = id
    this.edits++
    if (wasTown !== (this.typeAt(index)?.base === 'town')) {
      this.towns = wasTown
        ? this.towns.filter((town) => town !== index)
        : [...this.towns, index].sort((a, b) => a - b)
      this.fromTowns = undefined
    }
    barred[index] = this.groundBar(index)
    if (!this.isConnected) return

    const passes = (cell: number): boolean => this.passes(cell)
    const touchesReached = (cell: number): boolean =>
      board.neighbours(cell).some((next) => this.isReached(next))
    let [lost, gained]: number[][] = [[], []]
    if (wasReached && !passes(index)) lost = cutOffBy(board, index, this.starts, passes)
    else if (!wasReached && passes(index)) {
      if (touchesReached(index))
        gained = [...flood(board, index, (cell) => passes(cell) && this.isCutOff(cell))]
      else lost = [index]
    }
    for (const cell of lost) barred[cell] = UNREACHABLE
    for (const cell of gained) barred[cell] = this.groundBar(cell)
    // Sea and mountains that hold deposits are within reach if they touch land that is.
    for (const cell of [index, ...[index, ...lost, ...gained].flatMap((each) => board.neighbours(each))]) {
      if (!passes(cell)) barred[cell] = this.groundBar(cell) || (touchesReached(cell) ? 0 : UNREACHABLE)
    }
  }

  /** A function that gives the result of `work`, which is done when first needed, and again after a change of terrain. */
  cached<Result>(work: () => Result): () => Result {
    let kept: { edits: number; result: Result } | undefined
    return () => {
      if (kept?.edits !== this.edits) kept = { edits: this.edits, result: work() }
      return kept.result
    }
  }

  /** Whether a deposit that lies on a cell may stay there. It may even if the starts can no longer reach it. */
  canHold(index: number): boolean {
    return this.barred[index] === 0 || this.groundBar(index) === 0
  }

  /** The terrain of a cell; undefined where there is no hex. */
  typeAt(index: number): TerrainType | undefined {
    return this.terrains.types[this.terrain[index]]
  }

  /** A new walker over this terrain. */
  newWalker(countCosts = true): Walker {
    return terrainWalker(this.board, this.terrain, this.terrains, countCosts)
  }

  /** Whether a cell could hold a deposit but for being out of reach of the starts. */
  isCutOff(index: number): boolean {
    return this.barred[index] === UNREACHABLE
  }

  /** The number of walkable cells that the starts cannot reach. */
  countCutOff(): number {
    let count = 0
    for (let index = 0; index < this.barred.length; index++)
      if (this.isCutOff(index) && this.typeAt(index)?.walkable) count++
    return count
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

  /** A cell's entry in `barred`, were it within reach. */
  private groundBar(index: number): number {
    const type = this.typeAt(index)
    return type ? barOf(type) || (this.starts.includes(index) ? ON_START : 0) : OUTSIDE
  }

  private passes(index: number): boolean {
    return this.typeAt(index)?.walkable || this.starts.includes(index)
  }

  private isReached(index: number): boolean {
    return this.passes(index) && !this.isCutOff(index)
  }

  /** Bars the land that the starts cannot walk to, and the sea or mountains that they cannot get next to. */
  private barUnreachable(reachable?: Iterable<number>): void {
    const { barred, board } = this
    const walker = this.newWalker(false)
    const walk = { steps: new Int32Array(board.size).fill(UNREACHED) }
    if (reachable) for (const index of reachable) walk.steps[index] = 0
    else walker.walkFrom([this.starts[0]], { ...walk, order: new Int32Array(board.size) })
    for (let index = 0; index < barred.length; index++) {
      if (barred[index] === IMPASSABLE || barred[index] === OUTSIDE || walk.steps[index] !== UNREACHED)
        continue
      if (walker.stepsToHarvest(walk, index) === UNREACHED) barred[index] = UNREACHABLE
    }
  }
}
