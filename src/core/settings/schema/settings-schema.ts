import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { checkAcrossKeys } from './cross-checks.js'
import { gameSchema } from './game-schema.js'
import { RESOURCE_GUESSES, TOP_GUESSES } from './guessed-keys.js'
import { mapSchema, type MapSettings } from './map-schema.js'
import { serverSchema } from './shared-world-schema.js'
import { spawnersSchema } from './spawner-schema.js'
import { fold } from '../text/syntax-tree.js'
import { MOST_TERRAINS, terrainsSchema } from './terrain-schema.js'
import {
  byName,
  data,
  distance,
  imagePath,
  isAbove,
  name,
  rangeOf,
  reference,
  seed,
  share,
  text,
  weight,
} from './values.js'
import { whereSchema } from './where-schema.js'

/** The resources that a world has unless `builtInResources` is false, in the order in which they are listed and drawn. */
export const BUILT_IN_RESOURCES = ['wood', 'stone', 'gold'] as const

/** The limit of a resource that sets none. */
export const DEFAULT_LIMIT = 20

const where = whereSchema.optional()
const propertyNumber = s.number().min(-CEILINGS.propertyValue).max(CEILINGS.propertyValue)

/** The values that each type of property takes. */
const propertyTypes = {
  bool: s.boolean().hinted({ remedy: 'This property is a bool: use true or false.' }),
  string: text.hinted({
    verbatim: true,
    remedy: `This property is a string: use text of up to ${CEILINGS.textLength} characters.`,
  }),
  int: rangeOf(s.whole(-CEILINGS.propertyValue, CEILINGS.propertyValue)),
  float: rangeOf(propertyNumber),
}
const propertyValues = byName(
  reference('property'),
  s.union([s.boolean(), text, propertyTypes.float]),
  CEILINGS.properties,
)
  .hinted({ byPropertyType: propertyTypes })
  .optional()
const resourceName = name.hinted({
  declares: 'resource',
  tidy: (written) => BUILT_IN_RESOURCES.find((builtIn) => builtIn === fold(written)) ?? written,
})
const footprintSide = s.whole(1, CEILINGS.footprintSide)

const refill = s
  .object({ every: s.whole(1, CEILINGS.ticks).describe('The ticks that one unit takes to come back.') })
  .optional()
  .describe('A harvested deposit regains its units where it lies, within the limit.')

const resourceKeys = s.object({
  limit: s
    .whole(0, CEILINGS.limit)
    .default(DEFAULT_LIMIT)
    .describe('The most units on the map at one time; 0 turns it off.'),
  min: s.whole(0, CEILINGS.limit).default(0).describe('Units guaranteed on a new map.'),
  weight: weight.default(1).describe('How often it is picked, beside the other resources.'),
  where: where.describe('Where it may lie, in any deposit.'),
  properties: propertyValues.describe('A value or range for each property, rolled in each deposit.'),
  sprites: s
    .tuple([imagePath, imagePath, imagePath])
    .optional()
    .describe('Images for one, two and three units.'),
  refill,
  data,
})

export const resourceSchema = resourceKeys.hinted({
  remedy: 'Use an object such as { "limit": 20 }.',
  typeName: 'ResourceInput',
  guesses: RESOURCE_GUESSES,
  check({ min, limit }, report) {
    if (isAbove(min, limit)) {
      report(['min'], `The min, ${min}, is above the limit, ${limit}.`, 'Lower the min or raise the limit.')
    }
  },
})

const propertySchema = s.object({
  type: s.oneOf(['bool', 'string', 'int', 'float']).describe('The kind of value.'),
  mutable: s.boolean().default(false).describe('Whether a program may set it after generation.'),
})

const nodeSchema = s.object({
  name: text.min(1).optional().describe('The name that players see.'),
  yields: byName(reference('resource'), rangeOf(s.whole(0, CEILINGS.units)), CEILINGS.yields)
    .default({})
    .describe('Units of each resource.'),
  size: s
    .tuple([footprintSide, footprintSide])
    .default([1, 1])
    .describe('Its footprint, as [columns, rows].'),
  properties: propertyValues.describe('A value or range for each property, rolled in each deposit.'),
  where: where.describe('Where it may lie.'),
  sprite: imagePath.optional().describe('Its image.'),
  refill,
  data,
})

const tableSchema = s.object({
  nothing: weight.default(0).describe('The weight of an empty hex.'),
  weights: byName(reference('node'), weight, CEILINGS.resources + CEILINGS.nodes)
    .default({})
    .describe('The weight of each node or resource.'),
  seed: seed.optional().describe("Change it to reroll this terrain's ore alone."),
})

