import type { Board, Orientation } from '../hex/board.js'
import { symmetryOf } from '../hex/symmetry.js'
import { OPEN, type Walker } from '../hex/walker.js'
import type { Catalogue } from '../resources/catalogue.js'
import { DepositStore, type StoredDeposits } from '../resources/deposit-store.js'
import { Properties } from '../resources/properties.js'
import type { Allocation, ResourceManager } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import type { GroundRules } from '../resources/rules/ground.js'
import { PlacementContext } from '../resources/rules/placement-context.js'
import { Placer } from '../resources/rules/placer.js'
import { SymmetricPlacer } from '../resources/rules/symmetric-placer.js'
import type { ScatterReport } from '../resources/scatter.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { TerrainTable } from '../settings/terrains.js'
import type { DeferredErrors } from '../spawning/deferred-errors.js'
import type { Clock, SpawningWorld } from '../spawning/spawning-world.js'
import { Spawning, type SpawningState } from '../spawning/spawning.js'
import { MAIN_WORLD } from '../spawning/world-filters.js'
import type { Land } from '../terrain/land.js'
import { ChangeFeed } from './change-feed.js'
import type { WorldView } from './world-view.js'
import type { Deposit } from './world-json.js'

/** The working parts of a world, for the core alone. Everything else sees them through `WorldView`. */
export class WorldInternals implements WorldView, SpawningWorld {
  readonly width: number
  readonly height: number
  readonly orientation: Orientation
  readonly settings: Settings
  readonly board: Board
  readonly terrains: TerrainTable
  readonly store: DepositStore
  readonly placer: Placer
  /** With `map.symmetry` it judges and lays a deposit together with its symmetric copies. Otherwise it is `placer`. */
  readonly generatingPlacer: Placer
  readonly properties: Properties
  readonly changes: ChangeFeed
  readonly warnings: string[] = []
  scatter: ScatterReport = { eligible: 0, asked: 0 }
  readonly clock: Clock
  /** How many times a program has placed, added to or removed a deposit, or changed a terrain. */
  edits = 0
  /** What `spawning` goes on from, until it is made. */
  storedSpawning?: SpawningState
  private madeSpawning?: Spawning

  constructor(
    readonly seed: string,
    readonly land: Land,
    readonly catalogue: Catalogue,
    manager: ResourceManager,
    deposits?: StoredDeposits,
  ) {
    const board = (this.board = land.board)
    this.width = board.width
    this.height = board.height
    this.orientation = board.orientation
    this.settings = catalogue.settings
    this.terrains = catalogue.terrains
    this.clock = { ticks: 0, name: MAIN_WORLD, seed }
    this.store = new DepositStore(catalogue, manager, land, deposits)
    this.placer = new Placer(new PlacementContext(land, this.store, this.clock))
    const symmetry = symmetryOf(board, this.settings.map, this.settings.players)
    this.generatingPlacer = symmetry ? new SymmetricPlacer(this.placer.context, symmetry) : this.placer
    this.properties = new Properties(this.store, seed, symmetry)
    this.changes = new ChangeFeed(board, this.store)
  }

  get manager(): ResourceManager {
    return this.store.manager
  }

  get ground(): GroundRules {
    return this.placer.ground
  }

  get reserved(): ReadonlyMap<number, Refusal> {
    return this.placer.context.reserved
  }

  get errors(): DeferredErrors {
    return this.changes.errors
  }

  get inPlay(): boolean {
    return this.changes.isLocked
  }

  /** The spawners, decay and refills. They are set up when first needed, as most worlds are only generated. */
  get spawning(): Spawning {
    if (!this.madeSpawning) {
      this.madeSpawning = new Spawning(this, this.storedSpawning)
      this.storedSpawning = undefined
    }
    return this.madeSpawning
  }

  /** What `spawning` would go on from, without setting it up. */
  get spawningState(): SpawningState | undefined {
    return this.madeSpawning?.state ?? this.storedSpawning
  }

  /** Sets the clock, and forgets all that came of the last one. */
  restartClock(clock: Clock): void {
    const { context } = this.placer
    Object.assign(this.clock, clock)
    this.madeSpawning = this.storedSpawning = undefined
    context.occupied = []
    context.reserved.clear()
  }

  get walker(): Walker {
    return this.store.walker
  }

  allocationAt(index: number): Allocation | undefined {
    const { store } = this
    return this.manager.allocations[store.covering[index] - 1]?.[store.unitsAt(index, 0) - 1]
  }

  canCross(index: number): boolean {
    return this.walker.passage[index] === OPEN
  }

  refusal(node: string, anchor: number, site?: number): Refusal | undefined {
    const { placer, generatingPlacer } = this
    const kind = this.catalogue.kind(node)
    const own = placer.refusal(kind, anchor, { site })
    // What appears during play is not repeated.
    const isPlayed = this.inPlay || this.clock.ticks > 0 || this.edits > 0
    if (own || generatingPlacer === placer || isPlayed) return own
    const ofCopy = generatingPlacer.refusal(kind, anchor, { site })
    if (ofCopy?.rule === 'occupied') return undefined
    if (!ofCopy || ofCopy.rule === 'map.symmetry') return ofCopy
    return { ...ofCopy, reason: `its copy under map.symmetry: ${ofCopy.reason}` }
  }

  describe(anchor: number): Deposit {
    const { store, catalogue, properties } = this
    const kind = store.kindAt(anchor)
    const cells = store.cellsAt(anchor).map((index) => this.board.cell(index))
    const deposit: Deposit = { node: kind.name, cells, yields: {}, properties: properties.all(anchor) }
    kind.yields.forEach(({ resource }, slot) => {
      const name = catalogue.resources[resource]
      deposit.yields[name] = store.unitsAt(anchor, slot)
      const own = kind.isResource ? {} : properties.all(anchor, name)
      if (Object.keys(own).length > 0) (deposit.resourceProperties ??= {})[name] = own
    })
    return deposit
  }
}
