import { NO_CELL, type Cell, type Orientation } from '../hex/board.js'
import type { Catalogue } from '../resources/catalogue.js'
import { copySettings } from '../resources/copy-settings.js'
import type { DepositRecord, Layers, PropertyValue } from '../resources/deposit-store.js'
import { prefabKey, type Allocation, type ResourceManager } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/conditions.js'
import { allocateOn } from '../resources/scatter.js'
import { markChecked } from '../settings/fingerprints.js'
import type { NodeSettings, Settings } from '../settings/schema/settings-schema.js'
import { TERRAINS, type Terrain } from '../settings/terrains.js'
import { show, suggest } from '../settings/wording.js'
import type { Land } from '../terrain/land.js'
import { terrainRows } from '../terrain/make-terrain.js'
import type { ChangeListener } from './change-feed.js'
import { WorldInternals } from './world-internals.js'
import type { WorldView } from './world-view.js'

/** A deposit as it stood when it was asked for. Changing this object does not change the world. */
export interface Deposit {
  /** The name of its node or resource. */
  node: string
  /** The cells that it covers, row by row. */
  cells: Cell[]
  /** Units of each resource. */
  yields: Record<string, number>
  /** The node's properties; in a plain deposit, the resource's. */
  properties: Record<string, PropertyValue>
  /** In a node, the properties of each resource that has any. */
  resourceProperties?: Record<string, Record<string, PropertyValue>>
}

/** A world as plain data. */
export interface WorldJSON {
  version: 1
  seed: string
  width: number
  height: number
  orientation: Orientation
  /** One text a row, in the terrain letters, with `_` where there is no hex. */
  terrain: string[]
  /** The name of each letter's terrain. Only if the settings add terrains. */
  legend?: Record<string, string>
  starts: Cell[]
  /** Row by row. */
  deposits: Deposit[]
  totals: Record<string, number>
  warnings: string[]
}

/** A map and its deposits. Cells live in typed arrays; objects are made when asked for. */
export class World {
  readonly seed: string
  readonly width: number
  readonly height: number
  readonly orientation: Orientation
  /** @internal The world by cell index, to read and draw from. */
  readonly view: WorldView
  /** @internal For the core alone. */
  readonly internals: WorldInternals
  private shownSettings?: Settings

  /** @internal A world with no deposits, or those of some `layers`. The manager's ledger must be empty. */
  constructor(seed: string, land: Land, catalogue: Catalogue, manager: ResourceManager, layers?: Layers) {
    this.view = this.internals = new WorldInternals(seed, land, catalogue, manager, layers)
    this.seed = seed
    this.width = land.board.width
    this.height = land.board.height
    this.orientation = land.board.orientation
  }

  /** A copy of the settings that it was made from. Editing them, or the original, leaves this world as it is. */
  get settings(): Settings {
    return (this.shownSettings ??= markChecked(copySettings(this.view.settings)))
  }

  /** The ledger in which this world's units are booked. */
  get manager(): ResourceManager {
    return this.internals.manager
  }

  /** What a user should know of a world that nevertheless meets its settings. */
  get warnings(): string[] {
    return this.internals.warnings
  }

  /** Where the players start. */
  get starts(): Cell[] {
    return this.view.land.starts.map((index) => this.view.board.cell(index))
  }

  /** The town, if there is one; of several drawn hexes, the first. */
  get town(): Cell | undefined {
    return this.view.land.towns.length > 0 ? this.view.board.cell(this.view.land.towns[0]) : undefined
  }

  /** Units of each resource on the map. */
  get totals(): Record<string, number> {
    const { store, catalogue } = this.internals
    return Object.fromEntries(catalogue.resources.map((name, resource) => [name, store.held[resource]]))
  }

  /** The terrain of a cell; undefined where there is no hex. */
  terrainAt(cell: Cell): Terrain | undefined {
    return this.view.land.typeAt(this.find(cell))?.name
  }

