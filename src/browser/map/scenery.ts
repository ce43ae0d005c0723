import type { Layout } from '../../hex/layout.js'
import type { World } from '../../world/world.js'

/** How cells are painted, beyond what the world says. It is baked into the board, so it may cover any number. */
export interface Look {
  /** How solid the deposit on a cell is, from 0 (hidden) to 1. */
  opacityAt?(cell: number): number
  /** A wash over the cells: `color` is `#rrggbb`, and `amountAt` runs from 0 (none) to 1 (opaque). */
  shade?: { color: string; amountAt(cell: number): number }
}

/** All that the board is painted from. */
export interface Scenery {
  readonly world: World
  readonly layout: Layout
  look: Look
}
