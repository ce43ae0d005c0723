import { NO_CELL } from '../../hex/board.js'
import { fitsAt, footprint } from '../../hex/footprint.js'
import { NO_PICK, type Stream } from '../../random/stream.js'
import type { Land } from '../../terrain/land.js'
import type { Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import type { PlacementOptions, Placer } from '../rules/placer.js'

/** Misses below this each have a band of their own; beyond it, bands double in width. */
const EXACT_MISSES = 16
/** No place that has a likelihood at all weighs less. */
const LEAST_WEIGHT = 1 / 0x4000_0000

/** Anchors of about the same weight. The first `left` of them have yet to be drawn. */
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
  /** With a `likelihood`, the weight of each cell. That of its band is then only an upper bound. */
  private readonly weights?: Float32Array

  /**
   * @param scratch A buffer with one entry a cell. Reused between pools, to avoid allocating one for each.
   * @param options The site, and for a `perStart` site the start whose side of the map it keeps to.
   */
  constructor(
    placer: Placer,
    kind: Kind,
    scratch: Int32Array,
    { site = NO_SITE, start }: PlacementOptions = {},
  ) {
    const { land, store, startDistances } = placer.context
    const { board } = land
    const preferred = site === NO_SITE ? undefined : store.catalogue.settings.sites[site].preferredDistance
    let anchors = land.eligibleCells(scratch)
    if (kind.large) anchors = keep(anchors, (anchor) => fitsAt(board, anchor, kind.size))
    if (start !== undefined)
      anchors = keep(
        anchors,
        (anchor) => startDistances.inTurns(footprint(board, anchor, kind.size)).start === start,
      )
    const misses =
      preferred === undefined
        ? undefined
        : anchors.map((anchor) => missOf(land, kind, anchor, preferred, start))
    // Where the land ends short of the preferred distance, the places that come nearest count as hits.
    const least = misses?.reduce((low, miss) => Math.min(low, miss), Infinity) ?? 0
    const missAt = (position: number): number => (misses?.[position] ?? 0) - least
    if (placer.gradients.hasLikelihood(kind, site)) {
      const weights = (this.weights = new Float32Array(board.size))
      placer.spend(anchors.length)
      anchors.forEach((anchor, position) => {
        const weight = placer.gradients.likelihood(kind, anchor, site) * weightOfMiss(missAt(position))
        weights[anchor] = weight && Math.max(weight, LEAST_WEIGHT)
      })
      // The weights in one band differ by at most a factor of 2, so at least every second draw is kept.
      const weightAt = (position: number): number => weights[anchors[position]]
      this.bands = bandsOf(anchors, (at) => Math.clz32(weightAt(at) / LEAST_WEIGHT), weightAt)
    } else if (misses) {
      this.bands = bandsOf(
        anchors,
        (at) => bandOf(missAt(at)),
        (at) => weightOfMiss(missAt(at)),
      )
    } else this.bands = [{ weight: 1, anchors, left: anchors.length }]
  }

  /** The next anchor to try, or `NO_CELL` when all have been tried. */
  draw(stream: Stream): number {
    for (;;) {
      const pick = stream.weighted(this.bands.map(({ weight, left }) => weight * left))
      if (pick === NO_PICK) return NO_CELL
      const band = this.bands[pick]
      const position = stream.below(band.left)
      const anchor = band.anchors[position]
      if (this.weights && stream.draw() * band.weight >= this.weights[anchor]) continue
      band.anchors[position] = band.anchors[--band.left]
      return anchor
    }
  }
}

/** Filters cells in place: `filter` would copy them through the heap. */
function keep(cells: Int32Array, matches: (index: number) => boolean): Int32Array {
  let count = 0
  for (const anchor of cells) if (matches(anchor)) cells[count++] = anchor
  return cells.subarray(0, count)
}

/** Sorts anchors into numbered bands, by their positions. A band weighs as much as its heaviest anchor. */
function bandsOf(
  anchors: Int32Array,
  bandAt: (position: number) => number,
  weightAt: (position: number) => number,
): Band[] {
  const sizes: number[] = []
  anchors.forEach((_, position) => (sizes[bandAt(position)] = (sizes[bandAt(position)] ?? 0) + 1))
  const bands = sizes.map((size) => ({ weight: 0, anchors: new Int32Array(size), left: 0 }))
  anchors.forEach((anchor, position) => {
    const band = bands[bandAt(position)]
    band.weight = Math.max(band.weight, weightAt(position))
    band.anchors[band.left++] = anchor
  })
  return bands.filter(Boolean)
}
