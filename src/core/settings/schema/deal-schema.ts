import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { show } from '../wording.js'
import type { Report } from './hints.js'
import { FITS_PROPERTY_TYPE, reference, text, type PropertyType } from './values.js'

const values = s
  .array(s.union([s.number().min(-CEILINGS.propertyValue).max(CEILINGS.propertyValue), s.boolean(), text]))
  .min(1)
  .max(CEILINGS.dealtValues)

export const dealSchema = s
  .object({
    property: reference('property').describe('The property that gets the values.'),
    to: s
      .array(reference('node'))
      .min(1)
      .max(CEILINGS.kinds)
      .describe('The nodes whose deposits get one each.'),
    values: values.describe('The values to deal. There must be one for every deposit; any more stay out.'),
    apart: s
      .array(values)
      .max(32)
      .optional()
      .describe('Groups of values. No two neighbours hold values from one group.'),
  })
  .hinted({ typeName: 'DealInput' })

export type DealSettings = s.Output<typeof dealSchema>

/** Checks deals against their properties and each other. Any value that could not be read is undefined. */
export function checkDeals(
  deals: readonly (Partial<DealSettings> | undefined)[],
  properties: Readonly<Record<string, { type?: PropertyType } | undefined>>,
  report: Report,
): void {
  deals.forEach(({ property, to, values, apart } = {}, deal) => {
    const type = property && properties[property]?.type
    if (!type || !values) return
    const wrong = values.findIndex((value) => value !== undefined && !FITS_PROPERTY_TYPE[type](value))
    if (wrong >= 0) {
      const message = `The property ${show(property)} is of type ${type}, and ${show(values[wrong])} is not.`
      report(['deals', deal, 'values', wrong], message, 'Change the value or the type.')
    }
    const dealt = new Set<unknown>([undefined, ...values])
    apart?.forEach((group = [], position) => {
      const stray = group.findIndex((value) => !dealt.has(value))
      if (stray >= 0)
        report(
          ['deals', deal, 'apart', position, stray],
          'This is not among the values.',
          'Remove it, or add it there.',
        )
    })
    const isRival = (other?: Partial<DealSettings>): boolean | undefined =>
      other?.property === property && other.to?.some((node) => to?.includes(node))
    if (deals.slice(0, deal).some(isRival))
      report(
        ['deals', deal, 'to'],
        `An earlier deal gives one of these its ${show(property)}.`,
        'List each node in one.',
      )
  })
}
