import { NO_CELL } from '../core/hex/board.js'
import type { Size } from '../core/hex/footprint.js'
import { HEX_RADIUS, type Layout, type Point } from '../core/hex/layout.js'
import { NO_HEX, TERRAINS, WATER, type TerrainTable, type TerrainType } from '../core/settings/terrains.js'
import { BOARD_COLORS } from './palette.js'
import { terrainLook } from '../core/colors/terrain-look.js'
import { mix, tonesOf } from '../core/colors/tones.js'

/** A stroke with round ends along some hex edges, in map units. `drop` moves it down, to suggest thickness. */
export interface Band {
  readonly color: string
  readonly width: number
  readonly drop: number
}

/** The two ends of a hex's edge. */
export type Edge = [Point, Point]

/** The strokes along a coast of the built-in sea, lowest first. */
const COAST_BANDS = [
  { color: BOARD_COLORS.shelf, width: 84, drop: 3 },
  { color: BOARD_COLORS.shallows, width: 50, drop: 3 },
  { color: BOARD_COLORS.foam, width: 25, drop: 3 },
  { color: BOARD_COLORS.wetSand, width: 17, drop: 4 },
  { color: BOARD_COLORS.sand, width: 16, drop: 0 },
] as const

/** The lines just inside a land tile's edge. `size` is beside a whole hex. */
export const TILE_LINES = [
  { color: BOARD_COLORS.tileHighlight, opacity: 0.22, width: 2.5, size: 61.5 / HEX_RADIUS },
  { color: BOARD_COLORS.tileEdge, opacity: 0.35, width: 1.2, size: 63.4 / HEX_RADIUS },
] as const

/** The width of the line round the plate that a large node stands on. */
export const PLATE_EDGE_WIDTH = 3

/** The colour towards which a terrain is darkened to make the table under the board. */
const TABLE_SHADE = '#0b0a14'

/**
 * What is painted round a map's tiles. A renderer paints, in order: `backdrop`; the sea's tiles; `coastBands` along
 * `coastOf`, which without `openSea` are clipped to the sea's hexes; `rimBands` along `rimOf`; the land's tiles.
 */
export class BoardLook {
  /** The colour behind everything. */
  readonly backdrop: string
  /**
   * The terrain that carries on past the map's edge. Without one the map is a board on a plain table: so is a map with
   * cells that have no hex, whose shape must show, and one with neither a sea nor any built-in land.
   */
  readonly openSea?: TerrainType
  coastBands: readonly Band[]
  /** The colour of the sea just off a coast. */
  shallows: string
  readonly rimBands: readonly Band[]
  /** The terrains that are on the map, commonest first. */
  readonly used: readonly TerrainType[]

  constructor(
    private readonly terrains: TerrainTable,
    /** Each cell's terrain. It may be edited, or replaced by an edited copy: the backdrop stays. */
    public terrain: ArrayLike<number>,
    width: number,
  ) {
    const { types } = terrains
    // Shifted by one, to count `NO_HEX` too.
    const counts = new Int32Array(types.length + 1)
    for (let cell = 0; cell < terrain.length; cell++) counts[terrain[cell] + 1]++
    this.used = types
      .filter(({ id }) => counts[id + 1] > 0)
      .sort((a, b) => counts[b.id + 1] - counts[a.id + 1])
    const seas = this.used.filter(({ base }) => base === 'water')
    const isEarthly = this.used.some(
      ({ id, base, color }) => id < TERRAINS.length && base !== 'town' && !color,
    )
    const sea = seas.at(0) ?? (isEarthly ? types[WATER] : undefined)
    const { color } = terrainLook(sea ?? this.used.at(0) ?? types[WATER])
    // Symmetry trims a ragged edge off a rectangle, which an island's sea should hide.
    const isRectangle =
      counts[NO_HEX + 1] === (seas.length > 0 && width > 2 ? missingOnEdge(terrain, width) : 0)
    this.openSea = isRectangle ? sea : undefined
    this.backdrop = this.openSea ? color : mix(color, TABLE_SHADE, 0.62)
    // The widest band would hide which of several seas lies along a coast.
    this.coastBands = sea ? bandsOf(sea).slice(seas.length > 1 ? 1 : 0) : []
    this.shallows = sea ? bandsOf(sea)[1].color : color
    this.rimBands = this.openSea
      ? []
      : [
          { color: mix(color, TABLE_SHADE, 0.8), width: 11, drop: 4 },
          { color: mix(color, '#fff6dc', 0.4), width: 9, drop: 0 },
        ]
  }

