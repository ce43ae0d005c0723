import type { Attendance } from './attendance.js'
import type { Realm } from './shared-world.js'
import { seatedOf } from './seats.js'

/** Whether a lobby's countdown should run: once all who are there are ready, or some have waited long enough. */
export function shouldCountDown(realm: Realm, attendance: Attendance): boolean {
  const seated = seatedOf(realm)
  if (!seated.some(({ ready }) => ready)) return false
  return waitLeft(realm) === 0 || seated.every((member) => member.ready || !attendance.isPresent(member))
}

/** Ticks until the round starts, if nobody changes their mind; 0 while nobody is ready, and once it has begun. */
export function startsIn(realm: Realm): number {
  const { lobby, rules } = realm
  if (!lobby || !rules.lobby || !seatedOf(realm).some(({ ready }) => ready)) return 0
  return lobby.countdown ?? waitLeft(realm) + rules.lobby.countdown
}

function waitLeft({ lobby, rules }: Realm): number {
  return Math.max(0, (rules.lobby?.wait ?? 0) - (lobby?.waited ?? 0))
}
