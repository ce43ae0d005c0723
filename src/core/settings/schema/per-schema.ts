import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { MOST_TERRAINS } from './terrain-schema.js'
import { reference } from './values.js'

const perKeys = s.partialObject({
  hexes: s.whole(1, CEILINGS.side * CEILINGS.side).describe('For each so many hexes of the map.'),
  of: s.array(reference('terrain')).min(1).max(MOST_TERRAINS).describe('Only hexes of these terrains count.'),
  players: s.whole(1, CEILINGS.players).describe('For each so many players.'),
})

/** What an amount is for each of. */
export type Per = s.Output<typeof perKeys>

export const perSchema = perKeys
  .hinted({
    typeName: 'PerInput',
    check({ hexes, of, players }, report) {
      if (players === undefined ? hexes === undefined : hexes !== undefined || of)
        report(
          [],
          'This takes either hexes or players.',
          'Use { "hexes": 100 }, with "of" if you like, or { "players": 1 }.',
        )
    },
  })
  .optional()
