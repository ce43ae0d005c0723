import type { Picture } from '../formats/art/pictures.js'
import { recolor } from '../formats/art/palette.js'
import { Observable } from './observable.js'

interface Entry {
  settled: Promise<void>
  image?: HTMLImageElement
  failed?: boolean
}

/** Loads each picture once. Its state changes as pictures arrive, and lists those that could not be had. */
export class ArtLibrary extends Observable<{ problems: readonly string[] }> {
  private readonly entries = new Map<string, Entry>()

  constructor() {
    super({ problems: [] })
  }

  /** Resolves when every picture, or its fallback, is ready or has failed. */
  async load(pictures: Iterable<Picture>): Promise<void> {
    await Promise.all([...pictures].map((picture) => this.entryOf(picture).settled))
  }

  /** The picture or its fallback, if loaded. Otherwise it starts loading. */
  imageOf(picture: Picture): HTMLImageElement | undefined {
    return this.entryOf(picture).image
  }

  /** Lets missing files be asked for again, as new settings may come with new files. */
  forgetFailures(): void {
    for (const [key, { failed }] of this.entries) if (failed) this.entries.delete(key)
    if (this.state.problems.length > 0) this.update({ problems: [] })
  }

  private entryOf(picture: Picture): Entry {
    const known = this.entries.get(picture.key)
    if (known) return known
    const entry: Entry = {
      settled: imageFrom(picture)
        .catch(async (error: Error) => {
          entry.failed = true
          this.update({ problems: [...this.state.problems, describeFailure(picture, error)] })
          return picture.fallback && imageFrom(picture.fallback)
        })
        .then((image) => {
          entry.image = image
          this.update({})
        }),
    }
    this.entries.set(picture.key, entry)
    return entry
  }
}

class OtherHostError extends Error {}

function describeFailure({ file, fallback }: Picture, error: Error): string {
  const cause =
    error instanceof OtherHostError
      ? 'is not a file of this site. Copy it beside the settings file, and give its path from there.'
      : 'is missing, or is not an image. Its path starts from the folder of the settings file.'
  return `The picture "${file}" ${cause}${fallback ? ' A generated one stands in for it.' : ''}`
}

async function imageFrom(picture: Picture): Promise<HTMLImageElement> {
  const source = await sourceOf(picture)
  // `decode()` would be shorter, but waits for a frame, which a hidden tab never draws.
  return new Promise((resolve, reject) => {
    const image = new Image()
    image.onload = () => resolve(image)
    image.onerror = () => reject(new Error('Not an image.'))
    image.src = source
  })
}

async function sourceOf({ file, draw, color }: Picture): Promise<string> {
  if (draw) return dataUrl(draw())
  const url = new URL(file, document.baseURI)
  if (url.origin !== location.origin) throw new OtherHostError()
  if (!color) return url.href
  return dataUrl(recolor(await (await fetch(url)).text(), color))
}

function dataUrl(svg: string): string {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`
}
