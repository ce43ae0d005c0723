import { NO_CELL, type Cell } from '../hex/board.js'
import type { Check } from '../resources/rules/conditions.js'
import type { World } from '../world/world.js'
import { DeferredErrors } from './deferred-errors.js'
import { Refills, type Refill } from './refills.js'
import type { SpawnEvent } from './spawn-events.js'
import { SpawnedDeposits, type SpawnedDeposit } from './spawned-deposits.js'
import { Spawner, type SpawnerHost, type SpawnerState } from './spawner.js'
import { runsIn } from './world-filters.js'

/** Everything that the spawners of a world remember, as plain data. */
export interface SpawningState {
  /** Deposits spawned so far. */
  spawned: number
  /** Deposits decayed so far. */
  decayed: number
  spawners: SpawnerState[]
  /** The spawned deposits that are alive, row by row. */
  growths: SpawnedDeposit[]
  /** Only while some deposit is refilling. */
  refills?: Refill[]
}

/** Where a spawned deposit stands in its life. */
export interface Life {
  spawner: string
  node: string
  cells: Cell[]
  phase: SpawnedDeposit['phase']
  /** The cells that are not built yet, or have gone already. */
  missing: Cell[]
  /** Ticks until it starts to decay: 0 once it has; undefined while building, or if it never will. */
  ticksLeft?: number
}

/** All that changes a map by itself: spawners, decay and refills. The caller keeps the map's clock. */
export class Spawning {
  /** Deposits spawned so far. */
  spawned: number
  /** Deposits decayed so far. */
  decayed: number
  /** What plugins have thrown. The caller throws it on, once its own work is complete. */
  readonly errors = new DeferredErrors()
  private readonly spawners: Spawner[] = []
  private readonly running: Spawner[]
  private readonly refills: Refills
  private readonly clearOfExplorers: Check
  private readonly deposits: SpawnedDeposits
  private events: SpawnEvent[] = []
  private keepClear: readonly number[] = []

  constructor(
    private readonly world: World,
    worldName: string,
    seed: string,
    state?: SpawningState,
  ) {
    this.spawned = state?.spawned ?? 0
    this.decayed = state?.decayed ?? 0
    this.refills = new Refills(world, state?.refills)
    this.deposits = new SpawnedDeposits(world, this.spawners, this.errors, (event) => {
      if (event.type === 'decayed') {
        this.decayed++
        this.refills.forget(world.internals.board.indexOf(event.cells[0]))
      }
      this.events.push(event)
    })
    const keepOff = (rule: string, reason: string, isKept: (index: number) => boolean): Check => ({
      name: rule,
      refusal: { rule, reason },
      holds: ({ indexes }) => !indexes.some(isKept),
      watches: [],
    })
    this.clearOfExplorers = keepOff('explorer', "in an explorer's way", (index) =>
      this.keepClear.includes(index),
    )
    const host: SpawnerHost = {
      checks: [
        this.clearOfExplorers,
        keepOff('refill', 'kept for a deposit that refills', (index) => this.isKeptForRefill(index)),
      ],
      alive: (spawner) => this.deposits.alive[spawner],
      lay: (spawner, kind, anchor) => {
        const units = world.internals.manager.drawYields(kind, spawner.stream)
        world.internals.store.add({ kind, anchor, units, extras: { serial: ++this.spawned } })
        this.deposits.begin(spawner, kind, anchor)
      },
    }
    for (const position of world.internals.settings.spawners.keys()) {
      this.spawners.push(new Spawner(world, position, host, seed, state?.spawners[position]))
    }
    this.running = this.spawners.filter(({ settings }) => runsIn(settings, worldName))
    for (const deposit of structuredClone(state?.growths) ?? []) this.deposits.adopt(deposit)
  }

  /** A copy of what must be kept to go on from here. */
  get state(): SpawningState {
    const growths = structuredClone([...this.deposits.byAnchor.values()]).sort((a, b) => a.anchor - b.anchor)
    const { spawned, decayed } = this
    const [spawners, refills] = [this.spawners.map(({ state }) => state), this.refills.state]
    return { spawned, decayed, spawners, growths, ...(refills.length > 0 && { refills }) }
  }

  /** Runs the map's present tick. Decay frees units first, refills have the first call on them, and then spawners. */
  tick(keepClear: readonly number[]): SpawnEvent[] {
    this.keepClear = keepClear
    this.deposits.tick()
    for (const refill of this.refills.due()) {
      const event = this.errors.attempt(() => this.refills.regain(refill, this.clearOfExplorers))
      if (event) this.events.push(event)
    }
    for (const spawner of this.running) {
      const reason = this.errors.attempt(() => spawner.tick())
      if (reason !== undefined) this.events.push({ type: 'refused', spawner: spawner.name, reason })
    }
    return this.drain()
  }

  /** Says that an explorer has stepped onto the deposit at an anchor, or next to one on unwalkable ground. */
  enter(anchor: number): SpawnEvent[] {
    const deposit = this.deposits.byAnchor.get(anchor)
    if (deposit) this.deposits.signal(deposit, 'enter')
    return this.drain()
  }

  /** Takes units that the deposit at an anchor holds, and sets off its refill and its triggers. */
  harvest(anchor: number, resource: string, units: number): SpawnEvent[] {
    const { internals } = this.world
    this.refills.begin(anchor)
    internals.withdraw(anchor, resource, units)
    const deposit = this.deposits.byAnchor.get(anchor)
    if (deposit && internals.store.anchorAt(anchor) === NO_CELL) {
      // Its spawner brings another in its stead, so it does not come back.
      this.deposits.forget(deposit)
      this.refills.forget(anchor)
    } else if (deposit) this.deposits.signal(deposit, 'harvest')
    return this.drain()
  }

  /** Whether a cell belongs to a deposit that is refilling, which may be off the map for now. */
  isKeptForRefill(index: number): boolean {
    return this.refills.keeps(index)
  }

  /** Whether the deposit at an anchor has hexes still to be built. */
  isBuilding(anchor: number): boolean {
    return this.deposits.byAnchor.get(anchor)?.phase === 'building'
  }

  /** The life of the deposit at an anchor; undefined unless a spawner made it. */
  lifeOf(anchor: number): Life | undefined {
    const deposit = this.deposits.byAnchor.get(anchor)
    return deposit && this.describe(deposit)
  }

  /** The deposits that are decaying, or will start to within some ticks, row by row. */
  fading(within: number): Life[] {
    return [...this.deposits.byAnchor.values()]
      .filter((deposit) => (this.ticksLeft(deposit) ?? NaN) <= within)
      .sort((a, b) => a.anchor - b.anchor)
      .map((deposit) => this.describe(deposit))
  }

  private ticksLeft({ phase, fadesAt }: SpawnedDeposit): number | undefined {
    if (phase === 'crumbling') return 0
    return fadesAt === undefined ? undefined : fadesAt - this.world.internals.placer.context.now
  }

  private describe(deposit: SpawnedDeposit): Life {
    const { board, store } = this.world.internals
    const { anchor, phase, queue } = deposit
    const indexes = store.cellsAt(anchor)
    const missing = phase === 'crumbling' ? indexes.filter((index) => !queue.includes(index)) : queue
    return {
      spawner: this.spawners[deposit.spawner].name,
      node: store.kindAt(anchor).name,
      cells: indexes.map((index) => board.cell(index)),
      phase,
      missing: missing.map((index) => board.cell(index)),
      ticksLeft: this.ticksLeft(deposit),
    }
  }

  private drain(): SpawnEvent[] {
    const { events } = this
    this.events = []
    return events
  }
}
