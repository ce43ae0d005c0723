import { NO_SEAT, TICK_TIME, type Reply } from '../../protocol/shared-world.js'
import type { ActionResult, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { failure, messageOf, RequestError, type FailedReply } from '../errors.js'
import type { Checkpoint, Lease } from '../storage/lease.js'
import { readCall, type Caller } from './actions.js'
import { Attendance } from './attendance.js'
import { CallQueue, type Call } from './call-queue.js'
import { shouldCountDown } from './lobby.js'
import { moderate } from './moderation.js'
import { followOrder } from './orders.js'
import { BANNED, type OwnerStep, type PlayerStep, type SharedWorld } from './shared-world.js'
import { Recorder } from './recorder.js'
import { republished, trialRound } from './republish.js'
import type { RoundMaker } from './rounds.js'
import { summaryOf } from './summary.js'
import { Turns } from './turns.js'
import { findSeat, seatThoseAround } from './waiting-list.js'

/** Milliseconds between commits while players act. It is shorter than a tick, so that a move shows at once. */
const BEAT = TICK_TIME / 4
/** Milliseconds between commits while nothing happens. They carry the clock and renew the lease. */
const QUIET_BEAT = 1000
/** After a stall the clock makes up this many ticks at most, and lets the rest go. */
const MOST_LATE_TICKS = 5
/** Milliseconds for which an action waits in a lobby for its round to begin. */
const LOBBY_PATIENCE = 60_000
/** In turns: the least time between two steps of an order. It spends saved turns by going twice as fast. */
const ORDER_GAP = 0.5

const CLOSING = failure(503, 'The world is restarting. Try again in a moment.')
const UNCONFIRMED = failure(
  503,
  'The action could not be confirmed. Look at the world before you try it again.',
)

/** A change that the owner has asked for. It is made in the next beat. */
interface OwnerRequest {
  /** Makes the change, or gives the refusal. */
  carryOut(): FailedReply | undefined
  answer(failure?: FailedReply): void
}

/** The next round, which is made while the players rest. It is empty until then. */
interface Upcoming {
  game?: Game
  fault?: Error
}

/**
 * Runs one world. Each beat applies the calls and ticks that are due, commits them together, and only then
 * shows and answers them. Nothing else changes the shared world, so nobody sees what is not durable.
 */
export class Host {
  readonly sharedWorld: SharedWorld
  readonly attendance: Attendance
  private readonly recorder: Recorder
  private readonly queue = new CallQueue()
  private readonly turns = new Turns(() => this.sharedWorld.rules.turn * TICK_TIME)
  private readonly requests: OwnerRequest[] = []
  private unanswered: { answer(failure: FailedReply): void }[] = []
  private beats = 0
  private upcoming?: Upcoming
  private nextTickAt = performance.now() + TICK_TIME
  private committedAt = 0
  private stopping = false

  constructor(
    private readonly lease: Lease,
    checkpoint: Checkpoint,
    journal: readonly string[],
    private readonly makeRound: RoundMaker,
  ) {
    this.recorder = new Recorder(lease, checkpoint, journal)
    this.sharedWorld = this.recorder.sharedWorld
    this.attendance = new Attendance(this.sharedWorld.members)
    this.recorder.log(
      'info',
      `The world opened in round ${this.sharedWorld.round}, at tick ${this.sharedWorld.game.state.tick}.`,
    )
  }

  /** Answers once the action is durable, or has been refused. */
  async call(caller: Caller, action: unknown, args: unknown): Promise<Reply> {
    const { sharedWorld, queue } = this
    const { identity, address } = caller
    if (sharedWorld.isBanned(identity, address)) return failure(403, BANNED)
    const step = this.stopping ? CLOSING : readCall(caller, action, args)
    if ('ok' in step) return step
    const at = performance.now()
    // A client that knows of no lobby says that it is ready by acting.
    if (step.type === 'act' && sharedWorld.lobby && !sharedWorld.members.get(identity)?.ready)
      queue.add({ step: { type: 'ready', identity, ready: true }, at, answer: () => {} })
    return new Promise((answer) => queue.add({ step, at, answer }))
  }

  /** Removes or bans a player, lifts a ban, or deletes a message. Resolves to the refusal, if there is one. */
  moderate(step: OwnerStep): Promise<FailedReply | undefined> {
    return this.request(() => moderate(this.recorder, step))
  }

  /** Goes on under other settings. Resolves to the refusal, if there is one. */
  async publish(settings: Settings): Promise<FailedReply | undefined> {
    let fresh: Game
    try {
      fresh = await this.makeRound(trialRound(this.sharedWorld, settings))
    } catch (error) {
      return failureOf(error)
    }
    return this.request(() => this.republish(fresh))
  }

  /** Counts a socket that has opened (1) or closed (-1). */
  connect(identity: string, change: 1 | -1): void {
    this.attendance.count(identity, change)
    if (this.sharedWorld.members.has(identity)) this.recorder.hasNews = true
  }

  /** Runs until `stop`. If it throws, memory is ahead of the database and the world must be opened anew. */
  async run(show: (events: GameEvent[]) => void): Promise<void> {
    try {
      while (!this.stopping) {
        const began = performance.now()
        await this.beat(show)
        await new Promise((resolve) => setTimeout(resolve, Math.max(1, began + BEAT - performance.now())))
      }
      // With an empty journal, a later release has nothing to replay under rules that may have changed.
      this.recorder.demandCheckpoint()
      await this.recorder.commit(summaryOf(this.sharedWorld))
    } finally {
      this.stopping = true
      for (const { answer } of this.unanswered) answer(UNCONFIRMED)
      for (const { answer } of [...this.queue.takeAll(), ...this.requests]) answer(CLOSING)
    }
  }

  stop(): void {
    this.stopping = true
  }

  private async request(carryOut: OwnerRequest['carryOut']): Promise<FailedReply | undefined> {
    return this.stopping ? CLOSING : new Promise((answer) => this.requests.push({ carryOut, answer }))
  }

  private async beat(show: (events: GameEvent[]) => void): Promise<void> {
    const { sharedWorld, recorder } = this
    const request = this.requests.shift()
    const calls = this.queue.takeDue((call) => this.isDue(call))
    this.unanswered = request ? [request, ...calls] : calls
    if (sharedWorld.game.outcome) this.upcoming ??= this.askForRound()
    const { game: next, fault } = (sharedWorld.nextRoundIn === 0 && this.upcoming) || {}
    if (fault) throw fault
    if (request || next) await this.lease.prolong()
    if (next) this.nextRound(next)
    const refusal = request?.carryOut()
    const replies = calls.map((call) => this.carryOut(call))
    this.followOrders()
    this.runClock()

    if (request || recorder.hasNews || performance.now() - this.committedAt >= QUIET_BEAT) {
      this.committedAt = performance.now()
      show(await recorder.commit(summaryOf(sharedWorld, this.attendance)))
    }
    this.unanswered = []
    request?.answer(refusal)
    calls.forEach(({ answer }, position) => answer(replies[position]))
  }

  /** Whether a game's action should be run now. If so, it has spent a turn. */
  private isDue({ step: { identity }, at }: Call): boolean {
    const { lobby, members } = this.sharedWorld
    if (!lobby) return this.turns.take(identity)
    return !members.get(identity)?.ready || performance.now() - at > LOBBY_PATIENCE
  }

  private carryOut({ step }: Call): Reply {
    const result = this.attempt(step)
    this.attendance.hear(step.identity)
    return result.ok ? { ...result, tick: this.sharedWorld.game.state.tick } : failure(409, result.reason)
  }

  private attempt(step: PlayerStep): ActionResult {
    const { sharedWorld, recorder, attendance } = this
    const member = sharedWorld.members.get(step.identity)
    if (step.type === 'enrol' && !member) {
      const result = findSeat(recorder, attendance, step)
      if (result.ok) recorder.log('info', `${step.name} joined, as ${step.identity}.`)
      return result
    }
    const needsSeat =
      step.type === 'act' ||
      (step.type === 'order' && step.order) ||
      (step.type === 'ready' && sharedWorld.lobby)
    if (needsSeat && member?.seat === NO_SEAT) {
      const seated = findSeat(recorder, attendance, { type: 'seat', identity: step.identity })
      if (!seated.ok) return seated
    }
    const oldName = member?.name
    const result = recorder.apply(step)
    if (result.ok && step.type === 'rename') recorder.log('info', `${oldName} is now called ${step.name}.`)
    return result
  }

  /** Moves every order on whose player has a turn. Who goes first changes, as two may be after the same unit. */
  private followOrders(): void {
    const { sharedWorld, recorder, turns, queue } = this
    const busy = sharedWorld.lobby ? [] : [...sharedWorld.members.values()].filter(({ order }) => order)
    const first = (this.beats++ + sharedWorld.game.state.tick) % busy.length
    for (const member of [...busy.slice(first), ...busy.slice(0, first)]) {
      const { identity } = member
      if (member.order && !queue.has(identity) && turns.take(identity, ORDER_GAP))
        followOrder(recorder, member)
    }
  }

  private runClock(): void {
    const { sharedWorld, recorder, attendance } = this
    const now = performance.now()
    if (now < this.nextTickAt) return
    const { lobby } = sharedWorld
    const running = lobby !== undefined && shouldCountDown(sharedWorld, attendance)
    if (running !== (lobby?.countdown !== undefined)) recorder.apply({ type: 'countdown', running })
    this.nextTickAt = Math.max(this.nextTickAt, now - MOST_LATE_TICKS * TICK_TIME)
    for (; this.nextTickAt <= now; this.nextTickAt += TICK_TIME) recorder.apply({ type: 'tick' })
    // Each second of a countdown is shown on time.
    if (running) recorder.hasNews = true
    if (lobby && !sharedWorld.lobby) this.turns.reset(sharedWorld.members.keys())
    this.turns.forgetRested()
    seatThoseAround(recorder, attendance)
  }

  private askForRound(): Upcoming {
    const upcoming: Upcoming = {}
    this.makeRound(this.sharedWorld.nextPlan).then(
      (game) => (upcoming.game = game),
      (error: unknown) => (upcoming.fault = new Error(`its next map cannot be made. ${messageOf(error)}`)),
    )
    return upcoming
  }

  private nextRound(game: Game): void {
    const { sharedWorld, recorder } = this
    this.upcoming = undefined
    sharedWorld.nextRound(game)
    recorder.demandCheckpoint()
    recorder.log('info', `Round ${sharedWorld.round} began, on the seed ${sharedWorld.game.world.seed}.`)
    seatThoseAround(recorder, this.attendance)
  }

  private republish(fresh: Game): FailedReply | undefined {
    try {
      this.sharedWorld.game = republished(this.sharedWorld.game, fresh)
    } catch (error) {
      return failureOf(error)
    }
    // A map that was asked for under the old settings is of no use.
    this.upcoming = undefined
    this.recorder.demandCheckpoint()
    this.recorder.log('info', 'New settings were published, and the data was kept.')
    return undefined
  }
}

/** Why settings were not published. The world is as it was. */
function failureOf(error: unknown): FailedReply {
  if (error instanceof RequestError) return failure(error.status, error.message)
  if (error instanceof PlacementError) return failure(422, error.message)
  return failure(500, `Hexlode or a plugin failed on these settings: ${messageOf(error)}`)
}
