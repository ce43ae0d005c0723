import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { TERRAINS } from '../terrains.js'
import { fold } from '../text/syntax-tree.js'
import { byName, data, imagePath, name, reference, share, text } from './values.js'

/** The most terrains that a world can have, with the built-in ones. */
export const MOST_TERRAINS = TERRAINS.length + CEILINGS.terrains

const terrainName = name.hinted({
  declares: 'terrain',
  tidy: (written) => TERRAINS.find((builtIn) => builtIn === fold(written)) ?? written,
})

const color = s.string(/^#(?:[\da-fA-F]{3}){1,2}$/).hinted({
  tidy: (written) => written.toLowerCase().replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3'),
  remedy: 'Use a colour such as "#cfd8d4".',
})

/** One UTF-16 code unit, so that a row's length is its number of hexes. */
const letter = s.string(/^[!#-/:-[\]^`-~\u00a1-\u00ac\u00ae-\u02af\u0370-\u1fff\u2190-\ud7a3]$/).hinted({
  remedy: 'Use one letter or sign, such as "s". Digits mark starts, and "_" marks no hex.',
})

const terrainSchema = s.object({
  like: reference('terrain')
    .optional()
    .describe('The terrain whose values and art it starts from. Left out, what its name means, or plains.'),
  walkable: s.boolean().optional().describe('Whether explorers cross it.'),
  cost: s.whole(1, CEILINGS.terrainCost).optional().describe('The turns that entering it takes.'),
  deposits: s
    .boolean()
    .optional()
    .describe('Whether it holds deposits. If it is not walkable, only those that name it lie there.'),
  color: color.optional().describe('The colour of its generated tile, such as "#cfd8d4".'),
  sprites: s.array(imagePath).min(1).max(CEILINGS.terrainSprites).optional().describe('Images of its tile.'),
  letter: letter.optional().describe('Its mark in drawn rows. Left out, a free letter of its name.'),
  covers: byName(reference('terrain'), share, MOST_TERRAINS)
    .optional()
    .describe('On a generated map, the share of another terrain that it takes over, in patches.'),
  tiles: s
    .array(s.union([text.min(1), s.whole()]))
    .max(CEILINGS.tiles)
    .optional()
    .describe('The names or tile ids that mean this terrain in an imported map.'),
  data,
})

export const terrainsSchema = byName(
  terrainName,
  terrainSchema.hinted({ typeName: 'TerrainInput' }),
  MOST_TERRAINS,
)

/** What the settings say of one terrain. `terrainsOf` fills in the rest. */
export type TerrainSettings = s.Output<typeof terrainSchema>
