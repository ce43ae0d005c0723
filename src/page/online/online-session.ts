import type { Action, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { NO_SEAT, type SharedPlayer } from '../../protocol/shared-world.js'
import type { Session } from '../play/session.js'
import type { Link } from './link.js'
import { RemoteGame } from './remote-game.js'
import { RemoteOrders } from './remote-orders.js'

/** Milliseconds. With slower turns, an explorer steps and then rests. */
const LONGEST_MOVE = 480

/** One seat in one round of a shared world, over one link. Once any of those changes, it stands still. */
export class OnlineSession implements Session {
  readonly game: Game
  /** An onlooker's is `NO_SEAT`. */
  readonly me: number
  readonly orders: RemoteOrders
  readonly live = { tickTime: 0, isOnline: (id: number): boolean => this.online.has(id) }
  private readonly remote: RemoteGame
  private readonly listeners = new Set<(events: readonly GameEvent[]) => void>()
  private readonly online = new Set<number>()

  constructor(
    private readonly link: Link,
    private readonly identity: string,
  ) {
    this.me = this.seat
    this.orders = new RemoteOrders(link, identity)
    this.remote = new RemoteGame(link.state)
    this.game = this.remote.game
    this.update([])
  }

  /** A little longer than a quick turn, so that a step which comes late still joins on to the last. */
  get moveTime(): number {
    return Math.min(LONGEST_MOVE, this.live.tickTime * 1.2)
  }

  /** Whether this is still the session of the player's seat on a link. */
  continues(link: Link): boolean {
    return link === this.link && this.seat === this.me && link.state.map === this.remote.map
  }

  update(events: readonly GameEvent[]): void {
    const { players, tickTime } = this.link.state
    this.remote.update()
    this.live.tickTime = tickTime
    this.online.clear()
    players.forEach(({ seat, online, bot }: SharedPlayer) => (online || bot) && this.online.add(seat))
    for (const listener of [...this.listeners]) listener(events)
  }

  async send({ type, ...args }: Action): Promise<string | undefined> {
    const reply = await this.link.call(type, args)
    return reply.ok ? undefined : reply.error
  }

  listen(listener: (events: readonly GameEvent[]) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  private get seat(): number {
    return this.link.state.players.get(this.identity)?.seat ?? NO_SEAT
  }
}
