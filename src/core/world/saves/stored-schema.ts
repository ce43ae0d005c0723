import type { Catalogue } from '../../resources/catalogue.js'
import { NO_SITE, type DepositExtras } from '../../resources/deposit-store.js'
import type { ScatterReport } from '../../resources/scatter.js'
import { CEILINGS } from '../../settings/ceilings.js'
import * as s from '../../settings/schema/schema.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import { MOST_WAITING_EVENTS, type SpawningState } from '../../spawning/spawning.js'

/** What the saves of a world and of a game have in common, besides their settings. */
export interface StoredWorld {
  map: {
    seed: string
    terrain: string
    starts: number[]
    deposits: string
    extras: [anchor: number, extras: DepositExtras][]
    warnings: string[]
    scatter: ScatterReport
  }
  spawning: SpawningState
}

/** A count in a save: far above any that play reaches, and far enough below 2^53 that play can go on adding exactly. */
export const count = s.whole(0, 1e15)
const fraction = s
  .number()
  .min(0)
  .max(1 - Number.EPSILON / 2)

/** A `StreamState` in a save. */
export const stream = s.object({ c: s.whole(0, 0xffffffff), s0: fraction, s1: fraction, s2: fraction })

/** A list of at most some length. */
export const list = <Item>(item: s.Schema<Item>, most: number): s.Schema<Item[]> => s.array(item).max(most)

/** The schemas of a cell of a map, as an index and as `[col, row]`. */
export function cellSchemas({ map: { width, height } }: Settings): {
  index: s.Schema<number>
  cell: s.Schema<[number, number]>
} {
  return {
    index: s.whole(0, width * height - 1),
    cell: s.tuple([s.whole(0, width - 1), s.whole(0, height - 1)]),
  }
}

/** The shape and ranges of each key of a `StoredWorld` of these settings. How they must agree is checked after. */
export function storedShape({ resources, kinds, settings }: Catalogue): {
  [Key in keyof StoredWorld]: s.Schema<StoredWorld[Key]>
} {
  const { index, cell } = cellSchemas(settings)
  const size = settings.map.width * settings.map.height
  const changed = s.tuple([s.string(), s.string(), s.union([s.boolean(), s.string(), s.number()])])
  const extras = s.object({
    serial: count.optional(),
    changed: list(changed, CEILINGS.properties * (CEILINGS.yields + 1)).optional(),
  })
  const search = s.object({
    kind: s.whole(0, kinds.length - 1),
    area: count,
    field: s.object({ from: cell, to: cell, center: s.tuple([s.whole(), s.whole()]) }),
    offset: index,
    examined: count,
    refusals: list(s.tuple([s.string(), count]), 1000 + size),
  })
  const spawned = s.object({
    anchor: index,
    spawner: count,
    phase: s.oneOf(['building', 'standing', 'crumbling']),
    since: count,
    queue: list(index, CEILINGS.footprintSide * CEILINGS.footprintSide),
    fadesAt: count.optional(),
  })
  const refill = s.object({
    anchor: index,
    kind: s.whole(0, kinds.length - 1),
    site: s.whole(NO_SITE, settings.sites.length - 1),
    full: list(count, resources.length),
    due: count,
  })
  // Between two ticks, only triggers make events.
  const event = s.object({
    type: s.oneOf(['renewed']),
    spawner: s.string(),
    node: s.oneOf(kinds.map(({ name }) => name)),
    cells: list(cell, CEILINGS.footprintSide * CEILINGS.footprintSide),
    trigger: s.string(),
    ticks: count,
  })
  return {
    map: s.object({
      seed: s.string(),
      terrain: s.string(),
      starts: list(index, settings.players),
      deposits: s.string(),
      extras: list(s.tuple([index, extras]), size),
      warnings: list(s.string(), 1000),
      scatter: s.looseObject({ eligible: count, asked: count }),
    }),
    spawning: s.object({
      spawned: count,
      decayed: count,
      spawners: list(
        s.object({ stream, search: search.optional(), due: count.optional() }),
        settings.spawners.length,
      ),
      growths: list(spawned, size),
      refills: list(refill, size).optional(),
      events: list(event, MOST_WAITING_EVENTS).optional(),
    }),
  }
}
