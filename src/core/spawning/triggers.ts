import type { Place, PlacementContext } from '../resources/rules/placement-context.js'
import { Registry, type OptionsSchema } from '../settings/registry.js'
import { triggerOptions } from '../settings/schema/spawner-schema.js'

/** Something that happened to a spawned deposit. A trigger with `every` hears `timer` that often. */
export interface Signal {
  type: 'harvest' | 'enter' | 'timer'
  place: Place
}

/** A value of `on` in `decay.resetOn`. */
export interface TriggerDefinition<Options = unknown> {
  options: OptionsSchema<Options>
  /** Whether this signal sets the deposit's timer. */
  fires(options: Options, signal: Signal, context: PlacementContext): boolean
}

export const triggers = new Registry<TriggerDefinition>('trigger', 'fires')

/** Adds a trigger under a namespaced name, such as `mygame:crowd`. */
export function registerTrigger<Options>(name: string, entry: TriggerDefinition<Options>): void {
  triggers.register(name, entry)
}

for (const [name, options] of Object.entries(triggerOptions)) {
  triggers.define(name, { options, fires: (_, { type }) => type === name })
}
