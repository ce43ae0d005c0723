import type { Catalogue } from '../resources/catalogue.js'
import type { SpawnerSettings } from '../settings/schema/spawner-schema.js'

/** What a spawner is called in events and messages. */
export function spawnerName({ name }: SpawnerSettings, position: number): string {
  return name ?? `spawners[${position}]`
}

/** A spawner's weight for each kind. */
export function spawnWeights({ weights }: SpawnerSettings, catalogue: Catalogue): number[] {
  if (weights) return catalogue.weightsOf(weights)
  const { resources } = catalogue.settings
  return catalogue.kinds.map(({ name, isResource }) => (isResource ? resources[name].weight : 0))
}
