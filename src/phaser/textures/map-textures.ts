import type * as Phaser from 'phaser'
import type { Picture } from '../../art/pictures.js'
import { SHIPPED_ART } from '../shipped-art.js'

/** A picture that this package is loading, or has loaded, into a game's texture manager. */
interface Entry {
  readonly picture: Picture
  /** Its texture's key. It loads under a temporary one, so that a game's own file of the same key is never skipped. */
  key: string
  loading: boolean
  /** Its file could not be had, so its texture, if it has one, is the picture's fallback. */
  failed: boolean
  /** `MapTextures.retryFailed` has set it aside, so that it is not handed out again. */
  outdated: boolean
  readonly users: Set<MapTextures>
}

/** What `MapTextures` reports. */
export interface TextureListener {
  /** Pictures have arrived. */
  loaded(): void
  /** A picture's file could not be had. */
  failed(file: string): void
}

/** The maps of one game share their textures. */
const entriesOfGame = new WeakMap<Phaser.Textures.TextureManager, Set<Entry>>()
let keyCount = 0

/** A texture key that nothing else has. */
export function uniqueKey(prefix: string): string {
  return `${prefix}#${++keyCount}`
}

/** Adds pictures to the loader of a scene that is in its `preload`, for the maps that are made later. */
export function preloadPictures(
  scene: Phaser.Scene,
  pictures: Iterable<Picture>,
  failed: (file: string) => void,
): void {
  const textures = new MapTextures(scene, { loaded: () => textures.loading || textures.release(), failed })
  textures.queue(pictures)
  if (!textures.loading) textures.release()
}

