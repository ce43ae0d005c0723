import type { Cell, Orientation } from '../hex/board.js'
import type { PropertyValue } from '../resources/deposit-store.js'

/** A deposit as it stood when it was asked for. Changing this object does not change the world. */
export interface Deposit {
  /** The name of its node or resource. */
  node: string
  /** The cells that it covers, row by row. */
  cells: Cell[]
  /** Units of each resource. */
  yields: Record<string, number>
  /** The node's properties; in a plain deposit, the resource's. */
  properties: Record<string, PropertyValue>
  /** In a node, the properties of each resource that has any. */
  resourceProperties?: Record<string, Record<string, PropertyValue>>
}

/** A world as plain data. */
export interface WorldJSON {
  version: 1
  seed: string
  width: number
  height: number
  orientation: Orientation
  /** One text a row, in the terrain letters, with `_` where there is no hex. */
  terrain: string[]
  /** The name of each letter's terrain. Only if the settings add terrains. */
  legend?: Record<string, string>
  starts: Cell[]
  /** Row by row. */
  deposits: Deposit[]
  totals: Record<string, number>
  warnings: string[]
}