  /** Every deposit, row by row. */
  deposits(): Deposit[] {
    return Array.from(this.view.store.anchors(), (anchor) => this.view.describe(anchor))
  }

  /** The deposit that covers a cell, if any. */
  depositAt(cell: Cell): Deposit | undefined {
    const anchor = this.view.store.anchorAt(this.find(cell))
    return anchor === NO_CELL ? undefined : this.view.describe(anchor)
  }

  /** The deposits with a cell at most `radius` from `center`, optionally of one node. The cost follows the radius. */
  depositsWithin(center: Cell, radius: number, node?: string): Deposit[] {
    if (!(radius >= 0)) throw new RangeError(`A radius is a number from 0 up, not ${radius}.`)
    const { store } = this.view
    const kind = node === undefined ? undefined : this.view.catalogue.kind(node)
    const anchors = new Set<number>()
    for (const index of this.view.board.within(this.indexOf(center), Math.floor(radius))) {
      if (store.covering[index] && (!kind || store.kindAt(index) === kind)) anchors.add(store.anchorAt(index))
    }
    return [...anchors].map((anchor) => this.view.describe(anchor))
  }

  /** The definition of a node, or the one that a resource implies. */
  nodeDefinition(node: string): NodeSettings {
    const kind = this.view.catalogue.kind(node)
    const { where, properties } = kind.isResource ? this.view.settings.resources[node] : kind.node
    return JSON.parse(JSON.stringify({ name: node, ...kind.node, where, properties })) as NodeSettings
  }

  /** The nodes, resources included, that have a deposit on the map. */
  nodesInUse(): string[] {
    const { covering } = this.view.store
    const used = new Uint8Array(this.view.catalogue.kinds.length + 1)
    for (let index = 0; index < covering.length; index++) used[covering[index]] = 1
    return this.view.catalogue.kinds.filter(({ id }) => used[id + 1]).map(({ name }) => name)
  }

  /** The texture key of a plain deposit, such as `Resource_Wood_Two`; undefined for a node. */
  prefabOf({ node, yields }: Deposit): string | undefined {
    return this.view.catalogue.kind(node).isResource ? prefabKey(node, yields[node]) : undefined
  }

  /** A property of a deposit, or of one resource in it; undefined if it does not carry that property. */
  getProperty(deposit: Deposit | Cell, name: string, resource?: string): PropertyValue | undefined {
    return this.internals.properties.get(this.anchorOf(deposit), name, resource)
  }

  /** Sets a mutable property of a deposit, or of one resource in it. */
  setProperty(deposit: Deposit | Cell, name: string, value: PropertyValue, resource?: string): void {
    const { properties, changes, store } = this.internals
    const anchor = this.anchorOf(deposit)
    properties.set(anchor, name, value, resource)
    changes.note(store.cellsAt(anchor))
    changes.flush()
  }

  /**
   * Harvests up to `units` of a resource, gives them back to the ledger, and returns how many there were.
   * The deposit leaves the map with its last unit.
   */
  take(deposit: Deposit | Cell, resource: string, units = Infinity): number {
    const { internals } = this
    if (internals.inPlay)
      throw new Error("A game keeps this world's accounts. Harvest with game.act instead.")
    if (typeof resource !== 'string')
      throw new TypeError("Name the resource to take, as in take(deposit, 'gold').")
    if (!(units >= 0)) throw new RangeError(`Units to take are a number from 0 up, not ${units}.`)
    const anchor = this.anchorOf(deposit)
    const { resources } = internals.catalogue
    const { name, yields } = internals.store.kindAt(anchor)
    if (resource !== name && !internals.catalogue.find(resource)) {
      const remedy = suggest(resource, resources, `Use one of: ${resources.join(', ')}.`)
      throw new RangeError(`There is no resource ${show(resource)}. ${remedy}`)
    }
    // A node's own name means all that it yields, so `take(deposit, deposit.node)` harvests any deposit.
    const wanted = resource === name ? yields.map((part) => resources[part.resource]) : [resource]
    let taken = 0
    for (const each of wanted)
      if (internals.store.covering[anchor]) taken += internals.withdraw(anchor, each, units - taken)
    internals.changes.flush()
    return taken
  }

