import * as Phaser from 'phaser'
import { colorNumber } from '../art/palette.js'
import { NO_CELL, type Cell } from '../core/hex/board.js'
import { requireWorld } from '../core/world/require-world.js'
import type { Deposit } from '../core/world/world-json.js'
import type { World } from '../core/world/world.js'
import type { Fog, Shade } from './board/visibility.js'
import { MapCamera } from './camera/map-camera.js'
import type { MapControls } from './camera/map-controls.js'
import { MapPointer } from './camera/map-pointer.js'
import type { MarkKind } from './layers/marks.js'
import { MapDisplay } from './map-display.js'
import type { Listen } from './map-events.js'
import type { HexMapOptions } from './map-options.js'
import { requireAtlas, styleOf } from './map-style.js'
import { moveThrough, type Walker } from './move-along.js'
import { requireScene } from './preload.js'
import { alignWithLayer } from './tilemap-layer.js'

/** A world as a game object: its terrain, and a Phaser image on each deposit in view. It follows the world's changes. */
export class HexMap extends Phaser.GameObjects.Container {
  /** Listens to one of the map's events, or to any event of a game object. */
  declare on: Listen<this>
  /** Like `on`, for one event. */
  declare once: Listen<this>

  private readonly display: MapDisplay
  private readonly pointer: MapPointer
  private editsAtFit = 0
  /** For each camera that has been fitted or enabled. */
  private readonly cameraControls = new Map<Phaser.Cameras.Scene2D.Camera, MapCamera>()

  /** Adds the map to a scene, with the centre of cell `[0, 0]` at the scene's origin, unless it lies `over` a layer. */
  constructor(
    scene: Phaser.Scene,
    world: World,
    private readonly options: HexMapOptions = {},
  ) {
    requireScene('new HexMap', scene)
    requireWorld(world)
    // Wrong options throw here, before anything has been added to the scene.
    styleOf(options, world.orientation)
    requireAtlas(scene, options.atlas)
    super(scene)
    this.display = new MapDisplay(this, options)
    this.pointer = new MapPointer(this, () => this.display.scenery)
    this.setWorld(world)
    alignWithLayer(this, options)
    // Phaser's input then knows whether the map, or one of the game's own objects, is on top under a pointer.
    this.setInteractive(
      {},
      (_area: unknown, x: number, y: number) =>
        this.display.scenery.style.backdrop || this.indexAt(x, y) !== NO_CELL,
    )
    scene.add.existing(this)
    scene.events.on(Phaser.Scenes.Events.PRE_RENDER, this.prepareFrame, this)
    scene.scale.on(Phaser.Scale.Events.RESIZE, this.keepFitted, this)
  }

  /** The world on show. */
  get world(): World {
    return this.display.world
  }

  /** The moves of the camera of `enableCamera`, for a game's keys and buttons. */
  get controls(): MapControls | undefined {
    return this.pointer.controls
  }

  /** The hex under the pointer, from its `hexover` until its `hexout`. */
  get hovered(): Cell | undefined {
    return this.pointer.hovered
  }

  /** Whether somebody is dragging or pinching the map. */
  get dragging(): boolean {
    return this.pointer.dragging
  }

  /** Whether the last frame was complete and sharp. A game whose loop sleeps may then let it, until `needsframe`. */
  get settled(): boolean {
    return this.display.settled
  }

  /** The backdrop's colour as `#rrggbb`, for the page round the canvas. */
  get backdropColor(): string {
    return this.display.scenery.backdropColor
  }

  /**
   * Shows another world, and loads any art that it adds. Highlights, outlines and paths go; the fog and the filter stay,
   * and are asked again. An enabled camera that was fitted is fitted again, unless the world is a clone of the last.
   */
  setWorld(world: World): this {
    requireWorld(world)
    const isSameMap = this.display.show(world)
    this.pointer.forgetHover()
    if (isSameMap) return this
    for (const camera of this.cameraControls.keys())
      if (camera !== this.pointer.controls?.camera) this.cameraControls.delete(camera)
    this.pointer.controls?.setBounds(this.display.scenery.boundsToFit())
    return this
  }

