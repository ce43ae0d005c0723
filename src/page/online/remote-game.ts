import { Game } from '../../game/game.js'
import { goodsOf } from '../../game/goods.js'
import { unpackTerrain } from '../../core/world/saves/packed-map.js'
import type { Player, Upgrade } from '../../game/state.js'
import { Board } from '../../core/hex/board.js'
import { footprint } from '../../core/hex/footprint.js'
import {
  NO_SEAT,
  readStrip,
  STRIP,
  type SharedLife,
  type SharedMap,
  type SharedPlayer,
  type SharedState,
} from '../../protocol/shared-world.js'
import type { Kind } from '../../core/resources/catalogue.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import { terrainsOf } from '../../core/settings/terrains-of.js'
import type { SpawnedDeposit } from '../../core/spawning/spawned-deposits.js'
import { spawnerName } from '../../core/spawning/spawner-plan.js'
import { emptyWorld } from '../../core/world/snapshot.js'
import type { RemoteDeposit } from '../../core/world/world.js'

/** A copy of one round of a shared world, as a `Game` that is only ever read. */
export class RemoteGame {
  readonly game: Game
  /** The text of the map that it was made from. */
  readonly map: string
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
    const gone = changed.flatMap(([strip]) => this.depositsIn(strip).map(({ anchor }) => anchor))
    for (const [strip, text] of changed) this.strips.set(strip, text)
    const laid = changed.flatMap(([strip]) => this.depositsIn(strip))
    game.batch(() => {
      game.world.catchUp(shared.tick, gone, laid)
      game.reportExplorers()
    })
  }

  /** The deposits of a strip, as it was last heard of. */
  private depositsIn(strip: string): RemoteDeposit[] {
    const { catalogue } = this.game.world.view
    return readStrip(this.strips.get(strip) ?? '[]').map(([offset, id, units, serial, life]) => {
      const [kind, anchor] = [catalogue.kinds[id], Number(strip) * STRIP + offset]
      const extras = serial ? { serial } : undefined
      return { kind, anchor, units, extras, life: life && this.lifeOf(kind, anchor, life) }
    })
  }

  /** The server says which hexes are missing, whereas a world keeps those that are still to be built or to go. */
  private lifeOf(
    { size }: Kind,
    anchor: number,
    [name, phase, missing, fadesAt]: SharedLife,
  ): SpawnedDeposit {
    const { board, settings } = this.game.world.view
    const spawner = settings.spawners.findIndex((each, position) => spawnerName(each, position) === name)
    const standing = footprint(board, anchor, size).filter((index) => !missing.includes(index))
    const queue = phase === 'crumbling' ? standing : missing
    return { anchor, spawner, phase, since: this.shared.tick, queue, fadesAt: fadesAt ?? undefined }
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
