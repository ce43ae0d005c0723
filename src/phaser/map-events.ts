import type * as Phaser from 'phaser'
import type { Cell } from '../core/hex/board.js'
import type { Terrain } from '../core/settings/terrains.js'
import type { Deposit } from '../core/world/world-json.js'

/** What the events `hexdown`, `hexover` and `hexout` tell of their hex. */
export interface HexEvent {
  cell: Cell
  terrain: Terrain
  /** The deposit that covers the hex, unless the fog or the deposit filter hides it. */
  deposit: Deposit | undefined
  pointer: Phaser.Input.Pointer
}

/** What the event `hexdrag` tells. The cell may be one with no hex, so that an editor can paint it. */
export interface DragEvent {
  cell: Cell
  pointer: Phaser.Input.Pointer
}

/** What the event `viewchange` tells. */
export interface ViewEvent {
  /** The hexes in view, and a few just outside it, but none that is hidden. Of a very wide view, only those that hold a deposit. */
  cells: Cell[]
}

/** The map's own events, and what each gives its listeners. */
interface HexMapEvents {
  hexdown: HexEvent
  hexover: HexEvent
  hexout: HexEvent
  hexdrag: DragEvent
  viewchange: ViewEvent
  /** The path of a sprite that could not be loaded. */
  artmissing: string
  /** The map has changed, so a game whose loop sleeps should wake it. */
  needsframe: undefined
}

/** The type of `on` and `once`. */
export interface Listen<Map> {
  <Name extends keyof HexMapEvents>(
    event: Name,
    listener: (detail: HexMapEvents[Name]) => void,
    context?: unknown,
  ): Map
  (...anyOther: Parameters<Phaser.Events.EventEmitter['on']>): Map
}
