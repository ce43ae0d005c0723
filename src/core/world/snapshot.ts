import { Catalogue } from '../resources/catalogue.js'
import type { ResourceManager } from '../resources/resource-manager.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { terrainsOf } from '../settings/terrains-of.js'
import { unusedManager } from './generate-world.js'
import { assembleWorld, partsOf, type WorldParts } from './world-parts.js'
import { World } from './world.js'

/** A copy of a world that can cross to or from a worker. */
export type WorldSnapshot = WorldParts

/** Copies a world as it stands. */
export function snapshotWorld(world: World): WorldSnapshot {
  return partsOf(world.internals)
}

/** The buffers to transfer with a snapshot. Copying would hold each three times at once. */
export function buffersOf({ terrain, barred, deposits }: WorldSnapshot): ArrayBufferLike[] {
  return [terrain, barred, ...Object.values(deposits?.layers ?? {}).flat()].flatMap(
    (array) => array?.buffer ?? [],
  )
}

/** Builds a world on a snapshot's own arrays, booking every unit in `manager` or in a new one. */
export function restoreWorld(settings: Settings, snapshot: WorldSnapshot, manager?: ResourceManager): World {
  return new World(assembleWorld(new Catalogue(settings), snapshot, unusedManager(settings, manager)))
}

/** A world of this terrain and these starts, with no deposits, in a ledger of its own. */
export function emptyWorld(
  settings: Settings,
  { seed, terrain, starts }: { seed: string; terrain: ArrayLike<number>; starts: readonly number[] },
): World {
  const map = terrainsOf(settings).newMap(terrain.length, 0)
  map.set(terrain)
  return restoreWorld(settings, { seed, terrain: map, starts })
}
