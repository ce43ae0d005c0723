import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { byName, reference, text } from './values.js'

/** How well a bot plays, weakest first. */
export const SKILLS = ['easy', 'normal', 'hard'] as const

/** How well a bot plays. */
export type Skill = (typeof SKILLS)[number]

const skill = s.oneOf(SKILLS)
const cost = byName(reference('resource'), s.whole(0, CEILINGS.units), CEILINGS.resources)

const costsSchema = s.object({
  stages: s.tuple([cost, cost, cost]).optional().describe('The units that each stage of the camp takes.'),
  pack: cost.optional().describe('The price of a bigger pack.'),
  boots: cost.optional().describe('The price of boots, which double the hexes walked in a turn.'),
  pick: cost.optional().describe('The price of a pick, which harvests three units in a turn.'),
})

export const gameSchema = s.object({
  rivals: s
    .union([skill, s.array(skill).min(1).max(CEILINGS.players)])
    .default('normal')
    .describe("The bots' skill: one for all, or a list that they take in turn."),
  turnLimit: s
    .whole(1, CEILINGS.ticks)
    .optional()
    .describe('The turn on which the best score wins. Left out, it follows the map.'),
  pack: s.whole(1, CEILINGS.pack).default(6).describe('The units that an explorer can carry.'),
  tradeRate: s.whole(2, CEILINGS.tradeRate).default(2).describe('The units that the town takes for one.'),
  costs: costsSchema.default({}).describe('What things cost. Any that is left out follows the limits.'),
  upgradePrice: s
    .number()
    .min(0)
    .max(10)
    .optional()
    .describe('Scales the price of each upgrade that costs does not set. Left out, 1.'),
  motd: text.optional().describe('The message of the day, shown to each player of a shared world.'),
})

export type GameSettings = s.Output<typeof gameSchema>
