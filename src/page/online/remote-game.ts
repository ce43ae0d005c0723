import { Game } from '../../game/game.js'
import { goodsOf } from '../../game/goods.js'
import { unpackTerrain } from '../../core/world/saves/packed-map.js'
import type { Player, Upgrade } from '../../game/state.js'
import { Board } from '../../core/hex/board.js'
import {
  NO_SEAT,
  readStrip,
  STRIP,
  type SharedLife,
  type SharedMap,
  type SharedPlayer,
  type SharedState,
} from '../../protocol/shared-world.js'
import type { DepositRecord } from '../../core/resources/deposit-store.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import { Spawning, type Life, type SpawningState } from '../../core/spawning/spawning.js'
import { emptyWorld } from '../../core/world/snapshot.js'

/** Answers for the server's spawners, from what it has said of their deposits. */
class MirroredSpawning extends Spawning {
  /** By anchor. */
  readonly lives = new Map<number, SharedLife>()

  constructor(private readonly game: Game) {
    super(game.world, game.state.name, game.state.seed)
  }

  override get state(): SpawningState {
    const growths = [...this.lives].map(([anchor, [, phase]]) => ({
      anchor,
      phase,
      spawner: 0,
      since: 0,
      queue: [],
    }))
    return { spawned: 0, decayed: 0, spawners: [], growths }
  }

  override isBuilding(anchor: number): boolean {
    return this.lives.get(anchor)?.[1] === 'building'
  }

  override lifeOf(anchor: number): Life | undefined {
    const life = this.lives.get(anchor)
    if (!life) return undefined
    const [spawner, phase, missing] = life
    const { store, board } = this.game.world.view
    const cells = store.cellsAt(anchor).map((index) => board.cell(index))
    const node = store.kindAt(anchor).name
    return {
      spawner,
      node,
      cells,
      phase,
      missing: missing.map((index) => board.cell(index)),
      ticksLeft: this.left(life),
    }
  }

  override fading(within: number): Life[] {
    const due = [...this.lives].filter(([, life]) => (this.left(life) ?? Infinity) <= within)
    return due.sort(([a], [b]) => a - b).map(([anchor]) => this.lifeOf(anchor) as Life)
  }

  private left([, phase, , fadesAt]: SharedLife): number | undefined {
    if (phase === 'crumbling') return 0
    return fadesAt === null ? undefined : fadesAt - this.game.state.tick
  }
}

/** A copy of one round of a shared world, as a `Game` that is only ever read. */
export class RemoteGame {
  readonly game: Game
  /** The text of the map that it was made from. */
  readonly map: string
  private readonly spawning: MirroredSpawning
  private readonly strips = new Map<string, string>()

  constructor(private readonly shared: SharedState) {
    this.map = shared.map
    const { name, seed, settings, terrain, starts, terms } = JSON.parse(shared.map) as SharedMap
    const board = new Board(settings.map.width, settings.map.height, settings.map.orientation)
    const world = emptyWorld(settings, {
      seed,
      terrain: unpackTerrain(terrain, board, terrainsOf(settings)),
      starts,
    })
    const tally = { placed: {}, spawned: {}, harvested: {}, decayed: {} }
    this.game = new Game(world, { name, seed, tick: 0, terms, players: [], tally, outcome: null })
    this.spawning = new MirroredSpawning(this.game)
    Object.assign(this.game, { spawning: this.spawning })
    this.update()
  }

  /** Catches up with the state. */
  update(): void {
    const { shared, game } = this
    const { state } = game
    state.tick = shared.tick
    state.terms.turnLimit = shared.turnLimit
    if (shared.ended)
      state.outcome ??= { reason: shared.ended, winner: shared.winner === NO_SEAT ? null : shared.winner }
    const players: Player[] = []
    shared.players.forEach((player) => player.seat !== NO_SEAT && players.push(this.playerOf(player)))
    state.players = players.sort((a, b) => a.id - b.id)

    const changed: [string, string][] = []
    shared.deposits.forEach((text, strip) => this.strips.get(strip) !== text && changed.push([strip, text]))
    const gone = changed.flatMap(([strip]) => this.clearStrip(strip))
    const laid = changed.flatMap(([strip, text]) => this.fillStrip(strip, text))
    game.world.replaceDeposits(gone, laid)
    game.syncMap()
  }

  /** Forgets the deposits of a strip, and returns their anchors. */
  private clearStrip(strip: string): number[] {
    const anchors = readStrip(this.strips.get(strip) ?? '[]').map(
      ([offset]) => Number(strip) * STRIP + offset,
    )
    for (const anchor of anchors) this.spawning.lives.delete(anchor)
    return anchors
  }

  /** Notes the deposits of a strip, and returns them. */
  private fillStrip(strip: string, text: string): DepositRecord[] {
    const { catalogue } = this.game.world.view
    this.strips.set(strip, text)
    return readStrip(text).map(([offset, kind, units, serial, life]) => {
      const anchor = Number(strip) * STRIP + offset
      if (life) this.spawning.lives.set(anchor, life)
      return { kind: catalogue.kinds[kind], anchor, units, extras: serial ? { serial } : undefined }
    })
  }

  private playerOf(player: SharedPlayer): Player {
    const { resources } = this.game.world.view.catalogue
    return {
      id: player.seat,
      name: player.name,
      bot: (player.bot as Skill) || null,
      camp: [player.campCol, player.campRow],
      at: [player.col, player.row],
      from: [player.fromCol, player.fromRow],
      pack: goodsOf(resources, (name) => player.pack.get(name) ?? 0),
      stock: goodsOf(resources, (name) => player.stock.get(name) ?? 0),
      stage: player.stage,
      upgrades: player.upgrades ? (player.upgrades.split(',') as Upgrade[]) : [],
      errand: [],
      color: player.color,
      ...(player.crossing && { crossing: JSON.parse(player.crossing) as Player['crossing'] }),
    }
  }
}
