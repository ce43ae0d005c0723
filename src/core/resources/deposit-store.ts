import { NO_CELL, type Board } from '../hex/board.js'
import { footprint } from '../hex/footprint.js'
import { BLOCKED, DEAD_END, OPEN, type Walker } from '../hex/walker.js'
import type { Land } from '../terrain/land.js'
import type { Catalogue, Kind } from './catalogue.js'
import { ResourceManager, type Allocation } from './resource-manager.js'

/** The `site` of a deposit that no site placed. */
export const NO_SITE = -1

/** The value of a property. */
export type PropertyValue = boolean | string | number

/** Data that only a few deposits have, kept in a map rather than in an array by cell. */
export interface DepositExtras {
  /** Tells a deposit that appeared during play from earlier ones on its cell, so that it rolls afresh. */
  serial?: number
  /** Properties that were set after rolling, as `[resource or '', property, value]`. */
  changed?: [string, string, PropertyValue][]
}

/** One deposit as an object, copied out of the arrays. */
export interface DepositRecord {
  kind: Kind
  /** Its top left cell, which also identifies it. */
  anchor: number
  /** In the order of the kind's yields. */
  units: readonly number[]
  /** A position in the settings' `sites`, or `NO_SITE`. */
  site?: number
  extras?: DepositExtras
}

/** A store's deposits, as arrays by cell. */
export interface Layers {
  /** For each cell under a deposit, its kind's id plus 1; otherwise 0. */
  covering: Uint8Array
  /** For each cell under a large deposit, its place in the footprint: row * 16 + column. Only if any node is large. */
  offsets?: Uint8Array
  /** By anchor, the site's position plus 1. Only if there are sites. */
  sites?: Uint8Array
  /** By position in the kind's yields, then by anchor. */
  units: (Uint8Array | Uint16Array)[]
}

/** The anchor of the deposit over a cell that has one, by the `offsets` of some layers. */
export function anchorIn(offsets: Layers['offsets'], { width }: Board, index: number): number {
  const offset = offsets?.[index] ?? 0
  return index - (offset >> 4) * width - (offset & 15)
}

/** All that a store holds, as plain data. */
export interface StoredDeposits {
  layers: Layers
  count: number
  /** Units of each resource in the deposits. */
  held: number[]
  extras: [anchor: number, extras: DepositExtras][]
}

/** Only the arrays that the settings can use: allocating them is a good part of a plain map's time. */
function emptyLayers({ kinds, settings }: Catalogue, size: number): Layers {
  const slots = Math.max(...kinds.map((kind) => kind.yields.length))
  const fitsByte = kinds.every(({ yields }) => yields.every(({ high }) => high <= 255))
  return {
    covering: new Uint8Array(size),
    offsets: kinds.some(({ large }) => large) ? new Uint8Array(size) : undefined,
    sites: settings.sites.length > 0 ? new Uint8Array(size) : undefined,
    units: Array.from({ length: slots }, () => (fitsByte ? new Uint8Array(size) : new Uint16Array(size))),
  }
}

/** The store that each manager keeps the accounts of. */
const storeOf = new WeakMap<ResourceManager, DepositStore>()

/** The deposits of a map, in typed arrays by cell. Every change goes through the ledger. */
export class DepositStore {
  readonly covering: Layers['covering']
  /** By anchor. */
  readonly extras = new Map<number, DepositExtras>()
  /** The number of deposits. */
  count = 0
  /** Units of each resource in the deposits. */
  readonly held: number[]
  /** Is told of a deposit when it has been laid or changed, and before it is taken off. */
  onChange?: (anchor: number) => void
  private ledger?: ResourceManager
  private readonly board: Board
  private readonly offsets: Layers['offsets']
  private readonly sites: Layers['sites']
  private readonly units: Layers['units']
  /** `units[0]`, which is all that a plain deposit uses. */
  private readonly amounts: Layers['units'][number]
  private madeWalker?: Walker

  /** @param filled The `copy` of a store of the same settings. Its arrays become this one's, and its units are booked. */
  constructor(
    readonly catalogue: Catalogue,
    manager: ResourceManager,
    private readonly land: Land,
    filled?: StoredDeposits,
  ) {
    DepositStore.releaseManager(manager)
    storeOf.set((this.ledger = manager), this)
    this.held = catalogue.resources.map(() => 0)
    this.board = land.board
    const layers = filled?.layers ?? emptyLayers(catalogue, land.board.size)
    this.covering = layers.covering
    this.offsets = layers.offsets
    this.sites = layers.sites
    this.units = layers.units
    this.amounts = layers.units[0]
    if (!filled) return
    this.count = filled.count
    filled.held.forEach((units, resource) => this.book(resource, units))
    for (const [anchor, extras] of filled.extras) this.extras.set(anchor, extras)
  }

  /** Frees a manager for another map. The store that it served goes on with a ledger of its own. */
  static releaseManager(manager: ResourceManager): void {
    const store = storeOf.get(manager)
    if (store) store.ledger = undefined
    storeOf.delete(manager)
  }

  /** The ledger in which these deposits are booked. */
  get manager(): ResourceManager {
    if (this.ledger) return this.ledger
    storeOf.set((this.ledger = new ResourceManager(this.catalogue.settings)), this)
    this.reconcile()
    return this.ledger
  }

  /** Makes the ledger agree with the deposits, giving back any units that were allocated and never laid. */
  reconcile(): void {
    const { manager, held } = this
    for (let resource = 0; resource < held.length; resource++) {
      const missing = held[resource] - manager.placed(resource)
      if (missing !== 0) manager.book(resource, missing)
    }
  }

  /** Walks the map as it stands: the cells of a large deposit are dead ends. Made when first needed. */
  get walker(): Walker {
    return this.madeWalker ?? this.makeWalker()
  }

