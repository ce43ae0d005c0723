import { withScratch } from '../hex/scratch.js'
import { CellStream } from '../random/cell-stream.js'
import { Stream } from '../random/stream.js'
import type { DepositStore } from './deposit-store.js'
import type { Allocation, ResourceManager } from './resource-manager.js'
import type { Placer } from './rules/placer.js'
import { makeTable, tablesByTerrain } from './tables.js'
import type { TurnOutcome } from './turn-outcome.js'

/** How far the scatter got. */
export interface ScatterReport {
  /** Hexes whose ground can hold a deposit. */
  eligible: number
  /** How many of them had their turn before every limit was reached. */
  asked: number
}

/** Is told of each hex after its turn. */
export type TurnListener = (index: number, outcome: TurnOutcome) => void

/** Gives every eligible hex one turn: with its terrain's table, or else with the allocator. */
export function scatter(placer: Placer, seed: string, onTurn?: TurnListener): ScatterReport {
  const { land, store } = placer.context
  const { settings } = store.catalogue
  const isPlain =
    !onTurn &&
    !settings.steady &&
    placer.copies === 1 &&
    Object.keys(settings.tables).length === 0 &&
    isUnrestricted(placer)
  return withScratch(land.board.size, (scratch) => {
    const cells = scatterOrder(placer, seed, scratch)
    return {
      eligible: cells.length,
      asked: isPlain ? askAll(cells, store) : askByRules(cells, placer, seed, onTurn),
    }
  })
}

/** Whether every resource may lie on any free hex. A symmetric copy of a free hex is free too, so symmetry restricts nothing. */
function isUnrestricted(placer: Placer): boolean {
  return placer.context.store.catalogue.kinds.every((kind) => !kind.isResource || placer.isUnrestricted(kind))
}

/** The scatter with no rule but the allocator's. It stands alone so that engines compile it into one tight loop. */
function askAll(cells: Int32Array, store: DepositStore): number {
  const { manager, covering } = store
  if (manager.exhausted) return 0
  for (let turn = 0, { length } = cells; turn < length; turn++) {
    const here = cells[turn]
    if (covering[here]) continue
    const allocation = manager.allocateResource()
    if (allocation === null) continue
    store.addAllocation(here, allocation)
    if (manager.exhausted) return turn + 1
  }
  return cells.length
}

/** The scatter with tables, placement rules, symmetry or steady draws. Returns how many hexes had their turn. */
function askByRules(cells: Int32Array, placer: Placer, seed: string, onTurn?: TurnListener): number {
  const { land, store } = placer.context
  const { manager, catalogue, covering } = store
  const { steady } = catalogue.settings
  const tables = tablesByTerrain(catalogue.settings).map(
    (table, terrain) => table && makeTable(placer, terrain, table, seed),
  )
  const anyTable = tables.some(Boolean)
  const unrestricted = isUnrestricted(placer)

  const ownDraws = steady ? new CellStream(seed, 'allocate', catalogue.resources) : undefined
  let here = 0
  let anchors = [here]
  const allowedHere = (resource: number): boolean =>
    manager.remaining(resource) >= anchors.length &&
    (unrestricted || !placer.refusal(catalogue.kinds[resource], here))
  const takeTurn = allocatorTurn(manager, allowedHere)
  const askAllocator = (): TurnOutcome => {
    ownDraws?.moveTo(here)
    const allocation = takeTurn()
    if (typeof allocation === 'string') return allocation
    if (anchors.length === 1) store.addAllocation(here, allocation)
    else shareOut(placer, anchors, allocation)
    return 'given'
  }

  const usualDraws = manager.stream
  manager.stream = ownDraws ?? usualDraws
  let asked = 0
  for (; asked < cells.length && (anyTable || !manager.exhausted); asked++) {
    here = cells[asked]
    if (covering[here]) continue
    // With symmetry a hex and its symmetric copies share one turn, which the first of them takes.
    if (placer.copies > 1) anchors = placer.anchorsOf(catalogue.kinds[0], here)
    else anchors[0] = here
    if (anchors.some((other) => other < here)) continue
    const outcome = tables[land.terrain[here]]?.(here) ?? askAllocator()
    if (onTurn) for (const index of anchors) onTurn(index, outcome)
  }
  manager.stream = usualDraws
  return asked
}

/** One turn with the allocator, as a function whose result says how the turn ended. */
function allocatorTurn(
  manager: ResourceManager,
  allows: (resource: number) => boolean,
): () => Allocation | Exclude<TurnOutcome, 'given'> {
  // The allocator offers resources only once its roll has passed.
  let offers = 0
  const judge = (resource: number): boolean => {
    offers++
    return allows(resource)
  }
  return () => {
    offers = 0
    return (
      manager.allocateResource(judge) ?? (offers > 0 || manager.exhausted ? 'nothing-allowed' : 'failed-roll')
    )
  }
}

/** Gives one cell of a finished map a turn with the allocator, and lays what it gets. */
export function allocateOn(placer: Placer, index: number): Allocation | null {
  const { store } = placer.context
  if (placer.ground.cellRefusal(index)) return null
  const allocation = store.manager.allocateResource((id) => !placer.refusal(store.catalogue.kinds[id], index))
  if (!allocation) return null
  store.addAllocation(index, allocation)
  store.onChange?.(index)
  return allocation
}

/** The eligible cells, in the order in which they ask. */
function scatterOrder({ context: { land, store } }: Placer, seed: string, scratch: Int32Array): Int32Array {
  const { order, steady } = store.catalogue.settings
  if (order === 'scan') return land.eligibleCells(scratch)
  // A steady order is that of all the cells, so that repainting one hex does not move the others in it.
  const cells = steady ? scratch.map((_, index) => index) : land.eligibleCells(scratch)
  new Stream(seed, 'order').shuffle(cells)
  return steady ? cells.filter((index) => land.barred[index] === 0) : cells
}

/** Lays one allocation on a hex and on each of its symmetric copies, with fewer units if the limit cannot cover them all. */
function shareOut(placer: Placer, anchors: readonly number[], { resource, amount }: Allocation): void {
  const { manager, catalogue } = placer.context.store
  manager.book(resource, -amount)
  const units = Math.min(amount, Math.floor(manager.remaining(resource) / anchors.length))
  placer.lay({ kind: catalogue.kinds[resource], anchor: anchors[0], units: [units] })
}
