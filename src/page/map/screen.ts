import type * as Phaser from 'phaser'
import type { Box, Point } from '../../core/hex/layout.js'
import type { MapControls } from '../../phaser/index.js'

/** What the page's camera sees of the map. */
export interface Screen {
  /** In the scene's units. */
  box: Box
  /** Canvas pixels in a unit of the scene. */
  scale: number
  /** Canvas pixels in a CSS pixel. */
  density: number
  /** In CSS pixels. */
  hexRadius: number
}

/** The canvas pixels in a CSS pixel. */
export function densityOf({ scale }: Phaser.Scene): number {
  return Number.isFinite(scale.displayScale.x) ? scale.displayScale.x : 1
}

/** What the camera of a map's controls sees now. */
export function screenOf(controls: MapControls): Screen {
  const { camera, hexRadius } = controls
  const { x: left, y: top } = controls.toScene({ x: 0, y: 0 })
  const { x: right, y: bottom } = controls.toScene({ x: camera.width, y: camera.height })
  return {
    box: { left, top, right, bottom },
    scale: camera.zoom,
    density: densityOf(camera.scene),
    hexRadius,
  }
}

/** Whether a point of the scene is on screen, or at most `margin` outside it. */
export function isOnScreen({ box }: Screen, { x, y }: Point, margin = 0): boolean {
  return x > box.left - margin && x < box.right + margin && y > box.top - margin && y < box.bottom + margin
}
