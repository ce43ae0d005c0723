import type { GameEvent } from '../../game/events.js'
import type { Game } from '../../game/game.js'
import type { Member } from './records.js'

/** Tells each player who is on the way to gather from a deposit, as soon as it is gone. Their walk goes on. */
export function noteLostDeposits(
  { game, members }: { game: Game; members: ReadonlyMap<string, Member> },
  events: readonly GameEvent[],
): void {
  for (const event of events) {
    if (event.type !== 'decayed' && !(event.type === 'harvested' && event.emptied)) continue
    const taker = event.type === 'harvested' ? game.player(event.player) : undefined
    for (const member of members.values()) {
      const { order, seat } = member
      if (!order || seat === taker?.id || (order.action && order.action.type !== 'harvest')) continue
      const [col, row] = order.action?.at ?? order.to ?? game.player(seat).at
      if (event.cells.some((cell) => cell[0] === col && cell[1] === row))
        member.refusal = taker ? `${taker.name} took the last of that deposit.` : 'That deposit has faded.'
    }
  }
}
