import { Board } from '../hex/board.js'
import { Catalogue } from '../resources/catalogue.js'
import type { DepositExtras, Layers } from '../resources/deposit-store.js'
import type { ResourceManager } from '../resources/resource-manager.js'
import type { ScatterReport } from '../resources/scatter.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { terrainsOf } from '../settings/terrains-of.js'
import type { TerrainMap } from '../settings/terrains.js'
import { Land } from '../terrain/land.js'
import { unusedManager } from './generate-world.js'
import { World } from './world.js'

/** A copy of a world that can cross to or from a worker. It is trusted: a stored format must check its own. */
export interface WorldSnapshot {
  seed: string
  terrain: TerrainMap
  starts: number[]
  /** The deposits, if there are any. */
  layers?: Layers
  extras: [anchor: number, extras: DepositExtras][]
  warnings: string[]
  scatter: ScatterReport
}

/** Copies a world as it stands. */
export function snapshotWorld(world: World): WorldSnapshot {
  const { seed, land, store, warnings, scatter } = world.internals
  const layers = store.count > 0 ? copyOf(store.layers) : undefined
  const [terrain, starts] = [land.terrain.slice(), [...land.starts]]
  return { seed, terrain, starts, layers, extras: [...store.extras], warnings: [...warnings], scatter }
}

function copyOf({ covering, offsets, sites, units }: Layers): Layers {
  return {
    covering: covering.slice(),
    offsets: offsets?.slice(),
    sites: sites?.slice(),
    units: units.map((slot) => slot.slice()),
  }
}

/** The buffers to transfer with a snapshot. Copying would hold each three times at once. */
export function buffersOf({ terrain, layers }: WorldSnapshot): ArrayBufferLike[] {
  return [terrain, ...Object.values(layers ?? {}).flat()].flatMap((array) => array?.buffer ?? [])
}

/** Builds a world on a snapshot's own arrays, booking every unit in `manager` or in a new one. */
export function restoreWorld(settings: Settings, snapshot: WorldSnapshot, manager?: ResourceManager): World {
  const { seed, terrain, starts, layers } = snapshot
  const board = new Board(settings.map.width, settings.map.height, settings.map.orientation)
  const catalogue = new Catalogue(settings)
  const world = new World(
    seed,
    new Land(board, catalogue.terrains, terrain, starts, { connected: settings.map.connected }),
    catalogue,
    unusedManager(settings, manager),
    layers,
  )
  for (const [anchor, extras] of snapshot.extras) world.internals.store.extras.set(anchor, extras)
  world.internals.warnings.push(...snapshot.warnings)
  world.internals.scatter = snapshot.scatter
  return world
}

/** A world of this terrain and these starts, with no deposits, in a ledger of its own. */
export function emptyWorld(
  settings: Settings,
  { seed, terrain, starts }: { seed: string; terrain: ArrayLike<number>; starts: readonly number[] },
): World {
  const map = terrainsOf(settings).newMap(terrain.length, 0)
  map.set(terrain)
  const scatter = { eligible: 0, asked: 0 }
  return restoreWorld(settings, {
    seed,
    terrain: map,
    starts: [...starts],
    extras: [],
    warnings: [],
    scatter,
  })
}
