import type { Cell } from '../core/hex/board.js'
import { Stream, type StreamState } from '../core/random/stream.js'
import { SKILLS, type Skill } from '../core/settings/schema/game-schema.js'
import type { Life } from '../core/spawning/spawning.js'
import type { World, WorldKey } from '../core/world/world.js'
import type { Action, GameEvent } from './events.js'
import { countOf, lackOf, sumOf, type Goods } from './goods.js'
import { abilitiesOf, type Abilities } from './rules/abilities.js'
import { reserveCamp } from './rules/camps.js'
import { firstStride, turnsAlong, wayTo } from './rules/movement.js'
import { landMassAt, landMassesOf, type LandMass } from './rules/reach.js'
import { CAMP_STAGES, type GameState, type Outcome, type Player, type Terms } from './state.js'

/** Points for a unit that is built into the camp. One that is only held scores 1. */
export const POINTS_WHEN_BUILT = 3

/** A game as it stands: what the rules judge by, and change when they carry an action out. `Game` moves it on. */
export class GamePosition {
  /** The resources that are in play: those whose limit is above 0. */
  readonly goods: readonly string[]
  /** @internal Does some work whole, with the world unlocked. Only then are listeners told, and errors of plugins thrown. */
  readonly batch: WorldKey
  /** @internal The chance of bots and of new camps. */
  readonly stream: Stream

  /** @internal The world's clock must be the game's: it has the name, the seed and the tick of `state`. */
  constructor(
    /** The map as it stands. During a game, change it through actions alone. */
    readonly world: World,
    /** Plain data, which the game changes in place. Read it, and never write to it. */
    readonly state: GameState,
    stream?: StreamState,
  ) {
    this.goods = world.view.catalogue.resources.filter(
      (name) => world.view.settings.resources[name].limit > 0,
    )
    this.stream = new Stream(state.seed, 'play', stream)
    for (const player of state.players) reserveCamp(world, player, true)
    this.reportExplorers()
    this.batch = world.lock(
      "A game keeps this world's accounts. Harvest with game.act, add deposits with spawners, or change a world.clone().",
    )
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

  /** The skill of the best bot in the game; undefined if it has no bots. */
  get difficulty(): Skill | undefined {
    return SKILLS.findLast((skill) => this.players.some(({ bot }) => bot === skill))
  }

  /** The player of an id. Throws if there is none. */
  player(id: number): Player {
    const player = this.find(id)
    if (player) return player
    throw new RangeError(`There is no player ${id}. Take an id from game.players.`)
  }

  /**
   * An explorer's quickest walk to a cell, without the hex it stands on; undefined if there is none. A walk to a
   * deposit on unwalkable ground ends next to it.
   */
  route(id: number, to: Cell): Cell[] | undefined {
    const { board } = this.world.view
    return wayTo(this.world, this.player(id), board.indexOf(to))?.map((index) => board.cell(index))
  }

  /** For each hex of a `route`, the turns until the explorer stands on it. */
  turnsAlong(id: number, route: readonly Cell[]): number[] {
    const way = route.map((cell) => this.world.view.board.indexOf(cell))
    return turnsAlong(this.world, this.player(id), way, this.abilities(id).speed)
  }

  /** The move that goes furthest along `route`; undefined if the explorer is there, or has no way there. */
  moveToward(id: number, to: Cell): Action | undefined {
    const [{ world }, player] = [this, this.player(id)]
    const way = wayTo(world, player, world.view.board.indexOf(to)) ?? []
    const aim = firstStride(world, player, way, this.abilities(id).speed).at(-1)
    return aim === undefined ? undefined : { type: 'move', to: world.view.board.cell(aim) }
  }

  /** @internal The part of the map that a player can use. */
  landMassOf(id: number): LandMass {
    const { world } = this
    return landMassAt(world, world.view.board.indexOf(this.player(id).camp)) ?? landMassesOf(world)[0]
  }

  /** The size of a player's pack, and how fast they walk and mine. */
  abilities(id: number): Abilities {
    return abilitiesOf(this.world.view.settings.game, this.player(id).upgrades)
  }

  /** The cost of a player's next stage; undefined once the camp is finished. */
  nextCost(id: number): Goods | undefined {
    return this.terms.stages[this.player(id).stage]
  }

  /** What a player has still to gather for their next stages, beyond their pack and stock. */
  lack(id: number, stages = 1): Goods {
    const { stage, pack, stock } = this.player(id)
    const { resources } = this.world.view.catalogue
    const cost = sumOf(resources, this.terms.stages.slice(stage, stage + stages))
    return lackOf(cost, sumOf(resources, [pack, stock]))
  }

  isAtCamp(id: number): boolean {
    const { at, camp } = this.player(id)
    return at[0] === camp[0] && at[1] === camp[1]
  }

  isInTown(id: number): boolean {
    const { board, land } = this.world.view
    return land.typeAt(board.indexOf(this.player(id).at))?.base === 'town'
  }

  /** 3 points for each unit built into the camp, and 1 for each in the pack or the stock. */
  score(id: number): number {
    const { built, held } = this.scoreParts(id)
    return built.points + held.points
  }

  /** What a score is made of. */
  scoreParts(id: number): Record<'built' | 'held', { units: number; points: number }> {
    const { stage, pack, stock } = this.player(id)
    const built = this.terms.stages.slice(0, stage).reduce((sum, cost) => sum + countOf(cost), 0)
    const held = countOf(pack) + countOf(stock)
    return { built: { units: built, points: built * POINTS_WHEN_BUILT }, held: { units: held, points: held } }
  }

  /** The share of a whole camp, from 0 to 1, that a player has built or holds the units for. */
  progress(id: number): number {
    const whole = this.terms.stages.reduce((sum, cost) => sum + countOf(cost), 0)
    return whole > 0 ? 1 - countOf(this.lack(id, CAMP_STAGES)) / whole : 1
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
    return this.world.lifeAt(cell)
  }

  /** The deposits that are decaying, or will start to within some ticks. */
  fading(within = 8): Life[] {
    return this.world.lives(within)
  }

  /** @internal Tells the world where the explorers stand. Call it within a `batch`. */
  reportExplorers(): void {
    this.world.setOccupied(this.players.map(({ at }) => at))
  }

  /** @internal */
  end(outcome: Outcome): GameEvent {
    this.state.outcome = outcome
    return { type: 'ended', ...outcome }
  }

  protected find(id: number): Player | undefined {
    return this.players.find((player) => player.id === id)
  }
}
