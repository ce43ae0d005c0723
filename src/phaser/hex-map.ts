import * as Phaser from 'phaser'
import { NO_CELL, type Cell } from '../core/hex/board.js'
import { requireWorld } from '../core/world/require-world.js'
import type { World } from '../core/world/world.js'
import { MapCamera } from './camera/map-camera.js'
import { MapLayers, type ViewEvent } from './layers/map-layers.js'
import { MapPointer, type HexEvent } from './camera/map-pointer.js'
import { MapTextures } from './textures/map-textures.js'
import { colorNumber, drawOutline } from './layers/outline.js'
import { requireScene, warnOfMissing } from './preload.js'
import { Scenery, type Look } from './board/scenery.js'

/** A world as a game object: its terrain, and a Phaser image on each deposit in view. It follows the world's changes. */
export class HexMap extends Phaser.GameObjects.Container {
  /** Listens to one of the map's events, or to any event of a game object. */
  declare on: Listen<this>
  /** Like `on`, for one event. */
  declare once: Listen<this>

  /** @internal */
  scenery!: Scenery
  /** @internal */
  readonly pointer: MapPointer
  /** @internal */
  readonly textures: MapTextures
  private currentWorld!: World
  private layers!: MapLayers
  private stopFollowing?: () => void
  private readonly highlights = new Map<string, Phaser.GameObjects.Graphics>()
  /** For each camera that has been fitted or enabled. */
  private readonly cameraControls = new Map<Phaser.Cameras.Scene2D.Camera, MapCamera>()

  /** Adds the map to a scene, with the centre of cell `[0, 0]` at the scene's origin. A hex's radius is 64. */
  constructor(
    scene: Phaser.Scene,
    world: World,
    private readonly options: HexMapOptions = {},
  ) {
    requireScene('new HexMap', scene)
    requireWorld(world)
    super(scene)
    this.textures = new MapTextures(scene, {
      loaded: () => {
        this.layers?.dropBoards()
        this.emit('needsframe')
      },
      failed: (file) => this.emit('artmissing', file) || warnOfMissing(file),
    })
    this.pointer = new MapPointer(this)
    this.setWorld(world)
    // Phaser's input then knows whether the map, or one of the game's own objects, is on top under a pointer.
    this.setInteractive(
      {},
      (_area: unknown, x: number, y: number) => this.scenery.hasBackdrop || this.indexAt(x, y) !== NO_CELL,
    )
    scene.add.existing(this)
    scene.events.on(Phaser.Scenes.Events.PRE_RENDER, this.prepareFrame, this)
    scene.scale.on(Phaser.Scale.Events.RESIZE, this.keepFitted, this)
  }

  /** The world on show. */
  get world(): World {
    return this.currentWorld
  }

  /** Shows another world, and loads any art that it adds. Highlights go. An enabled camera that was fitted is fitted again. */
  setWorld(world: World): this {
    requireWorld(world)
    this.clear()
    this.follow(world)
    this.scenery = new Scenery(world.view, this.options.backdrop ?? true)
    this.layers = new MapLayers(this, this.scenery, this.textures)
    this.textures.release()
    this.textures.load(this.scenery.pictures())
    this.pointer.forgetHover()
    for (const camera of this.cameraControls.keys())
      if (camera !== this.pointer.controls?.camera) this.cameraControls.delete(camera)
    this.pointer.controls?.setBounds(this.scenery.boundsToFit())
    return this
  }

  /** Zooms and scrolls a camera to show the whole map: by default the one of `enableCamera`, or else the main one. */
  fit(camera = this.pointer.controls?.camera ?? this.scene.cameras.main): this {
    this.controlsOf(camera).fit()
    return this
  }

  /** Lets dragging, the wheel and pinching move a camera. `hexdown` then waits for the release, and a drag has none. */
  enableCamera(camera = this.scene.cameras.main): this {
    const { input } = this.scene
    this.pointer.controls = this.controlsOf(camera)
    // The first pointer is the mouse, and a pinch takes two more.
    input.addPointer(Math.max(0, 3 - input.manager.pointers.length))
    return this
  }

  /** Leaves the camera to the game again. */
  disableCamera(): this {
    this.pointer.controls = undefined
    return this
  }

  /** The cell at a point of the scene, such as a pointer's `worldX` and `worldY`; undefined where there is no hex. */
  cellAt(x: number, y: number): Cell | undefined {
    const point = this.getWorldTransformMatrix().applyInverse(x, y)
    const index = this.indexAt(point.x, point.y)
    return index === NO_CELL ? undefined : this.scenery.view.board.cell(index)
  }

  /** The centre of a cell, as a point of the scene. */
  centerOf(cell: Cell): { x: number; y: number } {
    const center = this.scenery.layout.center(this.indexOf(cell))
    const { x, y } = this.getWorldTransformMatrix().transformPoint(center.x, center.y)
    return { x, y }
  }

  /** The image of the deposit that covers a cell. There is none while it is out of view, or one of very many in view. */
  spriteAt(cell: Cell): Phaser.GameObjects.Image | undefined {
    const anchor = this.scenery.view.store.anchorAt(this.indexOf(cell))
    this.layers.update()
    return this.layers.sprites.imageAt(anchor)
  }

