import type { Action, ActionResult, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { nextStep, type Order } from '../../game/orders.js'
import { loadGame, saveGame } from '../../game/saves/save.js'
import { playBots } from '../../game/turns.js'
import { NO_SEAT, type ChatLine } from '../../protocol/shared-world.js'
import { LIMITS } from '../limits.js'
import type { Checkpoint } from '../storage/lease.js'
import { noteLostDeposits } from './lost-deposits.js'
import { newRecords, readRecords, type Ban, type Lobby, type Member, type Records } from './records.js'
import { lastCallTurns, REST_TICKS, type RoundPlan } from './rounds.js'
import { rulesOf, type Rules } from './rules.js'
import { freeColor, giveSeat, isCapped, seatedOf, takeSeat } from './seats.js'

/** A step that a player asks for. */
export type PlayerStep =
  | { type: 'enrol'; identity: string; name: string; address?: string }
  | { type: 'rename'; identity: string; name: string }
  | { type: 'chat'; identity: string; text: string; sentAt: number }
  | { type: 'ready'; identity: string; ready: boolean }
  /** Without an order, it ends the last one. */
  | { type: 'order'; identity: string; order?: Order; refusal?: string }
  /** An action ends the player's order, unless it is one of its steps and more may follow. */
  | { type: 'act'; identity: string; action: Action; isOrdered?: boolean }

/** A step that only the owner can ask for. */
export type OwnerStep =
  | { type: 'remove' | 'unban'; identity: string }
  /** Without `byAddress`, a ban that is there already stays as wide as it is. */
  | { type: 'ban'; identity: string; byAddress?: boolean }
  | { type: 'deleteChat'; id: number }

/** One change to a shared world. The journal stores these, and the same steps always lead to the same shared world. */
export type Step =
  | PlayerStep
  | OwnerStep
  | { type: 'tick' }
  | { type: 'countdown'; running: boolean }
  | { type: 'seat' | 'unseat'; identity: string }

/** What someone who is banned is told. */
export const BANNED = 'The owner has banned you from this world.'

const done = (events: GameEvent[] = []): ActionResult => ({ ok: true, events })
const refused = (reason: string): ActionResult => ({ ok: false, reason })

/** All that lasts of one shared world: the game of this round, its people and their chat. It reads no clock. */
export class SharedWorld {
  /** By identity. Whoever took a seat longest ago comes first. */
  readonly members: Map<string, Member>

  private constructor(
    public game: Game,
    private readonly records: Omit<Records, 'members'>,
    members: Member[],
  ) {
    this.members = new Map(members.map((member) => [member.identity, member]))
  }

  /** A new shared world, on the game of its first round. */
  static create(game: Game): SharedWorld {
    const sharedWorld = new SharedWorld(game, newRecords(game.world.seed), [])
    sharedWorld.openLobby()
    return sharedWorld
  }

  static load({ realm, game }: Checkpoint): SharedWorld {
    const records = readRecords(realm)
    return new SharedWorld(loadGame(game), records, records.members)
  }

  get checkpoint(): Checkpoint {
    const records: Records = { ...this.records, members: [...this.members.values()] }
    return { realm: JSON.stringify(records), game: saveGame(this.game) }
  }

  /** The seed of the first round. */
  get seed(): string {
    return this.records.seed
  }

  get round(): number {
    return this.records.round
  }

  get chat(): readonly ChatLine[] {
    return this.records.chat
  }

  get bans(): readonly Ban[] {
    return this.records.bans
  }

  /** Undefined once the round has begun. */
  get lobby(): Readonly<Lobby> | undefined {
    return this.records.lobby
  }

  get rules(): Rules {
    return rulesOf(this.game.world.view.settings)
  }

  /** Ticks until the next round is due; undefined while this one goes on. */
  get nextRoundIn(): number | undefined {
    return this.game.outcome ? Math.max(0, REST_TICKS - this.records.rested) : undefined
  }

  /** What the next round's game is to be made from. */
  get nextPlan(): RoundPlan {
    const { state, world } = this.game
    return { name: state.name, settings: world.settings, seed: this.seed, round: this.round + 1 }
  }

  /** Carries out a step wholly, or refuses it and changes nothing. */
  apply(step: Step): ActionResult {
    const result = this.attempt(step)
    if (result.ok) noteLostDeposits(this, result.events)
    if (result.ok && result.events.some(({ type }) => type === 'ended')) {
      const winner = this.memberAt(this.game.outcome?.winner)
      if (winner) winner.wins++
      for (const member of this.members.values()) member.order = member.refusal = undefined
    }
    return result
  }

  /** Moves on to the game of `nextPlan`, in which nobody has a seat yet. No step does this, so a checkpoint must follow. */
  nextRound(game: Game): void {
    this.game = game
    Object.assign(this.records, { round: this.round + 1, rested: 0, sinceTurn: 0 })
    for (const member of this.members.values()) member.seat = NO_SEAT
    this.openLobby()
  }

  memberAt(seat: number | null | undefined): Member | undefined {
    return [...this.members.values()].find((member) => member.seat === seat)
  }

  /** The ban of an address spares those who had a player here already. */
  isBanned(identity: string, address?: string): boolean {
    const isNewcomer = address !== undefined && !this.members.has(identity)
    return this.bans.some((ban) => ban.identity === identity || (isNewcomer && ban.address === address))
  }

  private openLobby(): void {
    this.records.lobby = this.rules.lobby && { waited: 0 }
  }

  private attempt(step: Step): ActionResult {
    switch (step.type) {
      case 'tick':
        return done(this.tick())
      case 'countdown':
        if (this.records.lobby)
          this.records.lobby.countdown = step.running ? this.rules.lobby?.countdown : undefined
        return done()
      case 'enrol':
        return this.enrol(step)
      case 'ban':
        return this.ban(step.identity, step.byAddress)
      case 'unban':
        this.records.bans = this.bans.filter(({ identity }) => identity !== step.identity)
        return done()
      case 'deleteChat':
        this.records.chat = this.chat.filter(({ id }) => id !== step.id)
        return done()
    }
    const { game, lobby } = this
    const member = this.members.get(step.identity)
    if (!member) return refused('You have no player in this world. Call create_player first.')
    switch (step.type) {
      case 'act': {
        if (lobby) return refused('The round has not begun. It starts once the players are ready.')
        const result = game.act(member.seat, step.action)
        if (result.ok && !step.isOrdered) member.order = member.refusal = undefined
        return result
      }
      case 'order': {
        if (step.order && game.outcome) return refused('The game is over.')
        const first = step.order && nextStep(game, member.seat, step.order)
        if (first?.done && first.refusal) return refused(first.refusal)
        // Another player may have emptied the deposit underfoot just before this order came.
        const refusal = first?.done && !step.order?.to ? 'There is nothing to harvest here.' : step.refusal
        Object.assign(member, { order: first?.done ? undefined : step.order, refusal })
        return done()
      }
      case 'ready':
        if (lobby) member.ready = step.ready || undefined
        return done()
      case 'seat':
        return member.seat === NO_SEAT ? giveSeat(this, member) : done()
      case 'unseat':
        return done(takeSeat(this, member))
      case 'remove':
        this.members.delete(member.identity)
        return done(takeSeat(this, member))
      case 'rename':
        member.name = step.name
        if (member.seat !== NO_SEAT) game.rename(member.seat, step.name)
        return done()
      case 'chat': {
        const [{ identity, text, sentAt }, { chat }] = [step, this.records]
        const id = ++this.records.lastChatId
        chat.push({ id, identity, name: member.name, text, sentAt })
        if (chat[0].id <= id - LIMITS.chatLines) chat.shift()
        return done()
      }
    }
  }

  /** One tick of the clock. The game stands still in a lobby, and otherwise moves on once a turn. */
  private tick(): GameEvent[] {
    const { game, records, rules } = this
    const { terms, state, world, players } = game
    if (records.lobby) this.waitInLobby(records.lobby)
    else if (game.outcome) records.rested++
    else if (++records.sinceTurn >= rules.turn) {
      records.sinceTurn = 0
      if (players.length > 0 && world.view.store.count === 0 && terms.regrows.length === 0) {
        terms.turnLimit = Math.min(terms.turnLimit, state.tick + lastCallTurns(rules))
      }
      return [...playBots(game), ...game.tick()]
    }
    return []
  }

  private waitInLobby(lobby: Lobby): void {
    lobby.waited = seatedOf(this).some(({ ready }) => ready) ? lobby.waited + 1 : 0
    const isCountedOut = lobby.countdown !== undefined && --lobby.countdown <= 0
    // Settings without a lobby may have been published meanwhile.
    if (!isCountedOut && this.rules.lobby) return
    this.records.lobby = undefined
    for (const member of this.members.values()) member.ready = undefined
  }

  /** Between rounds there are no seats to give, so a newcomer waits for the next map. */
  private enrol({ identity, name, address }: Extract<Step, { type: 'enrol' }>): ActionResult {
    if (this.members.has(identity))
      return refused('You have a player here already. Use set_name to rename it.')
    if (this.isBanned(identity, address)) return refused(BANNED)
    const member: Member = { identity, name, wins: 0, seat: NO_SEAT, color: freeColor(this), address }
    const result = this.game.outcome && !isCapped(this, address) ? done() : giveSeat(this, member)
    if (!result.ok) return result
    this.members.set(identity, member)
    const forgotten = this.members.size > LIMITS.members && this.memberAt(NO_SEAT)
    if (forgotten) this.members.delete(forgotten.identity)
    return result
  }

  private ban(identity: string, byAddress?: boolean): ActionResult {
    const others = this.bans.filter((ban) => ban.identity !== identity)
    if (others.length >= LIMITS.bans)
      return refused(`A world keeps ${LIMITS.bans} bans at most. Lift one first.`)
    const [member, earlier] = [this.members.get(identity), this.bans.find((ban) => ban.identity === identity)]
    const joinedFrom = member?.address ?? earlier?.joinedFrom
    if (byAddress && !joinedFrom) return refused('No address is known for this identity. Ban it without one.')
    const address = (byAddress ?? earlier?.address) ? joinedFrom : undefined
    this.records.bans = [...others, { identity, name: (member ?? earlier)?.name, address, joinedFrom }]
    return this.members.has(identity) ? this.attempt({ type: 'remove', identity }) : done()
  }
}
