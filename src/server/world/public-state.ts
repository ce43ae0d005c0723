import { schema } from '@colyseus/schema'
import type { GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { packTerrain } from '../../core/world/saves/packed-map.js'
import {
  COLORS,
  NO_SEAT,
  PROTOCOL,
  STRIP,
  TICK_TIME,
  writeStrip,
  type SharedMap,
  type SharedState,
} from '../../protocol/shared-world.js'
import type { Cell } from '../../core/hex/board.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { parseSettings } from '../../core/settings/parse-settings.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { LIMITS } from '../limits.js'
import type { Attendance } from './attendance.js'
import { startsIn } from './lobby.js'
import type { SharedWorld } from './shared-world.js'
import type { Member } from './records.js'
import { botColors } from './seats.js'

const PlayerState = schema({
  name: 'string',
  online: 'boolean',
  wins: 'number',
  seat: 'int8',
  col: 'uint16',
  row: 'uint16',
  fromCol: 'uint16',
  fromRow: 'uint16',
  campCol: 'uint16',
  campRow: 'uint16',
  stage: 'uint8',
  score: 'number',
  upgrades: 'string',
  pack: { map: 'number' },
  stock: { map: 'number' },
  color: 'uint8',
  bot: 'string',
  ready: 'boolean',
  order: 'string',
  refusal: 'string',
  crossing: 'string',
  idle: 'boolean',
})

const ChatState = schema({
  id: 'number',
  identity: 'string',
  name: 'string',
  text: 'string',
  sentAt: 'float64',
})

const WorldState = schema({
  protocol: 'uint8',
  motd: 'string',
  round: 'number',
  tick: 'number',
  turnLimit: 'number',
  ended: 'string',
  winner: 'int8',
  nextRoundIn: 'number',
  map: 'string',
  players: { map: PlayerState },
  deposits: { map: 'string' },
  chat: { map: ChatState },
  tickTime: 'number',
  pulse: 'uint8',
  lobby: 'string',
  startsIn: 'number',
})

/** More than a cell can take: a deposit of eight resources, with the name of its spawner and its timer. */
const MOST_BYTES_A_CELL = 400
/** More than the settings, the players and the chat can take. */
const MOST_OTHER_BYTES =
  4 * CEILINGS.fileBytes + LIMITS.members * 2 * CEILINGS.resources * (CEILINGS.nameLength + 16)

/** A size that the encoded state of a game cannot reach. Only the part of it that is used takes memory. */
export function mostStateBytes({ world }: Game): number {
  const spawned = Math.min(world.view.board.size, CEILINGS.spawners * CEILINGS.spawnerLimit)
  return MOST_OTHER_BYTES + spawned * MOST_BYTES_A_CELL + world.view.board.size * (20 + 6 * CEILINGS.yields)
}

/** The copy of a shared world that Colyseus sends to clients. It holds nothing private. */
export class PublicState {
  readonly state = new WorldState()
  private shown?: Game
  private lastChatId = 0
  private readonly changedStrips = new Set<number>()

  constructor(
    private readonly sharedWorld: SharedWorld,
    private readonly attendance: Attendance,
  ) {
    this.update([])
  }

  /** Brings the copy up to date. Of the map, only what has changed, or what the events name, is looked at. */
  update(events: readonly GameEvent[]): void {
    const { sharedWorld, state } = this
    const { game } = sharedWorld
    state.round = sharedWorld.round
    state.tick = game.state.tick
    state.tickTime = sharedWorld.rules.turn * TICK_TIME
    state.pulse = ((state.pulse ?? 0) + 1) % 256
    state.lobby = sharedWorld.lobby
      ? sharedWorld.lobby.countdown === undefined
        ? 'waiting'
        : 'countdown'
      : ''
    state.startsIn = startsIn(sharedWorld)
    state.turnLimit = game.terms.turnLimit
    state.ended = game.outcome?.reason ?? ''
    state.winner = game.outcome?.winner ?? NO_SEAT
    state.nextRoundIn = sharedWorld.nextRoundIn ?? 0
    if (game !== this.shown) this.showMap()
    else {
      // A deposit's timer or phase can change while its units do not, which only an event tells of.
      for (const event of events) if ('cells' in event) this.noteChanged(event.cells)
      for (const strip of this.changedStrips) this.showStrip(strip)
    }
    this.changedStrips.clear()
    this.showPlayers()
    this.showChat()
  }

  private showChat(): void {
    const { sharedWorld, state } = this
    for (const line of sharedWorld.chat.filter(({ id }) => id > this.lastChatId)) {
      // A ring of fixed slots: the encoder would remember every key that was ever used.
      const slot = String(line.id % LIMITS.chatLines)
      if (!state.chat.has(slot)) state.chat.set(slot, new ChatState())
      state.chat.get(slot)?.assign({ ...line, text: sendable(line.text) })
      this.lastChatId = line.id
    }
    if (state.chat.size === sharedWorld.chat.length) return
    for (const [slot, shown] of [...state.chat.entries()])
      if (!sharedWorld.chat.some(({ id }) => id === shown.id)) state.chat.delete(slot)
  }

  private showMap(): void {
    const { sharedWorld, state } = this
    const { game, round } = sharedWorld
    const { seed, settings, land, catalogue, board } = game.world.view
    const map: SharedMap = {
      name: game.state.name,
      round,
      seed,
      settings: withoutPlacement(settings),
      terrain: packTerrain(land.terrain),
      starts: [...land.starts],
      kinds: catalogue.kinds.map(({ name, yields }) => ({
        node: name,
        resources: yields.map(({ resource }) => catalogue.resources[resource]),
      })),
      terms: game.terms,
    }
    state.protocol = PROTOCOL
    state.motd = sendable(settings.game.motd ?? '')
    state.map = JSON.stringify(map)
    for (let strip = 0; strip * STRIP < board.size; strip++) this.showStrip(strip)
    this.shown = game
    game.world.onChange((cells) => this.noteChanged(cells))
  }

  private showStrip(strip: number): void {
    this.state.deposits.set(String(strip), sendable(writeStrip(this.sharedWorld.game, strip)))
  }

  /** Cells are either all of a deposit, which may be gone, or part of one that is still there. */
  private noteChanged(cells: readonly Cell[]): void {
    const { board, store } = this.sharedWorld.game.world.view
    for (const cell of cells) {
      const at = board.indexOf(cell)
      for (const index of [at, store.anchorAt(at)])
        if (index >= 0) this.changedStrips.add(Math.floor(index / STRIP))
    }
  }

  private showPlayers(): void {
    const { sharedWorld, state } = this
    const bots = [...botColors(sharedWorld)].map(([seat, color]): Member => {
      return { identity: `bot-${seat}`, name: sharedWorld.game.player(seat).name, wins: 0, seat, color }
    })
    const others = [...bots, ...this.removedSinceEnd()]
    const isGone = (key: string): boolean =>
      !sharedWorld.members.has(key) && !others.some(({ identity }) => identity === key)
    for (const key of [...state.players.keys()].filter(isGone)) state.players.delete(key)
    for (const player of [...sharedWorld.members.values(), ...others]) this.showPlayer(player)
  }

  /** Those who are in a finished round's result, but no longer in the world. They keep the colour last shown. */
  private removedSinceEnd(): Member[] {
    const { sharedWorld, state } = this
    if (!sharedWorld.game.outcome) return []
    return sharedWorld.game.players
      .filter(({ id, bot }) => !bot && !sharedWorld.memberAt(id))
      .map(({ id, name }) => {
        const color = [...state.players.values()].find(({ seat }) => seat === id)?.color ?? id % COLORS
        return { identity: `removed-${id}`, name, wins: 0, seat: id, color }
      })
  }

  private showPlayer(member: Member): void {
    const { identity, name, wins, seat, color, ready = false, order, refusal = '' } = member
    const { players } = this.state
    const { game } = this.sharedWorld
    const shown = players.get(identity) ?? new PlayerState()
    if (!players.has(identity)) players.set(identity, shown)
    shown.assign({ name, wins, color, seat, ready, online: this.attendance.socketsOf(identity) > 0 })
    shown.assign({
      order: order ? sendable(JSON.stringify(order)) : '',
      refusal: refusal && sendable(refusal),
    })
    shown.idle = seat === NO_SEAT && !this.attendance.isAround(member)
    if (seat === NO_SEAT) return
    const { at, from, camp, stage, upgrades, pack, stock, bot, crossing } = game.player(seat)
    shown.assign({
      col: at[0],
      row: at[1],
      fromCol: from[0],
      fromRow: from[1],
      campCol: camp[0],
      campRow: camp[1],
    })
    shown.assign({ stage, score: game.score(seat), upgrades: upgrades.join(), bot: bot ?? '' })
    shown.crossing = crossing ? JSON.stringify(crossing) : ''
    for (const resource of game.world.view.catalogue.resources) {
      shown.pack.set(resource, pack[resource])
      shown.stock.set(resource, stock[resource])
    }
  }
}

/**
 * Colyseus garbles the whole state for a text of exactly 255 bytes, so that gets a space after it, or for half
 * of a surrogate pair, so that is replaced. Names are too short and too well checked to need this.
 */
function sendable(text: string): string {
  const bytes = Buffer.from(text)
  return bytes.toString() + (bytes.length === 255 ? ' ' : '')
}

function withoutPlacement(settings: Settings): Settings {
  const unplaced = <Entry extends object>(entries: Record<string, Entry>): Record<string, Entry> =>
    Object.fromEntries(Object.entries(entries).map(([name, entry]) => [name, { ...entry, where: undefined }]))
  return {
    ...settings,
    map: { ...settings.map, terrain: 'plains' },
    resources: unplaced(settings.resources) as Settings['resources'],
    nodes: unplaced(settings.nodes),
    tables: {},
    sites: [],
    // A client needs only their names, for the lives of their deposits.
    spawners: parseSettings({ spawners: settings.spawners.map(({ name }) => ({ name })) }).spawners,
  }
}

/** The fields that are sent must be the ones that clients are told to expect. */
export type StateSchema = InstanceType<typeof WorldState> & Record<keyof SharedState, unknown>
