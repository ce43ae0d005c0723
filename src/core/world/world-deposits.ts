import { NO_CELL, type Cell } from '../hex/board.js'
import type { PropertyValue } from '../resources/deposit-store.js'
import { prefabKey } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import type { NodeSettings } from '../settings/schema/settings-schema.js'
import { TERRAINS } from '../settings/terrains.js'
import type { Life } from '../spawning/spawning.js'
import { terrainRows } from '../terrain/make-terrain.js'
import type { Deposit, WorldJSON } from './world-json.js'
import { wholeRadius, WorldTerrain } from './world-terrain.js'

/** The part of `World` that answers for its deposits. Cells live in typed arrays; objects are made when asked for. */
export class WorldDeposits extends WorldTerrain {
  /** What a user should know of a world that nevertheless meets its settings. */
  get warnings(): string[] {
    return this.view.warnings
  }

  /** Units of each resource on the map. */
  get totals(): Record<string, number> {
    const { store, catalogue } = this.view
    return Object.fromEntries(catalogue.resources.map((name, resource) => [name, store.held[resource]]))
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
    const { store } = this.view
    const kind = node === undefined ? undefined : this.view.catalogue.kind(node)
    const anchors = new Set<number>()
    for (const index of this.view.board.within(this.indexOf(center), wholeRadius(radius))) {
      if (store.covering[index] && (!kind || store.kindAt(index) === kind)) anchors.add(store.anchorAt(index))
    }
    return [...anchors].map((anchor) => this.view.describe(anchor))
  }

  /** The definition of a node, or the one that a resource implies. */
  nodeDefinition(node: string): NodeSettings {
    const kind = this.view.catalogue.kind(node)
    const { where, properties, data } = kind.isResource ? this.view.settings.resources[node] : kind.node
    return JSON.parse(JSON.stringify({ name: node, ...kind.node, where, properties, data })) as NodeSettings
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
    return this.view.properties.get(this.anchorOf(deposit), name, resource)
  }

  /** The life of the deposit over a cell; undefined unless a spawner made it. */
  lifeAt(cell: Cell): Life | undefined {
    return this.view.spawning.lifeOf(this.view.store.anchorAt(this.find(cell)))
  }

  /** The lives of the spawned deposits, row by row: all, or those that will have started to decay within some ticks. */
  lives(fadingWithin?: number): Life[] {
    return this.view.spawning.lives(fadingWithin)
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

  /** @internal The anchor of a deposit, which must be on the map. */
  protected anchorOf(deposit: Deposit | Cell): number {
    const cell = cellOf(deposit)
    const anchor = this.view.store.anchorAt(this.indexOf(cell))
    if (anchor !== NO_CELL) return anchor
    throw new RangeError(
      `There is no deposit at [${cell.join(', ')}]. Find one with depositAt or depositsWithin.`,
    )
  }
}

/** A cell of a deposit, for the calls that take either. */
export function cellOf(deposit: Deposit | Cell): Cell {
  if (typeof deposit !== 'object' || deposit === null)
    throw new TypeError(`Give a deposit, or a cell as [col, row], not ${String(deposit)}.`)
  return 'cells' in deposit ? deposit.cells[0] : deposit
}
