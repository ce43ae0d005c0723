import type { Board } from '../../core/hex/board.js'
import { NO_HEX, type TerrainTable } from '../../core/settings/terrains.js'
import type { HeatGrid } from './survey-report.js'
import { rounded } from './survey-series.js'

/** The most blocks along a side, so that a report stays small whatever the map. */
const MOST_BLOCKS = 64

/** Adds up, block by block, where land and each resource lie over many maps. */
export class HeatMaps {
  private readonly block: number
  private readonly columns: number
  private readonly rows: number
  /** By block: its hexes, and how often they were walkable. */
  private readonly hexes: Float64Array
  private readonly land: Float64Array
  /** By resource, then by block. */
  private readonly units: Float64Array[]
  private readonly blockOf: Uint16Array
  /** By terrain id. */
  private readonly walkable: boolean[]
  private maps = 0

  constructor(board: Board, { types }: TerrainTable, resources: number) {
    this.walkable = types.map(({ walkable }) => walkable)
    const block = (this.block = Math.ceil(Math.max(board.width, board.height) / MOST_BLOCKS))
    this.columns = Math.ceil(board.width / block)
    this.rows = Math.ceil(board.height / block)
    const blank = (): Float64Array => new Float64Array(this.columns * this.rows)
    this.hexes = blank()
    this.land = blank()
    this.units = Array.from({ length: resources }, blank)
    this.blockOf = new Uint16Array(board.size).map(
      (_, cell) => Math.floor(board.row(cell) / block) * this.columns + Math.floor(board.col(cell) / block),
    )
  }

  /** Counts one more map. */
  addTerrain(terrain: ArrayLike<number>): void {
    // Every map of a survey has the same shape, so the first serves to count the hexes.
    const isFirst = this.maps++ === 0
    for (let cell = 0; cell < terrain.length; cell++) {
      if (terrain[cell] === NO_HEX) continue
      if (isFirst) this.hexes[this.blockOf[cell]]++
      if (this.walkable[terrain[cell]]) this.land[this.blockOf[cell]]++
    }
  }

  /** Shares the units of one deposit among its cells. */
  addUnits(resource: number, units: number, cells: readonly number[]): void {
    for (const cell of cells) this.units[resource][this.blockOf[cell]] += units / cells.length
  }

  grid(): HeatGrid {
    const { columns, rows, block } = this
    return { columns, rows, block, land: this.means(this.land) }
  }

  /** A resource's mean units on a hex, by block. */
  of(resource: number): number[] {
    return this.means(this.units[resource])
  }

  private means(sums: Float64Array): number[] {
    return Array.from(sums, (sum, at) => rounded(sum / (this.hexes[at] || 1) / (this.maps || 1)))
  }
}
