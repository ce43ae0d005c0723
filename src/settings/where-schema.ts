import * as z from 'zod'
import type { Cell } from '../hex/board.js'
import { CEILINGS } from './ceilings.js'
import { TERRAINS, type Terrain } from './terrains.js'
import { cell, distance, name, rangeOf, share, whole, type Range } from './values.js'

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
  circle: z.strictObject({ center: cell, radius: distance }).describe('The hexes within a radius of a cell.'),
  rectangle: z
    .strictObject({ from: cell, to: cell })
    .describe('The hexes between two corners, both included.'),
  hex: cell.describe('One hex, as [col, row].'),
}

export const areaSchema: z.ZodType<Area> = z.strictObject(areaOptions).partial()

const nearbyCount = whole(0, 1000)

/** The options of each built-in condition but `not`, which takes a whole `where`. */
export const conditionOptions = {
  terrain: z.array(z.enum(TERRAINS)).min(1).max(TERRAINS.length).describe('Every hex is on one of these.'),
  area: areaSchema.describe('Every hex is inside this area.'),
  fromTown: rangeOf(distance).describe("Hexes to the town, or to the map's centre if there is none."),
  spacing: whole(1, CEILINGS.spacing).describe('The least distance to any other deposit of the same node.'),
  around: z
    .strictObject({
      radius: whole(1, CEILINGS.aroundRadius).default(1).describe('How far to look.'),
      of: z.array(name).min(1).max(CEILINGS.nodes).describe('The terrains and nodes to count.'),
      min: nearbyCount.optional().describe('At least this many hexes; 1 if no bound is given.'),
      max: nearbyCount.optional().describe('At most this many hexes.'),
      minShare: share.optional().describe('At least this share of the nearby hexes.'),
      maxShare: share.optional().describe('At most this share of the nearby hexes.'),
    })
    .describe('What the nearby hexes hold.'),
  playerWithin: distance.describe('An explorer is this near. For spawners and triggers.'),
  time: z
    .strictObject({
      period: whole(1, CEILINGS.ticks),
      from: whole(0, CEILINGS.ticks),
      to: whole(0, CEILINGS.ticks),
    })
    .describe('The tick modulo the period is in this range. For spawners and triggers.'),
}

export const whereSchema: z.ZodType<Where> = z
  .strictObject({
    ...conditionOptions,
    not: z.lazy(() => whereSchema).describe('These conditions do not all hold.'),
  })
  .partial()
