import { nodeSquare } from '../../art/board-look.js'
import type { Layout, Point } from '../../core/hex/layout.js'
import type { WorldView } from '../../core/world/world-view.js'

/** CSS pixels along the side of the largest mark. */
const LARGEST_MARK = 28
/** A mark's side, beside the distance between marks if they were evenly spread. */
const CROWDING = 0.55

/** The scale at which a map is drawn. */
export interface Resolution {
  /** Canvas pixels in a map unit. */
  scale: number
  /** Canvas pixels in a CSS pixel. */
  density: number
}

/**
 * Seen from afar, deposits and towns stop shrinking with their hexes, so that they can still be found. The rarer a kind
 * is, the larger it stays: common ones would hide the map and each other. Sides are in map units.
 */
export class MarkSizes {
  /** By kind: how many hexes of the map there are for each of its marks. */
  private room?: number[]

  constructor(
    public view: WorldView,
    private readonly layout: Layout,
  ) {}

  /** Has the deposits counted again when a size is next asked for. */
  recount(): void {
    this.room = undefined
  }

  /** The side of the square in which a deposit of a kind is drawn, unless it is a node that is larger anyway. */
  ofKind(kind: number, resolution: Resolution): number {
    const nearSide = 2 * this.layout.radius
    if (nearSide * resolution.scale >= LARGEST_MARK * resolution.density) return nearSide
    return this.sideFor((this.room ??= this.countRoom())[kind], resolution)
  }

  /** The side of the square in which a town is drawn. */
  ofTown(resolution: Resolution): number {
    return this.sideFor(this.view.board.size / (4 * this.view.land.towns.length), resolution)
  }

  /** The longest side that the picture of a deposit on one hex can have. */
  largest(resolution: Resolution): number {
    return this.sideFor(Infinity, resolution)
  }

  /** The centre and side of the square in which the deposit at an anchor is drawn. */
  squareOf(anchor: number, resolution: Resolution): Point & { side: number } {
    const { layout } = this
    const { store } = this.view
    const { id, large, size } = store.kindAt(anchor)
    const side = this.ofKind(id, resolution)
    if (!large) return { ...layout.center(anchor), side }
    const square = nodeSquare(layout, store.cellsAt(anchor), size)
    return { ...square, side: Math.max(square.side, side) }
  }

  private countRoom(): number[] {
    const { store, catalogue, board } = this.view
    const { covering } = store
    const counts = new Int32Array(catalogue.kinds.length + 1)
    for (let cell = 0; cell < covering.length; cell++) counts[covering[cell]]++
    const kindsInUse = Math.max(1, counts.subarray(1).filter(Boolean).length)
    return catalogue.kinds.map(({ id }) => board.size / (kindsInUse * Math.max(1, counts[id + 1])))
  }

  private sideFor(hexesForEach: number, { scale, density }: Resolution): number {
    const { radius, step } = this.layout
    const uncrowded = CROWDING * Math.sqrt(hexesForEach * step.x * step.y)
    return Math.max(2 * radius, Math.min(uncrowded, (LARGEST_MARK * density) / scale))
  }
}
