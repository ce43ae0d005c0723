import type { Game } from '../../game/game.js'
import { startGame } from '../../game/start-game.js'
import { pickSeed } from '../../core/random/pick-seed.js'
import { PlacementError } from '../../core/resources/refusals/placement-error.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'
import { generateWorld } from '../../core/world/generate-world.js'
import { rulesOf, SECOND, type Rules } from './rules.js'

/** Ticks between the end of a round and the next map. */
export const REST_TICKS = 10 * SECOND
const SHORTEST_ROUND = 600 * SECOND
/** People stop to think and to talk, so however fast the turns come, they use about one in this many ticks. */
const TICKS_PER_USED_TURN = SECOND
const SEEDS_TRIED = 3

/** All that the game of a round follows from. */
export interface RoundPlan {
  /** The world's name. */
  name: string
  settings: Settings
  /** The seed of the first round. */
  seed: string
  round: number
}

/** `startRound`, run where it keeps no world waiting. */
export type RoundMaker = (plan: RoundPlan) => Promise<Game>

/** The turns that are left once a map is bare for good: enough to carry the last load home. */
export function lastCallTurns({ turn }: Rules): number {
  return Math.ceil((30 * Math.max(turn, TICKS_PER_USED_TURN)) / turn)
}

/** The plan of a new world's first round. */
export function firstRound(name: string, settings: Settings): RoundPlan {
  return { name, settings, seed: settings.seed ?? pickSeed(), round: 1 }
}

/** The game of a round, with no players yet. The first round has the world's own seed. */
export function startRound({ name, settings, seed, round }: RoundPlan): Game {
  const others = Array.from({ length: round > 1 ? SEEDS_TRIED : 0 }, (_, retry) =>
    retry === 0 ? `${seed}-${round}` : `${seed}-${round}-${retry}`,
  )
  for (const other of others) {
    try {
      return startOn(name, settings, other)
    } catch (error) {
      if (!(error instanceof PlacementError)) throw error
    }
  }
  // The settings were published on this seed, so it is known to meet them.
  return startOn(name, settings, seed)
}

function startOn(name: string, settings: Settings, seed: string): Game {
  const game = startGame(generateWorld(settings, { seed }), { name, seats: [] })
  const { turn } = rulesOf(settings)
  const ticks = Math.max(SHORTEST_ROUND, game.terms.turnLimit * Math.max(turn, TICKS_PER_USED_TURN))
  game.terms.turnLimit = settings.game.turnLimit ?? Math.ceil(ticks / turn)
  return game
}
