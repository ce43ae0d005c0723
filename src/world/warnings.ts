import type { Shortfall } from '../resources/placement-error.js'
import type { World } from './world.js'

/** What a user should know of a finished world. */
export function warningsFor({ land, settings, scatter }: World, unfair?: Shortfall): string[] {
  const warnings: string[] = []
  if (settings.map.terrain === 'island' && land.towns.length === 0) {
    warnings.push('The island has no room for a town beside its starts. Enlarge the map to get one.')
  }
  const cutOff = typeof settings.map.terrain === 'string' ? 0 : land.countCutOff()
  if (cutOff > scatter.eligible) {
    warnings.push(
      `Most of the land (${cutOff} hexes) cannot be reached from the starts and holds no deposits. ` +
        'Draw a path to it in map.terrain.',
    )
  }
  if (unfair) warnings.push(`The starts are not fair: ${unfair.setting} ${unfair.problem}.`)
  return warnings
}