const siteSchema = s.object({
  node: reference('node').describe('The node or resource to place.'),
  count: rangeOf(s.whole(0, CEILINGS.siteCount)).default(1).describe('How many to place.'),
  perStart: s
    .boolean()
    .optional()
    .describe('Place that many for every start, with the same yields for each.'),
  preferredDistance: distance
    .optional()
    .describe('Places about this far from the town, or with perStart from the start, are much more likely.'),
  buffer: s
    .whole(0, CEILINGS.buffer)
    .default(1)
    .describe('Hexes kept free between it and any other deposit.'),
  cluster: rangeOf(s.whole(1, CEILINGS.cluster))
    .default(1)
    .describe('Deposits in each placement, as one vein.'),
  where: where.describe('Where it may lie.'),
})

const fairnessSchema = s.object({
  measure: s
    .oneOf(['access', 'race'])
    .optional()
    .describe('What is balanced: access by distance (the default), or what each start can get first.'),
  tolerance: share.default(0.05).describe("The largest spread allowed between the starts' access."),
  strict: s
    .boolean()
    .default(true)
    .describe('Refuse an unfair map, rather than keep the best with a warning.'),
})

const settingsKeys = s.object({
  $schema: text.optional().describe('Where an editor finds this schema.'),
  version: s.oneOf([1]).default(1).describe('The version of this file format.'),
  resources: byName(resourceName, resourceSchema, CEILINGS.resources)
    .default({})
    .describe('The kinds of resource, built in and added, with their limits.'),
  builtInResources: s
    .boolean()
    .optional()
    .describe('Unless this is false, the three built-in resources exist beside the listed ones.'),
  allocateChance: share.default(0.7).describe('The chance that a hex gets a deposit while a limit has room.'),
  seed: seed.optional().describe('The same seed gives the same world. Left out, one is picked.'),
  order: s
    .oneOf(['shuffled', 'scan'])
    .default('shuffled')
    .describe('The order in which hexes ask for a deposit.'),
  steady: s
    .boolean()
    .optional()
    .describe('Each hex has draws of its own, so a changed limit changes only the hexes that it must.'),
  terrains: terrainsSchema.optional().describe('Terrains that you add, and changes to the built-in ones.'),
  map: mapSchema.hinted({ typeName: 'MapInput' }).default({}).describe('The size and terrain of the map.'),
  players: s
    .whole(0, CEILINGS.players)
    .optional()
    .describe('Starts to place: 1, or as many as the map gives.'),
  properties: byName(name, propertySchema, CEILINGS.properties)
    .default({})
    .describe('Properties that deposits can carry.'),
  nodes: byName(name, nodeSchema.hinted({ typeName: 'NodeInput' }), CEILINGS.nodes)
    .default({})
    .describe('Named kinds of deposit, for a site, a table, a spawner or your program to place.'),
  tables: byName(reference('terrain'), tableSchema.hinted({ typeName: 'TableInput' }), MOST_TERRAINS)
    .default({})
    .describe('Ore tables, by terrain.'),
  sites: s
    .array(siteSchema.hinted({ typeName: 'SiteInput' }))
    .max(CEILINGS.sites)
    .default([])
    .describe('Deposits placed in exact numbers.'),
  fairness: fairnessSchema.optional().describe('Moves deposits until the starts have equal access.'),
  spawners: spawnersSchema.default([]).describe('What grows and fades during play.'),
  game: gameSchema.default({}).describe("The rivals' skill, the costs and the turn limit."),
  server: serverSchema.optional().describe('The rules of a shared world: its pace, lobby, bots and seats.'),
})

/** The one schema: it gives the types, the checks, the JSON Schema and the help. */
export const settingsSchema = settingsKeys.hinted({ guesses: TOP_GUESSES, check: checkAcrossKeys })

/** Settings as the schema gives them, before the defaults that depend on other keys. */
export type CheckedSettings = s.Output<typeof settingsSchema>

export type ResourceSettings = s.Output<typeof resourceSchema>
export type NodeSettings = s.Output<typeof nodeSchema>
export type TableSettings = s.Output<typeof tableSchema>
export type SiteSettings = s.Output<typeof siteSchema>

/** Checked settings with every default filled in. Plain data: `parseSettings` reads them back unchanged. */
export interface Settings extends Omit<CheckedSettings, '$schema' | 'seed' | 'map' | 'players'> {
  seed?: string
  map: MapSettings
  players: number
}
