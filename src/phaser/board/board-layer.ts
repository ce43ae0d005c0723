import * as Phaser from 'phaser'
import type { Box } from '../../core/hex/layout.js'
import { BoardPainter } from './board-painter.js'
import type { CameraView } from '../camera/camera-view.js'
import { anchorsIn, rangeOver, type CellRange } from './cell-range.js'
import { Chunks } from './chunks.js'
import type { Resolution } from './mark-sizes.js'
import type { Scenery } from './scenery.js'

/** Milliseconds of painting in one frame: while the view moves, and for a new map's first picture. */
const BUDGET = { moving: 7, fresh: 400 }
/** A zoom stretches the old chunks until it has rested this many milliseconds, or gone this far. */
const ZOOM_REST = 110
const MOST_STRETCH = 1.8
/** Past this many changed cells it is quicker to paint everything in view again. */
const MANY_CELLS = 4000
/** Deposits in view become images at `enter` or fewer, and are baked again past `leave`. The gap stops flicker. */
const MOST_SPRITES = { enter: 400, leave: 500 }

/** What one camera sees of the board, baked into chunks so that a frame costs the same on a map of any size. */
export class BoardLayer extends Phaser.GameObjects.Container {
  /** Whether the last frame was complete and sharp. If not, it needs another. */
  settled = false
  /** The scale at which the board is baked. It lags behind a zoom that is under way. */
  resolution: Resolution = { scale: 0, density: 0 }
  /** The cells in view. */
  range: CellRange = { firstCol: 0, lastCol: -1, firstRow: 0, lastRow: -1 }
  /** The deposits in view, if they are few enough to be images. Otherwise they are baked too. */
  anchors?: ReadonlySet<number>
  private view!: CameraView
  private readonly painter: BoardPainter
  private chunks?: Chunks
  private chunksHaveDeposits = false
  private zoomedAt = 0
  private anchorsAreStale = true
  private budget = BUDGET.fresh

  constructor(
    scene: Phaser.Scene,
    private readonly scenery: Scenery,
  ) {
    super(scene)
    this.painter = new BoardPainter(scenery)
  }

  /** Whether each pixel of a bitmap at `resolution` falls on exactly one of the screen's. */
  get isPixelExact(): boolean {
    return this.view.upright && this.view.scale === this.resolution.scale
  }

  /** Takes the camera's present view. Returns whether its cells, or the scale at which they are drawn, have changed. */
  lookAt(view: CameraView): boolean {
    const { scale, density, box } = view
    const now = performance.now()
    if (scale !== this.view?.scale) this.zoomedAt = now
    this.view = view
    const stretch = Math.max(scale / this.resolution.scale, this.resolution.scale / scale)
    const isRescaled =
      density !== this.resolution.density ||
      stretch >= MOST_STRETCH ||
      (stretch > 1 && now - this.zoomedAt >= ZOOM_REST)
    if (isRescaled) this.resolution = { scale, density }
    const range = rangeOver(this.scenery.layout, box, this.scenery.markSizes.largest(this.resolution) / 2)
    if (!this.anchorsAreStale && String(Object.values(range)) === String(Object.values(this.range)))
      return isRescaled
    const most = this.anchors ? MOST_SPRITES.leave : MOST_SPRITES.enter
    const anchors = anchorsIn(this.scenery, range, most)
    Object.assign(this, {
      range,
      anchors: anchors.size <= most ? anchors : undefined,
      anchorsAreStale: false,
    })
    return true
  }

  /** Paints the chunks that a camera lacks for the view that it is about to draw, as far as this frame's time allows. */
  paint(camera: Phaser.Cameras.Scene2D.Camera, view: CameraView): void {
    const { painter, resolution, scenery } = this
    const { backdrop, terrain } = scenery.style
    this.setPosition(view.snap.x, view.snap.y)
    const withDeposits = !this.anchors
    const old = this.chunks
    if (old?.resolution !== resolution || withDeposits !== this.chunksHaveDeposits) {
      this.add((this.chunks = new Chunks(this.scene, resolution, backdrop)))
      this.chunksHaveDeposits = withDeposits
    }
    const chunks = this.chunks as Chunks
    const isComplete = chunks.cover(backdrop ? view.box : this.overlapWithMap(view.box), {
      deadline: performance.now() + this.budget,
      paint: (context, left, top) => painter.paint({ context, left, top, ...resolution }, withDeposits),
      sketch: (context, left, top) => {
        painter.sketch({ context, left, top, ...resolution })
        if (old !== chunks) old?.copyTo(context, left, top, resolution.scale)
      },
    })
    if (old !== chunks) old?.destroy()
    // An overlap hides the seams of stretched chunks, but would itself show in chunks that can be seen through.
    const isSolid = terrain !== 'none' && camera.alpha * alphaOf(this) === 1
    // With `roundPixels`, Phaser's Canvas renderer draws every image half a pixel too large.
    const overdraw = camera.roundPixels && this.scene.game.renderer.type === Phaser.CANVAS ? 0.5 : 0
    chunks.setOverlap(isSolid && (backdrop || !this.isPixelExact), overdraw)
    this.budget = BUDGET.moving
    this.settled = isComplete && resolution.scale === view.scale
  }

  /** Has some cells, or all, painted again. */
  refresh(cells?: readonly number[]): void {
    const { layout, view } = this.scenery
    const { store } = view
    this.anchorsAreStale = true
    this.settled = false
    this.painter.refresh(cells)
    if (!cells || cells.length > MANY_CELLS) return this.chunks?.invalidate()
    for (const cell of cells) {
      // A large node has one picture, so a change to any of its cells shows on all.
      const affected = store.covering[cell] ? store.cellsAt(store.anchorAt(cell)) : [cell]
      this.chunks?.invalidate(layout.boxAround(affected, this.painter.reachAt(this.resolution)))
    }
  }

  /** Has everything painted again in one frame, with the pictures that there now are. */
  artChanged(): void {
    this.painter.artChanged()
    this.chunks?.invalidate()
    this.resetFrameBudget()
    this.settled = false
  }

  /** Gives the next frame as long as a new map's first, so that a large change shows all at once. */
  resetFrameBudget(): void {
    this.budget = BUDGET.fresh
  }

  override destroy(fromScene?: boolean): void {
    this.painter.destroy()
    super.destroy(fromScene)
  }

  private overlapWithMap({ left, top, right, bottom }: Box): Box {
    const { bounds } = this.scenery.layout
    const reach = this.painter.reachAt(this.resolution)
    return {
      left: Math.max(left, bounds.left - reach),
      top: Math.max(top, bounds.top - reach),
      right: Math.min(right, bounds.right + reach),
      bottom: Math.min(bottom, bounds.bottom + reach),
    }
  }
}

/** How solid a game object is drawn, with the containers that hold it. */
function alphaOf({ alpha, parentContainer }: Phaser.GameObjects.Container): number {
  return parentContainer ? alpha * alphaOf(parentContainer) : alpha
}
