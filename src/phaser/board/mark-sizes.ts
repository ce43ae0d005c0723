import { nodeSquare } from '../../art/board-look.js'
import { HEX_RADIUS, type Layout, type Point } from '../../core/hex/layout.js'
import type { WorldView } from '../../core/world/world-view.js'

/** CSS pixels along the side of the largest mark. */
const LARGEST_MARK = 28
/** A mark's side, beside the distance between marks if they were evenly spread. */
const CROWDING = 0.55
const HEX_AREA = 1.5 * Math.sqrt(3) * HEX_RADIUS * HEX_RADIUS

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

  constructor(private readonly view: WorldView) {}

  /** The side of the square in which a deposit of a kind is drawn, unless it is a node that is larger anyway. */
  ofKind(kind: number, resolution: Resolution): number {
    if (!isFar(resolution)) return 2 * HEX_RADIUS
    return sideFor((this.room ??= this.countRoom())[kind], resolution)
  }

  /** The side of the square in which a town is drawn. */
  ofTown(resolution: Resolution): number {
    return sideFor(this.view.board.size / (4 * this.view.land.towns.length), resolution)
  }

  /** The centre and side of the square in which the deposit at an anchor is drawn. */
  squareOf(
    { store }: WorldView,
    layout: Layout,
    anchor: number,
    resolution: Resolution,
  ): Point & { side: number } {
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
}

/** The longest side that the picture of a deposit on one hex can have. */
export function largestSide(resolution: Resolution): number {
  return sideFor(Infinity, resolution)
}

function isFar({ scale, density }: Resolution): boolean {
  return 2 * HEX_RADIUS * scale < LARGEST_MARK * density
}

function sideFor(hexesForEach: number, { scale, density }: Resolution): number {
  const uncrowded = CROWDING * Math.sqrt(hexesForEach * HEX_AREA)
  return Math.max(2 * HEX_RADIUS, Math.min(uncrowded, (LARGEST_MARK * density) / scale))
}
