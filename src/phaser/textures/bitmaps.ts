import * as Phaser from 'phaser'
import type { Picture } from '../../art/pictures.js'
import { createContext, discard } from './canvas.js'
import { uniqueKey, type MapTextures } from './map-textures.js'

/** Pixels along the side of the largest bitmap. A picture that is shown larger is stretched. */
const LARGEST_SIDE = 2048

/** A frame to show a picture with, and how many of its pixels the picture's square measures. */
export interface Bitmap {
  frame: Phaser.Textures.Frame
  side: number
}

/**
 * Pictures turned to pixels at the size at which they are shown, which is sharper than scaling one bitmap and much
 * faster than drawing vectors. Each is an extra frame of the picture's own texture, so an image keeps its texture key.
 */
export class Bitmaps {
  private readonly made = new Map<string, Bitmap>()
  private wanted = new Set<Bitmap>()

  constructor(private readonly textures: MapTextures) {}

  /** The bitmap of a picture whose square is some pixels wide; undefined while it loads. */
  get(picture: Picture, pixels: number): Bitmap | undefined {
    const side = Math.min(pixels, LARGEST_SIDE)
    const id = `${picture.texture} ${picture.key} ${side}`
    let bitmap = this.made.get(id)
    // A frame loses its texture when that is removed.
    if (!bitmap?.frame.texture) {
      const own = this.textures.gamesFrame(picture)
      if (own) return { frame: own, side: Math.max(own.realWidth, own.realHeight) }
      const texture = this.textures.get(picture)?.texture
      if (!texture) return undefined
      this.made.set(id, (bitmap = { frame: this.addFrame(texture, picture, side), side }))
    }
    this.wanted.add(bitmap)
    return bitmap
  }

  /** Frees the bitmaps that have not been asked for since the last sweep. No image may still show them. */
  sweep(): void {
    for (const [id, bitmap] of this.made) {
      if (this.wanted.has(bitmap)) continue
      this.made.delete(id)
      removeFrame(bitmap.frame)
    }
    this.wanted = new Set()
  }

  /** Sets how the bitmaps are sampled. The largest may be stretched, and so are left alone. */
  setFilter(mode: Phaser.Textures.FilterMode): void {
    for (const { frame, side } of this.made.values())
      if (frame.texture && side < LARGEST_SIDE) frame.source.setFilter(mode)
  }

  /** Frees every bitmap. */
  clear(): void {
    this.wanted.clear()
    this.sweep()
  }

  private addFrame(texture: Phaser.Textures.Texture, picture: Picture, side: number): Phaser.Textures.Frame {
    const half = Math.ceil(side / 2)
    const context = createContext(2 * half, 2 * half)
    this.textures.paint(context, picture, half, half, side)
    const { firstFrame } = texture
    const sourceIndex = texture.source.push(new Phaser.Textures.TextureSource(texture, context.canvas)) - 1
    const frame = texture.add(uniqueKey('bitmap'), sourceIndex, 0, 0, 2 * half, 2 * half)
    // Adding a frame makes it the texture's default, which the game's own images of this key must not get.
    texture.firstFrame = firstFrame
    return frame as Phaser.Textures.Frame
  }
}

function removeFrame({ texture, source, name }: Phaser.Textures.Frame): void {
  if (!texture) return
  const canvas = source.image as HTMLCanvasElement
  texture.remove(name)
  texture.source.splice(texture.source.indexOf(source), 1)
  source.destroy()
  discard(canvas)
}
