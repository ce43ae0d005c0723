import type { Box, Layout, Point } from '../../core/hex/layout.js'
import { traceHex } from '../textures/canvas.js'
import type { Stamps } from '../textures/stamps.js'
import type { Resolution } from './mark-sizes.js'

/** A canvas that shows a part of the scaled map, whose top left corner is given in canvas pixels. */
export interface Square extends Resolution {
  context: CanvasRenderingContext2D
  left: number
  top: number
}

/** A square that is being painted, with the stamps of its scale. */
export interface Target extends Square {
  stamps: Stamps
}

/** The part of the map that a square shows. */
export function boxOf({ context: { canvas }, left, top, scale }: Square): Box {
  return {
    left: left / scale,
    top: top / scale,
    right: (left + canvas.width) / scale,
    bottom: (top + canvas.height) / scale,
  }
}

/** Copies a stamp onto whole pixels, centred on a point of the map. */
export function copy({ context, left, top, scale }: Square, stamp: HTMLCanvasElement, { x, y }: Point): void {
  const [atX, atY] = [
    Math.round(x * scale) - left - stamp.width / 2,
    Math.round(y * scale) - top - stamp.height / 2,
  ]
  const { width, height } = context.canvas
  if (atX < width && atY < height && atX > -stamp.width && atY > -stamp.height)
    context.drawImage(stamp, atX, atY)
}

/** Paints with the square's context in map units, and then restores it. */
export function inMapUnits({ context, left, top, scale }: Square, paint: () => void): void {
  context.save()
  context.setTransform(scale, 0, 0, scale, -left, -top)
  paint()
  context.restore()
}

/** Starts a path of the hexes of some cells. Filled as one shape, they have no seams. */
export function traceCells({ context }: Square, layout: Layout, cells: readonly number[]): void {
  context.beginPath()
  for (const cell of cells) traceHex(context, layout.corners, layout.center(cell))
}

/** Lays a colour over the hexes of some cells. */
export function fillCells(
  square: Square,
  layout: Layout,
  cells: readonly number[],
  color: string,
  alpha = 1,
): void {
  if (cells.length === 0) return
  inMapUnits(square, () => {
    Object.assign(square.context, { fillStyle: color, globalAlpha: alpha })
    traceCells(square, layout, cells)
    square.context.fill()
  })
}
