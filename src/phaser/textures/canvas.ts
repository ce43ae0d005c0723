import type { Point } from '../../core/hex/layout.js'

/** A blank canvas outside the page, by its drawing context. An `opaque` one is quicker to copy. */
export function createContext(
  width: number,
  height: number,
  { opaque = false } = {},
): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  const context = canvas.getContext('2d', { alpha: !opaque })
  if (!context) throw new Error('The browser gave no canvas to draw on. Close some tabs and reload.')
  return context
}

/** Frees a canvas's pixels now. Left to the garbage collector, they pile up unseen. */
export function discard(canvas: HTMLCanvasElement): void {
  canvas.width = canvas.height = 0
}

/** Adds a hex to the current path, `size` times as large as a cell. */
export function traceHex(context: CanvasPath, corners: readonly Point[], { x, y }: Point, size = 1): void {
  context.moveTo(x + corners[5].x * size, y + corners[5].y * size)
  for (const corner of corners) context.lineTo(x + corner.x * size, y + corner.y * size)
  context.closePath()
}

/** Starts a path of separate or joined lines. */
export function traceLines(context: CanvasRenderingContext2D, lines: readonly (readonly Point[])[]): void {
  context.beginPath()
  for (const [first, ...rest] of lines) {
    context.moveTo(first.x, first.y)
    for (const { x, y } of rest) context.lineTo(x, y)
  }
}

/** Strokes the current path with round ends and corners. */
export function stroke(context: CanvasRenderingContext2D, color: string, width: number): void {
  context.strokeStyle = color
  context.lineWidth = width
  context.lineCap = context.lineJoin = 'round'
  context.stroke()
}
