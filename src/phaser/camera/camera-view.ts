import type * as Phaser from 'phaser'
import type { Box, Point } from '../../core/hex/layout.js'

/** What a camera sees of a map. */
export interface CameraView {
  /** In the map's own units. */
  box: Box
  /** Canvas pixels in a map unit. */
  scale: number
  /** Canvas pixels in a CSS pixel. */
  density: number
  /** Whether neither the camera nor the map is turned or stretched. */
  upright: boolean
  /** The move, of under a pixel, that puts the map's origin on a whole pixel so that bitmaps are copied without blur. */
  snap: Point
}

/** The canvas pixels in a CSS pixel of a scene's game. */
export function densityOf({ scale }: Phaser.Scene): number {
  const { x } = scale.displayScale
  return Number.isFinite(x) && x > 0 ? x : 1
}

/**
 * The point of the scene under a point of the canvas. `camera.getWorldPoint` answers for the last frame that was
 * drawn, and this for the scroll and zoom that the camera has now.
 */
export function scenePointOf(camera: Phaser.Cameras.Scene2D.Camera, { x, y }: Point): Point {
  const [from, to] = [camera.getWorldPoint(0, 0), camera.getWorldPoint(1000, 0)]
  const turn = Math.atan2(to.y - from.y, to.x - from.x)
  const origin = { x: camera.width * camera.originX, y: camera.height * camera.originY }
  const [dx, dy] = [(x - camera.x - origin.x) / camera.zoomX, (y - camera.y - origin.y) / camera.zoomY]
  const [scrollX, scrollY] = camera.useBounds
    ? [camera.clampX(camera.scrollX), camera.clampY(camera.scrollY)]
    : [camera.scrollX, camera.scrollY]
  return {
    x: scrollX + origin.x + dx * Math.cos(turn) - dy * Math.sin(turn),
    y: scrollY + origin.y + dx * Math.sin(turn) + dy * Math.cos(turn),
  }
}

/** The smallest box around some points. */
export function boxAround(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)]
  return { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) }
}

/** A box's corners. */
export function cornersOf({ left, top, right, bottom }: Box): Point[] {
  return [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y })))
}

/**
 * What a camera sees of a map that may have been moved, scaled or turned. Once the camera is `drawing`, the answer
 * includes its shake and its rounding to pixels.
 */
export function viewOf(
  camera: Phaser.Cameras.Scene2D.Camera,
  map: Phaser.GameObjects.Container,
  { drawing = false } = {},
): CameraView {
  const matrix = map.getWorldTransformMatrix()
  const { x, y, width, height } = camera
  const box = boxAround(
    cornersOf({ left: x, top: y, right: x + width, bottom: y + height }).map((corner) => {
      const point = drawing ? camera.getWorldPoint(corner.x, corner.y) : scenePointOf(camera, corner)
      return matrix.applyInverse(point.x, point.y)
    }),
  )
  const scale = camera.zoomX * matrix.scaleX
  const remainder = (edge: number): number => edge - Math.round(edge * scale) / scale
  return {
    box,
    scale,
    upright:
      Math.abs((box.right - box.left) * scale - width) + Math.abs((box.bottom - box.top) * scale - height) <
      1,
    density: densityOf(map.scene),
    snap: { x: remainder(box.left), y: remainder(box.top) },
  }
}