  /** Follows an edit of a cell. The first sea on a map that had none brings its coast. */
  noteEdit(cell: number): void {
    if (this.coastBands.length > 0 || !this.isSea(cell)) return
    this.coastBands = bandsOf(this.terrains.types[this.terrain[cell]])
    this.shallows = this.coastBands[1].color
  }

  /** Whether a cell has a hex of a terrain that is like water. */
  isSea(cell: number): boolean {
    return this.terrains.types[this.terrain[cell]]?.base === 'water'
  }

  /** Whether a cell has a hex that is not sea. */
  isLand(cell: number): boolean {
    return this.hasHex(cell) && !this.isSea(cell)
  }

  /** The edges at which the land among some cells faces the sea, but for any sea that `isHidden`. */
  coastOf(layout: Layout, cells: readonly number[], isHidden?: (cell: number) => boolean): Edge[] {
    const land = cells.filter((cell) => this.isLand(cell))
    const isSea = (next: number): boolean => (this.openSea ? !this.isLand(next) : this.isSea(next))
    return edgesFacing(layout, land, (next) => isSea(next) && !isHidden?.(next))
  }

  /** The edges at which the hexes among some cells face the table. */
  rimOf(layout: Layout, cells: readonly number[]): Edge[] {
    const hexes = this.openSea ? [] : cells.filter((cell) => this.hasHex(cell))
    return edgesFacing(layout, hexes, (next) => !this.hasHex(next))
  }

  private hasHex(cell: number): boolean {
    return cell !== NO_CELL && this.terrain[cell] !== NO_HEX
  }
}

/** How many cells of the outermost rows and columns have no hex. */
function missingOnEdge(terrain: ArrayLike<number>, width: number): number {
  let missing = 0
  for (let first = 0; first < terrain.length; first += width) {
    const step = first === 0 || first + width === terrain.length ? 1 : width - 1
    for (let cell = first; cell < first + width; cell += step) if (terrain[cell] === NO_HEX) missing++
  }
  return missing
}

function edgesFacing(
  layout: Layout,
  cells: readonly number[],
  faces: (neighbour: number) => boolean,
): Edge[] {
  const edges: Edge[] = []
  for (const cell of cells) {
    for (let direction = 0; direction < 6; direction++) {
      if (faces(layout.board.neighbour(cell, direction))) edges.push(layout.edge(cell, direction))
    }
  }
  return edges
}

/** Water has shallows and a beach. Any other sea, such as lava or empty space, only glows along the land. */
function bandsOf(sea: TerrainType): readonly Band[] {
  const { motif, color, shipped } = terrainLook(sea)
  if (shipped === 'water') return COAST_BANDS
  const [shelf, shallows, ...beach] = COAST_BANDS
  const light = motif === 'waves' ? '#a6f2e2' : tonesOf(color).glint
  const share = motif === 'waves' ? 0.18 : 0.08
  return [
    { ...shelf, color: mix(color, light, share) },
    { ...shallows, color: mix(color, light, 2.4 * share) },
    ...(motif === 'waves' ? beach : [{ color: mix(color, light, 0.55), width: 10, drop: 0 }]),
  ]
}

/** The centre and side of the square that a large node's picture fills. */
export function nodeSquare(layout: Layout, cells: readonly number[], size: Size): Point & { side: number } {
  const { left, top, right, bottom } = layout.boxAround(cells, 0)
  const side = 2 * layout.radius * Math.max(1.15, 0.875 * Math.min(...size))
  return { x: (left + right) / 2, y: (top + bottom) / 2, side }
}
