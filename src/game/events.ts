import type { Cell } from '../core/hex/board.js'
import type { SpawnEvent } from '../core/spawning/spawn-events.js'
import type { Goods } from './goods.js'
import type { Outcome, Upgrade } from './state.js'

/** What a player can do. In a solo game each takes a turn. */
export type Action =
  /** Walks to a hex next door, or two away in boots. A hex that costs more is entered by repeating the move. */
  | { type: 'move'; to: Cell }
  /**
   * Takes the named resource, or else the one that the camp lacks most, from the deposit underfoot or from one
   * on unwalkable ground next door. `at` says which, where there are several.
   */
  | { type: 'harvest'; resource?: string; at?: Cell }
  /** At camp: builds the next stage. */
  | { type: 'build' }
  /** At camp: buys an upgrade. */
  | { type: 'upgrade'; upgrade: Upgrade }
  /** In town: gets `units` (1 if left out) into the pack, and pays from the pack and then the camp's stock. */
  | { type: 'trade'; give: string; get: string; units?: number }
  | { type: 'wait' }

/** Something that happened. An event has `cells` exactly when the deposit on them has changed. */
export type GameEvent =
  | { type: 'moved'; player: number; from: Cell; path: Cell[] }
  /** A move has ended short of `to`, which takes `turns` more moves to enter. */
  | { type: 'crossing'; player: number; to: Cell; turns: number }
  | { type: 'unloaded'; player: number; goods: Goods }
  | {
      type: 'harvested'
      player: number
      node: string
      cells: Cell[]
      resource: string
      units: number
      emptied: boolean
    }
  | { type: 'built'; player: number; stage: number }
  | { type: 'upgraded'; player: number; upgrade: Upgrade }
  | { type: 'traded'; player: number; give: string; paid: number; get: string; units: number }
  | { type: 'joined'; player: number; camp: Cell }
  | { type: 'left'; player: number; camp: Cell }
  | ({ type: 'ended' } & Outcome)
  | SpawnEvent

/** A refusal, which has changed nothing. Its reason is a sentence for the player. */
export interface Refused {
  ok: false
  reason: string
}

/** What came of an action. */
export type ActionResult = { ok: true; events: GameEvent[] } | Refused
