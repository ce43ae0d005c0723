import type * as Phaser from 'phaser'
import { recolor } from '../art/palette.js'
import { PIECE_NAMES, piecePicture, type Picture } from '../art/pictures.js'
import { MapTextures } from '../phaser/textures/map-textures.js'
import { Observable } from './observable.js'

/**
 * The pictures that the page shows beside the map's own: pieces, effects, and the icons in its panels. Phaser's loader
 * loads them. Its state changes when pictures have arrived, and lists the files that could not be had.
 */
export class ArtLibrary extends Observable<{ problems: readonly string[] }> {
  /** It is there from the scene's `preload` on. */
  textures!: MapTextures
  private texts?: Phaser.Cache.BaseCache

  constructor() {
    super({ problems: [] })
  }

  /** Adds the pieces' files to a scene's loader, as text, which each player's colour is then written into. */
  preload(scene: Phaser.Scene): void {
    this.texts = scene.cache.text
    this.textures = new MapTextures(scene, {
      loaded: () => this.update({}),
      failed: (file) => this.report(file),
    })
    for (const name of PIECE_NAMES) {
      const file = piecePicture(name, 0).file as string
      scene.load.text(file, file)
    }
  }

  /** A picture as `textures` can load it: recoloured, and under a key that no texture of the map's has. */
  prepare(picture: Picture): Picture {
    const { key, file, color } = picture
    const texture = `Page_${key}`
    const text = color && file && (this.texts?.get(file) as string | undefined)
    return text ? { key, texture, draw: () => recolor(text, color) } : { ...picture, texture }
  }

  /** The picture or its fallback, if loaded. Otherwise it starts loading. */
  imageOf(picture: Picture): HTMLImageElement | undefined {
    return this.textures.get(this.prepare(picture))?.source[0].image as HTMLImageElement | undefined
  }

  /** Lists a file as missing. */
  report(file: string): void {
    const problem =
      `The picture "${file}" is missing, or is not an image. ` +
      'Its path starts from the folder of the settings file. A generated one stands in for it.'
    if (!this.state.problems.includes(problem)) this.update({ problems: [...this.state.problems, problem] })
  }

  /** Lets missing files be asked for again, as new settings may come with new files. */
  forgetFailures(): void {
    this.textures?.retryFailed()
    if (this.state.problems.length > 0) this.update({ problems: [] })
  }
}
