import type * as Phaser from 'phaser'
import { NO_CELL, type Cell } from '../../core/hex/board.js'
import type { Point } from '../../core/hex/layout.js'
import type { Scenery } from '../board/scenery.js'
import type { DragEvent, HexEvent } from '../map-events.js'
import { densityOf } from './camera-view.js'
import type { World } from '../../core/world/world.js'
import type { MapCamera } from './map-camera.js'

type Pointer = Phaser.Input.Pointer
/** What Phaser found under a pointer, topmost first. */
type Hits = readonly Phaser.GameObjects.GameObject[]

/** CSS pixels that a press may wander and still be a tap. */
const TAP_SLOP = { mouse: 5, touch: 10 }
/** Milliseconds after which a resting finger is looking at a hex, and no longer choosing it. */
const HOLD_TIME = 450
const PIXELS_IN_A_WHEEL_LINE = 32
/** Wheel pixels that double the zoom. A trackpad's pinch comes as a much finer wheel, with Ctrl. */
const WHEEL_DOUBLING = { scroll: 400, pinch: 80 }

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)
const middle = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })

/** What a pointer needs of a `HexMap`. */
interface PointedMap extends Phaser.GameObjects.Container {
  readonly world: World
  cellAt(x: number, y: number): Cell | undefined
}

/** Turns the events of Phaser's input into a map's hex events, and into moves of its camera. */
export class MapPointer {
  /** The camera that dragging, the wheel and pinching move, if any. */
  controls?: MapCamera
  /** The hex of the last `hexover`, until the pointer leaves it. */
  hovered?: Cell
  /** The pointers that went down on the map, with where each was last and when it went down. */
  private readonly held = new Map<Pointer, Point & { downTime: number }>()
  /** The cell of this drag's last `hexdrag`. */
  private dragged = NO_CELL
  private mayTap = false
  /** Whether the press is one finger, or the main button. */
  private plain = false
  private readonly input: Phaser.Input.InputPlugin
  private readonly handlers = Object.entries({
    pointerdown: this.down,
    pointermove: this.move,
    pointerup: this.up,
    pointerupoutside: this.up,
    wheel: this.wheel,
    gameout: this.leave,
  })

  constructor(
    private readonly map: PointedMap,
    private readonly scenery: () => Scenery,
  ) {
    this.input = map.scene.input
    for (const [event, handler] of this.handlers) this.input.on(event, handler, this)
  }

  /** Whether somebody is dragging or pinching. */
  get dragging(): boolean {
    return [...this.held.keys()].some((pointer) => this.isStillHeld(pointer)) && !this.mayTap
  }

  /** Makes the next move report its hex, even if that is the last one reported. */
  forgetHover(): void {
    this.hovered = undefined
  }

  destroy(): void {
    for (const [event, handler] of this.handlers) this.input.off(event, handler, this)
  }

  private down(pointer: Pointer, hits: Hits): void {
    const isMain = pointer.wasTouch || pointer.button === 0
    this.dropReleased()
    this.hover(pointer, hits)
    if (this.isControlled(pointer, hits)) {
      this.held.set(pointer, { x: pointer.x, y: pointer.y, downTime: pointer.downTime })
      this.dragged = NO_CELL
      this.mayTap = this.plain = isMain && this.held.size === 1
    } else if (isMain) this.emit('hexdown', this.cellUnder(pointer, hits), pointer)
  }

