import * as s from './schema.js'
import type { Cell } from '../../hex/board.js'
import { CEILINGS } from '../ceilings.js'
import type { Terrain } from '../terrains.js'
import { MOST_TERRAINS } from './terrain-schema.js'
import { cell, distance, isAbove, rangeOf, reference, share, type Range } from './values.js'

/** A region of the map: exactly one of these keys, or a registered `namespace:name`. */
export interface Area {
  circle?: { center: Cell; radius: number }
  rectangle?: { from: Cell; to: Cell }
  hex?: Cell
  [registered: `${string}:${string}`]: unknown
}

/** Conditions on a place. All of them must hold. */
export interface Where {
  terrain?: readonly Terrain[]
  area?: Area
  fromTown?: Range
  fromStart?: Range
  contested?: number
  spacing?: number
  around?: {
    radius: number
    of: readonly string[]
    min?: number
    max?: number
    minShare?: number
    maxShare?: number
  }
  playerWithin?: number
  time?: { period: number; from: number; to: number }
  not?: Where
  [registered: `${string}:${string}`]: unknown
}

/** The options of each built-in area. */
export const areaOptions = {
  circle: s.object({ center: cell, radius: distance }).describe('The hexes within a radius of a cell.'),
  rectangle: s.object({ from: cell, to: cell }).describe('The hexes between two corners, both included.'),
  hex: cell.describe('One hex, as [col, row].'),
}

export const areaSchema: s.Schema<Area> = s.partialObject(areaOptions).hinted({
  typeName: 'AreaInput',
  extensions: 'area',
  oneKey: true,
})

const nearbyCount = s.whole(0, 1000)

const aroundSchema = s
  .object({
    radius: s.whole(1, CEILINGS.aroundRadius).default(1).describe('How far to look.'),
    of: s
      .array(reference('terrain or node'))
      .min(1)
      .max(CEILINGS.nodes)
      .describe('The terrains and nodes to count.'),
    min: nearbyCount.optional().describe('At least this many hexes; 1 if no bound is given.'),
    max: nearbyCount.optional().describe('At most this many hexes.'),
    minShare: share.optional().describe('At least this share of the nearby hexes.'),
    maxShare: share.optional().describe('At most this share of the nearby hexes.'),
  })
  .hinted({
    check(around, report) {
      for (const [low, high] of [
        ['min', 'max'],
        ['minShare', 'maxShare'],
      ] as const) {
        if (!isAbove(around[low], around[high])) continue
        report(
          [low],
          `The ${low}, ${around[low]}, is above the ${high}, ${around[high]}.`,
          `Lower the ${low} or raise the ${high}.`,
        )
      }
    },
  })

const timeSchema = s
  .object({
    period: s.whole(1, CEILINGS.ticks),
    from: s.whole(0, CEILINGS.ticks),
    to: s.whole(0, CEILINGS.ticks),
  })
  .hinted({
    check({ period = Infinity, ...ends }, report) {
      for (const [key, tick] of Object.entries(ends)) {
        if (tick >= period)
          report([key], `A period of ${period} has no tick ${tick}.`, `Use 0 to ${period - 1}.`)
      }
    },
  })

/** The options of each built-in condition but `not`, which takes a whole `where`. */
export const conditionOptions = {
  terrain: s.array(reference('terrain')).min(1).max(MOST_TERRAINS).describe('Every hex is on one of these.'),
  area: areaSchema.describe('Every hex is inside this area.'),
  fromTown: rangeOf(distance).describe("Hexes to the town, or to the map's centre if there is none."),
  fromStart: rangeOf(distance).describe('Hexes to the nearest start.'),
  contested: distance.describe('The walks to it from its two nearest starts differ by at most this.'),
  spacing: s.whole(1, CEILINGS.spacing).describe('The least distance to any other deposit of the same node.'),
  around: aroundSchema.describe('What the nearby hexes hold.'),
  playerWithin: distance.describe('An explorer is this near. For spawners and triggers.'),
  time: timeSchema.describe('The tick modulo the period is in this range. For spawners and triggers.'),
}

function whereOf(typeName: string, conditions: s.Shape, misplaced?: Record<string, string>): s.Schema<Where> {
  const not = s.lazy(() => schema).describe('These conditions do not all hold.')
  const schema: s.Schema<Where> = s.partialObject({ ...conditions, not }).hinted({
    typeName,
    extensions: 'condition',
    misplaced,
  })
  return schema
}

const { playerWithin, time, ...atGeneration } = conditionOptions

/** A `where` that is asked while the map is made, when there are no explorers and no ticks. */
export const whereSchema = whereOf('WhereInput', atGeneration, {
  playerWithin: '"playerWithin" is for spawners and triggers: a new map has no explorers yet.',
  time: '"time" is for spawners and triggers: a new map has no ticks yet.',
})

/** A `where` that is asked during play, by a spawner or a trigger. */
export const playWhereSchema = whereOf('PlayWhereInput', { ...atGeneration, playerWithin, time })
