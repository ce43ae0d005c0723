import { Stream } from '../random/stream.js'
import type { DealSettings } from '../settings/schema/deal-schema.js'
import type { PropertyValue } from './deposit-store.js'
import type { Properties } from './properties.js'
import type { Shortfall } from './refusals/placement-error.js'
import type { Placer } from './rules/placer.js'

/** Fresh shuffles to try. */
const SHUFFLES = 8
/** Passes over the deposits after one shuffle, in which those that clash swap their values. */
const PASSES = 60
/** Swaps that one clashing deposit tries in a pass. */
const SWAPS = 8
/** The chance that a swap is kept though it adds to the clashes, which gets the search out of dead ends. */
const WORSENING = 0.02

/** What takes one value: a deposit with its symmetric copies, or with no anchors, a value that stays out. */
interface Seat {
  anchors: number[]
  neighbours: Seat[]
  /** A position in the deal's `values`: the first at which that value stands. */
  value: number
}

/** Deals the values of each of `deals` over a finished map, or says which cannot be dealt. */
export function dealAll(placer: Placer, properties: Properties, seed: string): Shortfall | undefined {
  for (const [position, deal] of (placer.context.store.catalogue.settings.deals ?? []).entries()) {
    const stream = new Stream(seed, `deal:${deal.property}:${deal.to[0]}`.toLowerCase())
    const dealt = dealOne(placer, deal, `deals[${position}]`, stream)
    if (!Array.isArray(dealt)) return dealt
    properties.dealt[position] = new Map(
      dealt.flatMap(({ anchors, value }) => anchors.map((anchor) => [anchor, value])),
    )
  }
  return undefined
}

function dealOne(placer: Placer, deal: DealSettings, setting: string, stream: Stream): Seat[] | Shortfall {
  const { values, apart = [] } = deal
  const seats = seatsOf(placer, deal)
  const deposits = seats.reduce((sum, { anchors }) => sum + anchors.length, 0)
  if (deposits > values.length) {
    const problem = `it has ${values.length} values for ${deposits} deposits`
    return {
      setting: `${setting}.values`,
      asked: deposits,
      placed: values.length,
      problem,
      remedy: 'Add values, or place fewer deposits.',
    }
  }
  const groups = apart.map((group) => new Set(group))
  // For each value, its groups of `apart` as one bit each.
  const bits = values.map((value) =>
    groups.reduce((all, group, bit) => all | (Number(group.has(value)) << bit), 0),
  )
  for (let shuffle = 0; shuffle < SHUFFLES; shuffle++) {
    const tables = shuffled(seats, values, stream)
    if (!tables) {
      const problem = `map.symmetry gives a deposit and its copies the same value, and too few values stand ${placer.copies} times`
      return {
        setting: `${setting}.values`,
        problem,
        remedy: `List each value ${placer.copies} times, or remove map.symmetry.`,
      }
    }
    if (separate(placer, tables, bits, stream)) return seats
  }
  const problem = `no way was found to deal ${deposits} values that keeps them apart`
  return {
    setting: `${setting}.apart`,
    problem,
    remedy: 'Keep fewer values apart, or give the deposits more spacing.',
  }
}

/** The seats of a deal's deposits, those with the most copies first. */
function seatsOf(placer: Placer, { to }: DealSettings): Seat[] {
  const { context } = placer
  const { store } = context
  const byAnchor = new Map<number, Seat>()
  for (const anchor of store.anchors()) {
    if (byAnchor.has(anchor) || !to.includes(store.kindAt(anchor).name)) continue
    const seat = { anchors: placer.anchorsOf(store.kindAt(anchor), anchor), neighbours: [], value: 0 }
    for (const copy of seat.anchors) byAnchor.set(copy, seat)
  }
  const seats = [...new Set(byAnchor.values())]
  for (const seat of seats) {
    const rim = context.halo(store.kindAt(seat.anchors[0]).size, 1).filter(seat.anchors[0], () => true)
    seat.neighbours = rim.flatMap((index) => byAnchor.get(store.anchorAt(index)) ?? [])
  }
  return seats.sort((a, b) => b.anchors.length - a.anchors.length)
}

/**
 * Gives each seat a value at random, one for each of its copies. Returns the seats in lists within which values can be
 * swapped, or undefined if too few values are equal.
 */
function shuffled(
  seats: readonly Seat[],
  values: readonly PropertyValue[],
  stream: Stream,
): Seat[][] | undefined {
  const left = new Map<PropertyValue, { value: number; count: number }>()
  values.forEach((value, at) =>
    left.set(value, { value: left.get(value)?.value ?? at, count: (left.get(value)?.count ?? 0) + 1 }),
  )
  const sizes = [...new Set(seats.map(({ anchors }) => anchors.length))]
  const tables: Seat[][] = []
  for (const size of sizes) {
    const table = seats.filter(({ anchors }) => anchors.length === size)
    const packs = [...left.values()].flatMap((pile) =>
      Array<typeof pile>(Math.floor(pile.count / size)).fill(pile),
    )
    if (packs.length < table.length) return undefined
    for (const seat of table) {
      const pile = stream.takeFrom(packs)
      seat.value = pile.value
      pile.count -= size
    }
    const unused =
      size === sizes.at(-1) ? packs.map(({ value }) => ({ anchors: [], neighbours: [], value })) : []
    tables.push([...table, ...unused])
  }
  return tables
}

/** Swaps values until no two neighbours share a group, by the min-conflicts method. Returns whether it got there. */
function separate(
  placer: Placer,
  tables: readonly Seat[][],
  bits: readonly number[],
  stream: Stream,
): boolean {
  const clashesOf = ({ neighbours, value }: Seat): number =>
    neighbours.filter((other) => bits[other.value] & bits[value]).length
  const swap = (a: Seat, b: Seat): void => void ([a.value, b.value] = [b.value, a.value])
  for (let pass = 0; pass < PASSES; pass++) {
    let isSettled = true
    for (const table of tables) {
      placer.spend(table.length * SWAPS)
      for (const seat of table) {
        for (let tried = 0; tried < SWAPS && clashesOf(seat) > 0; tried++) {
          isSettled = false
          const other = table[stream.below(table.length)]
          const before = clashesOf(seat) + clashesOf(other)
          swap(seat, other)
          if (clashesOf(seat) + clashesOf(other) > before && stream.draw() >= WORSENING) swap(seat, other)
        }
      }
    }
    if (isSettled) return true
  }
  return false
}
