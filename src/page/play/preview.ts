import { PLAYER_COLORS } from '../../art/palette.js'
import { lookAround } from '../../game/bots/forage.js'
import { orderedWay } from '../../game/orders.js'
import { whyNoWay } from '../../game/rules/movement.js'
import { colorOf } from '../../game/state.js'
import type { Cell } from '../../core/hex/board.js'
import type { MapView } from '../map/map-view.js'
import { counted } from '../wording.js'
import type { Session } from './session.js'

/** The cost of the longest walk that is previewed. Finding a longer one could hold up the pointer, so that waits for a click. */
const PREVIEW_REACH = 120
/** Hexes of a walk that are drawn. Only a maze has a longer one. */
const LONGEST_TRAIL = 2000
/** The badge on a hex that is slow to enter. */
const SLOW_COLOR = '#9a4a12'

type SeatedGame = Pick<Session, 'game' | 'me'>

/** Whether a cell is a short enough walk away for that walk to be shown while it is only pointed at. */
export function isNear({ game, me }: SeatedGame, cell: number): boolean {
  const { board, store } = game.world.view
  const player = game.player(me)
  if (whyNoWay(game.world, cell) || board.distance(board.indexOf(player.at), cell) > PREVIEW_REACH)
    return false
  let isReached = false
  lookAround(game, player, (index, cost) => {
    // The walk to a deposit at sea, or to the inside of a large one, ends where it can be harvested.
    isReached =
      index === cell ||
      (store.covering[cell] > 0 &&
        game.world.view.ground.depositsAtHand(index).includes(store.anchorAt(cell)))
    return isReached || cost > PREVIEW_REACH
  })
  return isReached
}

/**
 * Draws a player's walk to a cell, or none. One that is only pointed at shows the cost of each slow hex, and its
 * turns at the end. One that is under way takes the player's colour.
 */
export function showRoute(
  view: MapView,
  { game, me }: SeatedGame,
  to: Cell | undefined,
  isUnderway: boolean,
): void {
  const { board, land } = game.world.view
  const player = game.player(me)
  const way = (to && orderedWay(game, me, to)) ?? []
  const color = isUnderway ? PLAYER_COLORS[colorOf(player) % PLAYER_COLORS.length] : undefined
  const cells = [board.indexOf(player.at), ...way.slice(0, LONGEST_TRAIL)]
  view.setOverlay('route', way.length > 0 ? { kind: 'path', cells, color } : undefined)
  if (isUnderway || way.length === 0) {
    view.setOverlay('route-costs')
    return view.setOverlay('route-turns')
  }

  const costOf = (cell: number): number => land.typeAt(cell)?.cost ?? 1
  const slow = way.slice(0, -1).filter((cell) => costOf(cell) > 1)
  const texts = slow.map((cell) => `×${costOf(cell)}`)
  view.setOverlay('route-costs', { kind: 'labels', cells: slow, texts, color: SLOW_COLOR })
  const turns = game.turnsAlong(
    me,
    way.map((cell) => board.cell(cell)),
  )
  view.setOverlay('route-turns', {
    kind: 'labels',
    cells: way.slice(-1),
    texts: [counted(turns[turns.length - 1], 'turn')],
    color: costOf(way[way.length - 1]) > 1 ? SLOW_COLOR : undefined,
  })
}
