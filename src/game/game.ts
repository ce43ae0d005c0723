import { NO_CELL, type Cell } from '../hex/board.js'
import { DEAD_END } from '../hex/walker.js'
import { Stream, type StreamState } from '../random/stream.js'
import type { Skill } from '../settings/game-schema.js'
import { Spawning, type Life, type SpawningState } from '../spawning/spawning.js'
import type { World } from '../world/world.js'
import { abilitiesOf, type Abilities } from './abilities.js'
import { findCamp, reserveCamp } from './camps.js'
import type { Action, ActionResult, GameEvent, Refused } from './events.js'
import { addTo, countOf, goodsOf, lackOf, sumOf, type Goods } from './goods.js'
import { movesOf, wayTo } from './movement.js'
import { judge, type Ruling } from './rules.js'
import {
  LONGEST_NAME,
  MOST_PLAYERS,
  UPGRADES,
  type GameState,
  type Outcome,
  type Player,
  type Terms,
} from './state.js'

/** Points for a unit that is built into the camp. One that is only held scores 1. */
const POINTS_WHEN_BUILT = 3
const OVER = 'The game is over.'

/** One game on one world: players act, and the world ticks. Start one with `startGame` or `loadGame`. */
export class Game {
  /** The resources that are in play: those whose limit is above 0. */
  readonly goods: readonly string[]
  /** @internal */
  readonly spawning: Spawning
  /** @internal The chance of bots and of new camps. */
  readonly stream: Stream

  /** @internal */
  constructor(
    /** The map as it stands. During a game, change it through actions alone. */
    readonly world: World,
    /** Plain data, which the game changes in place. */
    readonly state: GameState,
    saved?: { stream: StreamState; spawning: SpawningState },
  ) {
    this.goods = world.catalogue.resources.filter((name) => world.settings.resources[name].limit > 0)
    world.inPlay = true
    this.syncMap()
    this.stream = new Stream(state.seed, 'play', saved?.stream)
    this.spawning = new Spawning(world, state.name, state.seed, saved?.spawning)
    for (const player of state.players) reserveCamp(world, player, true)
  }

  /** By rising id. */
  get players(): readonly Player[] {
    return this.state.players
  }

  /** The costs and the turn limit. */
  get terms(): Terms {
    return this.state.terms
  }

  /** How the game ended; null while it goes on. */
  get outcome(): Outcome | null {
    return this.state.outcome
  }

  /** Carries out one action wholly, or refuses it and changes nothing. No time passes. */
  act(id: number, action: Action): ActionResult {
    const ruling = this.rulingOn(id, action)
    return typeof ruling === 'string' ? { ok: false, reason: ruling } : { ok: true, events: ruling() }
  }

  /** Lets one tick pass: deposits build, decay and spawn, and the turn limit may end the game. */
  tick(): GameEvent[] {
    const { state, world } = this
    if (state.outcome) return []
    state.tick++
    this.syncMap()
    const exits = state.players
      .filter(({ at }) => world.walker.passage[world.board.indexOf(at)] === DEAD_END)
      .map(({ from }) => world.board.indexOf(from))
    const events: GameEvent[] = this.spawning.tick([...world.placer.map.explorerCells, ...exits])
    for (const event of events) {
      if (event.type === 'spawned' || event.type === 'decayed') addTo(state.tally[event.type], event.yields)
    }
    if (state.tick >= state.terms.turnLimit && state.players.length > 0) {
      const [first, second] = this.standings()
      events.push(
        this.end({ winner: first.score > (second?.score ?? 0) ? first.player : null, reason: 'turns' }),
      )
    }
    return events
  }

