import { nextStep } from '../../game/orders.js'
import type { Recorder } from './recorder.js'
import type { Member } from './records.js'

/**
 * Spends one turn on a player's order. The journal gets the action that it led to, and not just the turn: the
 * route of an order is remembered outside the game, and a replay might choose another of the same length.
 */
export function followOrder(recorder: Recorder, member: Member): void {
  const { identity, seat, order } = member
  if (!order) return
  const { game } = recorder.sharedWorld
  let step = nextStep(game, seat, order)
  if (!step.done) {
    recorder.apply({ type: 'act', identity, action: step.action, isOrdered: !step.last })
    if (!member.order) return
    // The player hears at once that an order is over, and spends no turn on finding out.
    step = nextStep(game, seat, order)
  }
  if (step.done) recorder.apply({ type: 'order', identity, refusal: member.refusal ?? step.refusal })
}
