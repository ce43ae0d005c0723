import { NO_CELL } from '../../core/hex/board.js'
import type { World } from '../../core/world/world.js'
import type { GamePosition } from '../game-position.js'
import type { Player } from '../state.js'
import { landMassAt } from './reach.js'

/** Free hexes to compare; the one furthest from the other camps wins. */
const CANDIDATES = 12
const DRAWS = 200

/** Free, reachable land for a camp beyond the starts; `NO_CELL`, with no chance used, if there is none. */
export function findCamp({ world, players, stream, spawning }: GamePosition): number {
  const { board, land, placer } = world.internals
  const isFree = (index: number): boolean =>
    !placer.ground.cellRefusal(index) &&
    !spawning.isKeptForRefill(index) &&
    landMassAt(world, index) !== undefined
  let first = 0
  while (first < board.size && !isFree(first)) first++
  if (first === board.size) return NO_CELL
  const candidates: number[] = []
  for (let draw = 0; draw < DRAWS && candidates.length < CANDIDATES; draw++) {
    const index = stream.below(board.size)
    if (isFree(index)) candidates.push(index)
  }
  const camps = [...land.starts, ...players.map(({ camp }) => board.indexOf(camp))]
  const distanceToCamps = (index: number): number =>
    Math.min(...camps.map((camp) => board.distance(index, camp)))
  return candidates.sort((a, b) => distanceToCamps(b) - distanceToCamps(a))[0] ?? first
}

/** Bars deposits from a camp beyond the starts as they are barred from a start, or lifts that bar. */
export function reserveCamp(world: World, { id, camp }: Player, reserved: boolean): void {
  const { board, land, placer } = world.internals
  if (id >= land.starts.length) placer.context.reserved[reserved ? 'add' : 'delete'](board.indexOf(camp))
}
