import type * as Phaser from 'phaser'
import { isElsewhere, svgUrl, type Picture } from '../../art/pictures.js'
import { SHIPPED_ART } from '../shipped-art.js'
import { FramePainter } from './frame-painter.js'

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
  /** It was preloaded, so any scene may show it, and it lasts as long as the game. */
  kept: boolean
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

/** Adds pictures to the loader of a scene that is in its `preload`, to last as long as the game. */
export function preloadPictures(
  scene: Phaser.Scene,
  pictures: Iterable<Picture>,
  failed: (file: string) => void,
): void {
  const textures = new MapTextures(scene, { loaded: () => textures.loading || textures.release(), failed })
  textures.queue(pictures, { keep: true })
  if (!textures.loading) textures.release()
}

/** Loads pictures with Phaser's loader, under keys such as `Resource_Wood_One`. A game's own texture of that key wins. */
export class MapTextures {
  readonly painter = new FramePainter()
  private readonly manager: Phaser.Textures.TextureManager
  private readonly entries: Set<Entry>
  /** The entries that this object uses, by their pictures' texture and key. */
  private readonly used = new Map<string, Entry>()

  constructor(
    private readonly scene: Phaser.Scene,
    private readonly listener: TextureListener,
    /** The key of a texture of the game's, whose frames serve as its textures do. */
    readonly atlas?: string,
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
  queue(pictures: Iterable<Picture>, { keep = false } = {}): void {
    const added: Entry[] = []
    // The game may have removed a texture itself.
    for (const entry of this.entries)
      if (!entry.loading && !entry.failed && !this.manager.exists(entry.key)) this.remove(entry)
    for (const picture of pictures) {
      if (this.used.has(idOf(picture)) || this.gamesFrame(picture)) continue
      let entry = [...this.entries].find((known) => !known.outdated && isSame(known.picture, picture))
      if (!entry) {
        entry = {
          picture,
          key: '',
          loading: true,
          failed: false,
          outdated: false,
          kept: false,
          users: new Set(),
        }
        this.entries.add(entry)
        added.push(entry)
      } else if (!entry.loading) this.claimKey(entry)
      entry.kept ||= keep
      entry.users.add(this)
      if (entry.failed) this.listener.failed(picture.file as string)
      this.used.set(idOf(picture), entry)
    }
    this.addToLoader(added)
  }

  /** Queues pictures and starts the loader. */
  load(pictures: Iterable<Picture>): void {
    this.queue(pictures)
    if (this.loading) this.startLoader()
  }

  /** The frame that shows a picture, if it is there. Otherwise it starts loading. */
  get(picture: Picture): Phaser.Textures.Frame | undefined {
    const own = this.gamesFrame(picture)
    if (own) return own
    if (!this.used.has(idOf(picture))) this.load([picture])
    return this.loadedFrame(picture)
  }

  /** The frame that the game has for a picture: a texture under one of its keys, or a frame of the atlas. */
  gamesFrame({ texture, group }: Picture): Phaser.Textures.Frame | undefined {
    const { manager, atlas } = this
    const frames = atlas !== undefined && manager.exists(atlas) ? manager.get(atlas) : undefined
    for (const key of group ? [texture, group] : [texture]) {
      if (this.isGames(key)) return manager.get(key).get()
      // Packers often keep each file's ending in its frame's name.
      const name = [key, `${key}.png`].find((one) => frames?.has(one))
      if (name) return frames?.get(name)
    }
    return undefined
  }

  /** The frame of a picture's own file, if that has been loaded. */
  fileFrame(picture: Picture): Phaser.Textures.Frame | undefined {
    return this.used.get(idOf(picture))?.failed ? undefined : this.loadedFrame(picture)
  }

  /** Paints a picture as large as fits a square about a point. Vector art stays sharp at any size. */
  paint(context: CanvasRenderingContext2D, picture: Picture, x: number, y: number, side: number): void {
    const frame = this.get(picture)
    if (!frame) return
    const aspect = frame.realWidth / frame.realHeight || 1
    const width = Math.min(side, side * aspect)
    context.imageSmoothingEnabled = !frame.source.scaleMode || !this.isGames(frame.texture.key)
    this.painter.paint(context, frame, x - width / 2, y - width / aspect / 2, width, width / aspect)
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

  /** Removes every texture that was not preloaded, and that no other map uses. */
  destroy(): void {
    this.release()
    for (const entry of this.entries) {
      if (entry.kept || entry.users.size > 0) continue
      // `finish` removes the texture of an entry that is no longer listed.
      if (entry.loading) this.entries.delete(entry)
      else this.remove(entry)
    }
  }

  /** Whether the game itself made the texture of this key. */
  private isGames(key: string): boolean {
    return this.manager.exists(key) && ![...this.entries].some((entry) => entry.key === key)
  }

  private loadedFrame(picture: Picture): Phaser.Textures.Frame | undefined {
    const entry = this.used.get(idOf(picture))
    return entry && !entry.loading && this.manager.exists(entry.key)
      ? this.manager.getFrame(entry.key)
      : undefined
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
      if (!entry.failed && isElsewhere(picture, document.baseURI)) this.fail(entry)
      load.image(key, urlOf((entry.failed && picture.fallback) || picture))
      entry.key = (load.prefix ?? '') + key
    }
    const notify = (): void => {
      for (const user of new Set(entries.flatMap(({ users }) => [...users]))) user.listener.loaded()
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
    const { texture, group, fallback } = entry.picture
    if (!this.entries.has(entry) || [texture, group].some((key) => key && this.isGames(key))) {
      this.remove(entry)
    } else if (this.manager.exists(entry.key)) {
      this.claimKey(entry)
    } else if (!entry.failed) {
      this.fail(entry)
      if (fallback) return false
    }
    entry.loading = false
    return true
  }

  /** Puts a texture under its picture's key. If two maps show different pictures for one key, the first keeps it. */
  private claimKey(entry: Entry): void {
    const { texture } = entry.picture
    const rename = (one: Entry, key: string): void => {
      if (this.manager.renameTexture(one.key, key)) one.key = key
    }
    const holder = [...this.entries].find(({ key }) => key === texture)
    if (holder === entry) return
    if (holder?.users.size === 0) {
      // The images that show a preloaded texture go on doing so.
      if (holder.kept) rename(holder, uniqueKey(texture))
      else this.remove(holder)
    }
    if (!this.manager.exists(texture)) rename(entry, texture)
    else if (entry.loading) rename(entry, uniqueKey(texture))
  }

  private fail(entry: Entry): void {
    entry.failed = true
    for (const user of entry.users) user.listener.failed(entry.picture.file as string)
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

function urlOf({ file, draw }: Picture): string {
  const svg = draw ? draw() : SHIPPED_ART.get(file)
  return svg === undefined ? (file as string) : svgUrl(svg)
}
