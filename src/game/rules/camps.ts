import { NO_CELL } from '../../core/hex/board.js'
import type { Stream } from '../../core/random/stream.js'
import type { World } from '../../core/world/world.js'
import type { Player } from '../state.js'
import { landMassAt } from './reach.js'

/** Free hexes to compare; the one furthest from the other camps wins. */
const CANDIDATES = 12
const DRAWS = 200
/** To the rules of placement, every camp is a start. */
const ON_CAMP = { rule: 'start', reason: 'a start' }

/** Free, reachable land for a camp beyond the starts; `NO_CELL`, with no chance used, if there is none. */
export function findCamp(world: World, players: readonly Player[], stream: Stream): number {
  const { board, land, ground, spawning } = world.view
  const isFree = (index: number): boolean =>
    !ground.cellRefusal(index) && !spawning.isKeptForRefill(index) && landMassAt(world, index) !== undefined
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
  if (id < world.view.land.starts.length) return
  if (reserved) world.reserve(camp, ON_CAMP)
  else world.unreserve(camp)
}

/** Whether a world that has had no game has free land for some camps beyond its starts. */
export function hasLandForCamps(world: World, camps: number): boolean {
  const { board, land, store } = world.view
  for (let index = 0; camps > 0 && index < board.size; index++) {
    if (!land.barred[index] && !store.covering[index] && landMassAt(world, index)) camps--
  }
  return camps <= 0
}
