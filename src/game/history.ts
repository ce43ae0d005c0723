import type { GamePosition } from './game-position.js'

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
