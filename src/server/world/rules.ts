import { TICK_TIME } from '../../protocol/shared-world.js'
import type { Skill } from '../../core/settings/schema/game-schema.js'
import type { Settings } from '../../core/settings/schema/settings-schema.js'

/** The ticks of a server's clock in one second. */
export const SECOND = 1000 / TICK_TIME

/** The settings' `server`, with its defaults. Times are in ticks of the clock. */
export interface Rules {
  /** How long one turn of the game lasts. */
  turn: number
  lobby?: { countdown: number; wait: number }
  bots?: Skill
  seatsPerAddress: number
}

export function rulesOf({ server = {} }: Settings): Rules {
  const { turnSeconds = 0, lobby, bots, seatsPerAddress = Infinity } = server
  return {
    turn: Math.max(1, Math.round(turnSeconds * SECOND)),
    lobby: lobby && { countdown: (lobby.countdown ?? 3) * SECOND, wait: (lobby.wait ?? 45) * SECOND },
    bots,
    seatsPerAddress,
  }
}
