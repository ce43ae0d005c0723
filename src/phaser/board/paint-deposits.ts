import { PLATE_EDGE_WIDTH } from '../../art/board-look.js'
import { BOARD_COLORS } from '../../art/palette.js'
import { kindColor } from '../../art/pictures.js'
import { HEX_RADIUS } from '../../core/hex/layout.js'
import { stroke, traceLines } from '../textures/canvas.js'
import { anchorsIn, rangeOver } from './cell-range.js'
import { DIM, type Scenery } from './scenery.js'
import { boxOf, copy, fillCells, inMapUnits, traceCells, type Target } from './target.js'

/** From this radius in canvas pixels hexes have pictures. Below it they are flat colours. */
export const PICTURES_FROM = 6
/** A deposit's side in CSS pixels: below `picture` it is a dot, and below `dot` only the colour of its cell. */
const MARK_FROM = { picture: 22, dot: 4 }
/** Canvas pixels. A node larger than this on screen is painted from its picture, as its stamp would be huge. */
const LARGEST_STAMP = 1024
/** Hex radii. A mark with a longer side no longer reads as lying on its hex, and gets a frame of its own. */
const OUTGROWN = 3.4

/** Paints the ground that each large node among some cells stands on. Of a node that fog half hides, it paints the rest. */
export function paintPlates(scenery: Scenery, target: Target, cells: readonly number[]): void {
  const { layout, visibility } = scenery
  const { store } = scenery.view
  const { context } = target
  const covered = cells.filter(
    (cell) => store.covering[cell] && store.kindAt(cell).large && visibility.showsDeposit(cell),
  )
  for (const anchor of [...new Set(covered.map((cell) => store.anchorAt(cell)))].sort((a, b) => a - b)) {
    const plate = store.cellsAt(anchor)
    const shown = plate.filter((cell) => !visibility.isHidden(cell))
    const opacities = shown.map((cell) => scenery.opacityAt(cell))
    for (const opacity of new Set(opacities)) {
      const alike = shown.filter((_, position) => opacities[position] === opacity)
      fillCells(target, layout, alike, BOARD_COLORS.plate, opacity)
    }
    inMapUnits(target, () => {
      context.globalAlpha = Math.max(...opacities)
      if (shown.length < plate.length) {
        const { x, y, side } = scenery.markSizes.squareOf(anchor, target)
        traceCells(target, layout, shown)
        context.clip()
        scenery.textures.paint(context, scenery.depositPictures.at(store, anchor), x, y, side)
      }
      traceLines(context, layout.outline(plate))
      stroke(context, BOARD_COLORS.plateEdge, (PLATE_EDGE_WIDTH * layout.radius) / HEX_RADIUS)
    })
  }
}

/** A picture that has outgrown its hex stands on a disc, which is baked even when the picture is an image. */
export function paintDeposits(scenery: Scenery, target: Target, withPictures: boolean, reach: number): void {
  const { view, layout, markSizes, depositPictures } = scenery
  const { store, catalogue } = view
  const { context, scale, density, stamps } = target
  const outgrown = OUTGROWN * layout.radius
  const sides = catalogue.kinds.map(({ id }) => markSizes.ofKind(id, target))
  if (!withPictures && sides.every((side) => side <= outgrown)) return
  const isMarked = catalogue.kinds.map(
    ({ id, large }) => large || (sides[id] * scale) / density >= MARK_FROM.dot,
  )
  const anchors = [...anchorsIn(scenery, rangeOver(layout, boxOf(target), reach), Infinity, isMarked)]
  // The rarest are largest, and go on top.
  anchors.sort((a, b) => sides[store.kindAt(a).id] - sides[store.kindAt(b).id] || a - b)
  const hasTiles = layout.radius * scale >= PICTURES_FROM * density
  for (const anchor of anchors) {
    if (!scenery.showsWhole(anchor)) continue
    const square = markSizes.squareOf(anchor, target)
    const { x, y, side } = square
    const picture = depositPictures.at(store, anchor)
    context.globalAlpha = scenery.depositOpacity(anchor)
    const color = kindColor(store.kindAt(anchor), catalogue.resources)
    const isPicture = hasTiles || side * scale >= MARK_FROM.picture * density
    if (!isPicture && withPictures) {
      copy(target, stamps.dot(color, Math.max(0.72 * side, 1.7 * layout.radius)), square)
      continue
    }
    if (side > outgrown && side === sides[store.kindAt(anchor).id])
      copy(target, stamps.disc(color, 0.86 * side), square)
    if (!withPictures) continue
    if (side * scale <= LARGEST_STAMP) copy(target, stamps.picture(picture, side), square)
    else inMapUnits(target, () => scenery.textures.paint(context, picture, x, y, side))
  }
  context.globalAlpha = 1
}

/** From afar, a town is a badge that is larger than its hex. */
export function paintTownMarks(scenery: Scenery, target: Target): void {
  const { view, layout, markSizes, visibility, style } = scenery
  const side = markSizes.ofTown(target)
  if (side <= OUTGROWN * layout.radius || style.terrain === 'none') return
  for (const town of view.land.towns) {
    const type = scenery.typeAt(town)
    if (type?.base !== 'town' || visibility.isHidden(town)) continue
    target.context.globalAlpha = visibility.isDim(town) ? DIM.deposit : 1
    copy(target, target.stamps.badge(type, 1.35 * side), layout.center(town))
  }
  target.context.globalAlpha = 1
}
