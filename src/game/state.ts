import type { Cell } from '../core/hex/board.js'
import type { Skill } from '../core/settings/schema/game-schema.js'
import type { Goods } from './goods.js'

/** The stages of a camp. Whoever builds the last one wins. */
export const CAMP_STAGES = 3
/** The most players in one game. */
export const MOST_PLAYERS = 100
/** The longest name of a player or a world. */
export const LONGEST_NAME = 64

/** What can be bought at camp, once each. */
export const UPGRADES = ['pack', 'boots', 'pick'] as const

/** A bigger pack, faster travel or faster mining. */
export type Upgrade = (typeof UPGRADES)[number]

/** The turns by which upgrades bring a finished camp nearer. One that does not pay for itself has 0 or less. */
export type Savings = Partial<Record<Upgrade, number>>

/** A player, as plain data. Only the game changes it. */
export interface Player {
  /** The seat, from 0. The first seats have the map's starts, in order. */
  id: number
  name: string
  /** The skill of a bot; null for a person. */
  bot: Skill | null
  camp: Cell
  /** Where the explorer stands. */
  at: Cell
  /** The hex that it last stepped from: the only way off a large deposit. */
  from: Cell
  /** A hex next door that takes more than one move to enter, and how much of its cost is paid. */
  crossing?: { to: Cell; paid: number }
  /** What the explorer carries. */
  pack: Goods
  /** What lies at camp, unspent. */
  stock: Goods
  /** The stages built, 0 to 3. */
  stage: number
  upgrades: Upgrade[]
  /** @internal What each upgrade was measured to save when the player set off to buy it. Only Play keeps it. */
  turnsSaved?: Savings
  /** @internal Counts that older saves hold. They are kept as they are, and nothing reads them. */
  savings?: Record<string, number>
  /** @internal In a copy of a shared world, the place in the palette that the server gave this player. */
  color?: number
  /** @internal The cells that a bot still means to walk, the last step first. */
  errand: number[]
}

const BOT_NAMES =
  'Alder Bramble Cinder Dune Ember Flint Gorse Heath Ivy Juniper Kestrel Larch Moss Nettle Onyx Pike'.split(
    ' ',
  )

/** The name of the bot at a seat. */
export function botName(seat: number): string {
  return BOT_NAMES[seat] ?? `Rival ${seat}`
}

/** @internal A player's place in the palette. */
export function colorOf({ id, color }: Pick<Player, 'id' | 'color'>): number {
  return color ?? id
}

/** What one game is played for. They are fixed when it starts. */
export interface Terms {
  /** The cost of each stage of the camp. */
  stages: Goods[]
  /** The price of each upgrade. */
  upgrades: Record<Upgrade, Goods>
  /** The tick on which the best score wins. */
  turnLimit: number
  /** The resources that a spawner or a refill can bring back. */
  regrows: string[]
}

/** Where the map's units came from and went: placed + spawned = on the map + harvested + decayed. Refills count as spawned. */
export type Tally = Record<'placed' | 'spawned' | 'harvested' | 'decayed', Goods>

/** How a game ended. */
export interface Outcome {
  /** A player's id; null if the best score is shared, or is 0. */
  winner: number | null
  /** `camp` for a finished camp, `turns` for the turn limit. */
  reason: 'camp' | 'turns'
}

/** All of a game but its map, its spawners and its chance, as plain data. */
export interface GameState {
  /** The world's name, which spawners' `worlds` are matched with. */
  name: string
  /** The seed of all chance in play. */
  seed: string
  /** Ticks so far. In a solo game, one a turn. */
  tick: number
  terms: Terms
  /** By rising id. */
  players: Player[]
  tally: Tally
  outcome: Outcome | null
  /** The scores over time, by player id. Only if the game was started with `history`. */
  history?: { tick: number; scores: number[] }[]
}
