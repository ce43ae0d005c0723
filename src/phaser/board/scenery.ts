import { BoardLook } from '../../art/board-look.js'
import { DepositPictures, terrainPictures, type Picture } from '../../art/pictures.js'
import { HEX_RADIUS, Layout, type Box } from '../../core/hex/layout.js'
import type { WorldView } from '../../core/world/world-view.js'
import { MarkSizes } from './mark-sizes.js'

/** How cells are painted, beyond what the world says. It is baked into the board, so it may cover any number. */
export interface Look {
  /** How solid the deposit on a cell is, from 0 (hidden) to 1. */
  opacityAt?(cell: number): number
  /** A wash over the cells. Colours are `#rrggbb`, and `amountAt` runs from 0 (none) to 1 (opaque). */
  shade?: { color: string; colorAt?(cell: number): string | undefined; amountAt(cell: number): number }
}

/** All that a map is drawn from. */
export class Scenery {
  readonly layout: Layout
  readonly boardLook: BoardLook
  readonly depositPictures: DepositPictures
  readonly markSizes: MarkSizes
  look: Look = {}

  constructor(
    public view: WorldView,
    /** Whether the sea, or the table, fills the camera round the map. */
    readonly hasBackdrop: boolean,
  ) {
    this.layout = new Layout(view.board)
    this.boardLook = new BoardLook(view.terrains, view.land.terrain, view.width)
    this.depositPictures = new DepositPictures(view.catalogue)
    this.markSizes = new MarkSizes(view)
  }

  /** The pictures of the terrains on the map, and of every deposit that may come to lie on it. */
  pictures(): Picture[] {
    const { used, openSea } = this.boardLook
    return [
      ...[...used, ...(openSea ? [openSea] : [])].flatMap(terrainPictures),
      ...this.depositPictures.byKind.flat(),
    ]
  }

  /** How solid the deposit on a cell is. */
  opacityAt(cell: number): number {
    return this.look.opacityAt?.(cell) ?? 1
  }

  /** How solid the picture of the deposit at an anchor is: the mean of its cells. */
  depositOpacity(anchor: number): number {
    const { store } = this.view
    if (!store.kindAt(anchor).large) return this.opacityAt(anchor)
    const cells = store.cellsAt(anchor)
    return cells.reduce((sum, cell) => sum + this.opacityAt(cell), 0) / cells.length
  }

  /** The part of the map to fit in a camera: an island without its empty sea, or else every hex. */
  boundsToFit(): Box {
    const { view, layout, boardLook } = this
    const { openSea } = boardLook
    if (openSea && (view.settings.map.terrain !== 'island' || openSea.deposits || openSea.walkable))
      return layout.bounds
    const counts = (cell: number): boolean => boardLook.isLand(cell) || (!openSea && boardLook.isSea(cell))
    const rowEnds: number[] = []
    for (let first = 0; first < view.board.size; first += view.width) {
      let [west, east] = [first, first + view.width - 1]
      while (west <= east && !counts(west)) west++
      while (east > west && !counts(east)) east--
      if (west <= east) rowEnds.push(west, east)
    }
    return rowEnds.length > 0 ? layout.boxAround(rowEnds, (openSea ? 1.5 : 1.15) * HEX_RADIUS) : layout.bounds
  }
}
