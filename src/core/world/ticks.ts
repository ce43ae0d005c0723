import type { SpawnEvent } from '../spawning/spawn-events.js'
import type { WorldInternals } from './world-internals.js'

/** Runs one tick with a game's pieces on some cells, and returns the events since the last. */
export function runTick(
  world: WorldInternals,
  occupied: readonly number[],
  keepClear: readonly number[],
): SpawnEvent[] {
  const { spawning, clock } = world
  const { context, ground } = world.placer
  const arrivals = arrivalsBetween(context.occupied, occupied)
  context.occupied = occupied
  // The pieces moved before this tick, so their triggers fire before anything decays in it.
  for (const anchor of arrivals.flatMap((index) => ground.depositsAtHand(index)))
    spawning.signal(anchor, 'enter')
  clock.ticks++
  spawning.tick([...occupied, ...keepClear])
  return spawning.drain()
}

/** Fires `enter` on the deposits that a piece comes to by stepping onto a cell. */
export function enter({ spawning, placer }: WorldInternals, index: number): void {
  for (const anchor of placer.ground.depositsAtHand(index)) spawning.signal(anchor, 'enter')
  spawning.trimEvents()
}

/** A cell for each piece that stands there now, beyond those that stood there before. */
function arrivalsBetween(before: readonly number[], now: readonly number[]): number[] {
  if (now.every((index, piece) => index === before[piece])) return []
  const stayed = new Map<number, number>()
  for (const index of before) stayed.set(index, (stayed.get(index) ?? 0) + 1)
  return now.filter((index) => {
    const left = stayed.get(index) ?? 0
    stayed.set(index, left - 1)
    return left <= 0
  })
}
