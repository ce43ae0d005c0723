import { piecePicture } from '../../../formats/art/pictures.js'
import type { World } from '../../../world/world.js'
import type { MapView } from '../../map/map-view.js'

/** Shows a map with a numbered explorer on each start. */
export function showWithStarts(view: MapView, world: World): void {
  const { cursor } = view.input
  view.show(world)
  view.setPieces(
    world.land.starts.map((cell, seat) => ({
      id: `start:${seat}`,
      cell,
      picture: piecePicture('explorer', seat),
      size: 0.9,
      label: `Start ${seat + 1}`,
    })),
  )
  view.input.home = world.land.starts[0] ?? world.board.center
  // The keyboard's cursor must outlive the map, or each painted hex would lose it.
  if (cursor < world.board.size) view.input.hover(cursor)
}
