import type * as Phaser from 'phaser'
import type { Box, Point } from '../../core/hex/layout.js'

/** The moves of a map's camera, for keys and buttons. None loses the map from sight. Screen points are the canvas's pixels. */
export interface MapControls {
  readonly camera: Phaser.Cameras.Scene2D.Camera
  /** A hex's radius on screen, in CSS pixels. */
  readonly hexRadius: number
  /** Whether it shows the whole map, as it does from `fit` until the next pan or zoom. */
  readonly fitted: boolean
  /** Moves the map by some pixels of the screen. */
  panBy(dx: number, dy: number): void
  /** Zooms, keeping the same spot of the map under a screen point: by default, the middle. */
  zoomBy(factor: number, around?: Point): void
  /** Puts a point of the scene in the middle, or else the nearest point of the map. */
  centerOn(point: Point): void
  /** Pans just enough to bring a point of the scene well inside the screen and the padding. */
  reveal(point: Point): void
  /** Sets the CSS pixels to leave free along each edge, as for a HUD. */
  setPadding(padding: Box): void
  /** Sets the part of the map to fit and to keep in sight, in the map's own units. */
  setBounds(bounds: Box): void
  /** Where a point of the scene is on the screen of a camera that has not been turned. */
  toScreen(point: Point): Point
  /** The point of the scene under a screen point. Unlike `camera.getWorldPoint`, it includes moves since the last frame. */
  toScene(point: Point): Point
}
