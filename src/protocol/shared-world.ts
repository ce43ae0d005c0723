import type { Action, GameEvent } from '../game/events.js'
import type { Game } from '../game/game.js'
import type { Outcome, Terms } from '../game/state.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import type { Life } from '../core/spawning/spawning.js'

/** The version of what a server and its clients say to each other. */
export const PROTOCOL = 1
/** Milliseconds in one tick of a server's clock. A turn of the game takes one, or as many as the settings say. */
export const TICK_TIME = 200
/** In characters. */
export const LONGEST = { name: 32, chat: 280 } as const
/** The seat of a player who has no camp in this round. */
export const NO_SEAT = -1
/** The colours that players are given, by their position in the palette. */
export const COLORS = 16
/** Deposits travel in strips of this many cells, so that a change costs the same on any map. */
export const STRIP = 32

/** The header by which the server knows requests from its own page, whatever a proxy does to `Host`. */
export const PAGE_HEADER = 'X-Hexlode-Page'
/** Bytes a second on the slowest link that is waited for. */
export const SLOWEST_LINK = 4000

/** The codes with which the server closes a socket. */
export const CLOSED = {
  restarting: 4100,
  deleted: 4101,
  malformed: 4102,
  tooFast: 4103,
  crowded: 4104,
  removed: 4105,
  banned: 4106,
} as const

/** The name of anything that a player can ask for. */
export type ActionName =
  Action['type'] | 'create_player' | 'set_name' | 'send_chat' | 'order' | 'stop' | 'ready'

/** The answer to a call. A success has been stored; `status` is that of the same call over HTTP. */
export type Reply =
  { ok: true; tick: number; events: GameEvent[] } | { ok: false; status: number; error: string }

/** A map by text keys, which Colyseus keeps up to date. */
export type Synced<Value> = Pick<ReadonlyMap<string, Value>, 'get' | 'forEach' | 'size'>

/** A player, as every client sees them. Without a seat, only the fields up to `seat` mean anything. */
export interface SharedPlayer {
  name: string
  online: boolean
  wins: number
  /** A position in the palette. A person keeps it from round to round. */
  color: number
  /** Whether they have no seat and get none, as they have been silent for too long. Any call ends that. */
  idle: boolean
  seat: number
  /** The skill of a bot; empty for a person. */
  bot: string
  /** In a lobby: whether they want the round to start. */
  ready: boolean
  /** The `Order` that is being carried out, as JSON; empty if there is none. */
  order: string
  /** Why the last order was broken off, or will find nothing to gather; otherwise empty. */
  refusal: string
  col: number
  row: number
  fromCol: number
  fromRow: number
  /** The costly hex that the explorer is part of the way into: `{to, paid}` as JSON, or empty. */
  crossing: string
  campCol: number
  campRow: number
  stage: number
  score: number
  /** With commas between them. */
  upgrades: string
  pack: Synced<number>
  stock: Synced<number>
}

/** One message of the chat. */
export interface ChatLine {
  /** Rises by one with each message, and is not used again if that is deleted. */
  id: number
  identity: string
  /** The sender's name at the time. */
  name: string
  text: string
  /** Milliseconds since 1970. */
  sentAt: number
}

/** All that a client is told of a world. */
export interface SharedState {
  protocol: number
  motd: string
  round: number
  /** The game's tick: the turns so far. */
  tick: number
  /** Milliseconds in one turn. */
  tickTime: number
  /** Changes at least once a second, so that a client can tell a quiet world from a lost link. */
  pulse: number
  /** Where a round stands before it begins; empty once it has. */
  lobby: 'waiting' | 'countdown' | ''
  /** Ticks of the clock until the round begins at the latest; 0 while nobody is ready. */
  startsIn: number
  /** The tick on which the best score wins. It is not counted down until a player has a seat. */
  turnLimit: number
  /** Why the round ended; empty while it goes on. */
  ended: Outcome['reason'] | ''
  /** The winner's seat, or `NO_SEAT`. */
  winner: number
  /** Ticks of the clock until the next round, once this one has ended. */
  nextRoundIn: number
  /** A `SharedMap`, as JSON. */
  map: string
  /** By identity. A bot's key is `bot-` and its seat; that of a player removed since the round ended, `removed-`. */
  players: Synced<SharedPlayer>
  /** By the number of the strip: a list of `SharedDeposit`, as JSON. */
  deposits: Synced<string>
  /** In no order. */
  chat: Synced<ChatLine>
}

/** What stays the same all through a round. */
export interface SharedMap {
  name: string
  round: number
  seed: string
  /** Without the rules of placement, so that a client needs none of the server's plugins. */
  settings: Settings
  /** As `packTerrain` writes it. */
  terrain: string
  starts: number[]
  /** The nodes, resources included, that deposits refer to by position. */
  kinds: { node: string; resources: string[] }[]
  terms: Terms
}

/** Where a spawned deposit stands in its life. `missing` holds cell indexes. */
export type SharedLife = [spawner: string, phase: Life['phase'], missing: number[], fadesAt: number | null]

/**
 * A deposit whose top left cell is `offset` cells into its strip. Units are in the order of its kind's
 * resources. One that was spawned has a serial number, from which its properties are rolled.
 */
export type SharedDeposit = [
  offset: number,
  kind: number,
  units: number[],
  serial?: number,
  life?: SharedLife,
]

/** Ticks of the clock as the whole seconds that a countdown shows. */
export function secondsIn(ticks: number): number {
  return Math.max(1, Math.ceil((ticks * TICK_TIME) / 1000))
}

/** One strip of a game's deposits, as it travels. */
export function writeStrip({ world, state }: Game, strip: number): string {
  const { store, board, spawning } = world.view
  const deposits: SharedDeposit[] = []
  for (let offset = 0; offset < STRIP; offset++) {
    const anchor = strip * STRIP + offset
    if (store.anchorAt(anchor) !== anchor) continue
    const { kind, units, extras } = store.recordAt(anchor)
    const deposit: SharedDeposit = [offset, kind.id, [...units]]
    const life = spawning.lifeOf(anchor)
    if (extras?.serial !== undefined) deposit[3] = extras.serial
    if (life) {
      const fadesAt = life.phase === 'standing' && life.ticksLeft ? state.tick + life.ticksLeft : null
      deposit[4] = [life.spawner, life.phase, life.missing.map((cell) => board.indexOf(cell)), fadesAt]
    }
    deposits.push(deposit)
  }
  return JSON.stringify(deposits)
}

/** Reads what `writeStrip` wrote. */
export function readStrip(text: string): SharedDeposit[] {
  return JSON.parse(text) as SharedDeposit[]
}
