import type * as Phaser from 'phaser'
import { colorNumber } from '../../art/palette.js'
import type { Picture } from '../../art/pictures.js'
import { HEX_RADIUS, type Point } from '../../core/hex/layout.js'
import type { ArtLibrary } from '../art-library.js'
import { PictureTextures } from './picture-textures.js'

/** How a picture moves: it springs up in place, or is lifted away. */
export type Flourish = 'grow' | 'lift'

/** Pixels along a moving picture's side. */
const BITMAP_SIDE = 192
const DEPTH = { ripple: 3, picture: 1e8 }

/** Short animations over the map, which remove themselves. */
export class Effects {
  private textures?: PictureTextures

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly art: ArtLibrary,
  ) {}

  /** Plays a picture over a hex, and resolves when it has gone. */
  async flourish(at: Point, picture: Picture, kind: Flourish): Promise<void> {
    const { scene, art } = this
    const textures = (this.textures ??= new PictureTextures(scene.textures, art, 'effect'))
    if (!art.imageOf(picture)) await art.load(picture)
    const key = textures.keyOf(picture, BITMAP_SIDE)
    if (!key) return
    const scale = (2 * HEX_RADIUS) / BITMAP_SIDE
    const image = scene.add.image(at.x, at.y, key).setDepth(DEPTH.picture)
    image.setScale(kind === 'grow' ? 0 : scale)
    const movement = {
      grow: { scale, ease: 'Back.easeOut' },
      lift: {
        y: at.y - HEX_RADIUS,
        scale: scale * 0.6,
        alpha: { value: 0, ease: 'Cubic.easeIn' },
        ease: 'Cubic.easeOut',
      },
    }[kind]
    await this.play(image, { ...movement, duration: 520 })
  }

  /** Sends the outline of a hex outwards, to `reach` times its size. */
  ripple(at: Point, corners: readonly Point[], color: string, reach: number): void {
    const ring = this.scene.add.graphics(at).setDepth(DEPTH.ripple).setScale(0.5)
    ring.lineStyle(8, colorNumber(color)).strokePoints(corners as Phaser.Math.Vector2[], true, true)
    void this.play(ring, { scale: reach, alpha: 0, duration: 400 + 200 * reach, ease: 'Sine.easeOut' })
  }

  private play(target: Phaser.GameObjects.GameObject, tween: object): Promise<void> {
    return new Promise((resolve) => {
      const onComplete = (): void => {
        target.destroy()
        resolve()
      }
      this.scene.tweens.add({ ...tween, targets: target, onComplete })
    })
  }
}
