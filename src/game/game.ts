import { NO_CELL } from '../core/hex/board.js'
import { DEAD_END } from '../core/hex/walker.js'
import type { Skill } from '../core/settings/schema/game-schema.js'
import type { Action, ActionResult, GameEvent, Refused } from './events.js'
import { GamePosition } from './game-position.js'
import { addTo, goodsOf } from './goods.js'
import { recordScores } from './history.js'
import { findCamp, reserveCamp } from './rules/camps.js'
import { movesOf } from './rules/movement.js'
import { judge, type Ruling } from './rules/rules.js'
import { NO_LAND, whyNoRoom, whyNoSeat } from './rules/seats.js'
import { botName, LONGEST_NAME, UPGRADES, type Player } from './state.js'

const OVER = 'The game is over.'

/** A player who has been seated. */
interface Joined {
  ok: true
  player: number
  events: GameEvent[]
}

/** One game on one world: players act, and the world ticks. Start one with `startGame` or `loadGame`. */
export class Game extends GamePosition {
  /** Carries out one action wholly, or refuses it and changes nothing. No time passes. */
  act(id: number, action: Action): ActionResult {
    const ruling = this.rulingOn(id, action)
    if (typeof ruling === 'string') return { ok: false, reason: ruling }
    return this.batch(() => {
      if (action.type !== 'move' && action.type !== 'wait') delete this.player(id).crossing
      const events = ruling()
      if (this.outcome) recordScores(this)
      return { ok: true, events }
    })
  }

  /** Lets one tick pass: deposits build, decay, refill and spawn, and the turn limit may end the game. */
  tick(): GameEvent[] {
    return this.state.outcome ? [] : this.batch(() => this.advance())
  }

  /** Seats a player at the first free start, or else on free land. With no name, they are named by their seat. */
  join(name?: string, bot: Skill | null = null): Joined | Refused {
    return this.batch(() => this.seat(name, bot))
  }

  /** Takes a player out, with all that they hold. The next to join may get their id. */
  leave(id: number): GameEvent[] {
    const player = this.player(id)
    this.batch(() => {
      this.state.players.splice(this.players.indexOf(player), 1)
      reserveCamp(this.world, player, false)
      this.reportExplorers()
    })
    return [{ type: 'left', player: id, camp: player.camp }]
  }

  /** Names a player. A name is cut at 64 characters. */
  rename(id: number, name: string): void {
    const fault = whyNoSeat(name, null)
    if (fault) throw new TypeError(fault)
    this.player(id).name = name.slice(0, LONGEST_NAME)
  }

  /** Gives a seat, with its camp and all that it holds, to a bot of some skill, or with null to a person. */
  handOver(id: number, name: string, bot: Skill | null): void {
    const fault = whyNoSeat(name, bot)
    if (fault) throw new TypeError(fault)
    Object.assign(this.player(id), { name: name.slice(0, LONGEST_NAME), bot, errand: [] })
  }

  /** The reason for which `act` would refuse an action; undefined if it would not. */
  whyNot(id: number, action: Action): string | undefined {
    const ruling = this.rulingOn(id, action)
    return typeof ruling === 'string' ? ruling : undefined
  }

  /** Every action that `act` would take now. Trades are listed for one unit. */
  legalActions(id: number): Action[] {
    const { world, goods } = this
    const moves = movesOf(world, this.player(id), this.abilities(id).speed)
    const actions: Action[] = [
      ...[...moves.keys()].map((index): Action => ({ type: 'move', to: world.view.board.cell(index) })),
      ...goods.map((resource): Action => ({ type: 'harvest', resource })),
      { type: 'build' },
      ...UPGRADES.map((upgrade): Action => ({ type: 'upgrade', upgrade })),
      ...(this.isInTown(id) ? goods : []).flatMap((give) =>
        goods.map((get): Action => ({ type: 'trade', give, get })),
      ),
      { type: 'wait' },
    ]
    return actions.filter((action) => !this.whyNot(id, action))
  }

  private seat(name: string | undefined, bot: Skill | null): Joined | Refused {
    const { world, state } = this
    const refuse = (reason: string): Refused => ({ ok: false, reason })
    const fault = whyNoSeat(name ?? '', bot)
    if (fault) return refuse(fault)
    if (state.outcome) return refuse(OVER)
    const noRoom = whyNoRoom(world, state.players.length)
    if (noRoom) return refuse(noRoom)
    let id = 0
    while (state.players[id]?.id === id) id++
    const index = world.view.land.starts[id] ?? findCamp(world, state.players, this.stream)
    if (index === NO_CELL) return refuse(NO_LAND)
    const camp = world.view.board.cell(index)
    const [pack, stock] = [goodsOf(world.view.catalogue.resources), goodsOf(world.view.catalogue.resources)]
    const player: Player = {
      id,
      name: (name ?? (bot ? botName(id) : `Player ${id + 1}`)).slice(0, LONGEST_NAME),
      bot,
      camp,
      at: camp,
      from: camp,
      pack,
      stock,
      stage: 0,
      upgrades: [],
      errand: [],
    }
    state.players.splice(id, 0, player)
    reserveCamp(world, player, true)
    this.reportExplorers()
    return { ok: true, player: id, events: [{ type: 'joined', player: id, camp }] }
  }

  private advance(): GameEvent[] {
    const { state, world } = this
    const { board, walker } = world.view
    const exits = state.players
      .filter(({ at }) => walker.passage[board.indexOf(at)] === DEAD_END)
      .map(({ from }) => from)
    state.tick++
    const events: GameEvent[] = world.tick({ occupied: state.players.map(({ at }) => at), keepClear: exits })
    for (const event of events) {
      if (event.type === 'spawned' || event.type === 'refilled') addTo(state.tally.spawned, event.yields)
      if (event.type === 'decayed') addTo(state.tally.decayed, event.yields)
    }
    if (state.tick >= state.terms.turnLimit && state.players.length > 0) {
      const [first, second] = this.standings()
      const winner = first.score > (second?.score ?? 0) ? first.player : null
      events.push(this.end({ winner, reason: 'turns' }))
    }
    recordScores(this)
    return events
  }

  private rulingOn(id: number, action: Action): Ruling {
    const player = this.find(id)
    if (!player) return 'You are not in this game.'
    return this.outcome ? OVER : judge(this, player, action)
  }
}
