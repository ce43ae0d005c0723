import { SKILLS, type Skill } from '../core/settings/schema/game-schema.js'
import type { Settings } from '../core/settings/schema/settings-schema.js'
import { requireChecked } from '../core/settings/require-checked.js'
import { requireOptions } from '../core/world/require-options.js'
import type { SurveyReport } from '../analysis/survey/survey-report.js'
import { Surveyor, type SeedOptions } from '../analysis/survey/survey.js'
import type { World } from '../core/world/world.js'
import { startGame } from './start-game.js'
import { playBots } from './turns.js'

/** The most games on one map of a survey. */
export const MOST_GAMES = 1000

/** Which seeds to survey, and what to play on them. */
export interface SurveyOptions extends SeedOptions {
  /** Games between equal bots on each map, up to 1,000. None unless set. */
  games?: number
  /** The skill of those bots; `normal` unless set. */
  skill?: Skill
}

/** Generates the world of many seeds and sums them up. A seed that fails is reported, not thrown. */
export function survey(settings: Settings, options: SurveyOptions = {}): SurveyReport {
  requireOptions(options, '{ seeds: 100 }')
  const surveyor = startSurvey(settings, options)
  while (!surveyor.finished) surveyor.step()
  return surveyor.report()
}

/** A survey for its caller to take a seed at a time. */
export function startSurvey(settings: Settings, options: SurveyOptions = {}): Surveyor {
  const { games = 0, skill = 'normal' } = options
  requireChecked(settings)
  if (!Number.isInteger(games) || games < 0 || games > MOST_GAMES) {
    throw new RangeError(`Ask for a whole number of games from 0 to ${MOST_GAMES}, not ${games}.`)
  }
  if (!SKILLS.includes(skill)) throw new RangeError(`A bot's skill is one of: ${SKILLS.join(', ')}.`)
  if (games === 0) return new Surveyor(settings, options)
  const obstacle = whyNoGames(settings)
  if (obstacle) throw new RangeError(obstacle)
  const play = (world: World): number[] => winsByStart(world, games, skill)
  return new Surveyor(settings, options, { perMap: games, skill, play })
}

/** Why games on these settings would compare nothing; undefined if they would. */
export function whyNoGames({ players }: Settings): string | undefined {
  return players < 2
    ? `Games compare starts, and these settings have ${players}. Set players to 2 or more.`
    : undefined
}

/** Plays equal bots on copies of a new world, the first start moving first, and counts each start's wins. */
export function winsByStart(world: World, games: number, skill: Skill): number[] {
  const { land, seed } = world.view
  const seats = land.starts.map(() => skill)
  const wins = seats.map(() => 0)
  for (let round = 1; round <= games; round++) {
    // A map's seed may already be as long as a seed can be, so only its end is used.
    const game = startGame(world.clone(), { seats, seed: `${seed.slice(-32)}, game ${round}` })
    while (!game.outcome) {
      playBots(game)
      game.tick()
    }
    if (game.outcome.winner !== null) wins[game.outcome.winner]++
  }
  return wins
}
