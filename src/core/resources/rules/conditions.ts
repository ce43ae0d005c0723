import { NAMESPACED, Registry, type OptionsSchema } from '../../settings/registry.js'
import { boundsOf, type Range } from '../../settings/schema/values.js'
import { conditionOptions, whereSchema, type Where } from '../../settings/schema/where-schema.js'
import { NO_HEX } from '../../settings/terrains.js'
import { regionOf } from './areas.js'
import type { Place, PlacementContext } from './placement-context.js'
import type { Refusal } from './refusal.js'
import { spacingTest } from './spacing.js'

/** The deposits whose coming or going can change a condition's answer. */
export interface Watch {
  /** How far from the place it looks, in hexes. */
  radius: number
  /** The nodes that it looks for; all, if left out. */
  nodes?: readonly string[]
}

/** A key of `where`. */
export interface ConditionDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  /** Makes the test for deposits of one node on one map. It must give the same answer for the same map. */
  create(options: Options, context: PlacementContext, node: string): (place: Place) => boolean
  /** For a test that looks at other deposits: later ones are then kept from breaking it. */
  watches?(options: Options, node: string): readonly Watch[]
  /** Says in a few words what is wrong with a place that fails, for messages. */
  explain?(options: Options): string
}

/** One condition of a `where`, ready to test places. */
export interface Check {
  /** The condition's key. */
  name: string
  refusal: Refusal
  holds(place: Place): boolean
  watches: readonly Watch[]
  /** The terrains that it asks for by name. */
  terrains?: readonly string[]
}

const conditions = new Registry<ConditionDefinition>('condition', 'create')

/** Adds a condition under a namespaced name, such as `mygame:near-river`. */
export function registerCondition<Options>(name: string, condition: ConditionDefinition<Options>): void {
  conditions.register(name, condition)
}

/** Cheapest first; registered conditions follow, by name. The order in the file must not matter. */
const TEST_ORDER = [
  'time',
  'terrain',
  'area',
  'fromTown',
  'fromStart',
  'contested',
  'playerWithin',
  'spacing',
  'around',
  'not',
]

function entriesOf(where: Where): [string, unknown][] {
  const names = new Set([...TEST_ORDER, ...Object.keys(where).sort()])
  const options = new Map(Object.entries(where))
  return [...names].filter((name) => options.get(name) !== undefined).map((name) => [name, options.get(name)])
}

/** The checks of a `where` for one node. `setting` names that `where` in messages. */
export function compileWhere(
  where: Where | undefined,
  setting: string,
  context: PlacementContext,
  node: string,
): Check[] {
  return entriesOf(where ?? {}).map(([name, options]) => {
    const condition = conditions.get(name)
    const test = context.land.cached(() => condition.create(options, context, node))
    const first = test()
    return {
      name,
      refusal: { rule: `${setting}.${name}`, reason: condition.explain?.(options) ?? `fails ${name}` },
      // A program's own condition may have looked the terrain over when it was made.
      holds: NAMESPACED.test(name) ? (place) => test()(place) : first,
      watches: condition.watches?.(options, node) ?? [],
      terrains: name === 'terrain' ? where?.terrain : undefined,
    }
  })
}

function defineCondition<Options>(name: string, condition: ConditionDefinition<Options>): void {
  conditions.define(name, condition)
}

const hexes = (count: number): string => (count === 1 ? '1 hex' : `${count} hexes`)

function inRange(range: Range, measure: (place: Place) => number): (place: Place) => boolean {
  const [low, high] = boundsOf(range)
  return (place) => {
    const value = measure(place)
    return value >= low && value <= high
  }
}

function hexRange(range: Range): string {
  const [low, high] = boundsOf(range)
  return `${low === high ? '' : `${low} to `}${hexes(high)}`
}

defineCondition('terrain', {
  options: conditionOptions.terrain,
  create(names, { land }) {
    const wanted = land.terrains.types.map(({ name }) => names.includes(name))
    return (place) => place.indexes.every((index) => wanted[land.terrain[index]])
  },
  explain: (names) => `not on ${names.join(' or ')}`,
})

