import type { Catalogue } from '../../resources/catalogue.js'
import { assembleWorld, type PlayState } from '../world-parts.js'
import { World } from '../world.js'
import { checkSpawning } from './check-spawning.js'
import { packDeposits, packTerrain, unpackDeposits, unpackTerrain } from './packed-map.js'
import { assertSave } from './save-error.js'
import type { StoredWorld } from './stored-schema.js'

/** A world's cells and spawners, as a save holds them. */
export function storeWorld({ internals }: World): StoredWorld {
  const { seed, land, store, warnings, scatter, spawning } = internals
  const extras = [...store.extras].sort(([a], [b]) => a - b)
  const [terrain, deposits] = [packTerrain(land.terrain), packDeposits(internals)]
  const map = { seed, terrain, starts: [...land.starts], deposits, extras, warnings, scatter }
  return { map, spawning: spawning.state }
}

/**
 * The world of what `storeWorld` gave, once that has passed its schema. It has a ledger of its own.
 * @throws SaveError if its parts do not agree.
 */
export function openWorld(
  catalogue: Catalogue,
  { map, spawning }: StoredWorld,
  play: Partial<PlayState>,
): World {
  const { settings, terrains, resources } = catalogue
  const { seed, starts, warnings, scatter } = map
  const terrain = unpackTerrain(map.terrain, { size: settings.map.width * settings.map.height }, terrains)
  const areSound =
    new Set(starts).size === settings.players && starts.every((at) => terrains.types[terrain[at]])
  assertSave(areSound, 'its starts are wrong')
  const fitsLimit = (units: number, resource: number): boolean =>
    units <= settings.resources[resources[resource]].limit
  assertSave(play.unlaid?.every(fitsLimit) ?? true, 'it has booked more than the limits allow')

  const internals = assembleWorld(catalogue, { seed, terrain, starts, warnings, scatter, spawning, play })
  const { store, properties } = internals
  unpackDeposits(map.deposits, internals)
  for (const [anchor, { serial, changed = [] }] of map.extras) {
    assertSave(store.anchorAt(anchor) === anchor, 'it describes a deposit that is not there')
    if (serial !== undefined) store.extras.set(anchor, { serial })
    try {
      for (const [owner, name, value] of changed) properties.set(anchor, name, value, owner || undefined)
    } catch {
      assertSave(false, 'a deposit has a property that it cannot have')
    }
  }
  checkSpawning(internals, spawning)
  return new World(internals)
}
