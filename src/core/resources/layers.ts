import type { Board } from '../hex/board.js'
import type { Catalogue } from './catalogue.js'

/** A store's deposits, as arrays by cell. */
export interface Layers {
  /** For each cell under a deposit, its kind's id plus 1; otherwise 0. */
  covering: Uint8Array
  /** For each cell under a large deposit, its place in the footprint: row * 16 + column. Only if any node is large. */
  offsets?: Uint8Array
  /** By anchor, the site's position plus 1. Only if there are sites. */
  sites?: Uint8Array
  /** By position in the kind's yields, then by anchor. */
  units: (Uint8Array | Uint16Array)[]
}

/** The anchor of the deposit over a cell that has one, by the `offsets` of some layers. */
export function anchorIn(offsets: Layers['offsets'], { width }: Board, index: number): number {
  const offset = offsets?.[index] ?? 0
  return index - (offset >> 4) * width - (offset & 15)
}

/** Only the arrays that the settings can use: allocating them is a good part of a plain map's time. */
export function emptyLayers({ kinds, settings }: Catalogue, size: number): Layers {
  const slots = Math.max(...kinds.map((kind) => kind.yields.length))
  const fitsByte = kinds.every(({ yields }) => yields.every(({ high }) => high <= 255))
  return {
    covering: new Uint8Array(size),
    offsets: kinds.some(({ large }) => large) ? new Uint8Array(size) : undefined,
    sites: settings.sites.length > 0 ? new Uint8Array(size) : undefined,
    units: Array.from({ length: slots }, () => (fitsByte ? new Uint8Array(size) : new Uint16Array(size))),
  }
}
