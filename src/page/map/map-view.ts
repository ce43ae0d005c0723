import * as Phaser from 'phaser'
import { BOARD_COLORS } from '../../art/palette.js'
import type { Picture } from '../../art/pictures.js'
import { NO_CELL, type Cell } from '../../core/hex/board.js'
import { Layout, type Box, type Point } from '../../core/hex/layout.js'
import type { World } from '../../core/world/world.js'
import type { HexMap, MapControls, Shade } from '../../phaser/index.js'
import type { ArtLibrary } from '../art-library.js'
import { floatCaption } from './captions.js'
import { Effects, type Flourish } from './effects.js'
import { FrameLoop } from './frame-loop.js'
import { MapInput } from './map-input.js'
import { MapScene } from './map-scene.js'
import { motion } from './motion.js'
import { OverlayLayer, type Overlay } from './overlays.js'
import { PieceLayer, type Piece } from './piece-layer.js'
import { densityOf, isOnScreen, screenOf } from './screen.js'

/** How cells are painted, beyond what the world says. It is baked into the board, so it may cover any number. */
export interface Look {
  /** How solid the deposit on a cell is, from 0 (hidden) to 1. */
  opacityAt?(cell: number): number
  /** A wash over the cells. Colours are `#rrggbb`, and `amountAt` runs from 0 (none) to 1 (opaque). */
  shade?: { color: string; colorAt?(cell: number): string | undefined; amountAt(cell: number): number }
}

/** Denser screens than this gain nothing that the eye can see, and cost much more to fill. */
const MOST_DENSITY = 3
/** The CSS pixels left around a fitted map, at least. There is more above and below, where controls float. */
const PADDING = { x: 10, y: 76 }

/** The page's Phaser game: it shows a world with pieces and overlays, and reports what is pointed at. It decides nothing. */
export class MapView {
  /** Hover, tap and drag, by cell; the keyboard's cursor; pan and zoom. */
  readonly input: MapInput
  /** Resolves once the view can be used. */
  readonly ready: Promise<void>
  readonly game: Phaser.Game
  readonly scene: MapScene
  /** They are there once the view is `ready`. */
  overlays!: OverlayLayer
  private pieces!: PieceLayer
  private readonly loop: FrameLoop
  private readonly effects: Effects
  /** Where the cells of the world on show lie in the scene. */
  private layout!: Layout
  private hasMissingArt = false
  private insets: Partial<Box> = {}

  /** Fills `element`, which sets the size, for as long as the page lives. */
  constructor(
    readonly element: HTMLElement,
    private readonly art: ArtLibrary,
  ) {
    const scene = (this.scene = new MapScene(art))
    let onReady = (): void => {}
    this.ready = new Promise((resolve) => (onReady = resolve))
    const create = (): void => {
      this.addLayers()
      onReady()
    }
    this.game = new Phaser.Game({
      // The map is a few cached chunks and some images. That needs no GPU, and without one Canvas is much faster.
      type: Phaser.CANVAS,
      parent: element,
      scene,
      backgroundColor: BOARD_COLORS.sea,
      // The board covers every pixel.
      clearBeforeRender: false,
      scale: { mode: Phaser.Scale.NONE, width: 1, height: 1, expandParent: false },
      // A press must give the map the keyboard's focus, so its default is not prevented.
      input: { keyboard: false, gamepad: false, windowEvents: false, mouse: { preventDefaultDown: false } },
      disableContextMenu: true,
      // As images, the panels' icons share these requests. A hidden tab draws no frames, so none may wait for the next.
      loader: { imageLoadType: 'HTMLImageElement', maxParallelDownloads: 1024, maxRetries: 0 },
      audio: { noAudio: true },
      callbacks: { postBoot: () => scene.events.once(Phaser.Scenes.Events.CREATE, create) },
      autoFocus: false,
      banner: false,
    })
    this.loop = new FrameLoop(
      this.game,
      () =>
        !this.pieces ||
        scene.load.isLoading() ||
        art.loading ||
        scene.map?.settled === false ||
        scene.tweens.getTweens().length > 0,
    )
    this.input = new MapInput(element, scene, (cell) =>
      this.setOverlay('cursor', cell === NO_CELL ? undefined : { kind: 'outline', cells: [cell] }),
    )
    this.effects = new Effects(scene, art)
    art.subscribe(() => this.loop.redraw())
  }

