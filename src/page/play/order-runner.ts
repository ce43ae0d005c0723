import { nextStep, type Order } from '../../game/orders.js'
import { Observable } from '../observable.js'
import type { Session } from './session.js'

interface OrderState {
  /** The order that is being carried out. */
  order?: Order
  /** Why the last order came to nothing. */
  refusal?: string
}

/** Turns a player's orders into one action after another. A new order replaces the last. */
export class OrderRunner extends Observable<OrderState> {
  private running = false

  constructor(private readonly session: Session) {
    super({})
  }

  give(order: Order): void {
    this.update({ order, refusal: undefined })
    if (this.session.orders) void this.delegate(order)
    else if (!this.running) void this.run()
  }

  stop(): void {
    this.update({ order: undefined, refusal: undefined })
    if (this.session.orders) void this.delegate(undefined)
  }

  /** Starts to follow the session. The returned function ends that, and any order that runs in this page. */
  attach(): () => void {
    const { orders } = this.session
    if (!orders) return () => this.stop()
    let lastRefusal = orders.refusal
    const copy = (): void => {
      // Only a new refusal is shown, so that each tick does not wipe one from `refuse`.
      if (orders.refusal !== lastRefusal) this.update({ refusal: (lastRefusal = orders.refusal) })
      if (orders.current !== this.state.order) this.update({ order: orders.current })
    }
    copy()
    return this.session.listen(copy)
  }

  /** Shows a reason where refusals are shown, and leaves any order running. */
  refuse(refusal: string): void {
    this.update({ refusal })
  }

  private async delegate(order: Order | undefined): Promise<void> {
    const refusal = await this.session.orders?.give(order)
    this.update({ order: this.session.orders?.current, ...(refusal && { refusal }) })
  }

  private async run(): Promise<void> {
    this.running = true
    try {
      for (let order; (order = this.state.order);) {
        const refusal = await this.carryOut(order)
        if (this.state.order === order) this.update({ order: undefined, refusal })
      }
    } finally {
      this.running = false
    }
  }

  /** Resolves with a reason if the order could not be carried out. */
  private async carryOut(order: Order): Promise<string | undefined> {
    const { session } = this
    while (this.state.order === order) {
      const step = nextStep(session.game, session.me, order)
      if (step.done) return step.refusal
      const refusal = await session.send(step.action)
      if (refusal || step.last) return refusal
    }
    return undefined
  }
}
