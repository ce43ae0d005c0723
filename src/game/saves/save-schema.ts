import type { Board } from '../../core/hex/board.js'
import type { Catalogue } from '../../core/resources/catalogue.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { SKILLS } from '../../core/settings/schema/game-schema.js'
import type { SpawningState } from '../../core/spawning/spawning.js'
import type { StreamState } from '../../core/random/stream.js'
import { NO_SITE, type DepositExtras } from '../../core/resources/deposit-store.js'
import type { ScatterReport } from '../../core/resources/scatter.js'
import * as s from '../../core/settings/schema/schema.js'
import { LONGEST_HISTORY } from '../history.js'
import { CAMP_STAGES, LONGEST_NAME, MOST_PLAYERS, UPGRADES, type GameState } from '../state.js'

/** What a save holds besides its format, version and settings. */
export interface SaveBody {
  map: {
    seed: string
    terrain: string
    starts: number[]
    deposits: string
    extras: [anchor: number, extras: DepositExtras][]
    warnings: string[]
    scatter: ScatterReport
  }
  state: GameState
  stream: StreamState
  spawning: SpawningState
}

/** Far above any count that a game reaches, and far enough below 2^53 that play can go on adding exactly. */
const count = s.whole(0, 1e15)
const turns = s.number().min(0).max(1e15)
const fraction = s
  .number()
  .min(0)
  .max(1 - Number.EPSILON / 2)
const stream = s.object({ c: s.whole(0, 0xffffffff), s0: fraction, s1: fraction, s2: fraction })

const list = <Item>(item: s.Schema<Item>, most: number): s.Schema<Item[]> => s.array(item).max(most)

/** The shape and ranges of a save of these settings. How its parts must agree is checked after. */
export function saveSchema(board: Board, { resources, kinds, settings }: Catalogue): s.Schema<SaveBody> {
  const index = s.whole(0, board.size - 1)
  const cell = s.tuple([s.whole(0, board.width - 1), s.whole(0, board.height - 1)])
  const goods = s.object(Object.fromEntries(resources.map((name) => [name, count])))
  const seat = s.whole(0, MOST_PLAYERS - 1)
  const changed = s.tuple([s.string(), s.string(), s.union([s.boolean(), s.string(), s.number()])])
  const extras = s.object({
    serial: count.optional(),
    changed: list(changed, CEILINGS.properties * (CEILINGS.yields + 1)).optional(),
  })
  const player = s.object({
    id: seat,
    name: s.string().max(LONGEST_NAME),
    bot: s.oneOf(SKILLS).nullable(),
    camp: cell,
    at: cell,
    from: cell,
    pack: goods,
    stock: goods,
    stage: s.whole(0, CAMP_STAGES),
    upgrades: list(s.oneOf(UPGRADES), UPGRADES.length),
    errand: list(index, board.size),
    savings: s
      .object({ pack: turns, boots: turns, pick: turns, harvestsInARow: count, movesSinceHarvest: count })
      .optional(),
    crossing: s.object({ to: cell, paid: s.whole(1) }).optional(),
  })
  const search = s.object({
    kind: s.whole(0, kinds.length - 1),
    area: count,
    field: s.object({ from: cell, to: cell, center: s.tuple([s.whole(), s.whole()]) }),
    offset: index,
    examined: count,
    refusals: list(s.tuple([s.string(), count]), 1000),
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
  return s.looseObject({
    map: s.object({
      seed: s.string(),
      terrain: s.string(),
      starts: list(index, settings.players),
      deposits: s.string(),
      extras: list(s.tuple([index, extras]), board.size),
      warnings: list(s.string(), 1000),
      scatter: s.looseObject({ eligible: count, asked: count }),
    }),
    state: s.object({
      name: s.string().max(CEILINGS.textLength),
      seed: s.string(),
      tick: count,
      terms: s.object({
        stages: s.tuple([goods, goods, goods]),
        upgrades: s.object({ pack: goods, boots: goods, pick: goods }),
        turnLimit: s.whole(1, Number.MAX_SAFE_INTEGER),
        regrows: list(s.oneOf(resources), resources.length),
      }),
      players: list(player, MOST_PLAYERS),
      tally: s.object({ placed: goods, spawned: goods, harvested: goods, decayed: goods }),
      outcome: s.object({ winner: seat.nullable(), reason: s.oneOf(['camp', 'turns']) }).nullable(),
      history: list(s.object({ tick: count, scores: list(count, MOST_PLAYERS) }), LONGEST_HISTORY).optional(),
    }),
    stream,
    spawning: s.object({
      spawned: count,
      decayed: count,
      spawners: list(
        s.object({ stream, search: search.optional(), due: count.optional() }),
        settings.spawners.length,
      ),
      growths: list(spawned, board.size),
      refills: list(refill, board.size).optional(),
    }),
  })
}
