import type { Cell } from '../../hex/board.js'
import { NAMESPACED, Registry, type OptionsSchema } from '../../settings/registry.js'
import { areaOptions, type Area } from '../../settings/schema/where-schema.js'
import type { PlacementContext } from './placement-context.js'

/** A part of the map. */
export interface Region {
  contains(cell: Cell): boolean
  /** Its top left and bottom right corners, if it is smaller than the map. A search keeps between them. */
  bounds?: { from: Cell; to: Cell }
  /** Its middle, if that is not the middle of its bounds. */
  center?: Cell
}

/** A key of `area`: turns its options into a region. */
export interface AreaDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  create(options: Options, context: PlacementContext): Region
}

const areas = new Registry<AreaDefinition>('area', 'create')

/** Adds an area under a namespaced name, such as `mygame:ring`. */
export function registerArea<Options>(name: string, area: AreaDefinition<Options>): void {
  areas.register(name, area)
}

/** The region that an `area` setting describes. */
export function regionOf(area: Area, context: PlacementContext): Region {
  const [[name, options]] = Object.entries(area)
  const create = (): Region => areas.get(name).create(options, context)
  if (!NAMESPACED.test(name)) return create()
  // A program's own area may have looked the terrain over when it was made.
  const region = context.land.cached(create)
  return {
    contains: (cell) => region().contains(cell),
    get bounds() {
      return region().bounds
    },
    get center() {
      return region().center
    },
  }
}

function defineArea<Options>(name: string, area: AreaDefinition<Options>): void {
  areas.define(name, area)
}

function between(a: Cell, b: Cell): Region {
  const from: Cell = [Math.min(a[0], b[0]), Math.min(a[1], b[1])]
  const to: Cell = [Math.max(a[0], b[0]), Math.max(a[1], b[1])]
  return {
    contains: ([col, row]) => col >= from[0] && col <= to[0] && row >= from[1] && row <= to[1],
    bounds: { from, to },
  }
}

defineArea('circle', {
  options: areaOptions.circle,
  create: ({ center, radius }, map) => ({
    contains: (cell) => map.distance(cell, center) <= radius,
    bounds: { from: [center[0] - radius, center[1] - radius], to: [center[0] + radius, center[1] + radius] },
    center,
  }),
})

defineArea('rectangle', { options: areaOptions.rectangle, create: ({ from, to }) => between(from, to) })

defineArea('hex', { options: areaOptions.hex, create: (cell) => between(cell, cell) })
