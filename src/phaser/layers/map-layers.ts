import * as Phaser from 'phaser'
import { BoardLayer } from '../board/board-layer.js'
import type { Scenery } from '../board/scenery.js'
import { viewOf } from '../camera/camera-view.js'
import type { ViewEvent } from '../map-events.js'
import { DepositSprites } from './deposit-sprites.js'
import { Marks } from './marks.js'

type Camera = Phaser.Cameras.Scene2D.Camera

/** A camera that follows a target moves after its scene's `PRE_RENDER`, and then emits this. */
const FOLLOW_UPDATE = Phaser.Cameras.Scene2D.Events.FOLLOW_UPDATE

/** The most cells that a `ViewEvent` lists for one camera, with their empty ones. */
const MOST_LISTED = 1500

/** The game objects that show one world in a map: a baked board for each camera, and above them the marks and the deposits' images. */
export class MapLayers {
  readonly sprites: DepositSprites
  readonly marks: Marks
  /** Each camera has a zoom of its own, and so a board of its own. */
  private readonly boards = new Map<Camera, BoardLayer>()
  private spritesAreStale = true
  /** Listeners of `viewchange` call back into the map, which must not start a second update. */
  private isUpdating = false

  constructor(
    private readonly map: Phaser.GameObjects.Container,
    private readonly scenery: Scenery,
  ) {
    map.addAt((this.sprites = new DepositSprites(map.scene, scenery)), 0)
    this.marks = new Marks(map, this.sprites, scenery.layout)
    map.scene.game.renderer?.on(Phaser.Renderer.Events.RENDER, this.paint, this)
  }

  /** Whether the last frame was complete and sharp. If not, it needs another. */
  get settled(): boolean {
    return (
      !this.spritesAreStale &&
      [...this.boards].every(([camera, { settled }]) => settled || camera.alpha === 0)
    )
  }

  /** Catches up with the cameras and the world. Deposits are images to each camera that sees few enough of them. */
  update(): void {
    if (this.isUpdating) return
    this.followCameras()
    const close = [...this.boards.values()].filter(({ anchors }) => anchors)
    close.sort((a, b) => b.resolution.scale - a.resolution.scale)
    this.sprites.cameraFilter = close.reduce((filter, board) => filter & board.cameraFilter, ~0)
    if (!this.spritesAreStale) return
    this.spritesAreStale = false
    const sizes = [...this.boards.values()].map(({ resolution }) => resolution.scale / resolution.density)
    if (sizes.length > 0) this.marks.setHexRadius(this.scenery.layout.radius * Math.max(...sizes))
    if (close.length > 0) this.showDeposits(close)
    else this.sprites.clear()
  }

  /** Has some cells, or all, drawn again. */
  refresh(cells?: readonly number[]): void {
    for (const board of this.boards.values()) board.refresh(cells)
    this.spritesAreStale = true
  }

  /** Has the images put in place again, unless that is about to happen anyway. */
  spritesChanged(): void {
    this.spritesAreStale ||= !this.isUpdating
  }

  /** Gives the next frame as long as a new map's first, so that a large change shows all at once. */
  resetFrameBudget(): void {
    for (const board of this.boards.values()) board.resetFrameBudget()
  }

  /** Has everything drawn again, with the pictures that there now are. */
  artChanged(): void {
    this.scenery.artChanged()
    for (const board of this.boards.values()) board.artChanged()
    this.spritesAreStale = true
  }

  /** Drops the baked boards and the deposits' images. The next frame makes them afresh. */
  clear(): void {
    for (const camera of this.boards.keys()) this.dropBoard(camera)
    this.sprites.clear()
  }

  destroy(): void {
    this.map.scene.game.renderer?.off(Phaser.Renderer.Events.RENDER, this.paint, this)
    this.clear()
    this.marks.clear()
    this.sprites.destroy()
  }

  /** Runs as the renderer turns to a camera. Only then is its view final, with its following, shake and rounding. */
  private paint(_scene: Phaser.Scene, camera: Camera): void {
    const board = this.boards.get(camera)
    if (!board) return
    board.paint(camera, viewOf(camera, this.map, { drawing: true }))
    if (!board.anchors) return
    const isOnlyClose = [...this.boards.values()].every((other) => other === board || !other.anchors)
    this.sprites.setPosition(board.x, board.y).chooseFilter(isOnlyClose && board.isPixelExact)
  }

  private dropBoard(camera: Camera): void {
    camera.off(FOLLOW_UPDATE, this.update, this)
    this.boards.get(camera)?.destroy()
    this.boards.delete(camera)
    this.spritesAreStale = true
  }

  private followCameras(): void {
    const { map, boards } = this
    const cameras = map.scene.cameras.cameras.filter((camera) => camera.visible && map.willRender(camera))
    for (const camera of boards.keys()) if (!cameras.includes(camera)) this.dropBoard(camera)
    for (const camera of cameras) {
      let board = boards.get(camera)
      if (!board) {
        boards.set(camera, (board = new BoardLayer(map.scene, this.scenery)))
        camera.on(FOLLOW_UPDATE, this.update, this)
        // A filter lists the cameras that skip an object.
        board.cameraFilter = ~camera.id
        map.addAt(board, 0)
      }
      if (board.lookAt(viewOf(camera, map))) this.spritesAreStale = true
    }
  }

  /** The scene's listeners may add images of their own first. The map then adds one for every other deposit in view. */
  private showDeposits(close: readonly BoardLayer[]): void {
    const { map, sprites, scenery } = this
    const inView = close.flatMap((board) => [...(board.anchors ?? [])])
    const anchors = new Set(inView.filter((anchor) => scenery.showsWhole(anchor)))
    sprites.keepOnly(anchors)
    const { loading } = scenery.textures
    if (!loading && map.listenerCount('viewchange') > 0) {
      const { board } = this.scenery.view
      const cells = Array.from(new Set(close.flatMap((layer) => this.cellsSeenBy(layer))), (cell) =>
        board.cell(cell),
      )
      this.isUpdating = true
      try {
        map.emit('viewchange', { cells } satisfies ViewEvent)
      } finally {
        this.isUpdating = false
      }
    }
    // A listener may have changed the world, shown another, or destroyed the map.
    if (sprites.scene) sprites.show(anchors, close[0].resolution, { addMissing: !loading })
  }

  private cellsSeenBy({
    range: { firstCol, lastCol, firstRow, lastRow },
    anchors = new Set(),
  }: BoardLayer): number[] {
    if ((lastCol - firstCol + 1) * (lastRow - firstRow + 1) > MOST_LISTED) return [...anchors]
    const { visibility } = this.scenery
    const { land, width } = this.scenery.view
    const cells: number[] = []
    for (let row = firstRow; row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++)
        if (land.typeAt(row * width + col) && !visibility.isHidden(row * width + col))
          cells.push(row * width + col)
    }
    return cells
  }
}
