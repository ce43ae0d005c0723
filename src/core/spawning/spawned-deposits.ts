import type { Kind } from '../resources/catalogue.js'
import { compileWhere, type Check } from '../resources/rules/conditions.js'
import { Place } from '../resources/rules/placement-context.js'
import type { Choice } from '../settings/schema/spawner-schema.js'
import { chosen } from './choice.js'
import { sorters } from './sorters.js'
import type { SpawnEvent } from './spawn-events.js'
import type { Spawner } from './spawner.js'
import { triggers, type Signal } from './triggers.js'
import type { SpawningWorld } from './spawning-world.js'

/** The life of one spawned deposit, as plain data. */
export interface SpawnedDeposit {
  anchor: number
  /** A position in the settings' `spawners`. */
  spawner: number
  phase: 'building' | 'standing' | 'crumbling'
  /** The tick on which this phase began. */
  since: number
  /** The cells still to be built, or still to go, in order. */
  queue: number[]
  /** The tick on which a standing deposit starts to decay, if it ever does. */
  fadesAt?: number
}

/** The spawned deposits that are alive. A tick touches only those with something due in it. */
export class SpawnedDeposits {
  readonly byAnchor = new Map<number, SpawnedDeposit>()
  /** By spawner. */
  readonly alive: number[]
  private readonly byDueTick = new Map<number, Set<SpawnedDeposit>>()
  private readonly dueAt = new Map<SpawnedDeposit, number>()
  /** The `where` of each trigger, by spawner, trigger and kind. */
  private readonly checks = new Map<string, Check[]>()

  constructor(
    private readonly world: SpawningWorld,
    private readonly spawners: readonly Spawner[],
    private readonly emit: (event: SpawnEvent) => void,
  ) {
    this.alive = world.settings.spawners.map(() => 0)
  }

  /** Takes in a deposit that has just been laid. */
  begin(spawner: Spawner, kind: Kind, anchor: number): void {
    const deposit: SpawnedDeposit = {
      anchor,
      spawner: spawner.position,
      phase: 'building',
      since: this.now,
      queue: [],
    }
    this.emit({
      type: 'spawned',
      ...this.eventFields(deposit),
      yields: this.world.store.yieldsAt(deposit.anchor),
    })
    if (kind.large) {
      deposit.queue = this.sorted(deposit, spawner.settings.build.order)
      this.build(deposit)
    } else this.stand(deposit)
    this.adopt(deposit)
  }

  /** Takes in a spawned deposit at any point of its life, as from a save. */
  adopt(deposit: SpawnedDeposit): void {
    this.byAnchor.set(deposit.anchor, deposit)
    this.alive[deposit.spawner]++
    this.schedule(deposit)
  }

  /** Lets go of a deposit that has left the map. */
  forget(deposit: SpawnedDeposit): void {
    this.byAnchor.delete(deposit.anchor)
    this.alive[deposit.spawner]--
    this.unschedule(deposit)
  }

  /** Builds, times and decays what is due now, row by row so that a loaded game does the same. */
  tick(): void {
    const due = this.byDueTick.get(this.now)
    for (const deposit of due ? [...due].sort((a, b) => a.anchor - b.anchor) : []) {
      if (deposit.phase === 'building') this.build(deposit)
      else if (deposit.phase === 'standing') this.age(deposit)
      if (deposit.phase === 'crumbling' && this.crumble(deposit)) this.forget(deposit)
      else this.schedule(deposit)
    }
  }

  /** Lets each trigger of a standing deposit hear a signal. */
  signal(deposit: SpawnedDeposit, type: Signal['type']): void {
    const { decay } = this.spawners[deposit.spawner].settings
    if (!decay || deposit.phase !== 'standing') return
    const { board, store, placer } = this.world
    const place = new Place(board, store.kindAt(deposit.anchor), deposit.anchor)
    decay.resetOn.forEach(({ on, to = decay.after, every, where }, position) => {
      if (type === 'timer' && (!every || (this.now - deposit.since) % every !== 0)) return
      const { name, entry, options } = chosen(triggers, on)
      const holds = (): boolean => {
        const key = `${deposit.spawner}:${position}:${place.kind.id}`
        const checks = this.checks.get(key) ?? compileWhere(where, 'resetOn', placer.context, place.node)
        this.checks.set(key, checks)
        return checks.every((check) => check.holds(place))
      }
      if (!this.world.errors.attempt(() => entry.fires(options, { type, place }, placer.context) && holds()))
        return
      deposit.fadesAt = this.now + to
      this.emit({ type: 'renewed', ...this.eventFields(deposit), trigger: name, ticks: to })
    })
    this.schedule(deposit)
  }

