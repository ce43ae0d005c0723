import type { Point } from '../../hex/layout.js'

/** What the map is painted with. */
export type Brush = CanvasRenderingContext2D

/** A blank canvas outside the page, by its drawing context. An `opaque` one is quicker to copy. */
export function newBrush(width: number, height: number, { opaque = false } = {}): Brush {
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  const brush = canvas.getContext('2d', { alpha: !opaque })
  if (!brush) throw new Error('The browser gave no canvas to draw on. Close some tabs and reload.')
  return brush
}

/** Frees a canvas's pixels now. Left to the garbage collector, they pile up unseen. */
export function discard(canvas: HTMLCanvasElement): void {
  canvas.width = canvas.height = 0
}

/** Adds a hex to the current path, `size` times as large as a cell. */
export function traceHex(brush: Brush, corners: readonly Point[], { x, y }: Point, size = 1): void {
  brush.moveTo(x + corners[5].x * size, y + corners[5].y * size)
  for (const corner of corners) brush.lineTo(x + corner.x * size, y + corner.y * size)
  brush.closePath()
}

/** Starts a path of separate or joined lines. */
export function traceLines(brush: Brush, lines: readonly (readonly Point[])[]): void {
  brush.beginPath()
  for (const [first, ...rest] of lines) {
    brush.moveTo(first.x, first.y)
    for (const { x, y } of rest) brush.lineTo(x, y)
  }
}

/** Strokes the current path with round ends and corners. */
export function stroke(brush: Brush, color: string, width: number): void {
  brush.strokeStyle = color
  brush.lineWidth = width
  brush.lineCap = brush.lineJoin = 'round'
  brush.stroke()
}
