import { piecePicture } from '../../art/pictures.js'
import { Layout } from '../../core/hex/layout.js'
import type { World } from '../../core/world/world.js'
import type { MapView } from '../../page/map/map-view.js'

/** A paler sea, and paler places with no hex, show a painter how far the board reaches. */
const BOARD_WASH = { color: '#ffffff', amount: 0.14 }

/** Shows a map with a numbered explorer on each start. For painting, it shows an island's open sea too. */
export function showMap(view: MapView, world: World, forPainting: boolean): void {
  const { cursor } = view.input
  const amountAt = (cell: number): number =>
    (world.view.land.typeAt(cell)?.base ?? 'water') === 'water' ? BOARD_WASH.amount : 0
  view.show(world, forPainting ? { shade: { color: BOARD_WASH.color, amountAt } } : {})
  if (forPainting) view.viewport.setBounds(new Layout(world.view.board).bounds)
  showStarts(view, world)
  // The keyboard's cursor must outlive the map, or each painted hex would lose it.
  if (cursor < world.view.board.size) view.input.hover(cursor)
}

/** Goes from the map on show to one of the same terrain, and keeps what is drawn over it. Says whether it could. */
export function swapMap(view: MapView, before: World, after: World): boolean {
  const [was, is] = [before.view.land.terrain, after.view.land.terrain]
  const isSameBoard =
    before.width === after.width && before.height === after.height && before.orientation === after.orientation
  if (!isSameBoard || was.some((terrain, cell) => terrain !== is[cell])) return false
  view.swap(after)
  showStarts(view, after)
  return true
}

function showStarts(view: MapView, world: World): void {
  const { starts } = world.view.land
  view.setPieces(
    starts.map((cell, seat) => ({
      id: `start:${seat}`,
      cell,
      picture: piecePicture('explorer', seat),
      size: 0.9,
      label: `Start ${seat + 1}`,
    })),
  )
  view.input.home = starts[0] ?? world.view.board.center
}
