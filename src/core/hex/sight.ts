import { NO_CELL, type Board } from './board.js'
import { ringCell } from './rings.js'

/** Directions that are still in sight within one sixth of the view, as shares of the way along a ring's side. */
type Arc = [from: number, to: number]

/**
 * The cells that can be seen from `center`, itself first and then ring by ring. This is symmetric shadow casting: a
 * cell is in sight if no cell on the straight line to it blocks. Where that line runs along edges, it is enough that
 * the cells on one side of it are clear.
 */
export function cellsInSight(
  board: Board,
  center: number,
  radius: number,
  blocks: (index: number) => boolean,
): number[] {
  const seen = new Set([center])
  const lit: Arc[][] = Array.from({ length: 6 }, () => [[0, 1]])

  /** Looks at the cells of a ring within an arc, and returns the parts of the arc that get past them. */
  const lookAlong = (distance: number, side: number, [from, to]: Arc): Arc[] => {
    const arcs: Arc[] = []
    let clearFrom = from
    for (let along = Math.floor(from * distance); along <= Math.ceil(to * distance); along++) {
      const [near, far] = [(along - 0.5) / distance, (along + 0.5) / distance]
      if (far <= from || near >= to) continue
      const index = ringCell(board, center, distance, side, along)
      if (index !== NO_CELL && along / distance >= from && along / distance <= to) seen.add(index)
      // The outside of the board blocks, or sight would slip round a wall that ends at its ragged edge.
      if (index !== NO_CELL && !blocks(index)) continue
      if (near > clearFrom) arcs.push([clearFrom, near])
      clearFrom = far
    }
    if (clearFrom < to) arcs.push([clearFrom, to])
    return arcs
  }

  for (let distance = 1; distance <= radius && lit.some((arcs) => arcs.length > 0); distance++) {
    for (let side = 0; side < 6; side++)
      lit[side] = lit[side].flatMap((arc) => lookAlong(distance, side, arc))
  }
  return [...seen]
}
