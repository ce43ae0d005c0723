import { NO_CELL } from '../../core/hex/board.js'
import type { DragEvent, HexEvent, HexMap } from '../../phaser/index.js'
import type { MapScene } from './map-scene.js'
import { densityOf } from './screen.js'

/** What a user did on the map. */
export interface MapListener {
  /** The pointer or the keyboard's cursor reached a cell, or `NO_CELL`. */
  hover?(cell: number): void
  tap?(cell: number): void
  /** With this, a plain drag reports each cell it crosses, and cells with no hex count too. Two fingers or another button still pan. */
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
  private isDragging = false

  constructor(
    private readonly element: HTMLElement,
    private readonly scene: MapScene,
    private readonly showCursor: (cell: number) => void,
  ) {}

  /** Starts to report the events of the scene's map. */
  watch(map: HexMap): void {
    const indexOf = ({ cell }: HexEvent): number => map.world.view.board.indexOf(cell)
    const followPointer = (): void => map.hovered && this.moveTo(map.world.view.board.indexOf(map.hovered))
    map.on('hexover', followPointer)
    // The pointer takes the cursor back from the keyboard, even within its last hex.
    this.scene.input.on('pointermove', followPointer)
    map.on('hexout', () => map.hovered || this.moveTo(NO_CELL))
    map.on('hexdown', (hex) => {
      this.moveTo(indexOf(hex))
      this.tap()
    })
    this.chooseDrag()
    this.scene.input.on('pointerup', this.endDrag, this).on('pointerupoutside', this.endDrag, this)
  }

  /** Reports to `listener` until the returned function is called. */
  listen(listener: MapListener): () => void {
    this.listeners.add(listener)
    this.chooseDrag()
    return () => {
      this.listeners.delete(listener)
      this.chooseDrag()
    }
  }

  /** Puts the cursor on a cell, until the pointer next moves. */
  hover(cell: number): void {
    this.moveTo(cell)
  }

  /** Taps the cell under the cursor. */
  tap(): void {
    if (this.isChoosable(this.cursor)) for (const listener of [...this.listeners]) listener.tap?.(this.cursor)
  }

  /** Moves the cursor by columns and rows, over any cells that cannot be chosen, and keeps it in view. */
  moveCursor(cols: number, rows: number): void {
    const { map } = this.scene
    if (!map) return
    const { board } = map.world.view
    const from =
      [this.cursor, this.home].find((cell) => cell !== NO_CELL && cell < board.size) ?? board.center
    let next = from
    do next = board.index(board.col(next) + cols, board.row(next) + rows)
    while (next !== NO_CELL && !this.isChoosable(next))
    // Otherwise Enter would press whichever button was last used.
    this.element.focus({ preventScroll: true })
    this.hover(next === NO_CELL ? from : next)
    map.controls?.reveal(map.centerOf(board.cell(this.cursor)))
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
    map?.controls?.centerOn(map.centerOf(map.world.view.board.cell(cell)))
  }

  private moveTo(cell: number): void {
    if (cell === this.cursor) return
    this.cursor = cell
    this.showCursor(cell)
    for (const listener of this.listeners) listener.hover?.(cell)
  }

  private get isPainting(): boolean {
    return [...this.listeners].some(({ drag }) => drag)
  }

  /** Only a painter has a use for a cell with no hex. */
  private isChoosable(cell: number): boolean {
    const view = this.scene.map?.world.view
    if (!view || cell === NO_CELL || cell >= view.board.size) return false
    return this.isPainting || view.land.typeAt(cell) !== undefined
  }

  /** The map pans on a plain drag unless `hexdrag` is listened to. */
  private chooseDrag(): void {
    const map = this.scene.map?.off('hexdrag', this.drag, this)
    if (this.isPainting) map?.on('hexdrag', this.drag, this)
  }

  private drag({ cell }: DragEvent): void {
    this.isDragging = true
    const index = this.scene.map?.world.view.board.indexOf(cell) ?? NO_CELL
    for (const listener of this.listeners) listener.drag?.(index)
  }

  private endDrag(): void {
    if (this.isDragging) for (const listener of this.listeners) listener.dragEnd?.()
    this.isDragging = false
  }
}
