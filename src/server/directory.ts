import { matchMaker, type RoomCache } from '@colyseus/core'
import { setTimeout as sleep } from 'node:timers/promises'
import { CLOSED, type Reply } from '../protocol/shared-world.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { MAIN_WORLD } from '../core/spawning/world-filters.js'
import { messageOf, Outage, RequestError, type FailedReply } from './errors.js'
import type { Redis } from './redis.js'
import type { StateCopy } from './sql/public-tables.js'
import { LEASE_TIME } from './storage/lease.js'
import type { Database } from './storage/tables.js'
import { isOpen, Worlds, type WorldRow } from './storage/worlds.js'
import type { Caller } from './world/actions.js'
import type { Roster } from './world/moderation.js'
import { SharedWorld, type OwnerStep } from './world/shared-world.js'
import { WorldRoom, type RoomContext } from './world/room.js'
import { firstRound, type RoundMaker } from './world/rounds.js'
import { readSummary, summaryOf } from './world/summary.js'

const ROOM_TYPE = 'world'
/** In milliseconds. */
const TIMES = { patrol: 500, reach: LEASE_TIME + 1000, retry: 100, watch: 250, call: 150_000 }
const WORLD_NAME = /^[a-z0-9][a-z0-9_-]{0,63}$/

/** A world's name as it is stored. Letter case does not matter. */
export function worldName(written: string): string {
  if (WORLD_NAME.test(written.toLowerCase())) return written.toLowerCase()
  throw new RequestError(400, "A world's name has 1 to 64 letters, digits, hyphens and underscores.")
}

/**
 * Keeps each world open in one room, and reaches that room in whichever process it is. The database says
 * which room holds a world; Colyseus chooses the process for a new one and carries calls to it.
 */
export class Directory {
  readonly worlds: Worlds
  /** Until the server has published its first worlds. */
  isStarting = true
  private readonly context: RoomContext
  private readonly opening = new Map<string, Promise<void>>()
  private readonly stopped = new AbortController()
  private patrolling?: Promise<void>

  constructor(
    db: Database,
    makeRound: RoundMaker,
    report: (message: string) => void,
    private readonly redis?: Redis,
  ) {
    const context = (this.context = { db, makeRound, report, rooms: new Set(), stopped: this.stopped.signal })
    this.worlds = new Worlds(db)
    const handler = matchMaker.defineRoomType(
      ROOM_TYPE,
      class extends WorldRoom {
        protected readonly context = context
      },
    )
    // Colyseus tells other processes its count of rooms a second late, and would send a burst of worlds to one.
    handler.on('create', () => void matchMaker.stats.persist(true))
  }

  /** From now on, opens every world that nobody holds. */
  start(): void {
    this.patrolling = this.patrol()
  }

  /** Stores and lets go of this process's worlds. */
  async stop(): Promise<void> {
    this.stopped.abort()

    await Promise.all([this.patrolling, ...this.opening.values()])
    await Promise.all([...this.context.rooms].map((room) => room.close(CLOSED.restarting)))
  }

  /** The world of any of its names. */
  async find(name: string): Promise<WorldRow> {
    const world = WORLD_NAME.test(name.toLowerCase()) && (await this.worlds.find(name.toLowerCase()))
    if (world) return world
    if (this.isStarting && name.toLowerCase() === MAIN_WORLD)
      throw new RequestError(503, 'The server is starting. Try again in a moment.')
    throw new RequestError(404, 'There is no world of that name. GET /v1/worlds lists them.')
  }

  /** The paths of the images that the settings of any world name, as they are written there. */
  async namedArt(): Promise<string[]> {
    return (await this.worlds.list()).flatMap(({ summary }) => readSummary(summary).art)
  }

  /** Reserves a place for a socket, in the form that a Colyseus client takes. */
  async reserve(name: string, caller: Caller): Promise<object> {
    const room = await this.reach(name)
    return this.overRedis(() => matchMaker.reserveSeatFor(room, {}, caller)).catch((error: unknown) => {
      throw error instanceof Outage ? error : unreachable()
    })
  }

  call(name: string, caller: Caller, action: string, args: unknown): Promise<Reply> {
    return this.ask(name, 'call', [caller, action, args, Date.now()])
  }

  copyState(name: string): Promise<StateCopy> {
    return this.ask(name, 'copyState', [])
  }

  roster(name: string): Promise<Roster> {
    return this.ask(name, 'roster', [])
  }

  /** Removes or bans a player, lifts a ban, or deletes a message. */
  moderate(name: string, step: OwnerStep): Promise<void> {
    return this.requestChange(name, 'moderate', step)
  }

