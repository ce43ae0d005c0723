// The thread that starts one round. It has a library of its own, so it loads the plugins for itself.
import { parentPort, workerData } from 'node:worker_threads'
import { saveGame } from '../game/saves/save.js'
import { PlacementError, type Shortfall } from '../core/resources/refusals/placement-error.js'
import { startRound, type RoundPlan } from '../server/world/rounds.js'
import { parseSettings } from '../core/settings/parse-settings.js'
import { loadPlugin } from './plugins.js'

export interface RoundJob {
  plan: RoundPlan
  plugins: readonly string[]
}

/** An error loses its class on the way to another thread, so a refusal travels as its fields. */
export type RoundAnswer = { save: string } | { refusal: Shortfall & { seed?: string; attempts: number } }

function answerTo(plan: RoundPlan): RoundAnswer {
  try {
    return { save: saveGame(startRound({ ...plan, settings: parseSettings(plan.settings) })) }
  } catch (error) {
    if (error instanceof PlacementError) return { refusal: { ...error } }
    throw error
  }
}

const { plan, plugins } = workerData as RoundJob
for (const name of plugins) await loadPlugin(name)
parentPort?.postMessage(answerTo(plan))