  private get now(): number {
    return this.world.clock.ticks
  }

  private build(deposit: SpawnedDeposit): void {
    const built = deposit.queue.splice(0, this.spawners[deposit.spawner].settings.build.perTick)
    const done = deposit.queue.length === 0
    this.emit({ type: 'grew', ...this.eventFields(deposit, built), done })
    if (done) this.stand(deposit)
  }

  private stand(deposit: SpawnedDeposit): void {
    const { decay } = this.spawners[deposit.spawner].settings
    Object.assign(
      deposit,
      { phase: 'standing', since: this.now },
      decay && { fadesAt: this.now + decay.after },
    )
  }

  private age(deposit: SpawnedDeposit): void {
    const { decay } = this.spawners[deposit.spawner].settings
    this.signal(deposit, 'timer')
    if (!decay || deposit.fadesAt !== this.now) return
    Object.assign(deposit, { phase: 'crumbling', since: this.now, queue: this.sorted(deposit, decay.order) })
    delete deposit.fadesAt
  }

  /** Returns whether the last hex has gone. */
  private crumble(deposit: SpawnedDeposit): boolean {
    const gone = deposit.queue.splice(0, this.spawners[deposit.spawner].settings.decay?.perTick)
    if (deposit.queue.length > 0) {
      this.emit({ type: 'crumbled', ...this.eventFields(deposit, gone) })
      return false
    }
    this.emit({
      type: 'decayed',
      ...this.eventFields(deposit),
      yields: this.world.store.yieldsAt(deposit.anchor),
    })
    this.world.store.remove(deposit.anchor)
    return true
  }

  private schedule(deposit: SpawnedDeposit): void {
    this.unschedule(deposit)
    const { now } = this
    let due = deposit.phase === 'standing' ? deposit.fadesAt : now + 1
    if (due === undefined) return
    for (const { every } of this.spawners[deposit.spawner].settings.decay?.resetOn ?? []) {
      if (every) due = Math.min(due, now + every - ((now - deposit.since) % every))
    }
    this.dueAt.set(deposit, due)
    this.byDueTick.set(due, (this.byDueTick.get(due) ?? new Set<SpawnedDeposit>()).add(deposit))
  }

  private unschedule(deposit: SpawnedDeposit): void {
    const due = this.dueAt.get(deposit)
    if (due === undefined) return
    this.dueAt.delete(deposit)
    const sameTick = this.byDueTick.get(due)
    sameTick?.delete(deposit)
    if (sameTick?.size === 0) this.byDueTick.delete(due)
  }

  private sorted({ anchor, spawner }: SpawnedDeposit, order: Choice): number[] {
    const { board, store, placer } = this.world
    const indexes = store.cellsAt(anchor)
    if (indexes.length === 1) return indexes
    const { entry, options } = chosen(sorters, order)
    const cells = indexes.map((index) => board.cell(index))
    const { stream } = this.spawners[spawner]
    return cells
      .map((cell, i) => ({
        index: indexes[i],
        rank:
          this.world.errors.attempt(() => Number(entry.rank(options, cell, cells, stream, placer.context))) ||
          0,
      }))
      .sort((a, b) => a.rank - b.rank || a.index - b.index)
      .map(({ index }) => index)
  }

  private eventFields(
    { anchor, spawner }: SpawnedDeposit,
    indexes = this.world.store.cellsAt(anchor),
  ): Omit<Extract<SpawnEvent, { type: 'crumbled' }>, 'type'> {
    const { board, store } = this.world
    const cells = indexes.map((index) => board.cell(index))
    return { spawner: this.spawners[spawner].name, node: store.kindAt(anchor).name, cells }
  }
}
