import { DepositPictures } from '../../art/pictures.js'
import type { World } from '../../core/world/world.js'

/** The cells whose deposits differ between two maps; undefined if their terrain or their art differs too. */
export function cellsToRepaint(before: World, after: World): number[] | undefined {
  const { terrain } = after.view.land
  if (artOf(before) !== artOf(after) || before.view.land.terrain.some((kind, cell) => kind !== terrain[cell]))
    return undefined
  const changed: number[] = []
  for (let cell = 0; cell < terrain.length; cell++) if (!looksAlike(before, after, cell)) changed.push(cell)
  return changed
}

function artOf(world: World): string {
  const { width, height, orientation, catalogue, terrains, settings } = world.view
  const pictures = new DepositPictures(catalogue).byKind.map((kind) => kind.map(({ key }) => key))
  return JSON.stringify([
    width,
    height,
    orientation,
    settings.map.shape,
    terrains.types,
    pictures,
    catalogue.kinds.map(({ size }) => size),
  ])
}

function looksAlike(
  { view: { store: one } }: World,
  { view: { store: other } }: World,
  cell: number,
): boolean {
  if (one.covering[cell] !== other.covering[cell]) return false
  if (!one.covering[cell]) return true
  const anchor = one.anchorAt(cell)
  if (anchor !== other.anchorAt(cell)) return false
  return !one.kindAt(anchor).isResource || one.unitsAt(anchor, 0) === other.unitsAt(anchor, 0)
}
