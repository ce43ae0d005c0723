import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { cell, name, share } from './values.js'

/** The kinds of map that are made from the seed. */
export const GENERATED_MAPS = ['island', 'plains', 'continents', 'archipelago'] as const

/** The size of a map that neither states nor draws one. */
export const DEFAULT_SIZE = { width: 15, height: 11 }

const side = s.whole(1, CEILINGS.side)
const letterRow = s.string().min(1).max(CEILINGS.side)
const namesRow = s
  .array(s.union([name, s.whole(), s.oneOf([null])]))
  .min(1)
  .max(CEILINGS.side)
  .hinted({ namesRow: true }) as unknown as s.Schema<(string | null)[]>

const row = s.union([letterRow, namesRow]).hinted({
  remedy: `Use a row of 1 to ${CEILINGS.side} hexes: letters such as "~.ff^", or names such as ["water", "plains"].`,
})

export const mapSchema = s.object({
  width: side.optional().describe('Columns: 15 unless set or drawn.'),
  height: side.optional().describe('Rows: 11 unless set or drawn.'),
  orientation: s.oneOf(['pointy', 'flat']).default('pointy').describe('Which way the hexes stand.'),
  terrain: s
    .union([s.oneOf(GENERATED_MAPS), s.array(row).min(1).max(CEILINGS.side)])
    .default('island')
    .describe(
      'A kind of generated map, or rows: of letters (~ ^ . f h d T, starts 1 to 9), or lists of names.',
    ),
  land: share.optional().describe('The share of a generated map that is land.'),
  shape: s
    .oneOf(['rectangle', 'hexagon'])
    .optional()
    .describe('The outline of the map: a rectangle unless set. Outside it there is no hex.'),
  connected: s
    .boolean()
    .optional()
    .describe('With false, starts and deposits may lie on land that is cut off from the rest.'),
  starts: s.array(cell).min(1).max(CEILINGS.players).optional().describe('The starts, each as [col, row].'),
  symmetry: s
    .oneOf(['mirror', 'rotate'])
    .optional()
    .describe('Terrain, starts and deposits repeat: left and right, or around the centre.'),
})

/** The `map` of checked settings. */
export type MapSettings = s.Output<typeof mapSchema> & { width: number; height: number }
