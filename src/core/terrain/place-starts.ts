import type { Board } from '../hex/board.js'
import { symmetricCopies } from '../hex/symmetry.js'
import type { Walk } from '../hex/walker.js'
import type { Stream } from '../random/stream.js'
import type { Ground } from './ground.js'
import { lowest } from './lowest.js'

// Each way of placing starts takes the walk from a hub, which is the town or the middle of a land mass.

/** The share of the walkable land that is nearer to the hub than a ring of starts is. */
const START_RING = 0.55
/** Arrangements of starts to try; the one whose closest pair is furthest apart wins. */
const ARRANGEMENTS = 4
/** Rounds in which each start moves to the place furthest from the others. */
const SETTLING_ROUNDS = 3
/** Rounds in which each start moves to the middle of the land that is nearest to it. */
const CENTERING_ROUNDS = 8
/** A larger land mass is sampled when starts are spread over it. */
const MOST_SAMPLED = 600

/** The `fixed` starts and then others, `count` in all: far apart, and at about the same walk from the hub. */
export function ringStarts(
  ground: Ground,
  walk: Walk,
  fixed: readonly number[],
  count: number,
  stream: Stream,
): number[] {
  const ring = startRing(walk, (index) => ground.isFree(index) && !fixed.includes(index), count)
  return farApart(ground.board, openGround(ground, ring, count), fixed, count, stream)
}

/** The `fixed` starts and then others, `count` in all, each in the middle of about an equal part of the land. */
export function spreadStarts(
  ground: Ground,
  { order, steps }: Walk,
  fixed: readonly number[],
  count: number,
  stream: Stream,
): number[] {
  const { board } = ground
  const pool = [...order].filter((index) => ground.isFree(index) && !fixed.includes(index))
  const sample = Array.from({ length: Math.min(pool.length, MOST_SAMPLED) }, () => stream.takeFrom(pool))
  const clearOfHub = sample.filter((index) => steps[index] >= 3)
  const places = openGround(ground, clearOfHub.length >= 3 * count ? clearOfHub : sample, count)
  const starts = farApart(board, places, fixed, count, stream)
  // Lloyd's algorithm.
  for (let round = 0; round < CENTERING_ROUNDS && starts.length > 0; round++) {
    const territories = new Map(starts.map((start) => [start, [start]]))
    for (const index of sample)
      territories.get(lowest(starts, (start) => board.distance(index, start)))?.push(index)
    for (let i = fixed.length; i < starts.length; i++) {
      const middle = ground.centroid(territories.get(starts[i]) as number[])
      const vacant = places.filter((index) => index === starts[i] || !starts.includes(index))
      starts[i] = lowest(vacant, (index) => board.distance(index, middle))
    }
  }
  return starts
}

/** A start on the ring around the hub that is far from its own symmetric copies, and then those copies. */
export function symmetricStarts(ground: Ground, walk: Walk, stream: Stream): number[] {
  const ring = startRing(walk, (index) => ground.isFree(index) && ground.distanceToCopy(index) > 0, 2)
  if (ring.length === 0) return []
  const places = openGround(ground, ring, 2)
  const widest = ground.distanceToCopy(lowest(places, (index) => -ground.distanceToCopy(index)))
  const apart = places.filter((index) => ground.distanceToCopy(index) >= 0.8 * widest)
  return symmetricCopies(ground.symmetry, stream.takeFrom(apart))
}

/** Free cells at about one walking distance from the hub: within a step of it, unless land is short. */
function startRing({ steps, order }: Walk, isFree: (index: number) => boolean, count: number): number[] {
  const target = steps[order[Math.floor((order.length - 1) * START_RING)]]
  const furthest = steps[order[order.length - 1]]
  for (let slack = 1; ; slack *= 2) {
    const ring: number[] = []
    for (let i = 0; i < order.length && steps[order[i]] <= target + slack; i++)
      if (steps[order[i]] >= target - slack && isFree(order[i])) ring.push(order[i])
    if (ring.length >= 2 * count || slack >= furthest) return ring
  }
}

/** A start on a spit or in a pass has few ways out, so open ground is preferred while there is enough of it. */
function openGround(ground: Ground, cells: number[], count: number): number[] {
  const open = cells.filter((index) => ground.waysOut(index) >= 4)
  return open.length >= 3 * count ? open : cells
}

/** The `fixed` starts and then some of `places`, up to `count` in all, as far from each other as can be found. */
function farApart(
  board: Board,
  places: number[],
  fixed: readonly number[],
  count: number,
  stream: Stream,
): number[] {
  const clearance = (index: number, starts: number[], skip: number): number => {
    let least = Infinity
    for (let i = 0; i < starts.length; i++)
      if (i !== skip) least = Math.min(least, board.distance(index, starts[i]))
    return least
  }
  const arrange = (): number[] => {
    const pool = [...places]
    const length = Math.min(places.length, count - fixed.length)
    const starts = [...fixed, ...Array.from({ length }, () => stream.takeFrom(pool))]
    for (let round = 0; round < SETTLING_ROUNDS && starts.length > 1; round++) {
      for (let i = fixed.length; i < starts.length; i++) {
        const best = lowest(places, (index) => -clearance(index, starts, i))
        if (clearance(best, starts, i) > clearance(starts[i], starts, i)) starts[i] = best
      }
    }
    return starts
  }
  const closestPair = (starts: number[]): number =>
    Math.min(...starts.map((at, i) => clearance(at, starts, i)))
  return lowest(Array.from({ length: ARRANGEMENTS }, arrange), (starts) => -closestPair(starts))
}
