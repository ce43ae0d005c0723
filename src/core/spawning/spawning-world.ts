import type { Board } from '../hex/board.js'
import type { Catalogue } from '../resources/catalogue.js'
import type { DepositStore } from '../resources/deposit-store.js'
import type { ResourceManager } from '../resources/resource-manager.js'
import type { Placer } from '../resources/rules/placer.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { DeferredErrors } from './deferred-errors.js'

/** A world's time, and what decides the course that it takes. */
export interface Clock {
  /** Ticks so far. */
  ticks: number
  /** The world's name, which spawners' `worlds` are matched with. */
  name: string
  /** The seed of all chance after generation. */
  seed: string
}

/** The parts of a world that spawners, decay and refills work on. */
export interface SpawningWorld {
  readonly settings: Settings
  readonly board: Board
  readonly catalogue: Catalogue
  readonly store: DepositStore
  readonly manager: ResourceManager
  readonly placer: Placer
  readonly clock: Readonly<Clock>
  /** What plugins have thrown. The world throws it on, once the call that ran them is complete. */
  readonly errors: DeferredErrors
}
