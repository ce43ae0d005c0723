import type { Action, GameEvent } from './events.js'
import type { GamePosition } from './game-position.js'
import { countOf } from './goods.js'
import { abilitiesOf } from './rules/abilities.js'
import type { Player } from './state.js'

/** A history that grows past this many points loses every other one. */
export const LONGEST_HISTORY = 400

/** In a game with a history, adds the present scores to it. */
export function recordScores(game: GamePosition): void {
  const { state } = game
  if (!state.history) return
  const scores = Array.from({ length: (game.players.at(-1)?.id ?? -1) + 1 }, () => 0)
  for (const { id } of game.players) scores[id] = game.score(id)
  // A camp is finished during a turn, before the tick that would count that turn.
  const tick = state.tick + Number(state.outcome?.reason === 'camp')
  const [before, last] = [state.history.at(-2), state.history.at(-1)]
  // A stretch in which nobody scores needs only its two ends.
  const isFlat = [before, last].every((point) => String(point?.scores) === String(scores))
  if (isFlat) state.history.pop()
  state.history.push({ tick, scores })
  if (state.history.length > LONGEST_HISTORY)
    state.history = state.history.filter((_, point) => point % 2 === 0)
}

/** Counts the turns that each upgrade saved on an action that a player has just taken, or would have saved. */
export function recordSavings(
  game: GamePosition,
  player: Player,
  action: Action,
  events: readonly GameEvent[],
): void {
  const { savings, upgrades } = player
  // Before the first trip's end, nothing could have been bought.
  if (!savings || countOf(player.stock) + player.stage + upgrades.length === 0) return
  const { board, walker, settings } = game.world.view
  const best = abilitiesOf(settings.game, ['boots', 'pick'])
  if (action.type === 'move') {
    savings.movesSinceHarvest++
    const [first] = events
    const isOneCheapStep =
      first?.type === 'moved' &&
      first.path.length === 1 &&
      !player.crossing &&
      walker.costOf(board.indexOf(player.at)) === 1
    if (!upgrades.includes('boots')) savings.boots += 1 - 1 / best.speed
    else if (!isOneCheapStep) savings.boots += best.speed - 1
  }
  if (action.type !== 'harvest') savings.harvestsInARow = 0
  for (const event of events) {
    if (event.type === 'harvested') {
      if (upgrades.includes('pick')) savings.pick += event.units - 1
      else if (savings.harvestsInARow % best.mining > 0) savings.pick++
      savings.harvestsInARow++
      savings.movesSinceHarvest = 0
    } else if (event.type === 'unloaded') {
      // A pack of twice the size spares every second walk home and out again.
      const carried = countOf(event.goods)
      if (carried > settings.game.pack) savings.pack += 2 * savings.movesSinceHarvest
      else if (carried === game.abilities(player.id).capacity) savings.pack += savings.movesSinceHarvest
    }
  }
}
