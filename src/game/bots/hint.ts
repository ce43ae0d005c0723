import type { Cell } from '../../core/hex/board.js'
import type { Action } from '../events.js'
import type { Game } from '../game.js'
import { countOf, inWords } from '../goods.js'
import type { Order } from '../orders.js'
import { highestCost } from '../rules/movement.js'
import { forage, offerAt, type Offer } from './forage.js'
import { bestTrade, needsOf } from './needs.js'

/** A hint looks this many steps for a deposit, so that it is quick on any map. */
const REACH = 100

/** What a newcomer might do next. */
export interface Hint {
  /** A sentence or two for the player. */
  text: string
  /** The hex that it speaks of, if that is elsewhere. */
  cell?: Cell
  /** A legal action that follows the advice. */
  action: Action
  /** An order that follows it further. */
  order: Order
}

/** Advice towards a player's next stage; undefined once the game is over. Asking changes nothing. */
export function hintFor(game: Game, id: number): Hint | undefined {
  if (game.outcome) return undefined
  const { board, store } = game.world.view
  const player = game.player(id)
  const needs = needsOf(game, player, 1)
  const act = (text: string, action: Action, order: Order = { action }): Hint => ({ text, action, order })
  const go = (text: string, cell: Cell, then?: Action): Hint => ({
    text,
    cell,
    action: game.moveToward(id, cell) ?? { type: 'wait' },
    order: { to: cell, ...(then && { action: then }) },
  })
  const isFull = countOf(player.pack) === game.abilities(id).capacity

  if (!game.whyNot(id, { type: 'build' })) return act('You have enough. Build!', { type: 'build' })
  if (countOf(needs.lack) === 0)
    return go('You have enough. Walk back to your camp and build.', player.camp, { type: 'build' })
  const trade = countOf(needs.missing) > 0 ? bestTrade(game, player, needs) : undefined
  if (trade && game.isInTown(id)) return act(`Trade spare ${trade.give} for ${trade.get}.`, trade)
  if (isFull) return go('Your pack is full. Walk back to your camp to unload it.', player.camp)

  // A deposit on unwalkable ground is pointed at itself, and not at the hex that it is harvested from.
  const cellOf = (index: number, { anchor }: Offer): Cell =>
    board.cell(store.anchorAt(index) === anchor ? index : anchor)
  const at = board.indexOf(player.at)
  const here = offerAt(game, at, needs.wanted)
  if (here) {
    const action: Action = { type: 'harvest', resource: here.resource }
    const reason = game.whyNot(id, action)
    if (reason) return act(reason, { type: 'wait' })
    return act(`Harvest the ${here.resource} here.`, action, { to: cellOf(at, here) })
  }
  const [nearest] = forage(game, player, needs, 0, REACH * highestCost(game.world))
  const lacking = `You need ${inWords(needs.lack)}.`
  if (nearest) {
    const purpose = needs.lack[nearest.resource] > 0 ? '' : ', to trade in town'
    return go(
      `${lacking} Walk to the ${nearest.resource} and harvest there${purpose}.`,
      cellOf(nearest.index, nearest),
    )
  }
  if (trade) {
    const [town] = game.landMassOf(id).towns
    return go(`The map is short of ${trade.get}. Trade for it in town.`, board.cell(town), trade)
  }
  const mayRegrow = game.terms.regrows.some((name) => needs.lack[name] > 0)
  return act(`${lacking} There is none nearby${mayRegrow ? ', but more will grow' : ''}.`, { type: 'wait' })
}