defineCondition('area', {
  options: conditionOptions.area,
  create(area, map) {
    const region = regionOf(area, map)
    return (place) => place.cells.every((cell) => region.contains(cell))
  },
  explain: () => 'outside the area',
})

defineCondition('fromTown', {
  options: conditionOptions.fromTown,
  create: (range, { land }) => inRange(range, (place) => land.townDistanceOf(place.indexes)),
  explain: (range) => `not ${hexRange(range)} from the town`,
})

defineCondition('fromStart', {
  options: conditionOptions.fromStart,
  create: (range, { startDistances }) =>
    inRange(range, (place) => startDistances.inHexes(place.indexes).first),
  explain: (range) => `not ${hexRange(range)} from the nearest start`,
})

defineCondition('contested', {
  options: conditionOptions.contested,
  create: (most, { startDistances }) =>
    inRange([0, most], (place) => {
      const { first, second } = startDistances.inTurns(place.indexes)
      return second - first
    }),
  explain: (most) => `not contested: the walks from two starts must differ by at most ${most}`,
})

defineCondition('spacing', {
  options: conditionOptions.spacing,
  create: spacingTest,
  watches: (spacing, node) => [{ radius: spacing - 1, nodes: [node] }],
  explain: (spacing) => `nearer than ${hexes(spacing)} to another of its kind`,
})

defineCondition('around', {
  options: conditionOptions.around,
  create({ radius, of, ...bounds }, map, node) {
    const { covering, catalogue } = map.store
    const { terrain } = map.land
    const unbounded = Object.values(bounds).every((bound) => bound === undefined)
    const { min = unbounded ? 1 : 0, max = Infinity, minShare = 0, maxShare = 1 } = bounds
    // A name that is both a node's and a terrain's means the node.
    const terrains = catalogue.terrains.types.map(({ name }) => of.includes(name) && !catalogue.find(name))
    const nodes = [false, ...catalogue.kinds.map(({ name }) => of.includes(name))]
    const matches = (index: number): boolean => terrains[terrain[index]] || nodes[covering[index]]
    const halo = map.halo(catalogue.kind(node).size, radius)
    const byShare = minShare > 0 || maxShare < 1
    const enough = byShare ? Infinity : max === Infinity ? min : max + 1
    return ({ anchor }) => {
      const found = halo.count(anchor, matches, enough)
      if (found < min || found > max) return false
      const share = byShare ? found / (halo.count(anchor, (index) => terrain[index] !== NO_HEX) || 1) : 0
      return share >= minShare && share <= maxShare
    }
  },
  watches: ({ radius, of }) => [{ radius, nodes: of }],
  explain: ({ radius, of }) => `wrong amount of ${of.join(' or ')} within ${hexes(radius)}`,
})

defineCondition('playerWithin', {
  options: conditionOptions.playerWithin,
  create: (radius, map) => (place) =>
    place.indexes.some((index) => map.occupied.some((at) => place.board.distance(at, index) <= radius)),
  explain: (radius) => `no explorer within ${hexes(radius)}`,
})

defineCondition('time', {
  options: conditionOptions.time,
  create:
    ({ period, from, to }, map) =>
    () => {
      const hour = map.tick % period
      // A range such as 22 to 4 runs through the end of the period.
      return from <= to ? hour >= from && hour <= to : hour >= from || hour <= to
    },
  explain: ({ period, from, to }) => `not between ticks ${from} and ${to} of every ${period}`,
})

defineCondition('not', {
  options: whereSchema,
  create(where, map, node) {
    const checks = compileWhere(where, 'not', map, node)
    return (place) => !checks.every((check) => check.holds(place))
  },
  watches: (where, node) =>
    entriesOf(where).flatMap(([name, options]) => conditions.get(name).watches?.(options, node) ?? []),
  explain: (where) =>
    `matches the excluded ${
      entriesOf(where)
        .map(([name]) => name)
        .join(' and ') || 'map'
    }`,
})
