import type { Cell } from '../hex/board.js'
import { seedText } from '../random/seed-text.js'
import type { DepositRecord, PropertyValue } from '../resources/deposit-store.js'
import type { Allocation, ResourceManager } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import { CEILINGS } from '../settings/ceilings.js'
import type { Terrain } from '../settings/terrains.js'
import type { SpawnEvent } from '../spawning/spawn-events.js'
import type { SpawnedDeposit } from '../spawning/spawned-deposits.js'
import { MAIN_WORLD } from '../spawning/world-filters.js'
import type { ChangeListener } from './change-feed.js'
import * as edits from './edits.js'
import { requireOptions } from './require-options.js'
import { enter, runTick } from './ticks.js'
import { cellOf, WorldDeposits } from './world-deposits.js'
import type { WorldInternals } from './world-internals.js'
import type { Deposit } from './world-json.js'
import { cloneOf } from './world-parts.js'

/** Where a game's pieces are during a tick. */
export interface TickOptions {
  /** Where they stand. Nothing spawns under them, `playerWithin` counts them, and one that has just arrived fires `enter`. */
  occupied?: Iterable<Cell>
  /** Further cells on which nothing spawns in this tick, such as a piece's only way out. */
  keepClear?: Iterable<Cell>
}

/** Runs some work as one `batch`, in which a locked world may be changed. */
export type WorldKey = <Result>(work: () => Result) => Result

const RESERVED: Refusal = { rule: 'reserved', reason: 'reserved by the game' }

/**
 * A map and its deposits. This class has the calls that change it, and those that it extends have the questions.
 * A call that is refused changes nothing.
 */
export class World extends WorldDeposits {
  /** @internal For the core and the analysis alone. */
  readonly internals: WorldInternals

  /** @internal */
  constructor(internals: WorldInternals) {
    super(internals)
    this.internals = internals
  }

  /** The ledger in which this world's units are booked. */
  get manager(): ResourceManager {
    return this.internals.manager
  }

  /** The ticks so far. */
  get ticks(): number {
    return this.internals.clock.ticks
  }

  /** Lets one tick pass: deposits build, decay, refill and spawn. Returns the events since the last tick. */
  tick(options: TickOptions = {}): SpawnEvent[] {
    requireOptions(options, '{ occupied: [cell] }')
    if (Array.isArray(options)) throw new TypeError('Name the list, as in tick({ occupied: [cell] }).')
    const [occupied, keepClear] = [this.indexesOf(options.occupied), this.indexesOf(options.keepClear)]
    return this.change(() => runTick(this.internals, occupied, keepClear))
  }

  /**
   * Harvests up to `units` of a resource, gives them back to the ledger, and returns how many there were. That starts
   * the deposit's refill and fires its `harvest` triggers. It leaves the map with its last unit. One that is still
   * being built gives 0.
   */
  take(deposit: Deposit | Cell, resource: string, units = Infinity): number {
    return this.change(() => edits.take(this.internals, this.anchorOf(deposit), resource, units))
  }

  /** Adds up to `units` of a resource, as far as its limit and the most that the node holds allow. Returns how many. */
  add(deposit: Deposit | Cell, resource: string, units: number): number {
    return this.change(() => edits.add(this.internals, this.anchorOf(deposit), resource, units))
  }

  /** Lays a node or resource with its top left at a cell, and returns the deposit. Throws with the reason of `whyNot`. */
  place(node: string, cell: Cell, options: edits.PlaceOptions = {}): Deposit {
    requireOptions(options, '{ yields: { wood: 2 } }')
    return this.change(() => edits.place(this.internals, node, this.indexOf(cell), options))
  }

  /** Takes a deposit off for good, and frees its units. One that was emptied and waits to refill no longer comes back. */
  remove(deposit: Deposit | Cell): void {
    this.change(() => {
      const { spawning, catalogue, store } = this.internals
      const waiting = spawning.refills.at(this.indexOf(cellOf(deposit)))
      const anchor = waiting?.anchor ?? this.anchorOf(deposit)
      const { name } = waiting ? catalogue.kinds[waiting.kind] : store.kindAt(anchor)
      if ('node' in deposit && deposit.node !== name)
        throw new RangeError(
          `That ${deposit.node} has gone, and ${name} lies there now. Find it with depositAt.`,
        )
      edits.remove(this.internals, anchor)
    })
  }

  /** Changes a hex's terrain. A deposit on it stays, unless the new ground cannot hold it. */
  setTerrain(cell: Cell, name: Terrain): void {
    const [index, { id }] = [this.indexOf(cell), this.terrainNamed(name)]
    if (!this.terrainAt(cell))
      throw new RangeError(`[${cell.join(', ')}] is not a hex of the map. Choose one of cells().`)
    this.change(() => edits.setTerrain(this.internals, index, id))
  }

  /** Sets a mutable property of a deposit, or of one resource in it. */
  setProperty(deposit: Deposit | Cell, name: string, value: PropertyValue, resource?: string): void {
    const { properties, changes, store } = this.internals
    const anchor = this.anchorOf(deposit)
    changes.batch(() => {
      properties.set(anchor, name, value, resource)
      changes.note(store.cellsAt(anchor))
    })
  }

