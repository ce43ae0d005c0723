import * as Phaser from 'phaser'
import type { Picture } from '../../art/pictures.js'
import { Bitmaps } from '../textures/bitmaps.js'
import type { Resolution } from '../board/mark-sizes.js'
import type { Scenery } from '../board/scenery.js'

interface Shown {
  image: Phaser.GameObjects.Image
  /** If the scene added the image: the key of the picture that its deposit had then. */
  addedFor?: string
  /** What was last set. An image is changed only where this differs, so that a game's own tweens of it last. */
  frame?: Phaser.Textures.Frame
  square?: string
  scale?: number
  alpha: number
}

/** The Phaser images of the deposits in view, by their anchors. */
export class DepositSprites extends Phaser.GameObjects.Container {
  private readonly shown = new Map<number, Shown>()
  private readonly bitmaps: Bitmaps
  private sweptScale = 0

  constructor(
    scene: Phaser.Scene,
    private readonly scenery: Scenery,
  ) {
    super(scene)
    this.bitmaps = new Bitmaps(scenery.textures)
  }

  /** The image of the deposit at an anchor. */
  imageAt(anchor: number): Phaser.GameObjects.Image | undefined {
    const image = this.shown.get(anchor)?.image
    return image?.scene ? image : undefined
  }

  /** Takes over an image that the scene has made for the deposit at an anchor. */
  adopt(anchor: number, image: Phaser.GameObjects.Image): void {
    if (this.imageAt(anchor) === image) return
    this.drop(anchor)
    this.add(image)
    this.shown.set(anchor, { image, addedFor: this.pictureAt(anchor).texture, alpha: 1 })
  }

  /** Destroys the images of all other anchors, and those that the scene made for what a deposit no longer holds. */
  keepOnly(anchors: ReadonlySet<number>): void {
    for (const [anchor, { addedFor }] of this.shown) {
      if (!anchors.has(anchor) || (addedFor && addedFor !== this.pictureAt(anchor).texture)) this.drop(anchor)
    }
  }

  /** Puts the images of some anchors in place, sharp at a resolution. Those that the scene made for hidden deposits go. */
  show(anchors: Iterable<number>, resolution: Resolution, { addMissing }: { addMissing: boolean }): void {
    const { store } = this.scenery.view
    for (const anchor of anchors) {
      if (store.anchorAt(anchor) !== anchor) this.drop(anchor)
      else if (addMissing || this.imageAt(anchor)) this.showOne(anchor, resolution)
    }
    for (const anchor of this.shown.keys()) if (!this.scenery.showsWhole(anchor)) this.drop(anchor)
    if (resolution.scale === this.sweptScale) return
    this.sweptScale = resolution.scale
    this.bitmaps.sweep()
  }

  /**
   * Turns smoothing off while every image maps pixel for pixel onto the screen. Smoothing then changes nothing that
   * can be seen, and would double the time that Canvas takes to draw them.
   */
  chooseFilter(isPixelExact: boolean): void {
    if (this.scene.game.renderer?.type !== Phaser.CANVAS) return
    let isPlain = isPixelExact
    for (const { image, scale = image.scaleX } of this.shown.values()) {
      isPlain &&= image.scaleX === scale && image.scaleY === scale && image.rotation === 0
    }
    this.bitmaps.setFilter(isPlain ? Phaser.Textures.FilterMode.NEAREST : Phaser.Textures.FilterMode.LINEAR)
  }

  /** Destroys every image. */
  dropAll(): void {
    for (const anchor of this.shown.keys()) this.drop(anchor)
  }

  /** Destroys every image, and frees their bitmaps. */
  clear(): void {
    this.dropAll()
    this.bitmaps.clear()
  }

  private showOne(anchor: number, resolution: Resolution): void {
    const { scenery } = this
    const { x, y, side } = scenery.markSizes.squareOf(anchor, resolution)
    const { scale } = resolution
    const bitmap = this.bitmaps.get(this.pictureAt(anchor), side * scale)
    if (!bitmap) return this.drop(anchor)
    const { frame } = bitmap
    if (!this.imageAt(anchor)) {
      const image = this.scene.add.image(x, y, frame.texture.key, frame.name)
      this.add(image)
      this.shown.set(anchor, { image, alpha: 1 })
    }
    const shown = this.shown.get(anchor) as Shown
    const { image } = shown
    const square = `${x} ${y} ${side}`
    if (shown.frame !== frame || shown.square !== square) {
      Object.assign(shown, { frame, square })
      image.setPosition(x, y)
      // The scene's image of some other picture keeps its own size and origin.
      const isOfPrefab =
        frame.texture.key === scenery.textures.atlas ? image.frame === frame : image.texture === frame.texture
      if (!shown.addedFor || isOfPrefab) {
        image.setTexture(frame.texture.key, frame.name).setScale((shown.scale = side / bitmap.side))
        // The origin moves by under a pixel, which puts the bitmap on whole pixels of the screen.
        const remainder = (at: number): number => (at - Math.round(at * scale) / scale) / image.scale
        image.setDisplayOrigin(image.width / 2 + remainder(x), image.height / 2 + remainder(y))
      }
    }
    const alpha = scenery.depositOpacity(anchor)
    if (shown.alpha !== alpha) image.setAlpha((shown.alpha = alpha))
  }

  private pictureAt(anchor: number): Picture {
    return this.scenery.depositPictures.at(this.scenery.view.store, anchor)
  }

  private drop(anchor: number): void {
    this.shown.get(anchor)?.image.destroy()
    this.shown.delete(anchor)
  }
}
