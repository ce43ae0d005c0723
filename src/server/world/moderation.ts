import { NO_SEAT, type ChatLine } from '../../protocol/shared-world.js'
import { failure, type FailedReply } from '../errors.js'
import type { Attendance } from './attendance.js'
import type { OwnerStep, SharedWorld } from './shared-world.js'
import type { Recorder } from './recorder.js'
import type { Ban } from './records.js'

/** What only the owner is told of a world's people. */
export interface Roster {
  players: { identity: string; name: string; seat: number | null; online: boolean; address: string | null }[]
  bans: Omit<Ban, 'joinedFrom'>[]
  chat: readonly ChatLine[]
}

const DEEDS = { remove: 'removed', ban: 'banned', unban: 'lifted the ban on' }

export function rosterOf({ members, bans, chat }: SharedWorld, attendance: Attendance): Roster {
  const players = [...members.values()].map(({ identity, name, seat, address = null }) => ({
    identity,
    name,
    seat: seat === NO_SEAT ? null : seat,
    online: attendance.socketsOf(identity) > 0,
    address,
  }))
  return { players, bans: bans.map(({ identity, name, address }) => ({ identity, name, address })), chat }
}

/** Carries out an owner's step, or gives the refusal. */
export function moderate(recorder: Recorder, step: OwnerStep): FailedReply | undefined {
  if (step.type === 'deleteChat') return deleteChat(recorder, step.id)
  const { members, bans } = recorder.sharedWorld
  const { type, identity } = step
  const known = members.get(identity) ?? bans.find((ban) => ban.identity === identity)
  if (type === 'remove' && !members.has(identity))
    return failure(404, 'This identity has no player in this world.')
  if (type === 'unban' && !bans.some((ban) => ban.identity === identity))
    return failure(404, 'This identity is not banned from this world.')
  const result = recorder.apply(step)
  if (!result.ok) return failure(409, result.reason)
  // Clearing a world carries the bans over from its checkpoint.
  if (type !== 'remove') recorder.demandCheckpoint()
  recorder.log('info', `The owner ${DEEDS[type]} ${known?.name ? `${known.name}, ` : ''}${identity}.`)
  return undefined
}

function deleteChat(recorder: Recorder, id: number): FailedReply | undefined {
  const line = recorder.sharedWorld.chat.find((each) => each.id === id)
  if (!line) return failure(404, 'The chat has no such message. GET /v1/worlds/:name/chat lists them.')
  recorder.apply({ type: 'deleteChat', id })
  // The journal would otherwise keep the text.
  recorder.demandCheckpoint()
  recorder.log('info', `The owner deleted message ${id}, by ${line.name}, ${line.identity}.`)
  return undefined
}