  private move(pointer: Pointer, hits: Hits): void {
    // The button may have come up over another window.
    if (!pointer.wasTouch && pointer.buttons === 0) this.up(pointer)
    this.dropReleased()
    const { controls } = this
    const from = this.held.get(pointer)
    if (!from || !controls) return this.hover(pointer, hits)
    const to = { ...from, x: pointer.x, y: pointer.y }
    const slop = TAP_SLOP[pointer.wasTouch ? 'touch' : 'mouse'] * densityOf(this.map.scene)
    if (this.mayTap && distance(from, to) < slop) return
    this.mayTap = false
    this.held.set(pointer, to)
    if (this.plain && this.map.listenerCount('hexdrag') > 0) {
      this.dragAcross(controls.toScene(from), controls.toScene(to), pointer)
      return this.hover(pointer, hits)
    }
    this.hover(pointer, [])
    const other = [...this.held].find(([held]) => held !== pointer)?.[1]
    // With two fingers the map follows the point between them, which moves half as far.
    controls.panBy((to.x - from.x) / (other ? 2 : 1), (to.y - from.y) / (other ? 2 : 1))
    if (other)
      controls.zoomBy(
        Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)),
        middle(to, other),
      )
  }

  /** Reports every cell along a line of the scene, as a quick stroke skips some between two events. */
  private dragAcross(from: Point, to: Point, pointer: Pointer): void {
    const { layout } = this.scenery()
    const matrix = this.map.getWorldTransformMatrix()
    const [start, end] = [from, to].map(({ x, y }) => matrix.applyInverse(x, y))
    const steps = Math.ceil((4 * distance(start, end)) / layout.step.x) || 1
    for (let step = 0; step <= steps; step++) {
      const cell = layout.cellAt(start.clone().lerp(end, step / steps))
      if (cell === NO_CELL || cell === this.dragged) continue
      this.dragged = cell
      this.map.emit('hexdrag', { cell: layout.board.cell(cell), pointer } satisfies DragEvent)
    }
  }

  private isStillHeld(pointer: Pointer): boolean {
    return pointer.isDown && (!pointer.wasTouch || pointer.downTime === this.held.get(pointer)?.downTime)
  }

  /** A scene hears of no release that a scene above it takes, that a listener stops, or that comes while it is paused. */
  private dropReleased(): void {
    for (const pointer of this.held.keys()) if (!this.isStillHeld(pointer)) this.held.delete(pointer)
  }

  private up(pointer: Pointer, hits: Hits = []): void {
    if (!this.held.delete(pointer) || this.held.size > 0) return
    const isLongPress = pointer.wasTouch && pointer.upTime - pointer.downTime > HOLD_TIME
    if (!this.mayTap || isLongPress || pointer.wasCanceled) return
    this.hover(pointer, hits)
    const cell = this.cellUnder(pointer, hits)
    if (cell) return this.emit('hexdown', cell, pointer)
    // Where there is no hex there is no `hexdown`, and an editor must still be able to paint one.
    const point = this.map.active && this.controls?.toScene(pointer)
    if (point) this.dragAcross(point, point, pointer)
  }

  private wheel(pointer: Pointer, hits: Hits): void {
    if (!this.isControlled(pointer, hits)) return
    const { deltaY, deltaMode, ctrlKey } = pointer.event as WheelEvent
    const pixels = deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_WHEEL_LINE)
    const doublings = -pixels / WHEEL_DOUBLING[ctrlKey ? 'pinch' : 'scroll']
    this.controls?.zoomBy(2 ** Math.max(-1, Math.min(1, doublings)), pointer)
  }

  private leave(): void {
    this.hover(this.input.activePointer, [])
  }

  private hover(pointer: Pointer, hits: Hits): void {
    const [was, cell] = [this.hovered, this.cellUnder(pointer, hits)]
    if (String(was) === String(cell)) return
    this.hovered = cell
    this.emit('hexout', was, pointer)
    this.emit('hexover', cell, pointer)
  }

  /** Whether a pointer is in the controlled camera, and on none of the game's other interactive objects. */
  private isControlled(pointer: Pointer, hits: Hits): boolean {
    return this.controls?.camera === pointer.camera && (hits.length === 0 || hits[0] === this.map)
  }

  private cellUnder(pointer: Pointer, hits: Hits): Cell | undefined {
    // A listener may have destroyed the map.
    return hits[0] === this.map && this.map.active
      ? this.map.cellAt(pointer.worldX, pointer.worldY)
      : undefined
  }

  private emit(event: string, cell: Cell | undefined, pointer: Pointer): void {
    const { world } = this.map
    const terrain = cell && world.terrainAt(cell)
    if (!terrain) return
    const isShown = this.scenery().visibility.showsDeposit(world.view.board.indexOf(cell))
    const deposit = isShown ? world.depositAt(cell) : undefined
    this.map.emit(event, { cell, terrain, deposit, pointer } satisfies HexEvent)
  }
}
