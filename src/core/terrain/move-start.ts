import { symmetricCopies, symmetryOf } from '../hex/symmetry.js'
import { UNREACHED } from '../hex/walker.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { givenStarts } from './drawn-map.js'
import { Ground } from './ground.js'
import { Land } from './land.js'

/** A start with fewer ways out than this stands on a spit or in a pass, which counts against the place. */
const OPEN_GROUND = 3
/** A start that moves tries to keep this share of the distance that it had to its nearest rival. */
const KEPT_CLEARANCE = 0.8

/** How well a cell suits a start while the other starts stand on `rivals`: from 0, for not at all, to 1. */
export type Merit = (index: number, rivals: readonly number[]) => number

/** The positions of the starts that may move: those that the settings do not fix. With symmetry, the first moves all. */
export function movableStarts({ board, starts }: Land, settings: Settings): number[] {
  const seats = [...starts.keys()]
  return (settings.map.symmetry ? seats.slice(0, 1) : seats).slice(givenStarts(board, settings).length)
}

/**
 * Moves one start to the nearest cell that suits it fully and is clear of the others, or else to the one that comes
 * closest to that. Undefined if no cell suits it at all.
 */
export function moveStart(land: Land, settings: Settings, seat: number, merit: Merit): Land | undefined {
  const { board, terrain, terrains, starts } = land
  const { connected = true } = settings.map
  const symmetry = symmetryOf(board, settings.map, settings.players)
  const ground = new Ground(board, terrain, terrains, symmetry)
  const startsWith = (index: number): number[] =>
    symmetry ? symmetricCopies(symmetry, index) : starts.with(seat, index)
  const clearanceOf = (index: number, rivals: readonly number[]): number =>
    Math.min(board.size, ...rivals.map((rival) => board.distance(index, rival)))
  const wanted = KEPT_CLEARANCE * clearanceOf(starts[seat], starts.toSpliced(seat, 1))

  const { order, steps } = ground.walker.walkFrom([starts[seat]])
  const overseas = connected ? [] : [...steps.keys()].filter((index) => steps[index] === UNREACHED)
  let [best, highest] = [starts[seat], 0]
  for (const index of [...order, ...overseas]) {
    if (!ground.isFree(index)) continue
    const rivals = startsWith(index).toSpliced(seat, 1)
    const room =
      Math.min(1, clearanceOf(index, rivals) / wanted) * Math.min(1, ground.waysOut(index) / OPEN_GROUND)
    const value = room > highest ? room * merit(index, rivals) : 0
    if (value > highest) [best, highest] = [index, value]
    if (highest === 1) break
  }
  return highest > 0 ? new Land(board, terrains, terrain, startsWith(best), { connected }) : undefined
}
