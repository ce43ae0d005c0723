import Phaser from 'phaser'
import type { ArtLibrary } from '../art-library.js'
import { BoardLayer } from './board-layer.js'
import type { Brush } from './canvas.js'
import { drawOverlay, inDrawingOrder, type Overlay } from './overlays.js'
import { PieceLayer } from './piece-layer.js'
import type { Scenery } from './scenery.js'
import { Textures } from './textures.js'
import type { Viewport } from './viewport.js'

/** A place in the display list at which a function paints straight onto the game's canvas. */
class PaintedLayer extends Phaser.GameObjects.Graphics {
  constructor(
    scene: Phaser.Scene,
    private readonly paint: (brush: Brush) => void,
  ) {
    super(scene)
  }

  renderCanvas({ currentContext }: Phaser.Renderer.Canvas.CanvasRenderer): void {
    currentContext.save()
    currentContext.resetTransform()
    this.paint(currentContext)
    currentContext.restore()
  }
}

/** Draws the board, overlays and pieces, and lets Phaser's loop sleep whenever nothing is changing. */
export class MapScene extends Phaser.Scene {
  readonly overlays = new Map<string, Overlay>()
  scenery?: Scenery
  board?: BoardLayer
  pieces!: PieceLayer
  /** Off while somebody holds the map, as following a piece would pull it from under them. */
  following = true
  pictures!: Textures
  private dirty = true
  private wakeRequest = 0

  constructor(
    private readonly viewport: Viewport,
    private readonly art: ArtLibrary,
    private readonly onReady: () => void,
  ) {
    super('map')
  }

  /** Whether the screen shows all that it has been told, and nothing is moving. */
  get idle(): boolean {
    return !this.dirty && this.board?.settled !== false && this.tweens.getTweens().length === 0
  }

  create(): void {
    this.pictures = new Textures(this.textures, this.art)
    this.pieces = new PieceLayer(this, this.pictures)
    this.cameras.main.setOrigin(0, 0)
    // Pieces move in step with the game's clock, however slow the frames.
    this.tweens.setLagSmooth()
    this.add.existing(new PaintedLayer(this, (brush) => this.paintBoard(brush)))
    this.game.events.on(Phaser.Core.Events.POST_RENDER, () => this.idle && this.game.loop.sleep())
    this.game.canvas.addEventListener('contextrestored', () => this.repaint())
    const unsubscribe = this.art.subscribe(() => {
      if ([...this.pictures.missed].some((picture) => this.art.imageOf(picture))) this.repaint()
      else this.redraw()
    })
    this.events.once(Phaser.Scenes.Events.DESTROY, unsubscribe)
    this.onReady()
  }

  override update(): void {
    const { viewport } = this
    this.dirty = false
    const followed = this.following && this.pieces.followed
    if (followed) viewport.reveal(followed)
    this.cameras.main
      .setZoom(viewport.scale)
      .setScroll(viewport.left / viewport.scale, viewport.top / viewport.scale)
    this.pieces.update(viewport)
  }

  /** Drops every cached picture of the board, and paints it afresh. */
  repaint(): void {
    this.pictures.missed.clear()
    this.pieces.dropBitmaps()
    this.board?.destroy()
    this.board = this.scenery && new BoardLayer(this.scenery, this.pictures)
    this.redraw()
  }

  /** Asks for a frame. */
  redraw(): void {
    this.dirty = true
    if (this.game.loop.running || this.wakeRequest) return
    // Waking draws at once, so it waits for the frame, by when all of this turn's changes are in.
    this.wakeRequest = requestAnimationFrame(() => {
      this.wakeRequest = 0
      this.game.loop.wake()
    })
  }

  private paintBoard(brush: Brush): void {
    const { scenery, viewport } = this
    if (!scenery) return
    this.board?.draw(brush, viewport)
    brush.setTransform(viewport.scale, 0, 0, viewport.scale, -viewport.left, -viewport.top)
    for (const overlay of inDrawingOrder(this.overlays.values()))
      drawOverlay(brush, overlay, scenery.layout, viewport)
  }
}
