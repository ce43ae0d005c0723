import { parseSettings } from '../../src/index.js'
import { SharedWorld } from '../../src/server/world/shared-world.js'
import { firstRound, startRound } from '../../src/server/world/rounds.js'

/** Makes a round on this thread, where it is quick and a fake clock can wait for it. */
export const makeRound = async (plan) => startRound(plan)

export const sharedWorldOf = (settings) =>
  SharedWorld.create(startRound(firstRound('main', parseSettings(settings))))
