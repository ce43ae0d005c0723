import { DepositPictures } from '../../art/pictures.js'
import { NO_HEX } from '../../core/settings/terrains.js'
import type { World } from '../../core/world/world.js'

/**
 * The cells that look different in two worlds, such as a world and an earlier clone of it. Undefined if the worlds
 * differ in their shape or their art, or are different maps altogether.
 */
export function cellsToRepaint(before: World, after: World): number[] | undefined {
  if (mapOf(before) !== mapOf(after)) return undefined
  const [was, is] = [before.view.land.terrain, after.view.land.terrain]
  const changed: number[] = []
  for (let cell = 0; cell < is.length; cell++) {
    if (was[cell] === is[cell] && looksAlike(before, after, cell)) continue
    if (was[cell] === NO_HEX || is[cell] === NO_HEX) return undefined
    changed.push(cell)
  }
  return changed
}

/** What a world's terrain was made from, and the art of all that may lie on it. */
function mapOf(world: World): string {
  const { seed, width, height, orientation, catalogue, terrains, settings } = world.view
  const pictures = new DepositPictures(catalogue).byKind.map((kind) => kind.map(({ key }) => key))
  return JSON.stringify([
    width,
    height,
    orientation,
    seed,
    settings.map,
    settings.players,
    terrains.types,
    pictures,
    catalogue.kinds.map(({ name, size }) => [name, size]),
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
