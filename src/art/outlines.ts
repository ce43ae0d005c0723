import type { Layout, Point } from '../core/hex/layout.js'

/** What outlines are drawn with, such as Phaser's `Graphics`. */
export interface Pen {
  fillStyle(color: number, alpha?: number): this
  lineStyle(width: number, color: number, alpha?: number): this
  fillPoints(points: Point[], closeShape?: boolean): this
  strokePoints(points: Point[], closeShape?: boolean, closePath?: boolean): this
}

/** The edge that makes a light line show on any terrain. */
export const DARK_EDGE = { color: 0x1e160e, alpha: 0.55 }

/** Washes some cells with a colour, and draws one line of that colour, with a dark edge, round them all. */
export function drawOutline(
  pen: Pen,
  layout: Layout,
  cells: readonly number[],
  { color, wash, width }: { color: number; wash: number; width: number },
): void {
  pen.fillStyle(color, wash)
  for (const cell of cells) pen.fillPoints(layout.cornersOf(cell), true)
  strokeLoops(pen, layout.loopsAround(cells), color, width)
}

/** Strokes closed lines in a colour, with a dark edge. */
export function strokeLoops(pen: Pen, loops: readonly Point[][], color: number, width: number): void {
  pen.lineStyle(1.8 * width, DARK_EDGE.color, DARK_EDGE.alpha)
  for (const loop of loops) pen.strokePoints(loop, false, true)
  pen.lineStyle(width, color)
  for (const loop of loops) pen.strokePoints(loop, false, true)
}
