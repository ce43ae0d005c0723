import type { ActionResult } from '../../game/events.js'
import { NO_SEAT } from '../../protocol/shared-world.js'
import type { Attendance } from './attendance.js'
import type { Step } from './shared-world.js'
import type { Recorder } from './recorder.js'
import { isCapped } from './seats.js'

/** Applies a step that needs a seat. If there is none to give, a player who has been gone for long makes way. */
export function findSeat(
  recorder: Recorder,
  attendance: Attendance,
  step: Step & { identity: string },
): ActionResult {
  const { sharedWorld } = recorder
  const result = recorder.apply(step)
  const address = step.type === 'enrol' ? step.address : sharedWorld.members.get(step.identity)?.address
  if (result.ok || sharedWorld.game.outcome || sharedWorld.isBanned(step.identity, address)) return result
  const capped = isCapped(sharedWorld, address)
  const gone = attendance.longGone.find((member) => !capped || member.address === address)
  if (!gone) return result
  recorder.apply({ type: 'unseat', identity: gone.identity })
  recorder.log('info', `${gone.name} has been away, and gave up a seat.`)
  return recorder.apply(step)
}

/** Seats those who have been heard from lately, for as long as there is room. */
export function seatThoseAround(recorder: Recorder, attendance: Attendance): void {
  const { sharedWorld } = recorder
  const waiting = [...sharedWorld.members.values()].filter(
    (member) => member.seat === NO_SEAT && attendance.isAround(member),
  )
  // The latest to have had a seat go first, so the map's own starts change hands from round to round.
  for (const { identity, address } of waiting.reverse()) {
    if (!findSeat(recorder, attendance, { type: 'seat', identity }).ok && !isCapped(sharedWorld, address))
      break
  }
}
