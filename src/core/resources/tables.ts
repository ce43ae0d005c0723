import { footprint } from '../hex/footprint.js'
import { CellStream } from '../random/cell-stream.js'
import { NO_PICK, Stream } from '../random/stream.js'
import type { Settings, TableSettings } from '../settings/schema/settings-schema.js'
import { terrainsOf } from '../settings/terrains-of.js'
import type { Placer } from './rules/placer.js'
import type { TurnOutcome } from './turn-outcome.js'

/** Decides what one free hex gets, and lays it there. */
export type Table = (index: number) => TurnOutcome

/** The settings of each terrain's table, by the terrain's id. */
export function tablesByTerrain(settings: Settings): (TableSettings | undefined)[] {
  const tables = new Map(Object.entries(settings.tables))
  return terrainsOf(settings).types.map(({ name }) => tables.get(name))
}

/** The table of one terrain. It has a stream of its own, which its `seed` renames. */
export function makeTable(placer: Placer, terrain: number, table: TableSettings, seed: string): Table {
  const { land, store } = placer.context
  const { catalogue, manager } = store
  const byKind = catalogue.weightsOf(table.weights)
  const entries = catalogue.kinds.filter(({ id }) => byKind[id] > 0)
  const weights = entries.map(({ id }) => byKind[id])
  const total = weights.reduce((sum, weight) => sum + weight, table.nothing)

  const name = `table:${catalogue.terrains.types[terrain].name}:${table.seed ?? ''}`
  const ownDraws = catalogue.settings.steady
    ? new CellStream(
        seed,
        name,
        entries.map((kind) => kind.name),
      )
    : undefined
  const stream = ownDraws ?? new Stream(seed, name)

  let anchor = 0
  const copiesOf = (entry: number): number => placer.anchorsOf(entries[entry], anchor).length
  const fits = (entry: number): boolean => {
    const kind = entries[entry]
    if (!manager.affords(kind, placer.copies > 1 ? copiesOf(entry) : 1) || placer.refusal(kind, anchor))
      return false
    return (
      !kind.large || footprint(land.board, anchor, kind.size).every((cell) => land.terrain[cell] === terrain)
    )
  }

  return (index) => {
    ownDraws?.moveTo(index)
    // The empty outcome is rolled first, so that its share stays the same whichever entries drop out.
    if (stream.next() * total < table.nothing) return 'failed-roll'
    anchor = index
    const entry = stream.weightedAmong(weights, fits)
    if (entry === NO_PICK) return 'nothing-allowed'
    placer.lay({
      kind: entries[entry],
      anchor,
      units: manager.drawYields(entries[entry], stream, copiesOf(entry)),
    })
    return 'given'
  }
}
