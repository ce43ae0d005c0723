import type * as Phaser from 'phaser'
import type { Picture } from '../../art/pictures.js'
import type { ArtLibrary } from '../art-library.js'

/** The page's pictures as Phaser textures of the size at which they are shown, which keeps vector art sharp and quick. */
export class PictureTextures {
  private readonly made = new Set<string>()
  private readonly wanted = new Set<string>()

  constructor(
    private readonly textures: Phaser.Textures.TextureManager,
    private readonly art: ArtLibrary,
    /** Starts the keys of this object's textures. */
    private readonly prefix: string,
  ) {}

  /** The key of a texture of a picture, as large as fits a square of some pixels; undefined while it loads. */
  keyOf(picture: Picture, side: number): string | undefined {
    const key = `${this.prefix} ${picture.key} ${side}`
    if (!this.made.has(key)) {
      const image = this.art.imageOf(picture)
      if (!image) return undefined
      const aspect = image.width / image.height || 1
      const width = Math.min(side, side * aspect)
      const canvas = Object.assign(document.createElement('canvas'), { width: side, height: side })
      canvas
        .getContext('2d')
        ?.drawImage(image, (side - width) / 2, (side - width / aspect) / 2, width, width / aspect)
      // As an image, since `addCanvas` would read every pixel back.
      this.textures.addImage(key, canvas as unknown as HTMLImageElement)
      this.made.add(key)
    }
    this.wanted.add(key)
    return key
  }

  /** Removes the textures that have not been asked for since the last sweep. No image may still show them. */
  sweep(): void {
    for (const key of this.made) if (!this.wanted.has(key) && this.made.delete(key)) this.textures.remove(key)
    this.wanted.clear()
  }
}
