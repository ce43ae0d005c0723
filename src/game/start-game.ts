import { seedText } from '../core/random/seed-text.js'
import { SKILLS, type Skill } from '../core/settings/schema/game-schema.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { MAIN_WORLD } from '../core/spawning/world-filters.js'
import { requireWorld } from '../core/world/require-world.js'
import type { World } from '../core/world/world.js'
import { Game } from './game.js'
import { goodsOf } from './goods.js'
import { recordScores } from './history.js'
import { hasLandForCamps } from './rules/camps.js'
import { NO_LAND, whyNoRoom, whyNoSeat, whyUnwalkable } from './rules/seats.js'
import { termsFor } from './rules/terms.js'

/** What a caller may add to the settings. */
export interface GameOptions {
  /** Who plays, by seat: a bot's skill, or null for a person. By default a person, then a bot at each other start. */
  seats?: readonly (Skill | null)[]
  /** Chooses the bots of the default `seats`, in place of the settings' `game.rivals`. */
  difficulty?: Skill
  /** Keeps the scores over time in `state.history`. */
  history?: boolean
  /** The world's name, for spawners' `worlds`. By default, `main`. */
  name?: string
  /** The seed of all chance in play. By default, the world's. */
  seed?: string | number
  /** Overrides the turn limit, for a clock that runs faster than turns do. */
  turnLimit?: number
}

/** The skill that the settings give the bot at a start. The first rival has the second start. */
export function rivalSkill({ game: { rivals } }: Settings, seat: number): Skill {
  return typeof rivals === 'string' ? rivals : rivals[(seat + rivals.length - 1) % rivals.length]
}

/** The rivals of each difficulty. They take a list's entries in turn, from the last start back. */
const RIVALS: Record<Skill, readonly Skill[]> = {
  easy: ['easy'],
  normal: ['normal', 'easy'],
  hard: ['hard', 'normal'],
}

/** A person at the first start, and a bot at each other. */
function defaultSeats({ view: { land, settings } }: World, difficulty?: Skill): (Skill | null)[] {
  const rivals = difficulty && RIVALS[difficulty]
  return land.starts.map((_, seat) => {
    if (seat === 0) return null
    return rivals ? rivals[(land.starts.length - 1 - seat) % rivals.length] : rivalSkill(settings, seat)
  })
}

/** Starts a game on a world, which it locks and gives a clock of its own. With no starts, only the spawners run. */
export function startGame(world: World, options: GameOptions = {}): Game {
  requireWorld(world)
  const { name = MAIN_WORLD, turnLimit, difficulty } = options
  const seed = seedText(options.seed ?? world.seed)
  if (world.view.inPlay) throw new Error('This world has had its game. Generate a new one to play again.')
  if (turnLimit !== undefined && !(Number.isSafeInteger(turnLimit) && turnLimit > 0)) {
    throw new RangeError(`A turn limit is a whole number from 1 up, not ${turnLimit}.`)
  }
  if (difficulty !== undefined && !SKILLS.includes(difficulty))
    throw new RangeError(`A difficulty is one of: ${SKILLS.join(', ')}.`)
  const { catalogue } = world.view
  const seats = options.seats ?? defaultSeats(world, difficulty)
  if (!Array.isArray(seats)) throw new TypeError("Give seats as a list, such as [null, 'hard'].")
  const obstacle = whyUnwalkable(world) ?? whyNotSeated(world, seats)
  if (obstacle) throw new RangeError(obstacle)
  world.restartClock({ name, seed })

  const terms = { ...termsFor(world, name), ...(turnLimit && { turnLimit }) }
  const none = (): Record<string, number> => goodsOf(catalogue.resources)
  const tally = { placed: world.totals, spawned: none(), harvested: none(), decayed: none() }
  const game = new Game(world, { name, seed, tick: 0, terms, players: [], tally, outcome: null })
  if (options.history) game.state.history = []
  seats.forEach((bot: Skill | null, seat) => game.join(!bot && seat === 0 ? 'You' : undefined, bot))
  recordScores(game)
  return game
}

/** Why `join` would refuse one of these seats. It is asked first, so that a refused game leaves its world as it was. */
function whyNotSeated(world: World, seats: readonly (Skill | null)[]): string | undefined {
  for (const [seat, bot = null] of seats.entries()) {
    const hasLand = (): boolean => hasLandForCamps(world, seat + 1 - world.view.land.starts.length)
    const fault = whyNoSeat('', bot) ?? whyNoRoom(world, seat) ?? (hasLand() ? undefined : NO_LAND)
    if (fault) return `Seat ${seat} cannot be filled. ${fault}`
  }
  return undefined
}
