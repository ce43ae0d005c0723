import { Board } from '../hex/board.js'
import { Stream, type StreamState } from '../random/stream.js'
import type { Catalogue } from '../resources/catalogue.js'
import { copySettings } from '../resources/copy-settings.js'
import type { StoredDeposits } from '../resources/deposit-store.js'
import { ResourceManager } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import type { ScatterReport } from '../resources/scatter.js'
import { markChecked } from '../settings/fingerprints.js'
import type { TerrainMap } from '../settings/terrains.js'
import type { Clock } from '../spawning/spawning-world.js'
import type { SpawningState } from '../spawning/spawning.js'
import { Land, terrainWalker } from '../terrain/land.js'
import { WorldInternals } from './world-internals.js'

/** What has become of a world since it was generated, apart from its cells and its spawners. */
export interface PlayState {
  clock: Clock
  edits: number
  occupied: number[]
  reserved: [index: number, why: Refusal][]
  /** Where the allocator's draws stand. */
  allocator: StreamState
  /** By resource, the units that a program has allocated from the manager and never laid. */
  unlaid: number[]
}

/** A world but for its settings, as plain data. What is left out is as on a new, empty map. */
export interface WorldParts {
  seed: string
  terrain: TerrainMap
  starts: readonly number[]
  /** `Land.barred`. It follows from the terrain and the starts, but takes a walk of the map to work out. */
  barred?: Uint8Array
  deposits?: StoredDeposits
  warnings?: readonly string[]
  scatter?: ScatterReport
  spawning?: SpawningState
  play?: Partial<PlayState>
}

/** A copy of a world's `PlayState`. */
export function playStateOf({
  clock,
  edits,
  placer: { context },
  manager,
  store,
}: WorldInternals): PlayState {
  return {
    clock: { ...clock },
    edits,
    occupied: [...context.occupied],
    reserved: [...context.reserved].sort(([a], [b]) => a - b),
    allocator: manager.stream.state(),
    unlaid: store.held.map((held, resource) => manager.placed(resource) - held),
  }
}

/** A copy of a world's parts, as they stand. */
export function partsOf(world: WorldInternals): WorldParts {
  const { seed, land, store, scatter } = world
  return {
    seed,
    terrain: land.terrain.slice(),
    starts: land.starts,
    barred: land.barred.slice(),
    deposits: store.count > 0 ? store.copy() : undefined,
    warnings: [...world.warnings],
    scatter,
    spawning: world.spawningState,
    play: playStateOf(world),
  }
}

/**
 * Builds a world on the arrays of some parts, and books its units in `manager`, which must be unused. Copies, workers
 * and saves all come through here. The parts are trusted: a stored format must check its own.
 */
export function assembleWorld(
  catalogue: Catalogue,
  parts: WorldParts,
  manager = new ResourceManager(markChecked(copySettings(catalogue.settings))),
  board = new Board(
    catalogue.settings.map.width,
    catalogue.settings.map.height,
    catalogue.settings.map.orientation,
  ),
): WorldInternals {
  const { terrains, settings } = catalogue
  const { seed, terrain, starts, barred, play = {} } = parts
  const { connected = true } = settings.map
  // A change of terrain may have parted the starts, so what any of them can walk to is within reach.
  const needsWalk = connected && starts.length > 0 && !barred
  const reachable = needsWalk
    ? terrainWalker(board, terrain, terrains, false).walkFrom(starts).order
    : undefined
  const land = new Land(board, terrains, terrain, starts, { connected, reachable, barred })
  const world = new WorldInternals(seed, land, catalogue, manager, parts.deposits)
  const { context } = world.placer
  world.warnings.push(...(parts.warnings ?? []))
  world.scatter = parts.scatter ?? world.scatter
  world.storedSpawning = parts.spawning
  Object.assign(world.clock, play.clock)
  world.edits = play.edits ?? 0
  context.occupied = play.occupied ?? []
  for (const [index, why] of play.reserved ?? []) context.reserved.set(index, why)
  manager.stream = new Stream(seed, 'allocate', play.allocator)
  play.unlaid?.forEach((units, resource) => manager.book(resource, units))
  return world
}

/** An independent world with the same future. It shares only what never changes. */
export function cloneOf(world: WorldInternals): WorldInternals {
  return assembleWorld(world.catalogue, partsOf(world), undefined, world.board)
}
