import { HEX_RADIUS, type Box, type Point } from '../../hex/layout.js'

/** A hex's radius on screen, in CSS pixels: at the closest zoom, and at most when a small map is fitted. */
const CLOSEST_RADIUS = 170
const LARGEST_FITTED_RADIUS = 90
/** How far beyond the fitted view one may zoom out. */
const FURTHEST = 0.7
/** CSS pixels left around a fitted map. There is more above and below, where controls float. */
const PADDING = { x: 10, y: 76 }

/** Which part of the map the canvas shows. Screen coordinates are device pixels; map ones are `Layout`'s. */
export class Viewport {
  width = 1
  height = 1
  /** Device pixels in a CSS pixel. */
  density = 1
  /** Device pixels in a map unit. */
  scale = 1
  private center: Point = { x: 0, y: 0 }
  private bounds: Box = { left: 0, top: 0, right: 1, bottom: 1 }
  /** Until somebody pans or zooms, the whole map stays in view as the window changes. */
  private fitted = true

  /** The screen's left edge on the scaled map. Whole, so that cached pictures are copied without blur. */
  get left(): number {
    return Math.round(this.center.x * this.scale - this.width / 2)
  }

  get top(): number {
    return Math.round(this.center.y * this.scale - this.height / 2)
  }

  /** The part of the map in view. */
  get visible(): Box {
    const { x: left, y: top } = this.toMap({ x: 0, y: 0 })
    return { left, top, right: left + this.width / this.scale, bottom: top + this.height / this.scale }
  }

  /** A hex's radius in CSS pixels. */
  get hexRadius(): number {
    return (HEX_RADIUS * this.scale) / this.density
  }

  toMap({ x, y }: Point): Point {
    return { x: (x + this.left) / this.scale, y: (y + this.top) / this.scale }
  }

  toScreen({ x, y }: Point): Point {
    return { x: x * this.scale - this.left, y: y * this.scale - this.top }
  }

  resize(width: number, height: number, density: number): void {
    this.scale *= density / this.density
    Object.assign(this, { width, height, density })
    if (this.fitted) this.fit()
    else this.zoomAt({ x: width / 2, y: height / 2 }, 1)
  }

  /** Shows the whole map, or a new one. */
  fit(bounds = this.bounds): void {
    this.bounds = bounds
    this.scale = this.fittingScale()
    this.center = { x: (bounds.left + bounds.right) / 2, y: (bounds.top + bounds.bottom) / 2 }
    this.fitted = true
  }

  /** Takes another map's bounds. It is fitted only if the last one was. */
  setBounds(bounds: Box): void {
    this.bounds = bounds
    if (this.fitted) this.fit()
  }

  /** Moves the map by some device pixels. */
  panBy(dx: number, dy: number): void {
    this.centerOn({ x: this.center.x - dx / this.scale, y: this.center.y - dy / this.scale })
  }

  /** The middle of the screen never leaves the map, so the map cannot be lost. */
  centerOn({ x, y }: Point): void {
    const { left, top, right, bottom } = this.bounds
    this.center = { x: clamp(x, left, right), y: clamp(y, top, bottom) }
    this.fitted = false
  }

  /** Zooms, keeping the same spot of the map under a screen point. */
  zoomAt(point: Point, factor: number): void {
    const before = this.scale
    const closest = (CLOSEST_RADIUS * this.density) / HEX_RADIUS
    this.scale = clamp(before * factor, this.fittingScale() * FURTHEST, closest)
    const change = 1 / before - 1 / this.scale
    this.centerOn({
      x: this.center.x + (point.x - this.width / 2) * change,
      y: this.center.y + (point.y - this.height / 2) * change,
    })
  }

  /** Pans just enough to bring a map point well inside the screen. A fitted map shows it already. */
  reveal(point: Point): void {
    if (this.fitted) return
    const { x, y } = this.toScreen(point)
    const margin = Math.min(this.width, this.height) / 4
    this.panBy(clamp(x, margin, this.width - margin) - x, clamp(y, margin, this.height - margin) - y)
  }

  private fittingScale(): number {
    const { left, top, right, bottom } = this.bounds
    const padX = Math.min(PADDING.x * this.density, this.width / 10)
    const padY = Math.min(PADDING.y * this.density, this.height / 6.5)
    return Math.min(
      (this.width - 2 * padX) / (right - left),
      (this.height - 2 * padY) / (bottom - top),
      (LARGEST_FITTED_RADIUS * this.density) / HEX_RADIUS,
    )
  }
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value))
}
