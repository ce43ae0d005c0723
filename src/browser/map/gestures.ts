import type { Point } from '../../hex/layout.js'

/** What a mouse, pen or fingers meant. Points are CSS pixels from the element's top left. */
interface GestureHandlers {
  /** Undefined when the mouse leaves. */
  hover(point: Point | undefined): void
  tap(point: Point): void
  /** One pointer moved while down. `primary` is a finger, or the main button. */
  drag(from: Point, to: Point, primary: boolean): void
  /** The last pointer came up. */
  release(): void
  zoom(around: Point, factor: number): void
}

/** CSS pixels that a press may wander and still be a tap. */
const TAP_SLOP = { mouse: 5, touch: 10 }
/** Milliseconds after which a resting finger is looking at a hex, and no longer choosing it. */
const HOLD_TIME = 450
const PIXELS_IN_A_WHEEL_LINE = 32
/** Wheel pixels that double the zoom. A trackpad's pinch comes as a much finer wheel, with Ctrl. */
const WHEEL_DOUBLING = { scroll: 400, pinch: 80 }

const gap = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)
const middle = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })

/** Turns an element's pointer and wheel events into gestures. */
export function watchGestures(element: HTMLElement, handlers: GestureHandlers): void {
  const pointers = new Map<number, Point>()
  let mayTap = false
  let primary = false
  let pressedAt = 0

  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect()
    return { x: clientX - left, y: clientY - top }
  }

  const down = (event: PointerEvent): void => {
    element.setPointerCapture(event.pointerId)
    pointers.set(event.pointerId, pointOf(event))
    mayTap = primary = pointers.size === 1 && event.button === 0
    pressedAt = event.timeStamp
    if (mayTap) handlers.hover(pointOf(event))
  }

  const move = (event: PointerEvent): void => {
    const from = pointers.get(event.pointerId)
    const to = pointOf(event)
    if (!from) return handlers.hover(to)
    if (mayTap && gap(from, to) < TAP_SLOP[event.pointerType === 'mouse' ? 'mouse' : 'touch']) return
    mayTap = false
    pointers.set(event.pointerId, to)
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1]
    if (!other) return handlers.drag(from, to, primary)
    handlers.drag(middle(from, other), middle(to, other), false)
    handlers.zoom(middle(to, other), Math.max(1, gap(to, other)) / Math.max(1, gap(from, other)))
  }

  const up = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0) return
    const isHeld = event.pointerType === 'touch' && event.timeStamp - pressedAt > HOLD_TIME
    if (mayTap && !isHeld && event.type === 'pointerup') handlers.tap(pointOf(event))
    handlers.release()
  }

  // A finger leaves whenever it lifts, and what it last touched should stay inspected.
  const leave = (event: PointerEvent): void => {
    if (event.pointerType !== 'touch') handlers.hover(undefined)
  }

  const wheel = (event: WheelEvent): void => {
    event.preventDefault()
    const pixels =
      event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_WHEEL_LINE)
    const doublings = -pixels / WHEEL_DOUBLING[event.ctrlKey ? 'pinch' : 'scroll']
    handlers.zoom(pointOf(event), 2 ** Math.max(-1, Math.min(1, doublings)))
  }

  element.addEventListener('pointerdown', down)
  element.addEventListener('pointermove', move)
  element.addEventListener('pointerup', up)
  element.addEventListener('pointercancel', up)
  element.addEventListener('pointerleave', leave)
  element.addEventListener('wheel', wheel, { passive: false })
  element.addEventListener('contextmenu', (event) => event.preventDefault())
}
