import { NO_CELL } from '../../hex/board.js'
import { fitsAt, footprint } from '../../hex/footprint.js'
import { NO_PICK, type Stream } from '../../random/stream.js'
import type { Land } from '../../terrain/land.js'
import type { Kind } from '../catalogue.js'
import type { PlacementContext } from '../rules/placement-context.js'

/** Misses below this each have a band of their own; beyond it, bands double in width. */
const EXACT_MISSES = 16

/** Anchors that miss the preferred distance by about as much, and so share a weight. The first `left` of them have yet to be drawn. */
interface Band {
  weight: number
  anchors: Int32Array
  left: number
}

/** How much a place weighs that misses the preferred distance by this many hexes: 1, 1/4, 1/25, 1/100… */
function weightOfMiss(miss: number): number {
  const spread = 1 + miss * miss
  return 1 / (spread * spread)
}

function bandOf(miss: number): number {
  return miss < EXACT_MISSES ? miss : EXACT_MISSES + Math.clz32(EXACT_MISSES) - Math.clz32(miss)
}

/** By how many hexes a deposit at this anchor misses a preferred distance: from a start if one is given, else from the town. */
export function missOf(land: Land, kind: Kind, anchor: number, preferred: number, start?: number): number {
  const { board, starts } = land
  const from = (index: number): number =>
    start === undefined ? land.townDistance(index) : board.distance(index, starts[start])
  return Math.abs(
    (kind.large ? Math.min(...footprint(board, anchor, kind.size).map(from)) : from(anchor)) - preferred,
  )
}

/**
 * The anchors that a site might take, drawn at random without repeats. The caller drops a draw that proves
 * invalid, which comes to the same as drawing among the valid ones without testing them all first.
 */
export class SitePool {
  private readonly bands: Band[]

  /**
   * @param scratch A buffer with one entry a cell. Reused between pools, to avoid allocating one for each.
   * @param start For a `perStart` site, the start whose side of the map it keeps to.
   */
  constructor(
    { land, startDistances }: PlacementContext,
    kind: Kind,
    scratch: Int32Array,
    preferred?: number,
    start?: number,
  ) {
    const { board } = land
    let anchors = land.eligibleCells(scratch)
    if (kind.large) anchors = keep(anchors, (anchor) => fitsAt(board, anchor, kind.size))
    if (start !== undefined)
      anchors = keep(
        anchors,
        (anchor) => startDistances.inTurns(footprint(board, anchor, kind.size)).start === start,
      )
    this.bands =
      preferred === undefined
        ? [{ weight: 1, anchors, left: anchors.length }]
        : bandsOf(
            anchors,
            anchors.map((anchor) => missOf(land, kind, anchor, preferred, start)),
          )
  }

  /** The next anchor to try, or `NO_CELL` when all have been tried. */
  draw(stream: Stream): number {
    const pick = stream.weighted(this.bands.map(({ weight, left }) => weight * left))
    if (pick === NO_PICK) return NO_CELL
    const band = this.bands[pick]
    const position = stream.below(band.left)
    const anchor = band.anchors[position]
    band.anchors[position] = band.anchors[--band.left]
    return anchor
  }
}

/** Filters cells in place: `filter` would copy them through the heap. */
function keep(cells: Int32Array, matches: (index: number) => boolean): Int32Array {
  let count = 0
  for (const anchor of cells) if (matches(anchor)) cells[count++] = anchor
  return cells.subarray(0, count)
}

/** Sorts anchors into bands by their misses, nearest first. */
function bandsOf(anchors: Int32Array, misses: Int32Array): Band[] {
  // Where the land ends short of the preferred distance, the places that come nearest count as hits.
  const least = misses.reduce((low, miss) => Math.min(low, miss), Infinity)
  const sizes: number[] = []
  for (const miss of misses) sizes[bandOf(miss - least)] = (sizes[bandOf(miss - least)] ?? 0) + 1
  const bands = sizes.map((size) => ({ weight: 0, anchors: new Int32Array(size), left: 0 }))
  misses.forEach((miss, position) => {
    const band = bands[bandOf(miss - least)]
    band.weight = Math.max(band.weight, weightOfMiss(miss - least))
    band.anchors[band.left++] = anchors[position]
  })
  return bands.filter(Boolean)
}