  /** Seats a player at the first free start, or else on free land. */
  join(name: string, bot: Skill | null = null): { ok: true; player: number; events: GameEvent[] } | Refused {
    const { world, state } = this
    const refuse = (reason: string): Refused => ({ ok: false, reason })
    if (state.outcome) return refuse(OVER)
    if (world.land.starts.length === 0) return refuse('This map has no starts, so there is no game.')
    if (state.players.length >= MOST_PLAYERS)
      return refuse(`This world is full, with ${MOST_PLAYERS} players.`)
    let id = 0
    while (state.players[id]?.id === id) id++
    const index = world.land.starts[id] ?? findCamp(world, state.players, this.stream)
    if (index === NO_CELL) return refuse('There is no free land for another camp.')
    const camp = world.board.cell(index)
    const [pack, stock] = [goodsOf(world.catalogue.resources), goodsOf(world.catalogue.resources)]
    const player: Player = {
      id,
      name: '',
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
    this.rename(id, name)
    reserveCamp(world, player, true)
    this.syncMap()
    return { ok: true, player: id, events: [{ type: 'joined', player: id, camp }] }
  }

  /** Takes a player out, with all that they hold. The next to join may get their id. */
  leave(id: number): GameEvent[] {
    const player = this.player(id)
    this.state.players.splice(this.players.indexOf(player), 1)
    reserveCamp(this.world, player, false)
    this.syncMap()
    return [{ type: 'left', player: id, camp: player.camp }]
  }

  /** Names a player. A name is cut at 64 characters. */
  rename(id: number, name: string): void {
    this.player(id).name = name.slice(0, LONGEST_NAME)
  }

  /** The player of an id. Throws if there is none. */
  player(id: number): Player {
    const player = this.find(id)
    if (player) return player
    throw new RangeError(`There is no player ${id}. Take an id from game.players.`)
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
      ...[...moves.keys()].map((index): Action => ({ type: 'move', to: world.board.cell(index) })),
      ...goods.map((resource): Action => ({ type: 'harvest', resource })),
      { type: 'build' },
      ...UPGRADES.map((upgrade): Action => ({ type: 'upgrade', upgrade })),
      ...goods.flatMap((give) => goods.map((get): Action => ({ type: 'trade', give, get }))),
      { type: 'wait' },
    ]
    return actions.filter((action) => !this.whyNot(id, action))
  }

  /** An explorer's shortest walk to a cell, without the hex it stands on; undefined if there is none. */
  route(id: number, to: Cell): Cell[] | undefined {
    const { board } = this.world
    return wayTo(this.world, this.player(id), board.indexOf(to))?.map((index) => board.cell(index))
  }

  /** The move that goes furthest along `route`; undefined if the explorer is there, or has no way there. */
  moveToward(id: number, to: Cell): Action | undefined {
    const next = this.route(id, to)?.slice(0, this.abilities(id).speed).at(-1)
    return next && { type: 'move', to: next }
  }

  /** The size of a player's pack, and how fast they walk and mine. */
  abilities(id: number): Abilities {
    return abilitiesOf(this.world.settings.game, this.player(id).upgrades)
  }

  /** The cost of a player's next stage; undefined once the camp is finished. */
  nextCost(id: number): Goods | undefined {
    return this.terms.stages[this.player(id).stage]
  }

  /** What a player has still to gather for their next stages, beyond their pack and stock. */
  lack(id: number, stages = 1): Goods {
    const { stage, pack, stock } = this.player(id)
    const { resources } = this.world.catalogue
    const cost = sumOf(resources, this.terms.stages.slice(stage, stage + stages))
    return lackOf(cost, sumOf(resources, [pack, stock]))
  }

  isAtCamp(id: number): boolean {
    const { at, camp } = this.player(id)
    return at[0] === camp[0] && at[1] === camp[1]
  }

  isInTown(id: number): boolean {
    return this.world.terrainAt(this.player(id).at) === 'town'
  }

  /** 3 points for each unit built into the camp, and 1 for each in the pack or the stock. */
  score(id: number): number {
    const { stage, pack, stock } = this.player(id)
    const built = this.terms.stages.slice(0, stage).reduce((sum, cost) => sum + countOf(cost), 0)
    return built * POINTS_WHEN_BUILT + countOf(pack) + countOf(stock)
  }

  /** The players by score, with any winner first. */
  standings(): { player: number; score: number }[] {
    const won = (player: number): number => Number(player === this.outcome?.winner)
    return this.players
      .map(({ id }) => ({ player: id, score: this.score(id) }))
      .sort((a, b) => won(b.player) - won(a.player) || b.score - a.score)
  }

  /** The life of the deposit over a cell; undefined unless a spawner made it. */
  lifeAt(cell: Cell): Life | undefined {
    return this.spawning.lifeOf(this.world.store.anchorAt(this.world.board.indexOf(cell)))
  }

  /** The deposits that are decaying, or will start to within some ticks. */
  fading(within = 8): Life[] {
    return this.spawning.fading(within)
  }

  /** @internal Shows conditions the present tick and explorers. */
  syncMap(): void {
    const { board, placer } = this.world
    placer.map.now = this.state.tick
    placer.map.explorerCells = this.players.map(({ at }) => board.indexOf(at))
  }

  /** @internal */
  end(outcome: Outcome): GameEvent {
    this.state.outcome = outcome
    return { type: 'ended', ...outcome }
  }

  private find(id: number): Player | undefined {
    return this.players.find((player) => player.id === id)
  }

  private rulingOn(id: number, action: Action): Ruling {
    const player = this.find(id)
    if (!player) return 'You are not in this game.'
    return this.outcome ? OVER : judge(this, player, action)
  }
}