/** Loads pictures with Phaser's loader, under keys such as `Resource_Wood_One`. A game's own texture of that key wins. */
export class MapTextures {
  private readonly manager: Phaser.Textures.TextureManager
  private readonly entries: Set<Entry>
  /** The entries that this object uses, by their pictures' texture and key. */
  private readonly used = new Map<string, Entry>()

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly listener?: TextureListener,
  ) {
    this.manager = scene.textures
    this.entries = entriesOfGame.get(this.manager) ?? new Set()
    entriesOfGame.set(this.manager, this.entries)
  }

  /** Whether any picture that was asked for is still on its way. */
  get loading(): boolean {
    return [...this.used.values()].some(({ loading }) => loading)
  }

  /** Adds pictures to the loader's queue, which Phaser starts by itself after a scene's `preload`. */
  queue(pictures: Iterable<Picture>): void {
    const added: Entry[] = []
    for (const picture of pictures) {
      if (this.used.has(idOf(picture)) || this.gamesKeyFor(picture)) continue
      let entry = [...this.entries].find((known) => !known.outdated && isSame(known.picture, picture))
      if (!entry) {
        entry = { picture, key: '', loading: true, failed: false, outdated: false, users: new Set() }
        this.entries.add(entry)
        added.push(entry)
      }
      entry.users.add(this)
      if (entry.failed) this.listener?.failed(picture.file as string)
      this.used.set(idOf(picture), entry)
    }
    this.addToLoader(added)
  }

  /** Queues pictures and starts the loader. */
  load(pictures: Iterable<Picture>): void {
    this.queue(pictures)
    if (this.loading) this.startLoader()
  }

  /** The texture of a picture, if it is there. Otherwise it starts loading. */
  get(picture: Picture): Phaser.Textures.Texture | undefined {
    const own = this.gamesKeyFor(picture)
    if (own) return this.manager.get(own)
    if (!this.used.has(idOf(picture))) this.load([picture])
    const entry = this.used.get(idOf(picture))
    return entry && !entry.loading && this.manager.exists(entry.key) ? this.manager.get(entry.key) : undefined
  }

  /** Whether the game itself made the texture of this key. */
  isGames(key: string): boolean {
    return this.manager.exists(key) && ![...this.entries].some((entry) => entry.key === key)
  }

  /** Paints a picture as large as fits a square about a point. Vector art stays sharp at any size. */
  paint(context: CanvasRenderingContext2D, picture: Picture, x: number, y: number, side: number): void {
    const frame = this.get(picture)?.get()
    const image = frame?.source.image
    // A texture that lives only on the GPU cannot be painted onto a canvas.
    if (!frame || !(image instanceof HTMLImageElement || image instanceof HTMLCanvasElement)) return
    const { cutX, cutY, cutWidth, cutHeight, source } = frame
    const aspect = cutWidth / cutHeight || 1
    const width = Math.min(side, side * aspect)
    const target = [x - width / 2, y - width / aspect / 2, width, width / aspect] as const
    context.imageSmoothingQuality = 'high'
    context.imageSmoothingEnabled = !source.scaleMode || !this.isGames(frame.texture.key)
    if (cutWidth === source.width && cutHeight === source.height) context.drawImage(image, ...target)
    else context.drawImage(image, cutX, cutY, cutWidth, cutHeight, ...target)
  }

  /** Has missing files asked for again when their pictures are next queued, as new settings may come with new files. */
  retryFailed(): void {
    for (const entry of this.entries) entry.outdated ||= entry.failed
    for (const [id, entry] of this.used) if (entry.outdated) this.stopUsing(id, entry)
  }

  /** Stops using every picture. Their textures stay, until another picture needs the key or a map is destroyed. */
  release(): void {
    for (const [id, entry] of this.used) this.stopUsing(id, entry)
  }

  /** Removes every texture that no other map uses. */
  destroy(): void {
    this.release()
    for (const entry of this.entries) {
      if (entry.users.size > 0) continue
      // `finish` removes the texture of an entry that is no longer listed.
      if (entry.loading) this.entries.delete(entry)
      else this.remove(entry)
    }
  }

  private gamesKeyFor({ texture, group }: Picture): string | undefined {
    return [texture, group].find((key) => key && this.isGames(key))
  }

  private stopUsing(id: string, entry: Entry): void {
    entry.users.delete(this)
    this.used.delete(id)
  }

  private startLoader(): void {
    const { load } = this.scene
    if (load.isLoading()) load.update()
    else if (load.list.size > 0) load.start()
  }

  private addToLoader(entries: readonly Entry[]): void {
    if (entries.length === 0) return
    const { load, events } = this.scene
    for (const entry of entries) {
      const key = uniqueKey('hexlode')
      const { picture } = entry
      if (!entry.failed && isElsewhere(picture)) this.fail(entry)
      load.image(key, urlOf((entry.failed && picture.fallback) || picture))
      entry.key = (load.prefix ?? '') + key
    }
    const notify = (): void => {
      for (const user of new Set(entries.flatMap(({ users }) => [...users]))) user.listener?.loaded()
    }
    // A scene that stops never finishes loading, so maps in other scenes must ask for its pictures again.
    const abandon = (): void => {
      for (const entry of entries) this.remove(entry)
      notify()
    }
    events.once('shutdown', abandon)
    load.once('complete', () => {
      events.off('shutdown', abandon)
      const missing = entries.filter((entry) => !this.finish(entry))
      this.addToLoader(missing)
      if (missing.length > 0) this.startLoader()
      notify()
    })
  }

  /** Gives a loaded texture its lasting key. Returns false if the picture's fallback must be loaded in its place. */
  private finish(entry: Entry): boolean {
    const { manager } = this
    const { texture, fallback } = entry.picture
    if (!this.entries.has(entry) || this.gamesKeyFor(entry.picture)) {
      this.remove(entry)
    } else if (manager.exists(entry.key)) {
      const holder = [...this.entries].find(({ key }) => key === texture)
      if (holder?.users.size === 0) this.remove(holder)
      // Two maps may show different pictures for one resource. The second keeps a key of its own.
      const key = manager.exists(texture) ? uniqueKey(texture) : texture
      manager.renameTexture(entry.key, key)
      entry.key = key
    } else if (!entry.failed) {
      this.fail(entry)
      if (fallback) return false
    }
    entry.loading = false
    return true
  }

  private fail(entry: Entry): void {
    entry.failed = true
    for (const user of entry.users) user.listener?.failed(entry.picture.file as string)
  }

  private remove(entry: Entry): void {
    this.entries.delete(entry)
    for (const user of entry.users) user.used.delete(idOf(entry.picture))
    if (this.manager.exists(entry.key)) this.manager.remove(entry.key)
  }
}

function idOf({ texture, key }: Picture): string {
  return `${texture} ${key}`
}

function isSame(one: Picture, other: Picture): boolean {
  return one.texture === other.texture && one.key === other.key
}

/** Settings are shared, and nobody's may make a page call another host. */
function isElsewhere({ file }: Picture): boolean {
  return file !== undefined && new URL(file, document.baseURI).origin !== new URL(document.baseURI).origin
}

function urlOf({ file, draw }: Picture): string {
  const svg = draw ? draw() : SHIPPED_ART.get(file)
  return svg === undefined ? (file as string) : `data:image/svg+xml,${encodeURIComponent(svg)}`
}
