import { Board } from '../hex/board.js'
import { Catalogue } from '../resources/catalogue.js'
import type { DepositExtras } from '../resources/deposit-store.js'
import type { ResourceManager } from '../resources/resource-manager.js'
import type { ScatterReport } from '../resources/scatter.js'
import type { Settings } from '../settings/schema.js'
import { Land } from '../terrain/land.js'
import { unusedManager } from './generate-world.js'
import { World } from './world.js'

/** A copy of a world that can cross to or from a worker. It is trusted: a stored format must check its own. */
export interface WorldSnapshot {
  seed: string
  terrain: Uint8Array
  starts: number[]
  /** For each deposit in turn: its anchor, kind and site, then its units in the order of the kind's yields. */
  deposits: Int32Array
  extras: [anchor: number, extras: DepositExtras][]
  warnings: string[]
  scatter: ScatterReport
}

/** Copies a world as it stands. */
export function snapshotWorld({ seed, land, store, warnings, scatter }: World): WorldSnapshot {
  const anchors = store.anchors()
  const deposits = new Int32Array(
    anchors.reduce((sum, anchor) => sum + 3 + store.kindAt(anchor).yields.length, 0),
  )
  let at = 0
  for (const anchor of anchors) {
    const kind = store.kindAt(anchor)
    deposits[at++] = anchor
    deposits[at++] = kind.id
    deposits[at++] = store.siteAt(anchor)
    for (let slot = 0; slot < kind.yields.length; slot++) deposits[at++] = store.unitsAt(anchor, slot)
  }
  const [terrain, starts] = [land.terrain.slice(), [...land.starts]]
  return { seed, terrain, starts, deposits, extras: [...store.extras], warnings: [...warnings], scatter }
}

/** Builds the world of a snapshot again, booking every unit in `manager` or in a new one. */
export function restoreWorld(settings: Settings, snapshot: WorldSnapshot, manager?: ResourceManager): World {
  const { seed, terrain, starts, deposits } = snapshot
  const board = new Board(settings.map.width, settings.map.height, settings.map.orientation)
  const catalogue = new Catalogue(settings)
  const world = new World(seed, new Land(board, terrain, starts), catalogue, unusedManager(settings, manager))
  for (let at = 0; at < deposits.length;) {
    const [anchor, kind, site] = [deposits[at++], catalogue.kinds[deposits[at++]], deposits[at++]]
    world.store.add({ kind, anchor, site, units: kind.yields.map(() => deposits[at++]) })
  }
  for (const [anchor, extras] of snapshot.extras) world.store.extras.set(anchor, extras)
  world.warnings.push(...snapshot.warnings)
  world.scatter = snapshot.scatter
  return world
}
