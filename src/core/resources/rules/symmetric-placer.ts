import { NO_CELL } from '../../hex/board.js'
import { fitsAt, footprint } from '../../hex/footprint.js'
import type { Symmetry } from '../../hex/symmetry.js'
import type { Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import type { Refusal } from './refusal.js'
import type { PlacementContext } from './placement-context.js'
import { Placer, type PlacementOptions } from './placer.js'

const NO_COPY = { rule: 'map.symmetry', reason: 'its symmetric copy would not be a block of the same size' }

/** A placer for generation with `map.symmetry`: a deposit is judged, laid and lifted together with its symmetric copies. */
export class SymmetricPlacer extends Placer {
  override readonly copies: number

  constructor(
    context: PlacementContext,
    private readonly symmetry: Symmetry,
  ) {
    super(context)
    this.copies = symmetry.order
  }

  /** A deposit on the axis or at the centre is its own symmetric copy, and so has fewer than `copies`. */
  override anchorsOf(kind: Kind, anchor: number): number[] {
    const turns = Array.from({ length: this.copies }, (_, turn) => this.copyOf(kind, anchor, turn))
    return [...new Set(turns)]
  }

  override refusal(kind: Kind, anchor: number, options: PlacementOptions = {}): Refusal | undefined {
    const anchors = this.anchorsOf(kind, anchor)
    if (anchors.includes(NO_CELL)) return super.refusal(kind, anchor, options) ?? NO_COPY
    // Each copy is judged with the earlier ones in place, so that they keep their distance from each other too.
    const judgeFrom = (turn: number): Refusal | undefined => {
      const vein = options.vein && new Set([...options.vein].map((part) => this.copyOf(kind, part, turn)))
      const start = options.start === undefined ? undefined : turn
      const refusal = super.refusal(kind, anchors[turn], { ...options, vein, start })
      if (refusal || turn === anchors.length - 1) return refusal
      return this.context.store.supposing(
        kind,
        anchors[turn],
        () => judgeFrom(turn + 1),
        options.site ?? NO_SITE,
      )
    }
    return judgeFrom(0)
  }

  /** The anchor of a deposit's symmetric copy, or `NO_CELL`: the stagger of the grid can give the copy another outline. */
  private copyOf(kind: Kind, anchor: number, turn: number): number {
    const { board } = this.context.land
    if (!kind.large) return this.symmetry.copy(anchor, turn)
    if (!fitsAt(board, anchor, kind.size)) return NO_CELL
    const cells = footprint(board, anchor, kind.size).map((index) => this.symmetry.copy(index, turn))
    const first = Math.min(...cells)
    const isBlock =
      first !== NO_CELL &&
      fitsAt(board, first, kind.size) &&
      footprint(board, first, kind.size).every((index) => cells.includes(index))
    return isBlock ? first : NO_CELL
  }
}
