import type { Attendance } from './attendance.js'
import type { SharedWorld } from './shared-world.js'
import { seatedOf } from './seats.js'

/** Whether a lobby's countdown should run: once all who are there are ready, or some have waited long enough. */
export function shouldCountDown(sharedWorld: SharedWorld, attendance: Attendance): boolean {
  const seated = seatedOf(sharedWorld)
  if (!seated.some(({ ready }) => ready)) return false
  return (
    waitLeft(sharedWorld) === 0 || seated.every((member) => member.ready || !attendance.isPresent(member))
  )
}

/** Ticks until the round starts, if nobody changes their mind; 0 while nobody is ready, and once it has begun. */
export function startsIn(sharedWorld: SharedWorld): number {
  const { lobby, rules } = sharedWorld
  if (!lobby || !rules.lobby || !seatedOf(sharedWorld).some(({ ready }) => ready)) return 0
  return lobby.countdown ?? waitLeft(sharedWorld) + rules.lobby.countdown
}

function waitLeft({ lobby, rules }: SharedWorld): number {
  return Math.max(0, (rules.lobby?.wait ?? 0) - (lobby?.waited ?? 0))
}
