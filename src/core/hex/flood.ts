import { NO_CELL, type Board } from './board.js'

/** The cells that a flood from `seed` comes to, nearest first. It needs no array as long as the map, and can be paused. */
export function* flood(
  board: Board,
  seed: number,
  passes: (index: number) => boolean,
): Generator<number, undefined> {
  const seen = new Set([seed])
  // This loop also visits the cells that it adds.
  for (const here of seen) {
    yield here
    for (const next of board.neighbours(here)) if (!seen.has(next) && passes(next)) seen.add(next)
  }
}

/**
 * The cells that lost their last way to any of `origins` when `closed`, which had one, stopped passing. A flood starts
 * on each side of it, and they take turns, so the time follows the part that is cut off or the way round.
 */
export function cutOffBy(
  board: Board,
  closed: number,
  origins: readonly number[],
  passes: (index: number) => boolean,
): number[] {
  const around = [0, 1, 2, 3, 4, 5].map((direction) => board.neighbour(closed, direction))
  const isOpen = (index: number): boolean => index !== NO_CELL && passes(index)
  const sides = around.filter((index, direction) => isOpen(index) && !isOpen(around[(direction + 5) % 6]))
  const floods = new Map(sides.map((seed) => [seed, flood(board, seed, passes)]))
  const joined = new Set(origins)
  const cutOff: number[][] = []
  // Some side still has a way. Until one is found, the last that is left must be it.
  let undecided = 1
  while (floods.size > undecided) {
    for (const [seed, cells] of floods) {
      const here = cells.next().value
      if (here === undefined) cutOff.push([...flood(board, seed, passes)])
      else if (joined.has(here)) {
        joined.add(seed)
        undecided = 0
      } else if (here === seed || !floods.has(here)) continue
      floods.delete(seed)
    }
  }
  return cutOff.flat()
}
