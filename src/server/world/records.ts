import type { Order } from '../../game/orders.js'
import { COLORS, NO_SEAT, type ChatLine } from '../../protocol/shared-world.js'

const VERSION = 3

/** A player as a world remembers them from round to round. */
export interface Member {
  identity: string
  name: string
  wins: number
  /** Their id in this round's game, or `NO_SEAT`. */
  seat: number
  /** A position in the palette. */
  color: number
  /** A hash of the network address from which they first joined. */
  address?: string
  /** In a lobby: whether they want the round to start. */
  ready?: boolean
  /** What the server is carrying out for them. */
  order?: Order
  /** Why their last order was broken off, or will find nothing to gather. */
  refusal?: string
}

/** Someone whom the owner keeps out. With `address`, so is every newcomer from there. */
export interface Ban {
  identity: string
  name?: string
  address?: string
  /** The hash of the address that their player had, so that the ban can be widened to it later. */
  joinedFrom?: string
}

/** A round that has not begun. Times are in ticks of the clock. */
export interface Lobby {
  /** For how long somebody has been ready. */
  waited: number
  /** What is left of the countdown, if it is running. */
  countdown?: number
}

/** All of a shared world but its game, as it is stored. */
export interface Records {
  version: typeof VERSION
  /** The seed of the first round, from which the others' follow. */
  seed: string
  round: number
  /** Ticks since the round ended. */
  rested: number
  /** Ticks since the last turn. */
  sinceTurn: number
  lobby?: Lobby
  /** Whoever took a seat longest ago comes first. */
  members: Member[]
  chat: ChatLine[]
  /** The id of the latest message, even if that has been deleted. */
  lastChatId: number
  bans: Ban[]
}

export function newRecords(seed: string): Records {
  const clock = { round: 1, rested: 0, sinceTurn: 0 }
  return { version: VERSION, seed, ...clock, members: [], chat: [], lastChatId: 0, bans: [] }
}

/** Reads the records of this release or an earlier one. */
export function readRecords(text: string): Records {
  const stored = JSON.parse(text) as Omit<Records, 'version'> & { version?: number }
  // Version 1 carries no number.
  const { version = 1 } = stored
  if (version > VERSION) throw new Error('A later Hexlode has stored it. Update Hexlode.')
  const records: Records = { ...newRecords(stored.seed), ...stored, version: VERSION }
  // Version 1 drew each player in the colour of their seat.
  if (version < 2) {
    records.members = stored.members.map((member, position) => ({
      ...member,
      color: (member.seat === NO_SEAT ? position : member.seat) % COLORS,
    }))
  }
  if (version < 3) {
    records.lastChatId = stored.chat.at(-1)?.id ?? 0
    records.bans = records.bans.map((ban) => ({ ...ban, joinedFrom: ban.address }))
  }
  return records
}

/** The records of a cleared world: those that are new, with the bans of the old. */
export function keepingBans(fresh: string, old: string): string {
  try {
    return JSON.stringify({ ...readRecords(fresh), bans: readRecords(old).bans })
  } catch {
    // Clearing is the remedy for records that cannot be read.
    return fresh
  }
}
