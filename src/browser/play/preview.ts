import type { Session } from './session.js'

/** Hexes. Finding a longer way could hold up the pointer, so that waits for a click. */
const PREVIEW_REACH = 120

/** Whether a cell is near enough for the walk to it to be shown while it is only pointed at. */
export function isNear({ game, me }: Pick<Session, 'game' | 'me'>, cell: number): boolean {
  const { board } = game.world
  return board.distance(board.indexOf(game.player(me).at), cell) <= PREVIEW_REACH
}
