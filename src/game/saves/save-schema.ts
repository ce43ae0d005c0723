import type { StreamState } from '../../core/random/stream.js'
import type { Catalogue } from '../../core/resources/catalogue.js'
import { CEILINGS } from '../../core/settings/ceilings.js'
import { SKILLS } from '../../core/settings/schema/game-schema.js'
import * as s from '../../core/settings/schema/schema.js'
import {
  cellSchemas,
  count,
  list,
  storedShape,
  stream,
  type StoredWorld,
} from '../../core/world/saves/stored-schema.js'
import { LONGEST_HISTORY } from '../history.js'
import { CAMP_STAGES, LONGEST_NAME, MOST_PLAYERS, UPGRADES, type GameState } from '../state.js'

/** What a game's save holds besides its format, version and settings. */
export interface SaveBody extends StoredWorld {
  state: GameState
  stream: StreamState
}

const turns = s.number().min(0).max(1e15)
const saving = s.whole(-1e15, 1e15).optional()

/** The shape and ranges of a save of these settings. How its parts must agree is checked after. */
export function saveSchema(catalogue: Catalogue): s.Schema<SaveBody> {
  const { resources, settings } = catalogue
  const { index, cell } = cellSchemas(settings)
  const { map, spawning } = storedShape(catalogue)
  const goods = s.object(Object.fromEntries(resources.map((name) => [name, count])))
  const seat = s.whole(0, MOST_PLAYERS - 1)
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
    errand: list(index, settings.map.width * settings.map.height),
    turnsSaved: s.object({ pack: saving, boots: saving, pick: saving }).optional(),
    savings: s
      .object({ pack: turns, boots: turns, pick: turns, harvestsInARow: count, movesSinceHarvest: count })
      .optional(),
    crossing: s.object({ to: cell, paid: s.whole(1) }).optional(),
  })
  return s.looseObject({
    map,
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
    spawning,
  })
}
