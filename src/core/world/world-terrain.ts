import { terrainColor } from '../colors/terrain-look.js'
import { NO_CELL, type Cell, type Orientation } from '../hex/board.js'
import { line, ring } from '../hex/rings.js'
import { cellsInSight } from '../hex/sight.js'
import { copyData, copySettings } from '../resources/copy-settings.js'
import { markChecked } from '../settings/fingerprints.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { Terrain, TerrainType } from '../settings/terrains.js'
import { listOf, show, suggest } from '../settings/wording.js'
import { requireOptions } from './require-options.js'
import { cheapestWay, withinBudget, type WayOptions } from './ways.js'
import type { WorldView } from './world-view.js'

/** A terrain, with every default filled in. */
export interface TerrainDefinition {
  name: Terrain
  /** The terrain whose values it starts from. A built-in terrain is like itself. */
  like: Terrain
  walkable: boolean
  /** The cost of entering it, from 1 to 9. */
  cost: number
  /** Whether it can hold deposits. */
  deposits: boolean
  /** As `#rrggbb`. */
  color: string
  /** A copy of your own `data` in the settings: its own, or else that of its `like`. */
  data?: unknown
}

/** What stands in the way of sight. */
export interface SightOptions {
  /** Whether a hex hides what lies behind it. By default, mountains and the terrains that are like them do. */
  blocks?: (cell: Cell) => boolean
}

/** The part of `World` that answers for its hexes: their terrain, and the ways and sight between them. */
export class WorldTerrain {
  readonly seed: string
  readonly width: number
  readonly height: number
  readonly orientation: Orientation
  /** @internal The world by cell index, to read and draw from. */
  readonly view: WorldView
  private shownSettings?: Settings

  /** @internal */
  constructor(view: WorldView) {
    this.view = view
    this.seed = view.seed
    this.width = view.width
    this.height = view.height
    this.orientation = view.orientation
  }

  /** A copy of the settings that it was made from. Editing them, or the original, leaves this world as it is. */
  get settings(): Settings {
    return (this.shownSettings ??= markChecked(copySettings(this.view.settings)))
  }

  /** Where the players start. */
  get starts(): Cell[] {
    return this.view.land.starts.map((index) => this.view.board.cell(index))
  }

  /** The town, if there is one; of several drawn hexes, the first that is within reach. */
  get town(): Cell | undefined {
    const { land, board } = this.view
    return land.towns.length > 0
      ? board.cell(land.towns.find((town) => !land.isCutOff(town)) ?? land.towns[0])
      : undefined
  }

  /** The terrain of a cell; undefined where there is no hex. */
  terrainAt(cell: Cell): Terrain | undefined {
    return this.view.land.typeAt(this.find(cell))?.name
  }

  /** The values of a terrain. */
  terrainDefinition(name: Terrain): TerrainDefinition {
    const type = this.terrainNamed(name)
    const { like = type.base, walkable, cost, deposits, data } = type
    return { name, like, walkable, cost, deposits, color: terrainColor(type), data: copyData(data) }
  }

  /** Every cell that is a hex, row by row. */
  cells(): Cell[] {
    return this.hexesAmong(this.view.land.terrain.keys())
  }

  /** The hexes next to a cell, clockwise from the east (pointy) or the south-east (flat). */
  neighbors(cell: Cell): Cell[] {
    return this.hexesAmong(this.view.board.neighbours(this.indexOf(cell)))
  }

  /** The steps between two cells, as the crow flies. */
  distance(a: Cell, b: Cell): number {
    return this.view.board.distance(this.indexOf(a), this.indexOf(b))
  }

  /** The hexes at most `radius` from a cell, itself included, row by row. */
  cellsWithin(cell: Cell, radius: number): Cell[] {
    return this.hexesAmong(this.view.board.within(this.indexOf(cell), wholeRadius(radius)))
  }

