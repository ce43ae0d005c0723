import type * as Phaser from 'phaser'
import type { World } from '../core/world/world.js'
import { cellsToRepaint } from './board/cells-to-repaint.js'
import { Scenery } from './board/scenery.js'
import { Visibility, type VisibilityRules } from './board/visibility.js'
import { MapLayers } from './layers/map-layers.js'
import type { HexMapOptions } from './map-options.js'
import { styleOf } from './map-style.js'
import { warnOfMissing } from './preload.js'
import { MapTextures } from './textures/map-textures.js'

/** Past this many changed cells, plus this share of the deposits, a world is more than an edit of the last. */
const MANY_CHANGES = { cells: 50, share: 0.1 }

/** Keeps what a `HexMap` shows in step with its world, its art, and the game's rules of what is visible. */
export class MapDisplay {
  world!: World
  scenery!: Scenery
  layers!: MapLayers
  private readonly textures: MapTextures
  private readonly visibility = new Visibility()
  private stopFollowing?: () => void
  /** Files that could not be had. They are reported with the next frame, by when a new map has its listeners. */
  private readonly missing: string[] = []

  constructor(
    private readonly map: Phaser.GameObjects.Container,
    private readonly options: HexMapOptions,
  ) {
    const loaded = (): void => {
      this.layers?.artChanged()
      map.emit('needsframe')
    }
    this.textures = new MapTextures(
      map.scene,
      { loaded, failed: (file) => this.missing.push(file) },
      options.atlas,
    )
  }

  /** Whether the last frame was complete and sharp. If not, it needs another. */
  get settled(): boolean {
    return this.layers.settled && !this.textures.loading && this.missing.length === 0
  }

  /** Shows a world. Of one that is like the last, only the cells that differ are painted. Returns whether it was. */
  show(world: World): boolean {
    const style = styleOf(this.options, world.orientation)
    const changed = this.world && world !== this.world ? cellsToRepaint(this.world, world) : undefined
    this.stopFollowing?.()
    this.world = world
    this.stopFollowing = world.onChange((cells) =>
      this.refresh(cells.map((cell) => world.view.board.indexOf(cell))),
    )
    if (changed) {
      this.scenery.setView(world.view)
      this.layers.marks.clear()
      this.layers.sprites.dropAll()
      this.layers.resetFrameBudget()
      // From afar, the size of each kind's mark depends on how many there are.
      const isRestocked = changed.length > MANY_CHANGES.cells + MANY_CHANGES.share * world.view.store.count
      if (isRestocked) this.scenery.markSizes.recount()
      this.redraw(changed)
      if (isRestocked) this.redraw()
    } else {
      this.layers?.destroy()
      this.scenery = new Scenery(world.view, style, this.textures, this.visibility)
      this.layers = new MapLayers(this.map, this.scenery)
      this.textures.release()
      this.textures.load(this.scenery.pictures())
    }
    const answeredAnew = this.visibility.ask(world.view)
    // A shade or an alpha may depend on anything in the world, and their last answers are not kept.
    const { shade, depositAlpha } = this.visibility.rules
    this.redraw(shade || depositAlpha ? undefined : answeredAnew)
    return changed !== undefined
  }

  /** Sets or ends one of the rules. A fog or filter that throws is not kept. */
  setRule<Name extends keyof VisibilityRules>(
    name: Name,
    rule: VisibilityRules[Name] | null,
    call: string,
  ): void {
    if (rule !== null && typeof rule !== 'function')
      throw new TypeError(`Give ${call} a function, or null to end it.`)
    const { visibility } = this
    const before = visibility.rules
    if (!rule && !before[name]) return
    visibility.rules = { ...before, [name]: rule ?? undefined }
    try {
      this.refresh()
    } catch (error) {
      visibility.rules = before
      this.refresh()
      throw error
    }
  }

  /** Asks the rules again about some cells, or all, and has those drawn again. */
  refresh(cells?: readonly number[]): void {
    // What has just been hidden must not stay on show while the painting catches up.
    if (this.visibility.ask(this.world.view, cells).length > 0) this.layers.resetFrameBudget()
    this.redraw(cells)
  }

  /** Drops every cached picture, and asks again for the files that were missing. */
  repaint(): void {
    this.layers.clear()
    this.scenery.artChanged()
    this.textures.painter.forget()
    this.textures.retryFailed()
    this.textures.load(this.scenery.pictures())
    this.map.emit('needsframe')
  }

  /** Catches up with the cameras and the world, before a frame. */
  update(): void {
    for (const file of this.missing.splice(0)) if (!this.map.emit('artmissing', file)) warnOfMissing(file)
    // A listener may have destroyed the map.
    if (this.map.scene) this.layers.update()
  }

  destroy(): void {
    this.stopFollowing?.()
    this.layers.destroy()
    this.textures.destroy()
  }

  private redraw(cells?: readonly number[]): void {
    for (const cell of cells ?? []) this.scenery.boardLook.noteEdit(cell)
    this.layers.refresh(cells)
    this.map.emit('needsframe')
  }
}
