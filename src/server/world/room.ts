import { ClientState, Room, ServerError, type Client } from '@colyseus/core'
import { Encoder } from '@colyseus/schema'
import { CLOSED, NO_SEAT, type Reply } from '../../protocol/shared-world.js'
import type { GameEvent } from '../../game/events.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { failure, messageOf, type FailedReply } from '../errors.js'
import { LIMITS } from '../limits.js'
import type { StateCopy } from '../sql/public-tables.js'
import { Lease, LeaseLost } from '../storage/lease.js'
import { logLine } from '../storage/logs.js'
import type { Database } from '../storage/tables.js'
import type { Caller } from './actions.js'
import { Host } from './host.js'
import { rosterOf, type Roster } from './moderation.js'
import { mostStateBytes, PublicState, type StateSchema } from './public-state.js'
import { BANNED, type OwnerStep } from './shared-world.js'
import type { RoundMaker } from './rounds.js'
import { guardSocket, isOpen, sendAway } from './socket-guard.js'

/** Milliseconds before a world is opened again after a fault, and after it could not be loaded at all. */
const PAUSE = { fault: 1000, unloadable: 30_000 }
/** Milliseconds after which a call from another process is too old to run. */
const STALE_CALL = 3000
const RELIST_EVERY = 5000
/** Milliseconds in which a client must finish joining. Until it has, messages pile up for it. */
const JOIN_TIME = 10_000

/** What the rooms of one process share. */
export interface RoomContext {
  db: Database
  makeRound: RoundMaker
  report(message: string): void
  /** Those that are open. */
  rooms: Set<WorldRoom>
  /** Aborted once the process takes no more worlds. */
  stopped: AbortSignal
}

type Visitor = Client<unknown, Caller>

/** A world's sockets. Its public methods are also how other processes reach it. */
export abstract class WorldRoom extends Room<StateSchema> {
  override autoDispose = false
  /** Patches follow commits, never a timer. */
  override patchRate = 0
  protected abstract readonly context: RoomContext
  private host!: Host
  private finished!: Promise<void>
  private closeCode: number = CLOSED.restarting

  override async onCreate({ world }: { world: string }): Promise<void> {
    const { db, makeRound, stopped } = this.context
    const claim = !stopped.aborted && (await Lease.claim(db, world, this.roomId))
    if (claim && stopped.aborted) await claim.lease.release(0, [])
    if (!claim || stopped.aborted) throw new ServerError(409, `${world} is for another process to open.`)
    const { lease, checkpoint, journal } = claim
    try {
      this.host = new Host(lease, checkpoint, journal, makeRound)
    } catch (error) {
      await this.giveUp(lease, PAUSE.unloadable, `${world} cannot be opened. ${messageOf(error)}`)
      throw new ServerError(503, messageOf(error))
    }
    const { sharedWorld, attendance } = this.host
    // Each room reads this as it takes its state, and cuts whatever does not fit.
    Encoder.BUFFER_SIZE = mostStateBytes(sharedWorld.game)
    const shown = new PublicState(sharedWorld, attendance)
    this.state = shown.state
    this.onMessage('call', (client: Visitor, text: string) => void this.answer(client, text))
    // Redis may have been restarted, and have forgotten this room.
    this.clock.setInterval(() => void this.listing.save(), RELIST_EVERY)
    this.context.rooms.add(this)
    this.finished = this.run(lease, (events) => {
      shown.update(events)
      // The state says all there is to say of a move, and moves are most of what happens.
      const news = events.filter(({ type }) => type !== 'moved' && type !== 'crossing')
      if (news.length > 0) this.broadcast('events', news)
      this.broadcastPatch()
    })
  }

  override onJoin(client: Visitor): void {
    const identity = identityOf(client)
    guardSocket(client)
    // Colyseus keeps the whole state as it last sent it, and does not notice changes made while nobody was here.
    this.state.setDirty('tick')
    this.broadcastPatch()
    this.host.connect(identity, 1)
    if (this.host.sharedWorld.isBanned(identity, client.auth?.address))
      throw new ServerError(CLOSED.banned, BANNED)
    if (this.host.attendance.socketsOf(identity) > LIMITS.sockets.perIdentity) {
      throw new ServerError(CLOSED.crowded, 'This world is open in too many of your tabs. Close one.')
    }
    if (this.clients.length > LIMITS.sockets.perWorld) this.makeRoom()
    this.clock.setTimeout(() => {
      if (client.state === ClientState.JOINING) sendAway(client, CLOSED.malformed, 'Joining took too long.')
    }, JOIN_TIME)
  }