  /** Has walks follow a change of a cell's terrain. */
  followTerrain(index: number): void {
    const { madeWalker } = this
    if (!madeWalker) return
    madeWalker.passage[index] = this.passageAt(index)
    if (madeWalker.costs) madeWalker.costs[index] = this.land.typeAt(index)?.cost ?? 1
  }

  /** A copy of its deposits. An entry of `extras` is replaced and never edited, so those are shared. */
  copy(): StoredDeposits {
    const layers = {
      covering: this.covering.slice(),
      offsets: this.offsets?.slice(),
      sites: this.sites?.slice(),
      units: this.units.map((slot) => slot.slice()),
    }
    return { layers, count: this.count, held: [...this.held], extras: [...this.extras] }
  }

  /** The anchor of the deposit over a cell, or `NO_CELL`. */
  anchorAt(index: number): number {
    return this.covering[index] ? anchorIn(this.offsets, this.board, index) : NO_CELL
  }

  /** The kind of the deposit over a cell that has one. */
  kindAt(index: number): Kind {
    return this.catalogue.kinds[this.covering[index] - 1]
  }

  /** The site that placed the deposit at an anchor, or `NO_SITE`. */
  siteAt(anchor: number): number {
    return this.sites ? this.sites[anchor] - 1 : NO_SITE
  }

  /** Units in the deposit at an anchor, by position in its kind's yields. */
  unitsAt(anchor: number, slot: number): number {
    return this.units[slot][anchor]
  }

  /** The cells of the deposit at an anchor. */
  cellsAt(anchor: number): number[] {
    return footprint(this.board, anchor, this.kindAt(anchor).size)
  }

  /** The deposit at an anchor. */
  recordAt(anchor: number): DepositRecord {
    const kind = this.kindAt(anchor)
    const units = kind.yields.map((_, slot) => this.units[slot][anchor])
    return { kind, anchor, units, site: this.siteAt(anchor), extras: this.extras.get(anchor) }
  }

  /** The units in the deposit at an anchor, by resource. */
  yieldsAt(anchor: number): Record<string, number> {
    const { resources } = this.catalogue
    return Object.fromEntries(
      this.kindAt(anchor).yields.map(({ resource }, slot) => [resources[resource], this.units[slot][anchor]]),
    )
  }

  /** The anchor of every deposit, row by row. */
  anchors(): Int32Array {
    const anchors = new Int32Array(this.count)
    for (let index = 0, found = 0; found < anchors.length; index++) {
      if (this.covering[index] && !this.offsets?.[index]) anchors[found++] = index
    }
    return anchors
  }

  /** Lays what `allocateResource` gave, and has booked, on a free cell. */
  addAllocation(index: number, allocation: Allocation): void {
    this.covering[index] = allocation.resource + 1
    this.amounts[index] = allocation.amount
    this.held[allocation.resource] += allocation.amount
    this.count++
  }

  /** Books a deposit and lays it on free cells. */
  add({ kind, anchor, units, site = NO_SITE, extras }: DepositRecord): void {
    kind.yields.forEach(({ resource }, slot) => {
      this.book(resource, units[slot])
      this.units[slot][anchor] = units[slot]
    })
    if (this.sites) this.sites[anchor] = site + 1
    if (extras) this.extras.set(anchor, extras)
    this.mark(kind, anchor, true)
    this.count++
    this.onChange?.(anchor)
  }

  /** Takes the deposit at an anchor off the map and gives its units back. */
  remove(anchor: number): DepositRecord {
    const record = this.recordAt(anchor)
    this.onChange?.(anchor)
    record.units.forEach((units, slot) => this.addUnits(anchor, slot, -units))
    if (this.sites) this.sites[anchor] = 0
    this.extras.delete(anchor)
    this.mark(record.kind, anchor, false)
    this.count--
    return record
  }

  /** Adds units to a deposit and books them. A negative number takes units, and gives them back to the ledger. */
  addUnits(anchor: number, slot: number, units: number): void {
    this.book(this.kindAt(anchor).yields[slot].resource, units)
    this.units[slot][anchor] += units
    this.onChange?.(anchor)
  }

  /** Asks a question of the map as it would be with an empty deposit on these free cells. */
  supposing<Answer>(kind: Kind, anchor: number, question: () => Answer, site = NO_SITE): Answer {
    this.mark(kind, anchor, true)
    if (this.sites) this.sites[anchor] = site + 1
    try {
      return question()
    } finally {
      this.mark(kind, anchor, false)
      if (this.sites) this.sites[anchor] = 0
    }
  }

  private book(resource: number, units: number): void {
    this.manager.book(resource, units)
    this.held[resource] += units
  }

  private makeWalker(): Walker {
    const { covering } = this
    const walker = (this.madeWalker = this.land.newWalker())
    for (let index = 0; this.offsets && index < covering.length; index++) {
      if (covering[index]) walker.passage[index] = this.passageAt(index)
    }
    return walker
  }

  private passageAt(index: number): number {
    if (!this.land.typeAt(index)?.walkable) return BLOCKED
    return this.covering[index] && this.kindAt(index).large ? DEAD_END : OPEN
  }

  private mark(kind: Kind, anchor: number, present: boolean): void {
    for (let row = 0; row < kind.size[1]; row++) {
      for (let col = 0; col < kind.size[0]; col++) {
        const index = anchor + row * this.board.width + col
        this.covering[index] = present ? kind.id + 1 : 0
        if (this.offsets) this.offsets[index] = present ? row * 16 + col : 0
        if (kind.large && this.madeWalker) this.madeWalker.passage[index] = this.passageAt(index)
      }
    }
  }
}
