import { NO_CELL } from '../../hex/board.js'
import type { Point } from '../../hex/layout.js'
import { watchGestures } from './gestures.js'
import type { MapScene } from './map-scene.js'
import type { Viewport } from './viewport.js'

/** What a user did on the map. */
export interface MapListener {
  /** The pointer or the keyboard's cursor reached a cell, or `NO_CELL`. */
  hover?(cell: number): void
  tap?(cell: number): void
  /** With this, a plain drag reports each cell it crosses. Two fingers or another button still pan. */
  drag?(cell: number): void
  dragEnd?(): void
}

/** Zooming in on a cell brings its radius to at least this, in CSS pixels. */
const READABLE_RADIUS = 36

/** Moves the viewport as the user asks, and reports all else by cell. */
export class MapInput {
  /** The cell pointed at, or `NO_CELL`. */
  cursor = NO_CELL
  /** Where the keyboard's cursor first appears. */
  home = NO_CELL
  private readonly listeners = new Set<MapListener>()
  private dragged = NO_CELL

  constructor(
    private readonly element: HTMLElement,
    private readonly viewport: Viewport,
    private readonly scene: MapScene,
  ) {
    watchGestures(element, {
      hover: (point) => this.hover(point ? this.cellAt(point) : NO_CELL),
      tap: (point) => {
        this.hover(this.cellAt(point))
        this.tap()
      },
      drag: (from, to, primary) => {
        scene.following = false
        if (primary && [...this.listeners].some(({ drag }) => drag)) this.dragAcross(from, to)
        else {
          this.hover(NO_CELL)
          this.panBy(to.x - from.x, to.y - from.y)
        }
      },
      release: () => {
        scene.following = true
        if (this.dragged !== NO_CELL) for (const listener of this.listeners) listener.dragEnd?.()
        this.dragged = NO_CELL
      },
      zoom: (around, factor) => this.zoomBy(factor, around),
    })
  }

  /** Reports to `listener` until the returned function is called. */
  listen(listener: MapListener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Puts the cursor on a cell. */
  hover(cell: number): void {
    if (cell === this.cursor) return
    this.cursor = cell
    this.scene.redraw()
    if (cell === NO_CELL) this.scene.overlays.delete('cursor')
    else this.scene.overlays.set('cursor', { kind: 'outline', cells: [cell] })
    for (const listener of this.listeners) listener.hover?.(cell)
  }

  /** Taps the cell under the cursor. */
  tap(): void {
    if (this.cursor !== NO_CELL) for (const listener of [...this.listeners]) listener.tap?.(this.cursor)
  }

  /** Moves the cursor by columns and rows, and keeps it in view. */
  moveCursor(cols: number, rows: number): void {
    const layout = this.scene.scenery?.layout
    if (!layout) return
    const { board } = layout
    const from =
      [this.cursor, this.home].find((cell) => cell !== NO_CELL && cell < board.size) ?? board.center
    const next = board.index(board.col(from) + cols, board.row(from) + rows)
    // Otherwise Enter would press whichever button was last used.
    this.element.focus({ preventScroll: true })
    this.hover(next === NO_CELL ? from : next)
    this.viewport.reveal(layout.center(this.cursor))
  }

  /** Moves the map by some CSS pixels. */
  panBy(dx: number, dy: number): void {
    this.viewport.panBy(dx * this.viewport.density, dy * this.viewport.density)
    this.scene.redraw()
  }

  /** Zooms around a point of the view in CSS pixels, or around its middle. */
  zoomBy(factor: number, around?: Point): void {
    const { width, height } = this.viewport
    this.viewport.zoomAt(around ? this.inDevicePixels(around) : { x: width / 2, y: height / 2 }, factor)
    this.scene.redraw()
  }

  /** Shows the whole map. */
  fit(): void {
    this.viewport.fit()
    this.scene.redraw()
  }

  /** Puts a cell in the middle of the view, near enough to make out. */
  centerOn(cell: number): void {
    this.zoomBy(Math.max(1, READABLE_RADIUS / this.viewport.hexRadius))
    if (this.scene.scenery) this.viewport.centerOn(this.scene.scenery.layout.center(cell))
  }

  /** Reports every cell along a line, as a quick stroke skips some between two events. */
  private dragAcross(from: Point, to: Point): void {
    const steps = Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / this.viewport.hexRadius) || 1
    for (let step = 0; step <= steps; step++) {
      const share = step / steps
      const cell = this.cellAt({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share })
      if (cell === NO_CELL || cell === this.dragged) continue
      this.dragged = cell
      for (const listener of this.listeners) listener.drag?.(cell)
    }
    this.hover(this.cellAt(to))
  }

  private cellAt(point: Point): number {
    return this.scene.scenery?.layout.cellAt(this.viewport.toMap(this.inDevicePixels(point))) ?? NO_CELL
  }

  private inDevicePixels({ x, y }: Point): Point {
    return { x: x * this.viewport.density, y: y * this.viewport.density }
  }
}
