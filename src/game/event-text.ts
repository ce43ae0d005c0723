import type { Cell } from '../core/hex/board.js'
import type { GameEvent } from './events.js'
import { POINTS_WHEN_BUILT } from './game-position.js'
import type { Game } from './game.js'
import { inWords, unitsOf } from './goods.js'
import { CAMP_STAGES, type Outcome } from './state.js'

const at = ([[col, row]]: readonly Cell[]): string => `at [${col}, ${row}]`

/** A line for a log; undefined for the small steps of walking, harvesting, building and crumbling. */
export function eventText(game: Game, event: GameEvent): string | undefined {
  switch (event.type) {
    case 'spawned':
      return `${event.spawner}: spawned ${event.node} ${at(event.cells)}, with ${inWords(event.yields)}`
    case 'refused':
      return `${event.spawner}: refused, as ${event.reason}`
    case 'renewed':
      return `${event.spawner}: ${event.node} ${at(event.cells)} has ${event.ticks} ticks left, by the trigger ${event.trigger}`
    case 'decayed':
      return `${event.spawner}: ${event.node} ${at(event.cells)} decayed as its timer ran out, which frees ${inWords(event.yields)}`
    case 'refilled':
      return `${event.node} ${at(event.cells)} regained ${inWords(event.yields)}`
    case 'built':
      return `${game.player(event.player).name} built stage ${event.stage} of ${CAMP_STAGES}`
    case 'upgraded':
      return `${game.player(event.player).name} bought the ${event.upgrade}`
    case 'traded':
      return `${game.player(event.player).name} traded ${unitsOf(event.paid, event.give)} for ${unitsOf(event.units, event.get)}`
    case 'ended':
      return outcomeText(game, event)
    default:
      return undefined
  }
}

/** A score in words: `39 built × 3 + 2 held = 119`. */
export function scoreText(game: Game, id: number): string {
  const { built, held } = game.scoreParts(id)
  return `${built.units} built × ${POINTS_WHEN_BUILT} + ${held.units} held = ${game.score(id)}`
}

/** How a game ended, in words. */
export function outcomeText(game: Game, { winner, reason }: Outcome): string {
  if (winner === null) return 'nobody led at the turn limit'
  const how = reason === 'camp' ? 'by finishing the camp' : 'on points, at the turn limit'
  return `${game.player(winner).name} won ${how}`
}