  /** Whether the screen shows all that it has been told, and nothing is moving. */
  get idle(): boolean {
    return this.loop.idle
  }

  /** The camera's size of a hex in CSS pixels, and the part of the map that it keeps in sight. */
  get viewport(): Pick<MapControls, 'hexRadius' | 'setBounds'> {
    return this.scene.map?.controls ?? { hexRadius: Infinity, setBounds() {} }
  }

  /** Shows a world, bare of pieces and overlays. A camera that was moved stays, if the board has the same shape. */
  show(world: World, look: Look = {}): void {
    const was = this.scene.map?.world
    const map = this.swap(world)
    this.setLook(look)
    this.overlays.clear()
    this.pieces.set([], this.layout)
    if (!was) this.connect(map)
    if (was?.width !== world.width || was.height !== world.height || was.orientation !== world.orientation)
      map.fit()
    this.input.hover(NO_CELL)
  }

  /** Shows a world under the pieces, overlays and look of the last. */
  swap(world: World): HexMap {
    const map = this.scene.show(world)
    this.layout = new Layout(world.view.board)
    this.element.style.background = map.backdropColor
    // New settings have cleared the list of missing files, and may have come with those files.
    if (this.hasMissingArt && this.art.state.problems.length === 0) {
      this.hasMissingArt = false
      map.repaint()
    }
    return map
  }

  /** Says that the `Look` of some cells, or all, has changed. The map follows the world's own changes by itself. */
  refresh(cells?: readonly number[]): void {
    if (cells?.length !== 0) this.scene.map?.refresh(cells?.map((cell) => this.layout.board.cell(cell)))
  }

  /** Changes how the cells are shaded and the deposits faded. */
  setLook({ opacityAt, shade }: Look): void {
    const indexOf = (cell: Cell): number => this.layout.board.indexOf(cell)
    const shadeAt = (cell: number): Shade | undefined =>
      shade && { color: shade.colorAt?.(cell) ?? shade.color, alpha: shade.amountAt(cell) }
    this.scene.map
      ?.setDepositAlpha(opacityAt ? (cell) => opacityAt(indexOf(cell)) : null)
      .setShade(shade ? (cell) => shadeAt(indexOf(cell)) : null)
  }

  /** Sets or removes the overlay of that name. */
  setOverlay(name: string, overlay?: Overlay): void {
    if (this.overlays.set(name, overlay)) this.loop.redraw()
  }

  /** Says which pieces there are now. Those that were there before are animated to their new state. */
  setPieces(pieces: readonly Piece[]): void {
    if (this.scene.map) this.pieces.set(pieces, this.layout)
    this.loop.redraw()
  }

  /** Keeps some CSS pixels along the edges free of a fitted map and of a followed piece, for what floats there. */
  setInsets(insets: Partial<Box>): void {
    this.insets = insets
    this.applyPadding()
  }

  /** Shows a few words that rise from a cell and fade. */
  float(cell: number, text: string): void {
    const at = this.wakeAt(cell)
    if (at) floatCaption(this.scene, at, text)
  }

  /** Plays a picture over a cell, and resolves when it has gone: at once, for those who want less motion. */
  async flourish(cell: number, picture: Picture, kind: Flourish): Promise<void> {
    const at = motion(1) && this.wakeAt(cell)
    if (at) await this.effects.flourish(at, picture, kind)
  }

  /** Sends a ring of a colour (`#rrggbb`) out from a cell, to `reach` times its size. */
  ripple(cell: number, color: string, reach = 1.3): void {
    const at = motion(1) && this.wakeAt(cell)
    if (at) this.effects.ripple(at, this.layout.corners, color, reach)
  }

