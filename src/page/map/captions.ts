import type * as Phaser from 'phaser'
import { HEX_RADIUS, type Point } from '../../core/hex/layout.js'
import { motion } from './motion.js'
import { densityOf } from './screen.js'

const LIFETIME = 1100
/** CSS pixels that a caption rises. */
const RISE = 34
const ABOVE_PIECES = 1e9

/** Light lettering with a dark edge, readable on any terrain. `size` is in CSS pixels. */
export function captionStyle(size: number, density: number): Phaser.Types.GameObjects.Text.TextStyle {
  return {
    fontFamily: 'system-ui, sans-serif',
    fontStyle: 'bold',
    fontSize: size * density,
    align: 'center',
    color: '#fffaf0',
    stroke: '#2b2118',
    strokeThickness: (size / 4) * density,
  }
}

/** Shows a few words that rise from a point of the map and fade. */
export function floatCaption(scene: Phaser.Scene, at: Point, text: string): void {
  const [camera, density] = [scene.cameras.main, densityOf(scene)]
  const caption = scene.add
    .text(at.x, at.y - HEX_RADIUS * 0.6, text, captionStyle(18, density))
    .setOrigin(0.5, 1)
    .setDepth(ABOVE_PIECES)
  scene.tweens.add({
    targets: caption,
    y: { value: caption.y - (motion(RISE) * density) / camera.zoom, ease: 'Cubic.easeOut' },
    alpha: { value: 0, ease: 'Quint.easeIn' },
    duration: LIFETIME,
    onUpdate: () => caption.setScale(1 / camera.zoom),
    onComplete: () => caption.destroy(),
  })
  caption.setScale(1 / camera.zoom)
}
