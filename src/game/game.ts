import { NO_CELL } from '../core/hex/board.js'
import { DEAD_END } from '../core/hex/walker.js'
import { SKILLS, type Skill } from '../core/settings/schema/game-schema.js'
import type { Action, ActionResult, GameEvent, Refused } from './events.js'
import { GamePosition } from './game-position.js'
import { addTo, goodsOf } from './goods.js'
import { recordSavings, recordScores } from './history.js'
import { findCamp, reserveCamp } from './rules/camps.js'
import { movesOf } from './rules/movement.js'
import { judge, type Ruling } from './rules/rules.js'
import { botName, LONGEST_NAME, MOST_PLAYERS, UPGRADES, type Player } from './state.js'

const OVER = 'The game is over.'

/** Why a name or a skill cannot be a player's; undefined if both can. */
function whyNoSeat(name: unknown, bot: unknown): string | undefined {
  if (typeof name !== 'string') return "A player's name is text, such as 'Ada'."
  return bot === null || SKILLS.includes(bot as Skill)
    ? undefined
    : `A bot's skill is one of: ${SKILLS.join(', ')}.`
}

/** One game on one world: players act, and the world ticks. Start one with `startGame` or `loadGame`. */
export class Game extends GamePosition {
  /** How many calls of `batch` are open. */
  private batches = 0
  /** Whether an action or a tick is half done, as it is when a plugin is called. */
  private isChanging = false

  /** Carries out one action wholly, or refuses it and changes nothing. No time passes. */
  act(id: number, action: Action): ActionResult {
    const ruling = this.rulingOn(id, action)
    if (typeof ruling === 'string') return { ok: false, reason: ruling }
    return this.change(() => {
      if (action.type !== 'move' && action.type !== 'wait') delete this.player(id).crossing
      const events = ruling()
      recordSavings(this, this.player(id), action, events)
      if (this.outcome) recordScores(this)
      return { ok: true, events }
    })
  }

  /** Lets one tick pass: deposits build, decay, refill and spawn, and the turn limit may end the game. */
  tick(): GameEvent[] {
    return this.state.outcome ? [] : this.change(() => this.advance())
  }

  /** @internal Does some work whole. Only then are listeners told, and is the error of one, or of a plugin, thrown. */
  batch<Result>(work: () => Result): Result {
    this.batches++
    try {
      return work()
    } finally {
      if (--this.batches === 0) {
        this.spawning.errors.attempt(() => this.world.internals.changes.flush())
        this.spawning.errors.rethrow()
      }
    }
  }

  /** Seats a player at the first free start, or else on free land. With no name, they are named by their seat. */
  join(name?: string, bot: Skill | null = null): { ok: true; player: number; events: GameEvent[] } | Refused {
    this.requireIdle()
    const { world, state } = this
    const refuse = (reason: string): Refused => ({ ok: false, reason })
    const fault = whyNoSeat(name ?? '', bot)
    if (fault) return refuse(fault)
    if (state.outcome) return refuse(OVER)
    if (world.internals.land.starts.length === 0)
      return refuse('This map has no starts, so there is no game.')
    if (state.players.length >= MOST_PLAYERS)
      return refuse(`This world is full, with ${MOST_PLAYERS} players.`)
    let id = 0
    while (state.players[id]?.id === id) id++
    const index = world.internals.land.starts[id] ?? findCamp(this)
    if (index === NO_CELL) return refuse('There is no free land for another camp.')
    const camp = world.internals.board.cell(index)
    const [pack, stock] = [
      goodsOf(world.internals.catalogue.resources),
      goodsOf(world.internals.catalogue.resources),
    ]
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
    if (state.history)
      player.savings = { pack: 0, boots: 0, pick: 0, harvestsInARow: 0, movesSinceHarvest: 0 }
    state.players.splice(id, 0, player)
    reserveCamp(world, player, true)
    this.syncMap()
    return { ok: true, player: id, events: [{ type: 'joined', player: id, camp }] }
  }

  /** Takes a player out, with all that they hold. The next to join may get their id. */
  leave(id: number): GameEvent[] {
    this.requireIdle()
    const player = this.player(id)
    this.state.players.splice(this.players.indexOf(player), 1)
    reserveCamp(this.world, player, false)
    this.syncMap()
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
      ...[...moves.keys()].map((index): Action => ({ type: 'move', to: world.internals.board.cell(index) })),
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

  private advance(): GameEvent[] {
    const { state } = this
    const { board, walker, placer } = this.world.internals
    state.tick++
    this.syncMap()
    const exits = state.players
      .filter(({ at }) => walker.passage[board.indexOf(at)] === DEAD_END)
      .map(({ from }) => board.indexOf(from))
    const events: GameEvent[] = this.spawning.tick([...placer.context.explorerCells, ...exits])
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

  private change<Result>(work: () => Result): Result {
    this.requireIdle()
    return this.batch(() => {
      this.isChanging = true
      try {
        return work()
      } finally {
        this.isChanging = false
      }
    })
  }

  private requireIdle(): void {
    if (this.isChanging)
      throw new Error('A plugin cannot act, tick, join or leave. Do that after the call that ran it.')
  }

  private rulingOn(id: number, action: Action): Ruling {
    const player = this.find(id)
    if (!player) return 'You are not in this game.'
    return this.outcome ? OVER : judge(this, player, action)
  }
}