  /** Hides or dims hexes. `fog` is asked about every hex now, and again on `refresh`. `null` ends the fog. */
  setFog(fog: ((cell: Cell) => Fog) | null): this {
    this.display.setRule('fog', fog, 'setFog')
    return this
  }

  /** A deposit that fails the filter is neither drawn nor told of in events. `null` shows all. */
  setDepositFilter(filter: ((deposit: Deposit) => boolean) | null): this {
    this.display.setRule('depositFilter', filter, 'setDepositFilter')
    return this
  }

  /** Washes any number of hexes with colours, as for a heat map. `shade` is asked as hexes are painted. `null` ends it. */
  setShade(shade: ((cell: Cell) => Shade | undefined) | null): this {
    this.display.setRule('shade', shade, 'setShade')
    return this
  }

  /** Says how solid the deposit on each cell is, from 0 to 1, at every zoom. `null` ends it. */
  setDepositAlpha(alpha: ((cell: Cell) => number) | null): this {
    this.display.setRule('depositAlpha', alpha, 'setDepositAlpha')
    return this
  }

  /** Asks the fog, the filter, the shade and the deposits' alpha again, about some cells or all. */
  refresh(cells?: readonly Cell[]): this {
    this.display.refresh(cells === undefined ? undefined : this.indexesOf(cells))
    return this
  }

  /** Draws the map afresh, as after a change to a texture of yours, and asks again for files that were missing. */
  repaint(): this {
    this.display.repaint()
    return this
  }

  /** Zooms and scrolls a camera to show the whole map: by default the one of `enableCamera`, or else the main one. */
  fit(camera = this.pointer.controls?.camera ?? this.scene.cameras.main): this {
    alignWithLayer(this, this.options)
    const { edits } = this.world.view.land
    // An edit may have raised land beyond the island.
    if (edits !== this.editsAtFit)
      for (const controls of this.cameraControls.values())
        controls.setBounds(this.display.scenery.boundsToFit())
    this.editsAtFit = edits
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
    const point = this.toScene().applyInverse(x, y)
    const index = this.indexAt(point.x, point.y)
    return index === NO_CELL ? undefined : this.world.view.board.cell(index)
  }

  /** The centre of a cell, as a point of the scene. */
  centerOf(cell: Cell): { x: number; y: number } {
    const center = this.display.scenery.layout.center(this.indexOf(cell))
    const { x, y } = this.toScene().transformPoint(center.x, center.y)
    return { x, y }
  }

  /** The six corners of a cell, clockwise, as points of the scene. */
  cornersOf(cell: Cell): { x: number; y: number }[] {
    const matrix = this.toScene()
    return this.display.scenery.layout.cornersOf(this.indexOf(cell)).map((corner) => {
      const { x, y } = matrix.transformPoint(corner.x, corner.y)
      return { x, y }
    })
  }

  /** Walks a game object of yours from hex to hex, in `duration` milliseconds a step. Its last walk stops. */
  moveAlong(gameObject: Walker, cells: readonly Cell[], { duration = 200 } = {}): Phaser.Tweens.Tween {
    const centers = this.indexesOf(cells).map((index) => this.centerOf(this.world.view.board.cell(index)))
    return moveThrough(gameObject, centers, duration)
  }

  /** The image of the deposit that covers a cell. There is none while it is hidden, out of view, or one of very many in view. */
  spriteAt(cell: Cell): Phaser.GameObjects.Image | undefined {
    const anchor = this.world.view.store.anchorAt(this.indexOf(cell))
    this.display.layers.update()
    return this.display.layers.sprites.imageAt(anchor)
  }

