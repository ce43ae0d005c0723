import { NO_CELL } from '../../core/hex/board.js'
import type { Point } from '../../core/hex/layout.js'
import { densityOf, scenePointOf } from '../../phaser/camera/camera-view.js'
import type { HexMap } from '../../phaser/hex-map.js'
import type { HexEvent } from '../../phaser/camera/map-pointer.js'
import type { MapScene } from './map-scene.js'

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

/** One cursor for the pointer and the keyboard, and the moves of the camera that keys and buttons ask for. */
export class MapInput {
  /** The cell pointed at, or `NO_CELL`. */
  cursor = NO_CELL
  /** Where the keyboard's cursor first appears. */
  home = NO_CELL
  private readonly listeners = new Set<MapListener>()
  private dragged = NO_CELL

  constructor(
    private readonly element: HTMLElement,
    private readonly scene: MapScene,
    private readonly showCursor: (cell: number) => void,
  ) {}

  /** Starts to report the events of the scene's map. */
  watch(map: HexMap): void {
    const indexOf = ({ cell }: HexEvent): number => map.world.view.board.indexOf(cell)
    map.on('hexover', (hex) => this.moveTo(indexOf(hex)))
    map.on('hexout', () => map.pointer.hovered || this.moveTo(NO_CELL))
    map.on('hexdown', (hex) => {
      this.moveTo(indexOf(hex))
      this.tap()
    })
    map.pointer.takeDrag = (from, to) => this.dragAcross(map, from, to)
    this.scene.input.on('pointerup', this.endDrag, this).on('pointerupoutside', this.endDrag, this)
  }

  /** Reports to `listener` until the returned function is called. */
  listen(listener: MapListener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Puts the cursor on a cell, until the pointer next moves. */
  hover(cell: number): void {
    this.scene.map?.pointer.forgetHover()
    this.moveTo(cell)
  }

  /** Taps the cell under the cursor. */
  tap(): void {
    if (this.scene.map?.world.view.land.typeAt(this.cursor))
      for (const listener of [...this.listeners]) listener.tap?.(this.cursor)
  }

  /** Moves the cursor by columns and rows, over any cells that have no hex, and keeps it in view. */
  moveCursor(cols: number, rows: number): void {
    const { map } = this.scene
    if (!map) return
    const { board, land } = map.world.view
    const from =
      [this.cursor, this.home].find((cell) => cell !== NO_CELL && cell < board.size) ?? board.center
    let next = from
    do next = board.index(board.col(next) + cols, board.row(next) + rows)
    while (next !== NO_CELL && !land.typeAt(next))
    // Otherwise Enter would press whichever button was last used.
    this.element.focus({ preventScroll: true })
    this.hover(next === NO_CELL ? from : next)
    map.controls?.reveal(map.scenery.layout.center(this.cursor))
  }

  /** Moves the map by some CSS pixels. */
  panBy(dx: number, dy: number): void {
    const density = densityOf(this.scene)
    this.scene.map?.controls?.panBy(dx * density, dy * density)
  }

  /** Zooms around the middle of the view. */
  zoomBy(factor: number): void {
    this.scene.map?.controls?.zoomBy(factor)
  }

  /** Shows the whole map. */
  fit(): void {
    this.scene.map?.fit()
  }

  /** Puts a cell in the middle of the view, near enough to make out. */
  centerOn(cell: number): void {
    const { map } = this.scene
    map?.controls?.zoomBy(Math.max(1, READABLE_RADIUS / map.controls.hexRadius))
    map?.controls?.centerOn(map.scenery.layout.center(cell))
  }

  private moveTo(cell: number): void {
    if (cell === this.cursor) return
    this.cursor = cell
    this.showCursor(cell)
    for (const listener of this.listeners) listener.hover?.(cell)
  }

  /** Reports every cell along a line, as a quick stroke skips some between two events. Says whether anyone listens. */
  private dragAcross(map: HexMap, from: Point, to: Point): boolean {
    if (![...this.listeners].some(({ drag }) => drag)) return false
    const [start, end] = [from, to].map((point) => scenePointOf(this.scene.cameras.main, point))
    const { layout } = map.scenery
    const steps = Math.ceil((4 * Math.hypot(end.x - start.x, end.y - start.y)) / layout.step.x) || 1
    for (let step = 0; step <= steps; step++) {
      const share = step / steps
      const cell = layout.cellAt({
        x: start.x + (end.x - start.x) * share,
        y: start.y + (end.y - start.y) * share,
      })
      if (cell === NO_CELL || cell === this.dragged) continue
      this.dragged = cell
      for (const listener of this.listeners) listener.drag?.(cell)
    }
    return true
  }

  private endDrag(): void {
    if (this.dragged !== NO_CELL) for (const listener of this.listeners) listener.dragEnd?.()
    this.dragged = NO_CELL
  }
}
