import type { Game } from '../game/game.js'
import { loadGame } from '../game/saves/save.js'
import { PlacementError } from '../core/resources/refusals/placement-error.js'
import type { RoundMaker } from '../server/world/rounds.js'
import type { RoundAnswer, RoundJob } from './round-thread.js'
import { startThread } from './start-thread.js'

/** Starts each round on a new thread, so that no world waits for a map. One runs at a time, to bound memory. */
export function threadedRounds(plugins: readonly string[]): RoundMaker {
  let earlier: Promise<unknown> = Promise.resolve()
  return (plan) => {
    const game = earlier.then(() => runThread({ plan, plugins }))
    earlier = game.then(ignore, ignore)
    return game
  }
}

const ignore = (): void => {}

async function runThread(job: RoundJob): Promise<Game> {
  const thread = startThread('round-thread', job)
  const answer = await new Promise<RoundAnswer>((resolve, reject) => {
    thread.on('message', resolve).on('error', reject)
    thread.on('exit', () => reject(new Error('The thread that makes maps ended before it was done.')))
    // A server that has stopped does not wait for a map.
    thread.unref()
  }).finally(() => thread.terminate())
  if ('save' in answer) return loadGame(answer.save)
  throw new PlacementError(answer.refusal, answer.refusal.seed, answer.refusal.attempts)
}
