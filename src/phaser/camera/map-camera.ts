import type * as Phaser from 'phaser'
import type { Box, Point } from '../../core/hex/layout.js'
import { boxAround, cornersOf, densityOf, scenePointOf } from './camera-view.js'
import type { MapControls } from './map-controls.js'

/** A hex's radius on screen, in CSS pixels: at the closest zoom, and at most when a small map is fitted. */
const CLOSEST_RADIUS = 170
const LARGEST_FITTED_RADIUS = 90
/** How far beyond the fitted view one may zoom out. */
const FURTHEST = 0.7
/** The most of the camera's width, or height, that padding may take. */
const MOST_PADDING = 0.6

/** Moves a Phaser camera over a map. `MapControls` describes its members. */
export class MapCamera implements MapControls {
  /** CSS pixels that are left free on each side of a fitted map. */
  private padding: Box = { left: 10, top: 10, right: 10, bottom: 10 }
  /** The scroll that it last gave the camera. */
  private scroll?: Point
  fitted = false

  constructor(
    readonly camera: Phaser.Cameras.Scene2D.Camera,
    private readonly map: Phaser.GameObjects.Container,
    private bounds: Box,
    /** A hex's radius in the map's own units. */
    private readonly radius: () => number,
  ) {}

  get hexRadius(): number {
    return this.camera.zoom / this.zoomFor(1)
  }

  /** Shows the whole map. */
  fit(): void {
    this.camera.setZoom(this.fittingZoom())
    this.place(middleOf(this.sceneBounds()), middleOf(this.freeArea()))
    this.fitted = true
  }

  setBounds(bounds: Box): void {
    this.bounds = bounds
    if (this.fitted) this.fit()
  }

  setPadding(padding: Box): void {
    this.padding = padding
    if (this.fitted) this.fit()
  }

  panBy(dx: number, dy: number): void {
    const { middle } = this
    this.undoRounding()
    this.centerOn(scenePointOf(this.camera, { x: middle.x - dx, y: middle.y - dy }))
  }

  centerOn({ x, y }: Point): void {
    const { left, top, right, bottom } = this.sceneBounds()
    this.place({ x: clamp(x, left, right), y: clamp(y, top, bottom) }, this.middle)
    this.fitted = false
  }

  zoomBy(factor: number, around = this.middle): void {
    const { camera } = this
    this.undoRounding()
    const spot = scenePointOf(camera, around)
    camera.setZoom(clamp(camera.zoom * factor, this.fittingZoom() * FURTHEST, this.zoomFor(CLOSEST_RADIUS)))
    this.place(spot, around)
    this.panBy(0, 0)
  }

  toScene(point: Point): Point {
    return scenePointOf(this.camera, point)
  }

  toScreen({ x, y }: Point): Point {
    const { camera, middle } = this
    const center = scenePointOf(camera, middle)
    return { x: middle.x + (x - center.x) * camera.zoom, y: middle.y + (y - center.y) * camera.zoom }
  }

  reveal(point: Point): void {
    if (this.fitted) return
    const { x, y } = this.toScreen(point)
    const { left, top, right, bottom } = this.freeArea()
    const { camera } = this
    const margin = Math.min(camera.width, camera.height) / 4
    const room = (this.hexRadius * densityOf(this.map.scene)) / 2
    const toX = clamp(
      x,
      Math.max(camera.x + margin, left + room),
      Math.min(camera.x + camera.width - margin, right - room),
    )
    const toY = clamp(
      y,
      Math.max(camera.y + margin, top + room),
      Math.min(camera.y + camera.height - margin, bottom - room),
    )
    this.panBy(toX - x, toY - y)
  }

  /** The screen point in the middle of the camera. */
  private get middle(): Point {
    const { x, y, width, height } = this.camera
    return { x: x + width / 2, y: y + height / 2 }
  }

  /** With `roundPixels`, Phaser 3 rounds the scroll down on every frame. Over a drag, the losses would add up. */
  private undoRounding(): void {
    const { camera, scroll } = this
    if (scroll && camera.scrollX === Math.floor(scroll.x)) camera.scrollX = scroll.x
    if (scroll && camera.scrollY === Math.floor(scroll.y)) camera.scrollY = scroll.y
  }

  /** Scrolls until a point of the scene lies at a screen point. */
  private place(point: Point, onScreen: Point): void {
    const { camera } = this
    if (camera.useBounds) camera.setScroll(camera.clampX(camera.scrollX), camera.clampY(camera.scrollY))
    const now = scenePointOf(camera, onScreen)
    camera.setScroll(camera.scrollX + point.x - now.x, camera.scrollY + point.y - now.y)
    this.scroll = { x: camera.scrollX, y: camera.scrollY }
    this.map.emit('needsframe')
  }

  private sceneBounds(): Box {
    const matrix = this.map.getWorldTransformMatrix()
    return boxAround(cornersOf(this.bounds).map(({ x, y }) => matrix.transformPoint(x, y)))
  }

  /** The camera's part of the screen, less the padding. */
  private freeArea(): Box {
    const { x, y, width, height } = this.camera
    const { left, top, right, bottom } = this.padding
    const density = densityOf(this.map.scene)
    const across = Math.min(density, (MOST_PADDING * width) / (left + right))
    const down = Math.min(density, (MOST_PADDING * height) / (top + bottom))
    return {
      left: x + left * across,
      top: y + top * down,
      right: x + width - right * across,
      bottom: y + height - bottom * down,
    }
  }

  private fittingZoom(): number {
    const [area, bounds] = [this.freeArea(), this.sceneBounds()]
    return Math.min(
      (area.right - area.left) / (bounds.right - bounds.left),
      (area.bottom - area.top) / (bounds.bottom - bounds.top),
      this.zoomFor(LARGEST_FITTED_RADIUS),
    )
  }

  /** The zoom at which a hex has a radius in CSS pixels. */
  private zoomFor(radius: number): number {
    return (radius * densityOf(this.map.scene)) / (this.radius() * this.map.getWorldTransformMatrix().scaleX)
  }
}

function middleOf({ left, top, right, bottom }: Box): Point {
  return { x: (left + right) / 2, y: (top + bottom) / 2 }
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value))
}