  /**
   * Shows the deposit on a cell with an image or sprite of your own. The map centres it, and destroys it when the deposit
   * changes or leaves the view. Call it on `viewchange`, for the cells that have no `spriteAt` yet.
   */
  setSprite(cell: Cell, image: Phaser.GameObjects.Image | Phaser.GameObjects.Sprite): this {
    const anchor = this.world.view.store.anchorAt(this.indexOf(cell))
    if (anchor === NO_CELL) throw new RangeError(`There is no deposit at [${cell.join(', ')}] to show.`)
    if (!image?.texture)
      throw new TypeError('Give setSprite an image or a sprite, as from this.add.image(0, 0, key).')
    this.display.layers.sprites.adopt(anchor, image)
    this.display.layers.spritesChanged()
    return this
  }

  /** Marks some cells in a colour, in place of the last highlight of that name. An empty list takes it away. */
  highlight(cells: readonly Cell[], color: number | string = 0xffd34d, name = ''): this {
    return this.mark('highlight', cells, color, name)
  }

  /** Draws a border just inside the edge of some cells, in place of the last outline of that name. */
  outline(cells: readonly Cell[], color: number | string, name = ''): this {
    return this.mark('outline', cells, color, name)
  }

  /** Draws a way from the first of some cells to the last, in place of the last path of that name. */
  showPath(cells: readonly Cell[], color: number | string = 0xfffaf0, name = ''): this {
    return this.mark('path', cells, color, name)
  }

  /** Takes the map out of its scene, with its listeners and the textures that it loaded itself. Phaser calls it when a scene stops. */
  override destroy(fromScene?: boolean): void {
    if (!this.scene || this.ignoreDestroy) return
    this.scene.events.off(Phaser.Scenes.Events.PRE_RENDER, this.prepareFrame, this)
    this.scene.scale.off(Phaser.Scale.Events.RESIZE, this.keepFitted, this)
    this.pointer.destroy()
    this.display.destroy()
    super.destroy(fromScene)
  }

  private mark(kind: MarkKind, cells: readonly Cell[], color: number | string, name: string): this {
    this.display.layers.marks.set(kind, name, this.indexesOf(cells), colorNumber(color))
    this.emit('needsframe')
    return this
  }

  private prepareFrame(): void {
    alignWithLayer(this, this.options)
    this.display.update()
  }

  /** The transform from the map's own units to the scene's. */
  private toScene(): Phaser.GameObjects.Components.TransformMatrix {
    alignWithLayer(this, this.options)
    return this.getWorldTransformMatrix()
  }

  private controlsOf(camera: Phaser.Cameras.Scene2D.Camera): MapCamera {
    const controls =
      this.cameraControls.get(camera) ??
      new MapCamera(
        camera,
        this,
        this.display.scenery.boundsToFit(),
        () => this.display.scenery.layout.radius,
      )
    this.cameraControls.set(camera, controls)
    return controls
  }

  private keepFitted(): void {
    if (this.pointer.controls?.fitted) this.pointer.controls.fit()
  }

  /** The cell at a point in the map's own units, or `NO_CELL` where there is no hex. */
  private indexAt(x: number, y: number): number {
    const index = this.display.scenery.layout.cellAt({ x, y })
    return this.world.view.land.typeAt(index) ? index : NO_CELL
  }

  private indexesOf(cells: readonly Cell[]): number[] {
    if (!Array.isArray(cells)) throw new TypeError('Give the cells as a list: [[col, row], …].')
    return cells.map((cell) => this.indexOf(cell))
  }

  private indexOf(cell: Cell): number {
    if (!Array.isArray(cell)) throw new TypeError('Give a cell as one list: [col, row].')
    const { board } = this.world.view
    const index = board.indexOf(cell as unknown as Cell)
    if (index !== NO_CELL) return index
    throw new RangeError(
      `[${cell.join(', ')}] is not on the map: cells run to [${board.width - 1}, ${board.height - 1}].`,
    )
  }
}