  /**
   * Asks the allocator for one hex, and lays what it gives. Gives null, and changes nothing, if the roll fails or
   * nothing may lie there; `whyNot` tells which.
   */
  allocateAt(cell: Cell): Allocation | null {
    const { inPlay, placer, changes } = this.internals
    if (inPlay)
      throw new Error("A game keeps this world's accounts. Add deposits to it with spawners instead.")
    const allocation = allocateOn(placer, this.indexOf(cell))
    changes.flush()
    return allocation
  }

  /** Calls `listener` with the cells that have changed, after each call that changes any. Returns a way to stop. */
  onChange(listener: ChangeListener): () => void {
    if (typeof listener !== 'function') throw new TypeError('Give onChange a function: (cells) => { … }.')
    return this.internals.changes.subscribe(listener)
  }

  /** @internal For a copy of a world that is played elsewhere: takes some deposits off, and then lays others. */
  replaceDeposits(goneAnchors: readonly number[], laid: readonly DepositRecord[]): void {
    const { store, changes } = this.internals
    for (const anchor of goneAnchors) store.remove(anchor)
    for (const deposit of laid) store.add(deposit)
    changes.flush()
  }

  /** @internal For an empty world that is only drawn, while its terrain is painted. Its rules do not follow. */
  paintTerrain(index: number, terrain: number): void {
    const { land, store, changes } = this.internals
    if (store.count > 0) throw new Error('Only a world with no deposits can be painted on.')
    land.terrain[index] = terrain
    changes.note([index])
    changes.flush()
  }

  /** The rule that bars one more deposit of a node from having its top left at a cell; undefined if none does. */
  whyNot(node: string, cell: Cell): Refusal | undefined {
    const refusal = this.view.refusal(node, this.indexOf(cell))
    return refusal && { ...refusal }
  }

  /** The whole world as plain data. */
  toJSON(): WorldJSON {
    return this.withDeposits(this.deposits())
  }

  /** @internal The JSON of the world around a list of deposits. */
  withDeposits(deposits: Deposit[]): WorldJSON {
    const { seed, width, height, orientation, starts, totals } = this
    const terrain = terrainRows(this.view.board, this.view.land.terrain, this.view.terrains)
    const warnings = [...this.warnings]
    const { types } = this.view.terrains
    const own = types.length > TERRAINS.length && {
      legend: Object.fromEntries(
        types
          .map(({ letter, name }) => [letter, name])
          .filter(([letter]) => terrain.some((row) => row.includes(letter))),
      ),
    }
    return {
      version: 1,
      seed,
      width,
      height,
      orientation,
      terrain,
      ...own,
      starts,
      deposits,
      totals,
      warnings,
    }
  }

  private find(cell: Cell): number {
    if (cell?.length === undefined) throw new TypeError('Give a cell as one list: [col, row].')
    return this.view.board.indexOf(cell)
  }

  private indexOf(cell: Cell): number {
    const index = this.find(cell)
    if (index !== NO_CELL) return index
    throw new RangeError(
      `[${cell.join(', ')}] is not on the map: cells run to [${this.width - 1}, ${this.height - 1}].`,
    )
  }

  private anchorOf(deposit: Deposit | Cell): number {
    const cell = 'cells' in deposit ? deposit.cells[0] : deposit
    const anchor = this.view.store.anchorAt(this.indexOf(cell))
    if (anchor !== NO_CELL) return anchor
    throw new RangeError(
      `There is no deposit at [${cell.join(', ')}]. Find one with depositAt or depositsWithin.`,
    )
  }
}