  /** Publishes settings as a world, and says what that took. */
  async publish(
    written: string,
    settings: Settings,
    clear: boolean,
  ): Promise<'created' | 'cleared' | 'updated'> {
    if (settings.players === 0)
      throw new RequestError(422, 'With no starts there is no game. Set players to 1 or more.')
    const known = await this.worlds.find(worldName(written))
    const name = known?.name ?? worldName(written)
    if (known && !clear) {
      await this.requestChange(name, 'publish', settings)
      return 'updated'
    }
    const sharedWorld = SharedWorld.create(await this.context.makeRound(firstRound(name, settings)))
    const world = { name, summary: summaryOf(sharedWorld), checkpoint: sharedWorld.checkpoint }
    // While the map was made, the world may have moved to another room, or been deleted.
    const old = known && (await this.worlds.find(name))
    if (old && old.name === name) {
      await this.worlds.clear(world)
      await this.closeRoom(old, CLOSED.restarting)
    } else if (!(await this.worlds.create(world))) return this.publish(name, settings, clear)
    await this.reach(name)
    return old ? 'cleared' : 'created'
  }

  async delete(name: string): Promise<void> {
    const world = await this.find(name)
    await this.worlds.delete(world.name)
    await this.closeRoom(world, CLOSED.deleted)
  }

  /** The listing of a world's room. It waits a little for one that is being opened. */
  async reach(name: string): Promise<RoomCache> {
    const deadline = Date.now() + TIMES.reach
    while (!this.stopped.signal.aborted) {
      const world = await this.find(name)
      const isFree = isUnheld(world)
      const listing = !isFree && world.room && (await this.listingOf(world.room))
      if (listing) return listing
      if (!isFree && !world.room && world.lease_until > deadline) {
        throw new RequestError(503, 'This world cannot be opened. Its log tells its owner why.')
      }
      if (Date.now() > deadline) break
      if (isFree) this.redis?.check()
      await Promise.all([isFree && this.open(world), sleep(TIMES.retry)])
    }
    throw unreachable()
  }

  /** Asks a world's room for a change, and throws its refusal. */
  private async requestChange(name: string, method: string, argument: unknown): Promise<void> {
    const reply = await this.ask<FailedReply | { ok: true }>(name, method, [argument])
    if (!reply.ok) throw new RequestError(reply.status, reply.error)
  }

  /** Calls a method of a world's room. An action may wait long for its turn, but not for a process that has died. */
  private async ask<Answer>(name: string, method: string, args: unknown[]): Promise<Answer> {
    const { roomId } = await this.reach(name)
    const silence = new RequestError(503, 'The world did not answer. Look at it before you try again.')
    const call = (): Promise<Answer> =>
      matchMaker.remoteRoomCall<Answer>(roomId, method, args, TIMES.call).catch(() => Promise.reject(silence))
    if (matchMaker.getLocalRoomById(roomId)) return call()
    return this.overRedis(call, async () => {
      const world = await this.find(name)
      if (world.room !== roomId || !isOpen(world)) throw silence
    })
  }

  /** Colyseus waits for Redis without end. This gives up as soon as Redis is found to be down, or `check` throws. */
  private async overRedis<Result>(work: () => Promise<Result>, check?: () => Promise<void>): Promise<Result> {
    const { redis } = this
    if (!redis) return work()
    redis.check()
    const done = work().then((result) => ({ result }))
    for (;;) {
      const finished = await Promise.race([done, sleep(TIMES.watch)])
      if (finished) return finished.result
      redis.check()
      await Promise.race([done, check?.()])
    }
  }

  /** A room of this process is reached without Redis, and so also while that is down. */
  private async listingOf(roomId: string): Promise<RoomCache | undefined> {
    const local = matchMaker.getLocalRoomById(roomId)
    return local?.listing ?? this.overRedis(async () => matchMaker.getRoomById(roomId))
  }

  /** A room that does not hear this finds out at its next commit. */
  private async closeRoom({ room }: WorldRow, code: number): Promise<void> {
    const close = (): Promise<unknown> => matchMaker.remoteRoomCall(room as string, 'close', [code])
    if (room) await (matchMaker.getLocalRoomById(room) ? close() : this.overRedis(close)).catch(() => {})
  }

  private open({ name, room }: WorldRow): Promise<void> {
    const open = async (): Promise<void> => {
      await matchMaker.createRoom(ROOM_TYPE, { world: name })
      if (room) await (await matchMaker.getRoomById(room))?.remove()
    }
    // Another process may win the world, and a room that cannot load it has said why.
    const opening =
      this.opening.get(name) ??
      this.overRedis(open)
        .catch(() => {})
        .finally(() => this.opening.delete(name))
    this.opening.set(name, opening)
    return opening
  }

  private async patrol(): Promise<void> {
    const { signal } = this.stopped
    let trouble: string | undefined
    while (!signal.aborted) {
      try {
        const free = (await this.worlds.list()).filter(isUnheld)
        for (const world of free) if (!signal.aborted) await this.open(world)
        trouble = undefined
      } catch (error) {
        if (trouble !== messageOf(error))
          this.context.report(`The database cannot be read: ${messageOf(error)}`)
        trouble = messageOf(error)
      }
      await sleep(TIMES.patrol, undefined, { signal }).catch(() => {})
    }
  }
}

/** After this process has stalled or slept, its own rooms are about to renew their leases. */
function isUnheld({ room, lease_until }: WorldRow): boolean {
  return lease_until < Date.now() && !(room && matchMaker.getLocalRoomById(room))
}

function unreachable(): RequestError {
  return new RequestError(503, 'The world is not open just now. Try again in a moment.')
}
