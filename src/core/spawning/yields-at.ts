import type { World } from '../world/world.js'

/** The units in the deposit at an anchor, by resource. Unlike `world.depositAt`, it rolls no properties. */
export function yieldsAt({ internals: { store, catalogue } }: World, anchor: number): Record<string, number> {
  const { yields } = store.kindAt(anchor)
  return Object.fromEntries(
    yields.map(({ resource }, slot) => [catalogue.resources[resource], store.unitsAt(anchor, slot)]),
  )
}
