import * as z from 'zod'
import { CEILINGS } from './ceilings.js'

/** A fixed number, or `[low, high]` with both ends included. */
export type Range = number | readonly [low: number, high: number]

/** Both ends of a range. */
export function boundsOf(range: Range): readonly [low: number, high: number] {
  return typeof range === 'number' ? [range, range] : range
}

/** A whole number from `min` to `max`. */
export function whole(min: number, max: number): z.ZodInt {
  return z.int().min(min).max(max)
}

/** A `Range` whose ends are each an `end`. */
export function rangeOf(end: z.ZodNumber): z.ZodType<Range, Range> {
  const pair = z.tuple([end, end]).refine(([low, high]) => low <= high, 'Put the lower number first.')
  return z.union([end, pair])
}

export const name = z.string().min(1).max(CEILINGS.nameLength)
export const text = z.string().max(CEILINGS.textLength)
export const share = z.number().min(0).max(1)
export const weight = z.number().min(0).max(CEILINGS.weight)
export const distance = whole(0, CEILINGS.distance)
export const cell = z.tuple([whole(0, CEILINGS.side - 1), whole(0, CEILINGS.side - 1)])
export const seed = z.union([text.min(1), z.int()])
