import type { Cell } from '../hex/board.js'
import type { PlacementContext } from '../resources/rules/placement-context.js'
import { Registry, type OptionsSchema } from '../settings/registry.js'
import { sorterOptions } from '../settings/schema/spawner-schema.js'
import type { Random } from './choice.js'

/** A value of `build.order` and `decay.order`. */
export interface SorterDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  /** Ranks one of the cells of a large node. The lowest go first; equals go row by row. */
  rank(
    options: Options,
    cell: Cell,
    cells: readonly Cell[],
    random: Random,
    context: PlacementContext,
  ): number
}

export const sorters = new Registry<SorterDefinition>('sorter', 'rank')

/** Adds a sorter under a namespaced name, such as `mygame:west-to-east`. */
export function registerSorter<Options>(name: string, entry: SorterDefinition<Options>): void {
  sorters.register(name, entry)
}

/** The sum of squared distances, which is least at the centre even where no one hex is the centre. */
function offCenter(cell: Cell, cells: readonly Cell[], context: PlacementContext): number {
  return cells.reduce((sum, other) => sum + context.distance(cell, other) * context.distance(cell, other), 0)
}

sorters.define('from-center', {
  options: sorterOptions['from-center'],
  rank: (_options, cell, cells, _random, context) => offCenter(cell, cells, context),
})

sorters.define('to-center', {
  options: sorterOptions['to-center'],
  rank: (_options, cell, cells, _random, context) => -offCenter(cell, cells, context),
})

sorters.define('random', {
  options: sorterOptions.random,
  rank: (_options, _cell, _cells, random) => random.next(),
})
