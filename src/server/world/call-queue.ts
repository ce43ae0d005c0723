import type { Reply } from '../../protocol/shared-world.js'
import { failure } from '../errors.js'
import { LIMITS, RATES } from '../limits.js'
import { RateLimit } from '../rate-limit.js'
import type { PlayerStep } from './shared-world.js'

/** A call that has not been answered. */
export interface Call {
  step: PlayerStep
  /** When it came, by `performance.now()`. */
  at: number
  answer(reply: Reply): void
}

/** Calls in the order of their arrival. A game's action waits here until its player has a turn. */
export class CallQueue {
  private calls: Call[] = []
  private readonly words = new RateLimit(RATES.wordsByIdentity)
  private readonly orders = new RateLimit(RATES.ordersByIdentity)

  /** Takes a call in, or answers it at once with a refusal. */
  add(call: Call): void {
    const { identity, type } = call.step
    const { perWorld, perIdentity } = LIMITS.waiting
    const rate = type === 'order' || type === 'ready' ? this.orders : this.words
    if (this.calls.filter(({ step }) => step.identity === identity).length >= perIdentity) {
      call.answer(failure(429, 'You are acting too fast. Wait for the answers to your earlier actions.'))
    } else if (this.calls.length >= perWorld) {
      call.answer(failure(503, 'The world is too busy. Try again in a moment.'))
    } else if (type !== 'act' && !rate.take(identity)) {
      call.answer(failure(429, 'You are sending too fast. Wait a moment.'))
    } else this.calls.push(call)
  }

  /** Whether any call of an identity is waiting. */
  has(identity: string): boolean {
    return this.calls.some(({ step }) => step.identity === identity)
  }

  /** Takes out the first call of each identity. A game's action stays unless `isDue` says that its turn has come. */
  takeDue(isDue: (call: Call) => boolean): Call[] {
    const seen = new Set<string>()
    const [due, left]: Call[][] = [[], []]
    for (const call of this.calls) {
      const { identity, type } = call.step
      if (!seen.has(identity) && (type !== 'act' || isDue(call))) due.push(call)
      else left.push(call)
      seen.add(identity)
    }
    this.calls = left
    return due
  }

  takeAll(): Call[] {
    return this.calls.splice(0)
  }
}
