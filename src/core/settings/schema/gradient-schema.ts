import * as s from './schema.js'
import { CEILINGS } from '../ceilings.js'
import { distance, reference } from './values.js'

/** A factor that follows a distance: straight between its points, and level beyond them. */
export interface Gradient<Origin extends string = 'start' | 'town' | 'vein'> {
  from: Origin | string[]
  points: [distance: number, factor: number][]
}

function gradientOf<const Origin extends string>(
  origins: readonly Origin[],
  factor: s.Schema<number>,
): s.Schema<Gradient<Origin>> {
  const names = s.array(reference('terrain or node')).min(1).max(CEILINGS.nodes)
  const points = s
    .array(s.tuple([distance, factor]).hinted({ remedy: 'Use [distance, factor], such as [3, 0.5].' }))
    .min(1)
    .max(CEILINGS.gradientPoints)
    .hinted({
      check(list, report) {
        const at = list.findIndex((point, at) => Number(point?.[0]) <= Number(list[at - 1]?.[0]))
        if (at > 0)
          report([at], 'The distances must rise.', 'List the points from near to far, each distance once.')
      },
    })
  return s.object({
    from: s
      .union([s.oneOf(origins), names])
      .describe(
        'What the distance is taken from: one of these words, or the nearest of some terrains and nodes.',
      ),
    points: points.describe(
      'Each as [distance, factor]. It is straight between them, and level beyond them.',
    ),
  }) as unknown as s.Schema<Gradient<Origin>>
}

export const richnessSchema = gradientOf(['start', 'town', 'vein'], s.number().min(0).max(CEILINGS.richness))
  .hinted({ typeName: 'RichnessInput' })
  .optional()
  .describe('Multiplies its yields by a factor that follows a distance.')

export const likelihoodSchema = gradientOf(['start', 'town'], s.number().min(0).max(1))
  .hinted({ typeName: 'LikelihoodInput' })
  .optional()
  .describe('How likely it is on a hex, from 0 to 1, by a distance.')

/** A gradient's factor at a distance. */
export function factorAt({ points }: Gradient, hexes: number): number {
  const next = points.findIndex(([at]) => at > hexes)
  if (next <= 0) return points[next === 0 ? 0 : points.length - 1][1]
  const [[near, first], [far, second]] = [points[next - 1], points[next]]
  const factor = first + ((second - first) * (hexes - near)) / (far - near)
  // Rounding must not take it past either end.
  return Math.max(Math.min(first, second), Math.min(Math.max(first, second), factor))
}

/** The least and the greatest factor of a gradient. Without one, both are 1. */
export function factorBounds(gradient?: Gradient): [least: number, most: number] {
  const factors = gradient?.points.map((point) => point?.[1]) ?? [1]
  return [Math.min(...factors), Math.max(...factors)]
}
