import { NO_CELL, type Cell } from '../../core/hex/board.js'
import type { WorldView } from '../../core/world/world-view.js'
import type { Deposit } from '../../core/world/world-json.js'

/** How much of a hex can be seen. */
export type Fog = 'hidden' | 'dim' | 'clear'

/** A wash over a hex: a colour such as `0xffd34d` or `'#ffd34d'`, and an alpha from 0 to 1. */
export interface Shade {
  color: number | string
  alpha: number
}

/** A game's functions that say what shows, and how. */
export interface VisibilityRules {
  fog?: (cell: Cell) => Fog
  depositFilter?: (deposit: Deposit) => boolean
  shade?: (cell: Cell) => Shade | undefined
  depositAlpha?: (cell: Cell) => number
}

const [DIM, HIDDEN, FILTERED] = [1, 2, 4]
const FLAGS_OF_FOG = new Map<Fog, number>([
  ['clear', 0],
  ['dim', DIM],
  ['hidden', HIDDEN],
])

/** What the fog and the deposit filter last answered for each cell. Every zoom and camera draws from these answers. */
export class Visibility {
  rules: VisibilityRules = {}
  /** Empty while there is neither a fog nor a filter. */
  private flags = new Uint8Array(0)

  /** Whether fog hides a cell. Under fog, all that lies off the map is hidden. */
  isHidden(cell: number): boolean {
    return this.rules.fog !== undefined && (cell === NO_CELL || (this.flags[cell] & HIDDEN) !== 0)
  }

  isDim(cell: number): boolean {
    return this.rules.fog !== undefined && (this.flags[cell] & DIM) !== 0
  }

  /** Whether the deposit on a cell, if there is one, shows there. */
  showsDeposit(cell: number): boolean {
    return this.flags.length === 0 || (this.flags[cell] & (HIDDEN | FILTERED)) === 0
  }

  /** Asks the fog and the filter about some cells, or all. Returns the cells whose answers have changed. */
  ask(view: WorldView, cells?: readonly number[]): number[] {
    const { board, store, land } = view
    const { fog, depositFilter } = this.rules
    if (this.flags.length === 0 && !fog && !depositFilter) return []
    if (this.flags.length !== board.size) this.flags = new Uint8Array(board.size)
    const { flags } = this
    const changed: number[] = []
    const set = (cell: number, value: number): void => {
      if (flags[cell] !== value) changed.push(cell)
      flags[cell] = value
    }
    for (const cell of cells ?? flags.keys()) {
      const fogFlags = !fog ? 0 : land.typeAt(cell) ? flagsOf(fog, board.cell(cell)) : HIDDEN
      const anchor = depositFilter ? store.anchorAt(cell) : NO_CELL
      const filtered = anchor !== NO_CELL && !depositFilter?.(view.describe(anchor)) ? FILTERED : 0
      set(cell, fogFlags | filtered)
      // The filter's answer holds for a whole node.
      if (cells && anchor !== NO_CELL)
        for (const other of store.cellsAt(anchor)) set(other, (flags[other] & ~FILTERED) | filtered)
    }
    if (!fog && !depositFilter) this.flags = new Uint8Array(0)
    return changed
  }
}

function flagsOf(fog: (cell: Cell) => Fog, cell: Cell): number {
  const answer = fog(cell)
  const flags = FLAGS_OF_FOG.get(answer)
  if (flags !== undefined) return flags
  throw new TypeError(
    `The fog gave ${JSON.stringify(answer)} for [${cell.join(', ')}]. It must give 'hidden', 'dim' or 'clear'.`,
  )
}