  /**
   * Shows the deposit on a cell with an image or sprite of your own. The map centres it, and destroys it when the deposit
   * changes or leaves the view. Call it on `viewchange`, for the cells that have no `spriteAt` yet.
   */
  setSprite(cell: Cell, image: Phaser.GameObjects.Image | Phaser.GameObjects.Sprite): this {
    const anchor = this.scenery.view.store.anchorAt(this.indexOf(cell))
    if (anchor === NO_CELL) throw new RangeError(`There is no deposit at [${cell.join(', ')}] to show.`)
    if (!image?.texture)
      throw new TypeError('Give setSprite an image or a sprite, as from this.add.image(0, 0, key).')
    this.layers.sprites.adopt(anchor, image)
    this.layers.spritesChanged()
    return this
  }

  /** Marks some cells in a colour, in place of the last highlight of that name. An empty list takes it away. */
  highlight(cells: readonly Cell[], color: number | string = 0xffd34d, name = ''): this {
    const indexes = [...new Set(cells.map((cell) => this.indexOf(cell)))]
    const style = { color: colorNumber(color), wash: 0.3, width: 6 }
    this.highlights.get(name)?.destroy()
    this.highlights.delete(name)
    if (indexes.length === 0) return this
    const graphics = this.scene.add.graphics()
    drawOutline(graphics, this.scenery.layout, indexes, style)
    this.highlights.set(name, graphics)
    return this.addAt(graphics, this.getIndex(this.layers.sprites))
  }

  /** Takes the map out of its scene, with every texture and listener that it added. Phaser calls it when a scene stops. */
  override destroy(fromScene?: boolean): void {
    if (!this.scene || this.ignoreDestroy) return
    this.scene.events.off(Phaser.Scenes.Events.PRE_RENDER, this.prepareFrame, this)
    this.scene.scale.off(Phaser.Scale.Events.RESIZE, this.keepFitted, this)
    this.stopFollowing?.()
    this.pointer.destroy()
    this.clear()
    this.textures.destroy()
    super.destroy(fromScene)
  }

  /** @internal Whether the last frame was complete and sharp. If not, it needs another. */
  get settled(): boolean {
    return this.layers.settled && !this.textures.loading
  }

  /** @internal The moves of the camera of `enableCamera`. */
  get controls(): MapCamera | undefined {
    return this.pointer.controls
  }

  /** @internal Changes how the cells are shaded and the deposits faded. */
  setLook(look: Look): void {
    this.scenery.look = look
    this.refresh()
  }

  /** @internal Shows a world with the terrain and the kinds of the last, whose deposits differ only in some cells. */
  swapWorld(world: World, changed: readonly number[]): void {
    this.follow(world)
    this.scenery.view = world.view
    this.layers.resetFrameBudget()
    this.refresh(changed)
  }

  /** @internal Has some cells, or all, drawn again. It emits `needsframe`, for a game whose loop sleeps. */
  refresh(cells?: readonly number[]): void {
    this.layers.refresh(cells)
    this.emit('needsframe')
  }

  /** @internal Drops every cached picture, as after the browser has lost its canvases. */
  repaint(): void {
    this.layers.sprites.clear()
    this.layers.dropBoards()
    this.emit('needsframe')
  }

  private follow(world: World): void {
    this.stopFollowing?.()
    this.currentWorld = world
    this.stopFollowing = world.onChange((cells) =>
      this.refresh(cells.map((cell) => world.view.board.indexOf(cell))),
    )
  }

  private prepareFrame(): void {
    this.layers.prepareFrame()
  }

  private controlsOf(camera: Phaser.Cameras.Scene2D.Camera): MapCamera {
    const controls =
      this.cameraControls.get(camera) ?? new MapCamera(camera, this, this.scenery.boundsToFit())
    this.cameraControls.set(camera, controls)
    return controls
  }

  private keepFitted(): void {
    if (this.pointer.controls?.fitted) this.pointer.controls.fit()
  }

  private clear(): void {
    for (const graphics of this.highlights.values()) graphics.destroy()
    this.highlights.clear()
    this.layers?.destroy()
  }

  /** The cell at a point in the map's own units, or `NO_CELL` where there is no hex. */
  private indexAt(x: number, y: number): number {
    const index = this.scenery.layout.cellAt({ x, y })
    return this.scenery.view.land.typeAt(index) ? index : NO_CELL
  }

  private indexOf(cell: Cell): number {
    if (!Array.isArray(cell)) throw new TypeError('Give a cell as one list: [col, row].')
    const { board } = this.scenery.view
    const index = board.indexOf(cell as unknown as Cell)
    if (index !== NO_CELL) return index
    throw new RangeError(
      `[${cell.join(', ')}] is not on the map: cells run to [${board.width - 1}, ${board.height - 1}].`,
    )
  }
}

/** How a `HexMap` is drawn. */
export interface HexMapOptions {
  /** Whether the sea, or a plain table, fills the camera round the map. Without it, what lies behind shows. Default true. */
  backdrop?: boolean
}

/** The map's own events, and what each gives its listeners. */
interface HexMapEvents {
  hexdown: HexEvent
  hexover: HexEvent
  hexout: HexEvent
  viewchange: ViewEvent
  /** The path of a sprite that could not be loaded. */
  artmissing: string
}

interface Listen<Map> {
  <Name extends keyof HexMapEvents>(
    event: Name,
    listener: (detail: HexMapEvents[Name]) => void,
    context?: unknown,
  ): Map
  (...anyOther: Parameters<Phaser.Events.EventEmitter['on']>): Map
}
