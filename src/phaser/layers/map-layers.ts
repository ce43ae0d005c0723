import type * as Phaser from 'phaser'
import type { Cell } from '../../core/hex/board.js'
import { BoardLayer } from '../board/board-layer.js'
import { viewOf } from '../camera/camera-view.js'
import { DepositSprites } from './deposit-sprites.js'
import type { MapTextures } from '../textures/map-textures.js'
import type { Scenery } from '../board/scenery.js'

/** What the event `viewchange` tells. */
export interface ViewEvent {
  /** The hexes in view, and a few just outside it. Of a very wide view, only those that hold a deposit. */
  cells: Cell[]
}

/** The most cells that a `ViewEvent` lists for one camera, with their empty ones. */
const MOST_LISTED = 1500

/** The game objects that show one world in a map: a baked board for each camera, and the deposits' images above them. */
export class MapLayers {
  readonly sprites: DepositSprites
  /** Each camera has a zoom of its own, and so a board of its own. */
  private readonly boards = new Map<Phaser.Cameras.Scene2D.Camera, BoardLayer>()
  private spritesAreStale = true
  /** Listeners of `viewchange` call back into the map, which must not start a second update. */
  private isUpdating = false

  constructor(
    private readonly map: Phaser.GameObjects.Container,
    private readonly scenery: Scenery,
    private readonly textures: MapTextures,
  ) {
    map.addAt((this.sprites = new DepositSprites(map.scene, scenery, textures)), 0)
  }

  /** Whether the last frame was complete and sharp. If not, it needs another. */
  get settled(): boolean {
    return !this.spritesAreStale && [...this.boards.values()].every(({ settled }) => settled)
  }

  /** Brings everything up to date for a frame. */
  prepareFrame(): void {
    this.update()
    const boards = [...this.boards.values()]
    for (const board of boards) board.paint()
    const close = boards.filter(({ anchors }) => anchors)
    if (close.length > 0) this.sprites.chooseFilter(close.length === 1 && close[0].isPixelExact)
  }

  /** Catches up with the cameras and the world. Deposits are images to each camera that sees few enough of them. */
  update(): void {
    if (this.isUpdating) return
    this.followCameras()
    const close = [...this.boards.values()].filter(({ anchors }) => anchors)
    close.sort((a, b) => b.resolution.scale - a.resolution.scale)
    this.sprites.cameraFilter = close.reduce((filter, board) => filter & board.cameraFilter, ~0)
    if (close.length > 0) this.sprites.setPosition(close[0].x, close[0].y)
    if (!this.spritesAreStale) return
    this.spritesAreStale = false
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

  /** Drops the baked boards. The next frame paints them afresh. */
  dropBoards(): void {
    for (const board of this.boards.values()) board.destroy()
    this.boards.clear()
    this.spritesAreStale = true
  }

  destroy(): void {
    this.dropBoards()
    this.sprites.clear()
    this.sprites.destroy()
  }

  private followCameras(): void {
    const { map, boards } = this
    const cameras = map.scene.cameras.cameras.filter((camera) => camera.visible && map.willRender(camera))
    for (const [camera, board] of boards) {
      if (cameras.includes(camera)) continue
      board.destroy()
      boards.delete(camera)
      this.spritesAreStale = true
    }
    for (const camera of cameras) {
      let board = boards.get(camera)
      if (!board) {
        boards.set(camera, (board = new BoardLayer(map.scene, this.scenery, this.textures)))
        // A filter lists the cameras that skip an object.
        board.cameraFilter = ~camera.id
        map.addAt(board, 0)
      }
      if (board.lookAt(viewOf(camera, map))) this.spritesAreStale = true
    }
  }

  /** The scene's listeners may add images of their own first. The map then adds one for every other deposit in view. */
  private showDeposits(close: readonly BoardLayer[]): void {
    const { map, sprites } = this
    const anchors = new Set(close.flatMap((board) => [...(board.anchors ?? [])]))
    sprites.keepOnly(anchors)
    const { loading } = this.textures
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
    const { land, width } = this.scenery.view
    const cells: number[] = []
    for (let row = firstRow; row <= lastRow; row++) {
      for (let col = firstCol; col <= lastCol; col++)
        if (land.typeAt(row * width + col)) cells.push(row * width + col)
    }
    return cells
  }
}
