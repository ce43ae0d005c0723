import type { Cell } from '../hex/board.js'

/** An event of one spawned deposit. `cells` are the hexes whose look changes. */
interface DepositEvent<Type extends string> {
  type: Type
  spawner: string
  node: string
  cells: Cell[]
}

/** What a spawner did or could not do, or what a deposit regained. */
export type SpawnEvent =
  /** A deposit is on the map and in the ledger. A large one has yet to be built. */
  | (DepositEvent<'spawned'> & { yields: Record<string, number> })
  /** These hexes of a large node are built; `done` with the last. */
  | (DepositEvent<'grew'> & { done: boolean })
  /** A trigger set its timer to `ticks`. */
  | (DepositEvent<'renewed'> & { trigger: string; ticks: number })
  /** These hexes of a large node have gone. */
  | DepositEvent<'crumbled'>
  /** It has left the map, and `yields` have gone back to the ledger. */
  | (DepositEvent<'decayed'> & { yields: Record<string, number> })
  /** A harvested deposit has regained `yields`. If it had been emptied, it is back on the map. */
  | { type: 'refilled'; node: string; cells: Cell[]; yields: Record<string, number> }
  | { type: 'refused'; spawner: string; reason: string }
