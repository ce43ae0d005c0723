import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import type { NameKind } from './hints.js'

/** Spelled as ranges, since patterns go into the JSON Schema and not every validator knows `\p{Cc}`. */
const CONTROLS = String.raw`\u0000-\u001f\u007f-\u009f`

/** A fixed number, or `[low, high]` with both ends included. */
export type Range = number | readonly [low: number, high: number]

/** Both ends of a range. */
export function boundsOf(range: Range): readonly [low: number, high: number] {
  return typeof range === 'number' ? [range, range] : range
}

/** A `Range` whose ends are each an `end`. */
export function rangeOf(end: s.Schema<number>): s.Schema<Range> {
  const pair = s.tuple([end, end]).hinted({
    check([low, high], report) {
      if (isAbove(low, high))
        report([], `This range runs down from ${low} to ${high}.`, 'Put the lower number first.')
    },
  })
  return s.union([end, pair])
}

/** Whether both numbers could be read, and the first is the greater. */
export function isAbove(low: number | undefined, high: number | undefined): boolean {
  return low !== undefined && high !== undefined && low > high
}

/** A name that a user gives to a resource, node, terrain or property. */
export const name = s
  .string(new RegExp(`^(?!__proto__$)[^${CONTROLS}]*$`))
  .min(1)
  .max(CEILINGS.nameLength)
  .hinted({
    remedy: `Use a name of 1 to ${CEILINGS.nameLength} characters, not "__proto__", with no control characters.`,
  })

/** A name that must be declared elsewhere in the settings. */
export function reference(kind: NameKind): s.Schema<string> {
  return name.hinted({ refersTo: kind })
}

/** An object of up to `maxEntries` values by name. */
export function byName<Value>(
  key: s.Schema<string>,
  value: s.Schema<Value>,
  maxEntries: number,
): s.Schema<Record<string, Value>> {
  return s.record(key, value).hinted({ maxEntries })
}

export const text = s.string().max(CEILINGS.textLength)
export const share = s.number().min(0).max(1).hinted({ percent: true })
export const weight = s.number().min(0).max(CEILINGS.weight)
export const distance = s.whole(0, CEILINGS.distance)
export const cell = s.tuple([s.whole(0, CEILINGS.side - 1), s.whole(0, CEILINGS.side - 1)])
export const seed = s.union([text.min(1), s.whole()]).hinted({
  remedy: `Use a whole number of up to 15 digits, or text of 1 to ${CEILINGS.textLength} characters in quotes.`,
})

/** No scheme, host or way up: settings from a stranger must not make the page ask anyone else for anything. */
export const imagePath = s
  .string(new RegExp(String.raw`^(?![/\s])(?!(?:.*/)?\.\.(?:/|$))[^:\\${CONTROLS}]*$`))
  .min(1)
  .max(CEILINGS.textLength)
  .hinted({
    remedy: 'Use a path with / inside the folder of the settings file, like "art/iron.svg", and not a URL.',
  })

/** A game's own values, on a terrain, a resource or a node. */
export const data = s
  .json()
  .max(CEILINGS.dataLength)
  .optional()
  .describe('Any JSON of your own, which the world hands back in its definitions.')
