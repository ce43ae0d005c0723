import type { Action, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import type { Order } from '../../game/orders.js'
import type { Upgrade } from '../../game/state.js'

/** A seat at a game, wherever that game runs. The scene and the HUD know nothing else of it. */
export interface Session {
  /** To read, never to change. To swap it for another, make a new session. */
  readonly game: Game
  /** The id of this seat's player, who is in the game for as long as the session is shown. */
  readonly me: number
  /** Milliseconds that an explorer's move should take on screen. */
  readonly moveTime: number
  /** Set where ticks follow a clock, each of `tickTime` milliseconds, and the other players are people. */
  readonly live?: { tickTime: number; isOnline(id: number): boolean }
  /** Set where orders are carried out elsewhere, and so go on when the page has closed. */
  readonly orders?: {
    readonly current: Order | undefined
    /** Why the last order came to nothing. */
    readonly refusal: string | undefined
    /** Replaces the order, or with none stops it. Resolves with the reason if it was refused. */
    give(order: Order | undefined): Promise<string | undefined>
  }
  /** Set where upgrades are accounted for. Call it as the player sets off to buy one. */
  noteSaving?(upgrade: Upgrade): void
  /** Resolves once the game shows the action and the next may be sent; if it was refused, with the reason. */
  send(action: Action): Promise<string | undefined>
  /** Calls `listener` after each change to the game, even one with no events, until the returned function is called. */
  listen(listener: (events: readonly GameEvent[]) => void): () => void
}
