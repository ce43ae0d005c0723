import { HEX_RADIUS, type Layout, type Point } from '../../hex/layout.js'
import { stroke, traceHex, traceLines, type Brush } from './canvas.js'
import type { Viewport } from './viewport.js'

/** Something drawn over the board and under the pieces. It is drawn every frame: keep its cells few. */
export type Overlay =
  /** A dotted trail from the first cell to the last. */
  | { kind: 'path'; cells: readonly number[]; color?: string }
  /** One line around the cells, with a faint wash inside. */
  | { kind: 'outline'; cells: readonly number[] }
  /** A bright frame on each cell, with a pointer over it, or `under` it. */
  | { kind: 'target'; cells: readonly number[]; under?: boolean }
  /** A counter on each cell, with the turns that it has left. */
  | { kind: 'timers'; cells: readonly number[]; counts: readonly number[] }
  /** A ring inside each cell. */
  | { kind: 'rings'; cells: readonly number[] }

const LIGHT = '#fffaf0'
const GOLD = '#ffd34d'
const URGENT = '#b23f1c'
const SHADOW = 'rgba(30, 22, 14, 0.55)'
/** Below this radius in CSS pixels, lines stop getting thinner so that they can still be seen. */
const THINNEST_AT = 22

const LOWEST_FIRST: readonly Overlay['kind'][] = ['rings', 'outline', 'path', 'target', 'timers']

/** Overlays in the order in which to draw them, so that lines never cross figures. */
export function inDrawingOrder(overlays: Iterable<Overlay>): Overlay[] {
  return [...overlays].sort((a, b) => LOWEST_FIRST.indexOf(a.kind) - LOWEST_FIRST.indexOf(b.kind))
}

/** Draws an overlay with a brush that is in map units. */
export function drawOverlay(brush: Brush, overlay: Overlay, layout: Layout, viewport: Viewport): void {
  const { cells } = overlay
  const color = (overlay.kind === 'path' && overlay.color) || LIGHT
  const weight = Math.max(1, THINNEST_AT / viewport.hexRadius)
  const edged = (width: number): void => {
    stroke(brush, SHADOW, (width + 4) * weight)
    stroke(brush, color, width * weight)
  }
  brush.save()
  if (overlay.kind === 'path' && cells.length > 1) {
    traceLines(brush, [cells.map((cell) => layout.center(cell))])
    if (weight < 3) brush.setLineDash([0, (HEX_RADIUS * Math.sqrt(3)) / (weight > 1.5 ? 2 : 4)])
    edged(weight < 3 ? 11 : 5)
  } else if (overlay.kind === 'outline') {
    brush.beginPath()
    for (const cell of cells) traceHex(brush, layout.corners, layout.center(cell))
    brush.globalAlpha = 0.14
    brush.fillStyle = color
    brush.fill()
    brush.globalAlpha = 1
    traceLines(brush, layout.outline(cells))
    edged(5)
  } else if (overlay.kind === 'rings') {
    brush.beginPath()
    for (const cell of cells) traceHex(brush, layout.corners, layout.center(cell), 0.86)
    edged(5)
  } else if (overlay.kind === 'target') {
    for (const cell of cells) drawTarget(brush, layout, cell, weight, overlay.under ? 1 : -1)
  } else if (overlay.kind === 'timers' && weight < 3 && cells.length > 0) {
    // Spawners may have many thousands alive.
    const inView = new Set(layout.cellsIn(viewport.visible, HEX_RADIUS))
    cells.forEach((cell, position) => {
      if (inView.has(cell)) drawTimer(brush, layout.center(cell), overlay.counts[position], weight)
    })
  }
  brush.restore()
}

function drawTarget(brush: Brush, layout: Layout, cell: number, weight: number, side: 1 | -1): void {
  const { x, y } = layout.center(cell)
  brush.beginPath()
  traceHex(brush, layout.corners, { x, y }, 0.94)
  stroke(brush, SHADOW, 12 * weight)
  stroke(brush, GOLD, 7 * weight)
  const tip = { x, y: y + side * HEX_RADIUS * 0.7 }
  const base = tip.y + side * 32 * weight
  traceLines(brush, [[tip, { x: x - 20 * weight, y: base }, { x: x + 20 * weight, y: base }, tip]])
  stroke(brush, '#3a2a24', 8 * weight)
  brush.fillStyle = GOLD
  brush.fill()
}

function drawTimer(brush: Brush, center: Point, count: number, weight: number): void {
  const [x, y] = [center.x + HEX_RADIUS * 0.45, center.y - HEX_RADIUS * 0.45]
  brush.beginPath()
  brush.arc(x, y, 18 * weight, 0, 2 * Math.PI)
  stroke(brush, LIGHT, 6 * weight)
  brush.fillStyle = URGENT
  brush.fill()
  brush.fillStyle = LIGHT
  brush.font = `bold ${26 * weight}px system-ui, sans-serif`
  brush.textAlign = 'center'
  brush.fillText(String(count), x, y + 9 * weight)
}
