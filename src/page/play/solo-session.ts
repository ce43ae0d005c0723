import type { Action, GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import { canReplay, measureSavings } from '../../game/savings.js'
import type { Upgrade } from '../../game/state.js'
import { playTurn } from '../../game/turns.js'
import { breaks } from '../breaks.js'
import { motion } from '../map/motion.js'
import type { Session } from './session.js'

/** Milliseconds from one turn to the next. Other actions get longer than a move, to be seen. */
const TURN_TIME = { move: 190, other: 300 }

/** A game that runs in the page: each action is a turn, in which the rivals act too. */
export class SoloSession implements Session {
  readonly moveTime = TURN_TIME.move
  readonly me: number
  private readonly listeners = new Set<(events: readonly GameEvent[]) => void>()

  constructor(readonly game: Game) {
    this.me = (game.players.find(({ bot }) => !bot) ?? game.players[0]).id
  }

  async send(action: Action): Promise<string | undefined> {
    const result = playTurn(this.game, action, this.me)
    if (!result.ok) return result.reason
    this.tell(result.events)
    const pause = motion(action.type === 'move' ? TURN_TIME.move : TURN_TIME.other)
    await new Promise((resolve) => setTimeout(resolve, pause))
    return undefined
  }

  async noteSaving(upgrade: Upgrade): Promise<void> {
    const { game, me } = this
    if (!canReplay(game)) return
    const { [upgrade]: turns } = await measureSavings(game, me, [upgrade], breaks())
    const player = game.player(me)
    player.turnsSaved = { ...player.turnsSaved, [upgrade]: turns }
    this.tell([])
  }

  listen(listener: (events: readonly GameEvent[]) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  private tell(events: readonly GameEvent[]): void {
    for (const listener of [...this.listeners]) listener(events)
  }
}
