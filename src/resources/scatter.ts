import { Stream } from '../random/stream.js'
import type { Placer } from './placer.js'
import { makeTable, tablesByTerrain } from './tables.js'

/** How far the scatter got. */
export interface ScatterReport {
  /** Hexes whose ground can hold a deposit. */
  eligible: number
  /** How many of them had their turn before every limit was reached. */
  asked: number
}

/** Gives every eligible hex one turn: with its terrain's table, or else with the allocator. */
export function scatter(placer: Placer, seed: string, onAsk?: (index: number) => void): ScatterReport {
  const { land, store } = placer.map
  const { manager, catalogue, covering } = store
  const tables = tablesByTerrain(catalogue.settings).map(
    (table, terrain) => table && makeTable(placer, terrain, table, seed),
  )
  const anyTable = tables.some(Boolean)
  const cells = land.eligibleCells()
  if (catalogue.settings.order === 'shuffled') new Stream(seed, 'order').shuffle(cells)

  let here = 0
  const unrestricted = catalogue.kinds.every((kind) => !kind.isResource || placer.isUnrestricted(kind))
  const allowedHere = unrestricted
    ? undefined
    : (resource: number): boolean => !placer.refusal(catalogue.kinds[resource], here)

  let asked = 0
  for (; asked < cells.length && (anyTable || !manager.exhausted); asked++) {
    const index = (here = cells[asked])
    if (covering[index]) continue
    const table = anyTable && tables[land.terrain[index]]
    if (table) {
      table(index)
    } else {
      const allocation = manager.allocateResource(allowedHere)
      if (allocation) store.addAllocation(index, allocation)
    }
    onAsk?.(index)
  }
  return { eligible: cells.length, asked }
}
