import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { likelihoodSchema } from './gradient-schema.js'
import { perSchema } from './per-schema.js'
import { distance, rangeOf, reference, reportRepeats } from './values.js'
import { whereSchema } from './where-schema.js'

const siteKeys = s.object({
  node: reference('node').optional().describe('The node or resource to place.'),
  oneOf: s
    .array(reference('node'))
    .min(1)
    .max(CEILINGS.kinds)
    .optional()
    .describe('In place of node: one of these is drawn. With perStart, each start gets a different one.'),
  count: rangeOf(s.whole(0, CEILINGS.siteCount)).default(1).describe('How many to place.'),
  per: perSchema.describe('The count is for each so many hexes or players, rounded up.'),
  fill: s.boolean().optional().describe('In place of count: as many as fit.'),
  perStart: s
    .boolean()
    .optional()
    .describe('Place that many for every start, with the same yields for each.'),
  starts: s
    .array(s.whole(0, CEILINGS.players - 1))
    .min(1)
    .max(CEILINGS.players)
    .optional()
    .describe('With perStart: only for these starts, counted from 0.'),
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
  where: whereSchema.optional().describe('Where it may lie.'),
  likelihood: likelihoodSchema,
})

export const siteSchema = siteKeys.hinted({
  typeName: 'SiteInput',
  check({ oneOf, count = 1, per, fill, perStart, starts }, report) {
    reportRepeats({ oneOf, starts }, report)
    if (starts && !perStart) report(['starts'], 'This needs perStart.', 'Add "perStart": true.')
    // Checked settings are read again with their default count, so a count of 1 must pass.
    const [rival] = Object.entries({ count: count !== 1, per, perStart }).find(([, isSet]) => isSet) ?? []
    if (fill && rival)
      report(
        [rival],
        `With fill, the room decides how many there are, so ${rival} cannot.`,
        'Remove one of the two.',
      )
  },
  needsOneOf: ['node', 'oneOf'],
})

export type SiteSettings = s.Output<typeof siteSchema>

/** The nodes that a site may place. */
export function nodesOf({ node, oneOf }: SiteSettings): readonly string[] {
  return oneOf ?? [node as string]
}

/** The key by which a site treats the starts differently on purpose, if it does. */
export function unequalKey({
  perStart,
  starts,
  oneOf,
}: Partial<SiteSettings>): 'starts' | 'oneOf' | undefined {
  return perStart ? (starts && 'starts') || (oneOf && 'oneOf') : undefined
}
