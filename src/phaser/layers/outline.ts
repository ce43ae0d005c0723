import type * as Phaser from 'phaser'
import type { Layout, Point } from '../../core/hex/layout.js'

/** A colour as Phaser's shapes take it, from a number or from `#rgb` or `#rrggbb`. */
export function colorNumber(color: number | string): number {
  if (Number.isInteger(color)) return color as number
  const digits = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(String(color))?.[1]
  if (digits) return parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16)
  throw new RangeError(`${JSON.stringify(color)} is not a colour. Write it like 0xffd34d or '#ffd34d'.`)
}

/** The corners of a cell's hex, drawn `size` times as large. */
export function hexPoints(layout: Layout, cell: number, size = 1): Phaser.Math.Vector2[] {
  const { x, y } = layout.center(cell)
  return layout.corners.map((corner) => ({
    x: x + corner.x * size,
    y: y + corner.y * size,
  })) as Phaser.Math.Vector2[]
}

/** The closed lines that part some cells from all others. */
export function outlineLoops(layout: Layout, cells: readonly number[]): Phaser.Math.Vector2[][] {
  const keyOf = ({ x, y }: Point): string => `${Math.round(x)} ${Math.round(y)}`
  // Every edge runs clockwise round its cell, and no two start at one corner.
  const next = new Map(layout.outline(cells).map(([from, to]) => [keyOf(from), to]))
  const loops: Point[][] = []
  for (const start of next.keys()) {
    const loop: Point[] = []
    for (let key = start, point; (point = next.get(key)); key = keyOf(point)) {
      next.delete(key)
      loop.push(point)
    }
    loops.push(loop)
  }
  return loops as Phaser.Math.Vector2[][]
}

/** Washes some cells with a colour, and draws one line of that colour, with a dark edge, round them all. */
export function drawOutline(
  graphics: Phaser.GameObjects.Graphics,
  layout: Layout,
  cells: readonly number[],
  { color, wash, width }: { color: number; wash: number; width: number },
): void {
  graphics.fillStyle(color, wash)
  for (const cell of cells) graphics.fillPoints(hexPoints(layout, cell), true)
  strokeLoops(graphics, outlineLoops(layout, cells), color, width)
}

/** Strokes closed lines in a colour, with a dark edge that shows on any terrain. */
export function strokeLoops(
  graphics: Phaser.GameObjects.Graphics,
  loops: readonly Phaser.Math.Vector2[][],
  color: number,
  width: number,
): void {
  graphics.lineStyle(1.8 * width, 0x1e160e, 0.55)
  for (const loop of loops) graphics.strokePoints(loop, false, true)
  graphics.lineStyle(width, color)
  for (const loop of loops) graphics.strokePoints(loop, false, true)
}
