import type { Walker } from '../hex/walker.js'

/** An islet has at most this share of the hexes of the largest land mass. */
const ISLET = 0.1

/**
 * The drawn towns that the starts of a connected map must reach. That is all of them if they share a land mass with room
 * for the starts. Otherwise those on islets, and on land with no such room, are left out.
 */
export function mainTowns(walker: Walker, towns: readonly number[], players: number): readonly number[] {
  if (towns.length === 0) return towns
  const { order, steps } = walker.walkFrom([towns[0]])
  if (order.length >= towns.length + players && towns.every((town) => steps[town] >= 0)) return towns
  const regions = walker.regions()
  const largest = regions.reduce((most, { length }) => Math.max(most, length), 0)
  const isMain = ({ length }: Int32Array): boolean =>
    length === largest || (length > players && length > ISLET * largest)
  const onMainland = new Set(regions.filter(isMain).flatMap((cells) => [...cells]))
  return towns.filter((town) => onMainland.has(town))
}