  /** The hexes exactly `radius` from a cell, clockwise. */
  ring(cell: Cell, radius: number): Cell[] {
    return this.hexesAmong(ring(this.view.board, this.indexOf(cell), wholeRadius(radius)))
  }

  /** The hexes on the straight line from one cell to another, with both ends. */
  line(a: Cell, b: Cell): Cell[] {
    return this.hexesAmong(
      line(this.view.board, this.indexOf(a), this.indexOf(b), (index) => this.isHex(index)),
    )
  }

  /** A cheapest way between two hexes, without `from` and with `to`; undefined if there is none. */
  path(from: Cell, to: Cell, options: WayOptions = {}): { cells: Cell[]; cost: number } | undefined {
    requireOptions(options, '{ cost: (cell, from) => 1 }')
    const [origin, goal] = [this.indexOf(from), this.indexOf(to)]
    const found = this.isHex(origin) && this.isHex(goal) && cheapestWay(this.view, origin, goal, options)
    return found ? { cells: this.hexesAmong(found.way), cost: found.cost } : undefined
  }

  /** Each hex that can be walked to for at most `budget`, with the cost of that. The nearest come first, `from` at 0. */
  reachable(from: Cell, budget: number, options: WayOptions = {}): { cell: Cell; cost: number }[] {
    requireOptions(options, '{ cost: (cell, from) => 1 }')
    if (!(budget >= 0)) throw new RangeError(`A budget is a number from 0 up, not ${budget}.`)
    const origin = this.indexOf(from)
    return this.isHex(origin) ? withinBudget(this.view, origin, budget, options) : []
  }

  /** The hexes in sight within `radius`, the nearest first. One that blocks is seen itself. If A sees B, B sees A. */
  visibleFrom(cell: Cell, radius: number, options: SightOptions = {}): Cell[] {
    requireOptions(options, '{ blocks: (cell) => false }')
    const { board, land } = this.view
    const { blocks } = options
    if (blocks !== undefined && typeof blocks !== 'function')
      throw new TypeError('Give blocks as a function: (cell) => false.')
    const [center, reach] = [this.indexOf(cell), wholeRadius(radius)]
    const hides = (index: number): boolean =>
      blocks ? this.isHex(index) && blocks(board.cell(index)) : land.typeAt(index)?.base === 'mountain'
    return this.isHex(center) ? this.hexesAmong(cellsInSight(board, center, reach, hides)) : []
  }

  /** @internal The index of a cell, or `NO_CELL` off the map. */
  protected find(cell: Cell): number {
    if (cell?.length === undefined) throw new TypeError('Give a cell as one list: [col, row].')
    return this.view.board.indexOf(cell)
  }

  /** @internal The index of a cell, which must be on the map. */
  protected indexOf(cell: Cell): number {
    const index = this.find(cell)
    if (index !== NO_CELL) return index
    throw new RangeError(
      `[${Array.from(cell).join(', ')}] is not on the map: cells run to [${this.width - 1}, ${this.height - 1}].`,
    )
  }

  /** @internal */
  protected terrainNamed(name: string): TerrainType {
    const { terrains } = this.view
    const type = terrains.find(name)
    if (type) return type
    const names = terrains.types.map((each) => each.name)
    const remedy = suggest(String(name), names, `Use one of: ${listOf(names)}.`)
    throw new RangeError(`There is no terrain ${show(String(name))}. ${remedy}`)
  }

  private isHex(index: number): boolean {
    return this.view.land.typeAt(index) !== undefined
  }

  private hexesAmong(indexes: Iterable<number>): Cell[] {
    const cells: Cell[] = []
    for (const index of indexes) if (this.isHex(index)) cells.push(this.view.board.cell(index))
    return cells
  }
}

/** A radius in whole hexes. */
export function wholeRadius(radius: number): number {
  if (!(radius >= 0)) throw new RangeError(`A radius is a number from 0 up, not ${radius}.`)
  return Math.floor(radius)
}