  /**
   * Asks the allocator for one hex, and lays what it gives. Gives null, and changes nothing, if the roll fails or
   * nothing may lie there; `whyNot` tells which.
   */
  allocateAt(cell: Cell): Allocation | null {
    return this.change(() => edits.allocate(this.internals, this.indexOf(cell)))
  }

  /** Keeps new deposits off a cell, such as a city's, until `unreserve`. `whyNot` then answers with `why`. */
  reserve(cell: Cell, why: Refusal = RESERVED): void {
    const refusal = { rule: shortText(why?.rule, 'rule'), reason: shortText(why.reason, 'reason') }
    this.change(() => this.internals.placer.context.reserved.set(this.indexOf(cell), refusal))
  }

  /** Undoes `reserve`. */
  unreserve(cell: Cell): void {
    this.change(() => this.internals.placer.context.reserved.delete(this.indexOf(cell)))
  }

  /** Says where a game's pieces stand now, between two ticks. It fires no trigger, now or in the next tick. */
  setOccupied(cells: Iterable<Cell>): void {
    this.change(() => (this.internals.placer.context.occupied = this.indexesOf(cells)))
  }

  /** Fires the `enter` triggers for a piece that steps onto a cell between two ticks. */
  enter(cell: Cell): void {
    this.change(() => enter(this.internals, this.indexOf(cell)))
  }

  /** The events that `take` and `enter` have caused since the last tick, which then leaves them out. */
  drainEvents(): SpawnEvent[] {
    return this.change(() => this.internals.spawning.drain())
  }

  /**
   * Starts time again at tick 0, with no pieces, reserved cells or refills. Spawned deposits stay, as plain ones.
   * `name` is what spawners' `worlds` are matched with, by default `main`. `seed` is that of all later chance.
   */
  restartClock(options: { name?: string; seed?: string | number } = {}): void {
    requireOptions(options, "{ name: 'caves' }")
    const { name = MAIN_WORLD, seed } = options
    const clock = { ticks: 0, name: shortText(name, "world's name"), seed: seedText(seed ?? this.seed) }
    this.change(() => this.internals.restartClock(clock))
  }

  /** An independent world with the same future. It has no listeners, and is not locked. */
  clone(): World {
    this.internals.changes.requireIdle()
    return new World(cloneOf(this.internals))
  }

  /** Calls `listener` with the cells that have changed, after each call that changes any. Returns a way to stop. */
  onChange(listener: ChangeListener): () => void {
    if (typeof listener !== 'function') throw new TypeError('Give onChange a function: (cells) => { … }.')
    return this.internals.changes.subscribe(listener)
  }

  /** Makes several calls, and tells the listeners of them once, at the end. Returns what `work` does. */
  batch<Result>(work: () => Result): Result {
    return this.internals.changes.batch(work)
  }

  /**
   * Gives the world over to rules that keep accounts of it. From now on a call that changes it throws `reason`, unless
   * it is made with the key. The key also gives back any units that were allocated from `manager` and never laid.
   */
  lock(reason = 'This world is locked. Change it with the key that lock() returned.'): WorldKey {
    const { changes, store } = this.internals
    const key = changes.lock(reason)
    store.reconcile()
    return (work) =>
      key(() => {
        store.reconcile()
        return work()
      })
  }

  /** @internal For a copy of a world that is played elsewhere: sets its clock, takes some deposits off, and lays others. */
  catchUp(ticks: number, goneAnchors: readonly number[], laid: readonly RemoteDeposit[]): void {
    const { store, spawning, clock } = this.internals
    this.change(() => {
      clock.ticks = ticks
      for (const anchor of goneAnchors) edits.remove(this.internals, anchor)
      for (const { life, ...deposit } of laid) {
        store.add(deposit)
        if (life) spawning.adopt(life)
      }
    })
  }

  /** @internal Like `setTerrain`, by index and id, for an editor: it can also add a hex, or with `NO_HEX` take one away. */
  paintTerrain(index: number, terrain: number): void {
    this.change(() => edits.setTerrain(this.internals, index, terrain))
  }

  private change<Result>(work: () => Result): Result {
    return this.internals.changes.make(work)
  }

  private indexesOf(cells: Iterable<Cell> = []): number[] {
    if (!cells?.[Symbol.iterator]) throw new TypeError('Give cells as a list, such as [[0, 0], [3, 1]].')
    return Array.from(cells, (cell) => this.indexOf(cell))
  }
}

/** @internal A deposit of a world that is played elsewhere. */
export interface RemoteDeposit extends DepositRecord {
  life?: SpawnedDeposit
}

function shortText(text: unknown, what: string): string {
  if (typeof text !== 'string') throw new TypeError(`A ${what} is text, not ${String(text)}.`)
  if (text.length <= CEILINGS.textLength) return text
  throw new RangeError(`Keep a ${what} to ${CEILINGS.textLength} characters.`)
}
