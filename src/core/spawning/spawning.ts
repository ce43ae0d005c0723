import type { Cell } from '../hex/board.js'
import type { Check } from '../resources/rules/conditions.js'
import { Refills, type Refill } from './refills.js'
import type { SpawnEvent } from './spawn-events.js'
import { SpawnedDeposits, type SpawnedDeposit } from './spawned-deposits.js'
import { Spawner, type SpawnerHost, type SpawnerState } from './spawner.js'
import { runsIn } from './world-filters.js'
import type { SpawningWorld } from './spawning-world.js'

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
  /** Only while some events wait to be drained. */
  events?: SpawnEvent[]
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

/** The most events that wait between two ticks. Older ones are dropped, as a program may never ask for them. */
export const MOST_WAITING_EVENTS = 1000

/** All that changes a map by itself: spawners, decay and refills. */
export class Spawning {
  /** Deposits spawned so far. */
  spawned: number
  /** Deposits decayed so far. */
  decayed: number
  readonly refills: Refills
  private readonly spawners: Spawner[] = []
  private readonly running: Spawner[]
  private readonly clearOfExplorers: Check
  private readonly deposits: SpawnedDeposits
  private events: SpawnEvent[]
  private keepClear: ReadonlySet<number> = new Set()

  constructor(
    private readonly world: SpawningWorld,
    state?: SpawningState,
  ) {
    this.spawned = state?.spawned ?? 0
    this.decayed = state?.decayed ?? 0
    this.events = structuredClone(state?.events) ?? []
    this.refills = new Refills(world, state?.refills)
    this.deposits = new SpawnedDeposits(world, this.spawners, (event) => {
      if (event.type === 'decayed') {
        this.decayed++
        this.refills.forget(world.board.indexOf(event.cells[0]))
      }
      this.events.push(event)
    })
    const keepOff = (rule: string, reason: string, isKept: (index: number) => boolean): Check => ({
      name: rule,
      refusal: { rule, reason },
      holds: ({ indexes }) => !indexes.some(isKept),
      watches: [],
    })
    this.clearOfExplorers = keepOff('explorer', "in an explorer's way", (index) => this.keepClear.has(index))
    const host: SpawnerHost = {
      checks: [
        this.clearOfExplorers,
        keepOff('refill', 'kept for a deposit that refills', (index) => this.isKeptForRefill(index)),
      ],
      alive: (spawner) => this.deposits.alive[spawner],
      lay: (spawner, kind, anchor) => {
        const units = world.manager.drawYields(kind, spawner.stream)
        world.store.add({ kind, anchor, units, extras: { serial: ++this.spawned } })
        this.deposits.begin(spawner, kind, anchor)
      },
    }
    for (const position of world.settings.spawners.keys()) {
      this.spawners.push(new Spawner(world, position, host, state?.spawners[position]))
    }
    this.running = this.spawners.filter(({ settings }) => runsIn(settings, world.clock.name))
    for (const deposit of state?.growths ?? []) this.adopt(copyOf(deposit))
  }

  /** A copy of what must be kept to go on from here. */
  get state(): SpawningState {
    const growths = Array.from(this.deposits.byAnchor.values(), copyOf).sort((a, b) => a.anchor - b.anchor)
    const { spawned, decayed, events } = this
    const [spawners, refills] = [this.spawners.map(({ state }) => state), this.refills.state]
    return {
      spawned,
      decayed,
      spawners,
      growths,
      ...(refills.length > 0 && { refills }),
      ...(events.length > 0 && { events: structuredClone(events) }),
    }
  }

  /** Runs the map's present tick. Decay frees units first, refills have the first call on them, and then spawners. */
  tick(keepClear: readonly number[]): void {
    this.keepClear = new Set(keepClear)
    this.deposits.tick()
    for (const refill of this.refills.due()) {
      const event = this.world.errors.attempt(() => this.refills.regain(refill, this.clearOfExplorers))
      if (event) this.events.push(event)
    }
    for (const spawner of this.running) {
      const reason = this.world.errors.attempt(() => spawner.tick())
      if (reason !== undefined) this.events.push({ type: 'refused', spawner: spawner.name, reason })
    }
  }

  /** Tells the triggers of the deposit at an anchor that a piece has entered it, or that it has been harvested. */
  signal(anchor: number, type: 'enter' | 'harvest'): void {
    const deposit = this.deposits.byAnchor.get(anchor)
    if (deposit) this.deposits.signal(deposit, type)
  }

  /** Takes units from the deposit at an anchor, by position in its yields, and sets off its refill and its triggers. */
  harvest(anchor: number, units: readonly number[]): void {
    const { store } = this.world
    this.refills.begin(anchor)
    if (units.some((taken, slot) => taken < store.unitsAt(anchor, slot))) {
      units.forEach((taken, slot) => store.addUnits(anchor, slot, -taken))
      return this.signal(anchor, 'harvest')
    }
    // A spawner brings another deposit in place of one of its own, so that one does not come back.
    if (this.deposits.byAnchor.has(anchor)) this.forget(anchor)
    store.remove(anchor)
  }

  /** Ends the life and the refill of the deposit at an anchor, if it has them. */
  forget(anchor: number): void {
    const deposit = this.deposits.byAnchor.get(anchor)
    if (deposit) this.deposits.forget(deposit)
    this.refills.forget(anchor)
  }

  /** Takes in a spawned deposit that is on the map, at any point of its life. */
  adopt(deposit: SpawnedDeposit): void {
    this.deposits.adopt(deposit)
  }

  /** The events since the last call. */
  drain(): SpawnEvent[] {
    const { events } = this
    this.events = []
    return events
  }

  /** Drops the oldest events, if more than `MOST_WAITING_EVENTS` wait. */
  trimEvents(): void {
    if (this.events.length > MOST_WAITING_EVENTS) this.events = this.events.slice(-MOST_WAITING_EVENTS)
  }

  /** Whether a cell belongs to a deposit that is refilling, which may be off the map for now. */
  isKeptForRefill(index: number): boolean {
    return this.refills.at(index) !== undefined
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

  /** The lives of the spawned deposits, row by row: all, or those that will have started to decay within some ticks. */
  lives(fadingWithin?: number): Life[] {
    return [...this.deposits.byAnchor.values()]
      .filter((deposit) => fadingWithin === undefined || (this.ticksLeft(deposit) ?? NaN) <= fadingWithin)
      .sort((a, b) => a.anchor - b.anchor)
      .map((deposit) => this.describe(deposit))
  }

  private ticksLeft({ phase, fadesAt }: SpawnedDeposit): number | undefined {
    if (phase === 'crumbling') return 0
    return fadesAt === undefined ? undefined : fadesAt - this.world.clock.ticks
  }

  private describe(deposit: SpawnedDeposit): Life {
    const { board, store } = this.world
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
}

function copyOf(deposit: SpawnedDeposit): SpawnedDeposit {
  return { ...deposit, queue: [...deposit.queue] }
}
