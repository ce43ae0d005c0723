import type { Order } from '../../game/orders.js'
import type { Link } from './link.js'

/** Milliseconds between two orders. A held key would otherwise send so many that the server closed the link. */
const ORDER_GAP = 110

/** A player's order, which the server carries out. One that is still on its way there is shown already. */
export class RemoteOrders {
  private sent?: { order: Order | undefined }
  private nextSendAt = 0
  private known: { text: string; order?: Order } = { text: '' }

  constructor(
    private readonly link: Link,
    private readonly identity: string,
  ) {}

  /** The same object for as long as the order stands. */
  get current(): Order | undefined {
    if (this.sent) return this.sent.order
    const text = this.link.state.players.get(this.identity)?.order ?? ''
    if (text !== this.known.text) this.known = { text, order: text ? (JSON.parse(text) as Order) : undefined }
    return this.known.order
  }

  /** Why the server broke off the last order. */
  get refusal(): string | undefined {
    return (!this.sent && this.link.state.players.get(this.identity)?.refusal) || undefined
  }

  /** Replaces the order, or with none calls it off. Resolves with the reason if that is refused. */
  async give(order: Order | undefined): Promise<string | undefined> {
    const sent = (this.sent = { order })
    const early = this.nextSendAt - performance.now()
    if (early > 0) await new Promise((resolve) => setTimeout(resolve, early))
    if (this.sent !== sent) return undefined
    this.nextSendAt = performance.now() + ORDER_GAP
    const reply = await this.link.call(order ? 'order' : 'stop', order)
    if (this.sent === sent) this.sent = undefined
    return reply.ok ? undefined : reply.error
  }
}
