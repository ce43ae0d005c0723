import type { Cell } from '../hex/board.js'
import type { PlacementContext } from '../resources/rules/placement-context.js'
import { Registry, type OptionsSchema } from '../settings/registry.js'
import { distributionOptions } from '../settings/schema/spawner-schema.js'
import type { Random } from './choice.js'

/** The part of the map that one search looks in. */
export interface Field {
  /** Its top left corner. */
  from: Cell
  /** Its bottom right corner. */
  to: Cell
  /** The centre of the spawner's area, or else of the field. */
  center: Cell
}

/** A value of `distribution`: how a spawner draws the places that it tries. */
export interface DistributionDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  /** Draws one place to try. The spawner judges it, and draws again if it is refused. */
  draw(options: Options, field: Field, random: Random, context: PlacementContext): Cell
  /** Whether any place will do once many draws have failed. The search then tries each in turn. */
  exhaustive?: boolean
}

export const distributions = new Registry<DistributionDefinition>('distribution', 'draw')

/** Adds a distribution under a namespaced name, such as `mygame:northern`. */
export function registerDistribution<Options>(name: string, entry: DistributionDefinition<Options>): void {
  distributions.register(name, entry)
}

function define<Options>(name: string, entry: DistributionDefinition<Options>): void {
  distributions.define(name, entry)
}

/** Mean 0 and deviation 1, by sums alone: logarithms differ between engines in their last digit. */
function bell(random: Random): number {
  let sum = -6
  for (let i = 0; i < 12; i++) sum += random.next()
  return sum
}

define('even', {
  options: distributionOptions.even,
  exhaustive: true,
  draw: (_, { from, to }, random) => [random.between(from[0], to[0]), random.between(from[1], to[1])],
})

define('gaussian', {
  options: distributionOptions.gaussian,
  exhaustive: true,
  draw({ spread }, { from, to, center }, random, { land }) {
    const [x, y] = [0, 1].map((axis) => {
      const radius = Math.max(center[axis] - from[axis], to[axis] - center[axis])
      return center[axis] + bell(random) * spread * radius
    })
    // Every other line of hexes lies half a hex along, which would otherwise pull the mean aside.
    const { board } = land
    const shift = (board.parity(Math.round(x), Math.round(y)) - board.parity(...center)) / 2
    return board.orientation === 'pointy'
      ? [Math.round(x - shift), Math.round(y)]
      : [Math.round(x), Math.round(y - shift)]
  },
})