  override onLeave(client: Visitor): void {
    this.host.connect(identityOf(client), -1)
  }

  /** Without this, Colyseus would let a handler that throws end the process. */
  override onUncaughtException(error: Error, method: string): void {
    if (!(error.cause instanceof ServerError))
      this.context.report(`A room failed in ${method}: ${error.message}`)
  }

  /** A call that was held up on its way, as while Redis was down, has been given up by its sender, and is not run. */
  async call(caller: Caller, action: string, args: unknown, sentAt: number): Promise<Reply> {
    if (Date.now() - sentAt > STALE_CALL) return failure(503, 'The call came too late. Send it again.')
    return this.host.call(caller, action, args)
  }

  async publish(settings: Settings): Promise<FailedReply | { ok: true }> {
    return (await this.host.publish(settings)) ?? { ok: true }
  }

  async moderate(step: OwnerStep): Promise<FailedReply | { ok: true }> {
    const refusal = await this.host.moderate(step)
    if (refusal) return refusal
    for (const client of [...this.clients] as Visitor[]) {
      const { identity, address } = client.auth as Caller
      if (this.host.sharedWorld.isBanned(identity, address)) sendAway(client, CLOSED.banned, BANNED)
      else if (step.type === 'remove' && identity === step.identity)
        sendAway(client, CLOSED.removed, 'The owner has removed you from this world.')
    }
    return { ok: true }
  }

  roster(): Roster {
    return rosterOf(this.host.sharedWorld, this.host.attendance)
  }

  copyState(): StateCopy {
    return this.state.toJSON() as unknown as StateCopy
  }

  /** Stores the world if it is still this room's, lets go of it, and sends everyone away with a code. */
  async close(code: number): Promise<void> {
    this.closeCode = code
    this.host.stop()
    await this.finished
  }

  private async run(lease: Lease, show: (events: GameEvent[]) => void): Promise<void> {
    // Colyseus cannot close a room that it is still creating.
    await new Promise((resolve) => setImmediate(resolve))
    try {
      await this.host.run(show)
      await lease.release(0, [logLine('info', 'The world closed.')])
    } catch (error) {
      const message = `${lease.world} goes back to its last commit: ${messageOf(error)}`
      if (!(error instanceof LeaseLost)) await this.giveUp(lease, PAUSE.fault, message)
    }
    // The last answers are sent before the sockets close.
    await new Promise((resolve) => setImmediate(resolve))
    this.context.rooms.delete(this)
    // A seat that is still reserved would keep the room from being disposed of until it ran out.
    for (const timeout of Object.values(this.reservedSeatTimeouts)) clearTimeout(timeout)
    this.reservedSeats = {}
    await this.disconnect(this.closeCode)
  }

  private async giveUp(lease: Lease, pause: number, message: string): Promise<void> {
    this.context.report(message)
    // If the database is what failed, the lease simply runs out.
    await lease.release(pause, [logLine('error', message)]).catch(() => {})
  }

  private async answer(client: Visitor, text: string): Promise<void> {
    let call: { id?: unknown; action?: unknown; args?: unknown } | undefined
    try {
      call = Object(JSON.parse(text)) as typeof call
    } catch {
      call = undefined
    }
    const reply = call
      ? await this.host.call(client.auth as Caller, call.action, call.args)
      : failure(400, 'A call is JSON: {"id": 1, "action": "wait", "args": {}}.')
    client.send('reply', { id: typeof call?.id === 'number' ? call.id : null, ...reply })
  }

  /** Onlookers make way, the longest there first, so that they cannot keep a player out. */
  private makeRoom(): void {
    const { sharedWorld, attendance } = this.host
    const open = (this.clients as Visitor[]).filter(isOpen)
    const onlooker = open.find(
      (client) => (sharedWorld.members.get(identityOf(client))?.seat ?? NO_SEAT) === NO_SEAT,
    )
    const spare = onlooker ?? open.find((client) => attendance.socketsOf(identityOf(client)) > 1)
    if (spare) sendAway(spare, CLOSED.crowded, 'This world has too many onlookers.')
  }
}

function identityOf({ auth }: Visitor): string {
  return (auth as Caller).identity
}
