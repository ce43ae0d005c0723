import { Registry, type OptionsSchema } from '../settings/registry.js'
import { worldFilterOptions, type SpawnerSettings } from '../settings/schema/spawner-schema.js'
import { chosen } from './choice.js'

/** The name of a world that has been given no other. */
export const MAIN_WORLD = 'main'

/** An entry of a spawner's `worlds`. */
export interface WorldFilterDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  /** Whether the spawner runs in the world of this name. */
  accepts(options: Options, world: string): boolean
}

const filters = new Registry<WorldFilterDefinition>('world filter', 'accepts')

/** Adds a world filter under a namespaced name, such as `mygame:except`. */
export function registerWorldFilter<Options>(name: string, entry: WorldFilterDefinition<Options>): void {
  filters.register(name, entry)
}

/** Whether any of a spawner's `worlds` accepts the world of this name. */
export function runsIn({ worlds }: SpawnerSettings, world: string): boolean {
  if (!worlds) return true
  return worlds.some((written) => {
    const { entry, options } = chosen(filters, typeof written === 'string' ? { named: written } : written)
    return entry.accepts(options, world)
  })
}

function define<Options>(name: string, entry: WorldFilterDefinition<Options>): void {
  filters.define(name, entry)
}

define('named', {
  options: worldFilterOptions.named,
  accepts: (name, world) => world.toLowerCase() === name.toLowerCase(),
})

define('prefix', {
  options: worldFilterOptions.prefix,
  accepts: (prefix, world) => world.toLowerCase().startsWith(prefix.toLowerCase()),
})
