import { NO_CELL } from '../hex/board.js'
import { fitsAt, footprint } from '../hex/footprint.js'
import { NO_PICK, type Stream } from '../random/stream.js'
import type { Land } from '../terrain/land.js'
import type { Kind } from './catalogue.js'

/** Misses below this each have a band of their own; beyond it, bands double in width. */
const EXACT_MISSES = 16

/** How much a place weighs that misses the preferred distance by this many hexes: 1, 1/4, 1/25, 1/100… */
function pull(miss: number): number {
  const spread = 1 + miss * miss
  return 1 / (spread * spread)
}

function bandOf(miss: number): number {
  return miss < EXACT_MISSES ? miss : EXACT_MISSES + Math.clz32(EXACT_MISSES) - Math.clz32(miss)
}

/** By how many hexes a deposit at this anchor misses a preferred distance from the town. */
export function missOf(land: Land, kind: Kind, anchor: number, preferred: number): number {
  const distance = kind.large
    ? land.townDistanceOf(footprint(land.board, anchor, kind.size))
    : land.townDistance(anchor)
  return Math.abs(distance - preferred)
}

/**
 * The anchors that a site might take, drawn at random without repeats. The caller drops a draw that proves
 * invalid, which comes to the same as drawing among the valid ones without testing them all first.
 */
export class SitePool {
  private readonly bands: { pull: number; anchors: number[] }[]

  constructor(land: Land, kind: Kind, preferred?: number) {
    const bands: SitePool['bands'] = []
    const cells = land.eligibleCells()
    const anchors = kind.large ? cells.filter((anchor) => fitsAt(land.board, anchor, kind.size)) : cells
    const misses =
      preferred === undefined ? undefined : anchors.map((at) => missOf(land, kind, at, preferred))
    // Where the land ends short of the preferred distance, the places that come nearest count as hits.
    const least = misses?.reduce((low, miss) => Math.min(low, miss), Infinity) ?? 0
    for (let i = 0; i < anchors.length; i++) {
      const miss = misses ? misses[i] - least : 0
      const band = (bands[bandOf(miss)] ??= { pull: 0, anchors: [] })
      band.pull = Math.max(band.pull, pull(miss))
      band.anchors.push(anchors[i])
    }
    this.bands = bands.filter(Boolean)
  }

  /** The next anchor to try, or `NO_CELL` when all have been tried. */
  draw(stream: Stream): number {
    const band = stream.weighted(this.bands.map(({ pull, anchors }) => pull * anchors.length))
    return band === NO_PICK ? NO_CELL : stream.takeFrom(this.bands[band].anchors)
  }
}
