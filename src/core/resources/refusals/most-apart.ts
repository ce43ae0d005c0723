import type { Board } from '../../hex/board.js'

/** An upper bound on the cells that can be pairwise at least `distance` apart. */
export function mostApart({ width, height, orientation }: Board, distance: number): number {
  const [along, across] = orientation === 'pointy' ? [width, height] : [height, width]
  // Discs of this radius around the cells cannot overlap, and overhang the map by no more than it.
  const radius = (distance - 1) >> 1
  let most = Math.floor(((width + 2 * radius) * (height + 2 * radius)) / (3 * radius * (radius + 1) + 1))
  // Nor can two of them share a block whose corners are nearer than the distance.
  for (let lines = 1; lines <= distance; lines++) {
    most = Math.min(most, Math.ceil(across / lines) * Math.ceil(along / (distance - (lines >> 1))))
  }
  return most
}
