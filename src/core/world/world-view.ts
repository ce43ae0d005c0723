import type { Board, Orientation } from '../hex/board.js'
import type { Walker } from '../hex/walker.js'
import type { Catalogue } from '../resources/catalogue.js'
import type { DepositStore } from '../resources/deposit-store.js'
import type { Properties } from '../resources/properties.js'
import type { Allocation } from '../resources/resource-manager.js'
import type { Refusal } from '../resources/rules/refusal.js'
import type { GroundRules } from '../resources/rules/ground.js'
import type { ScatterReport } from '../resources/scatter.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { TerrainTable } from '../settings/terrains.js'
import type { Spawning } from '../spawning/spawning.js'
import type { Land } from '../terrain/land.js'
import type { Deposit } from './world-json.js'

/** A typed array that can be read but not written. */
export interface ReadonlyCells extends ArrayLike<number>, Iterable<number> {
  /** A copy of some cells. */
  slice(start?: number, end?: number): Int8Array | Int16Array | Uint8Array
  keys(): Iterable<number>
  forEach(visit: (value: number, index: number) => void): void
  some(matches: (value: number, index: number) => boolean): boolean
}

/** A world's terrain, towns and starts. */
export interface LandView extends Readonly<
  Pick<Land, 'starts' | 'towns' | 'edits' | 'typeAt' | 'isCutOff' | 'newWalker' | 'cached'>
> {
  /** For each cell, the id of its terrain, or `NO_HEX`. */
  readonly terrain: ReadonlyCells
  /** For each cell, 0 if its ground can take a new deposit. */
  readonly barred: ReadonlyCells
}

/** Walks over a world as it stands. */
export interface WalkerView extends Pick<Walker, 'costOf' | 'walkFrom' | 'explore' | 'path' | 'wayTo'> {
  /** For each cell, `BLOCKED`, `OPEN`, or under a large deposit, `DEAD_END`. */
  readonly passage: ReadonlyCells
}

/** What a world's spawners, decay and refills have done. */
export type SpawningView = Readonly<
  Pick<Spawning, 'spawned' | 'decayed' | 'state' | 'lifeOf' | 'lives' | 'isBuilding' | 'isKeptForRefill'>
>

/** A world's deposits. Each is known by its anchor, which is the index of its top left cell. */
export interface DepositsView extends Readonly<
  Pick<
    DepositStore,
    'count' | 'anchors' | 'anchorAt' | 'kindAt' | 'unitsAt' | 'yieldsAt' | 'cellsAt' | 'recordAt'
  >
> {
  /** For each cell under a deposit, its kind's id plus 1; otherwise 0. */
  readonly covering: ReadonlyCells
  /** Units of each resource in the deposits. */
  readonly held: readonly number[]
}

/**
 * What code outside the core may read of a world. Cells are indexes into the world's own arrays, so reading
 * makes no objects and is fast enough to draw from.
 */
export interface WorldView {
  readonly seed: string
  readonly width: number
  readonly height: number
  readonly orientation: Orientation
  /** The settings that the world's rules follow. No caller has them to edit. */
  readonly settings: Readonly<Settings>
  readonly board: Board
  readonly catalogue: Catalogue
  readonly terrains: TerrainTable
  readonly land: LandView
  readonly store: DepositsView
  readonly properties: Pick<Properties, 'get'>
  readonly walker: WalkerView
  readonly ground: Pick<GroundRules, 'hasUnwalkableGround' | 'cellRefusal' | 'depositsAtHand'>
  readonly spawning: SpawningView
  /** The cells that a game keeps free of deposits. */
  readonly reserved: ReadonlyMap<number, Refusal>
  /** How many times a program has placed, added to or removed a deposit, or changed a terrain. */
  readonly edits: number
  readonly warnings: string[]
  readonly scatter: Readonly<ScatterReport>
  /** Whether the world is locked, as it is once a game has taken it over. */
  readonly inPlay: boolean
  /** The deposit at an anchor. */
  describe(anchor: number): Deposit
  /** What the allocator gave a cell, less what has been harvested; undefined for a node or an empty cell. */
  allocationAt(index: number): Allocation | undefined
  /** Whether an explorer can walk over a cell: its ground is walkable, and no large deposit covers it. */
  canCross(index: number): boolean
  /** The rule that bars one more deposit of a node from an anchor, with the rules of a site if one is given. */
  refusal(node: string, anchor: number, site?: number): Refusal | undefined
}
