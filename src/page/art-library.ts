import type * as Phaser from 'phaser'
import { recolor } from '../art/palette.js'
import { isElsewhere, PIECE_NAMES, piecePicture, svgUrl, type Picture } from '../art/pictures.js'
import { Observable } from './observable.js'

interface Entry {
  /** Resolves when the picture has arrived, or cannot be had. */
  done: Promise<void>
  image?: HTMLImageElement
  failed?: boolean
}

/**
 * The pictures that the page shows beside the map's own: pieces, effects, and the icons in its panels.
 * Its state changes when pictures have arrived, and lists the files that could not be had.
 */
export class ArtLibrary extends Observable<{ problems: readonly string[] }> {
  /** By the pictures' keys. */
  private readonly entries = new Map<string, Entry>()
  private pending = 0
  private texts?: Phaser.Cache.BaseCache

  constructor() {
    super({ problems: [] })
  }

  /** Whether any picture is on its way. */
  get loading(): boolean {
    return this.pending > 0
  }

  /** Adds the pieces' files to a scene's loader, as text, which each player's colour is then written into. */
  preload(scene: Phaser.Scene): void {
    this.texts = scene.cache.text
    for (const name of PIECE_NAMES) {
      const file = piecePicture(name, 0).file as string
      scene.load.text(file, file)
    }
  }

  /** Starts to load a picture, unless that has been done, and resolves when it is over. */
  load(picture: Picture): Promise<void> {
    let entry = this.entries.get(picture.key)
    if (!entry) {
      this.entries.set(picture.key, (entry = { done: Promise.resolve() }))
      entry.done = this.fill(entry, picture)
    }
    return entry.done
  }

  /** The picture or its fallback, if loaded. Otherwise it starts loading. */
  imageOf(picture: Picture): HTMLImageElement | undefined {
    void this.load(picture)
    return this.entries.get(picture.key)?.image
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
    for (const [key, { failed }] of this.entries) if (failed) this.entries.delete(key)
    if (this.state.problems.length > 0) this.update({ problems: [] })
  }

  private async fill(entry: Entry, picture: Picture): Promise<void> {
    this.pending++
    entry.image = await this.fetchImage(picture)
    if (!entry.image && picture.file) {
      entry.failed = true
      this.report(picture.file)
      entry.image = picture.fallback && (await this.fetchImage(picture.fallback))
    }
    this.pending--
    this.update({})
  }

  private fetchImage(picture: Picture): Promise<HTMLImageElement | undefined> {
    const { file, color, draw } = picture
    const text = color && file && (this.texts?.get(file) as string | undefined)
    const svg = text ? recolor(text, color) : draw?.()
    return new Promise((resolve) => {
      if (isElsewhere(picture, document.baseURI)) return resolve(undefined)
      const image = new Image()
      image.onload = () => resolve(image)
      image.onerror = () => resolve(undefined)
      image.src = svg === undefined ? (file as string) : svgUrl(svg)
    })
  }
}