  /** Where a cell's centre is in the window, in CSS pixels. */
  pointOf(cell: number): Point | undefined {
    const { map } = this.scene
    if (!map?.controls) return undefined
    const { left, top } = this.element.getBoundingClientRect()
    const { x, y } = map.controls.toScreen(this.layout.center(cell))
    const density = densityOf(this.scene)
    return { x: left + x / density, y: top + y / density }
  }

  /** Wakes the scene for an effect, and gives its place; undefined if nobody would see it. */
  private wakeAt(cell: number): Point | undefined {
    const controls = this.scene.map?.controls
    const at = controls && this.layout.center(cell)
    if (!at || document.hidden || !isOnScreen(screenOf(controls), at)) return undefined
    this.loop.redraw()
    return at
  }

  /** Adds what stands over the map to the scene, and keeps it in place on every frame. */
  private addLayers(): void {
    const { scene } = this
    const overlays = (this.overlays = new OverlayLayer(scene))
    const pieces = (this.pieces = new PieceLayer(scene, this.art))
    // Pieces move in step with the game's clock, however slow the frames.
    scene.tweens.setLagSmooth()
    scene.events.on(Phaser.Scenes.Events.POST_UPDATE, () => {
      const { map } = scene
      if (!map?.controls) return
      // Following a piece would pull the map from under somebody who holds it.
      if (pieces.followed && !map.dragging) map.controls.reveal(pieces.followed)
      const view = screenOf(map.controls)
      overlays.draw(this.layout, view)
      pieces.update(view)
    })
  }

  /** Joins the first map to the page. Until then the canvas stays one pixel, as filling it would hold the map up. */
  private connect(map: HexMap): void {
    const { canvas, scale } = this.game
    map.on('needsframe', () => this.loop.redraw())
    map.on('artmissing', (file) => {
      this.hasMissingArt = true
      this.art.report(file)
    })
    this.input.watch(map)
    canvas.addEventListener('pointerenter', () => scale.updateBounds())
    // A drag then goes on over the panels and outside the window.
    canvas.addEventListener('pointerdown', ({ pointerId }) => canvas.setPointerCapture(pointerId))
    canvas.addEventListener('contextrestored', () => {
      this.pieces.dropTextures()
      map.repaint()
    })
    // Moving the window to another screen changes the density and not the size.
    const followDensity = (): void => {
      this.resize(map)
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', followDensity, {
        once: true,
      })
    }
    followDensity()
    new ResizeObserver(() => this.resize(map)).observe(this.element)
  }

  /** Gives the canvas a pixel for each of the screen's, and keeps the middle of the view where it was. */
  private resize({ controls }: HexMap): void {
    const { scale, loop } = this.game
    const box = this.element.getBoundingClientRect()
    const density = Math.min(devicePixelRatio, MOST_DENSITY)
    const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.round(side * density)))
    if (!controls || (width === scale.width && height === scale.height)) return
    const isFirst = scale.width === 1
    const { hexRadius, fitted } = controls
    const middle = controls.toScene({ x: scale.width / 2, y: scale.height / 2 })
    scale.resize(width, height)
    this.applyPadding()
    if (!fitted) {
      controls.zoomBy(hexRadius / controls.hexRadius)
      controls.centerOn(middle)
    }
    this.loop.redraw()
    // Resizing blanks the canvas, which would flash unless it is drawn again before this frame shows.
    if (!isFirst) loop.tick()
  }

  private applyPadding(): void {
    const controls = this.scene.map?.controls
    const { left = 0, top = 0, right = 0, bottom = 0 } = this.insets
    const y = Math.min(PADDING.y, this.element.clientHeight / 6.5)
    controls?.setPadding({
      left: Math.max(PADDING.x, left),
      top: Math.max(y, top),
      right: Math.max(PADDING.x, right),
      bottom: Math.max(y, bottom),
    })
  }
}
