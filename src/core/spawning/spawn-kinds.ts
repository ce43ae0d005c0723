import type { Cell } from '../hex/board.js'
import type { PlacementContext } from '../resources/rules/placement-context.js'
import { Registry, type OptionsSchema } from '../settings/registry.js'
import { spawnKindOptions } from '../settings/schema/spawner-schema.js'
import { boundsOf } from '../settings/schema/values.js'
import type { Random } from './choice.js'

/** A spawn whose node has been drawn and whose place has been found. */
export interface Spawn {
  node: string
  /** The top left cell of a place where the node may lie. */
  cell: Cell
  /** Lays a deposit, if the limits, the rules and this tick's work allow it, and says whether they did. */
  add(node: string, cell: Cell): boolean
}

/** A value of a spawner's `kind`: what one spawn lays on the map. */
export interface SpawnKindDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  lay(options: Options, spawn: Spawn, random: Random, context: PlacementContext): void
}

export const spawnKinds = new Registry<SpawnKindDefinition>('spawn kind', 'lay')

/** Adds a spawn kind under a namespaced name, such as `mygame:pair`. */
export function registerSpawnKind<Options>(name: string, entry: SpawnKindDefinition<Options>): void {
  spawnKinds.register(name, entry)
}

function define<Options>(name: string, entry: SpawnKindDefinition<Options>): void {
  spawnKinds.define(name, entry)
}

define('single', { options: spawnKindOptions.single, lay: (_, { node, cell, add }) => add(node, cell) })

define('cluster', {
  options: spawnKindOptions.cluster,
  lay({ size }, { node, cell, add }, random, context) {
    const reach = Math.max(...context.store.catalogue.kind(node).size)
    const edge = [cell]
    const seen = new Set([String(cell)])
    for (let left = random.between(...boundsOf(size)); left > 0 && edge.length > 0;) {
      const [next] = edge.splice(random.below(edge.length), 1)
      if (!add(node, next)) continue
      left--
      for (const near of context.cellsWithin(next, reach)) {
        if (!seen.has(String(near))) edge.push(near)
        seen.add(String(near))
      }
    }
  },
})
