import type { Board } from '../../hex/board.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import type { Shortfall } from './placement-error.js'

/** What the number of players rules out on every map of this size. */
export function playersProblem(
  { width, height, size }: Board,
  { players, sites }: Settings,
): Shortfall | undefined {
  if (players > size) {
    const problem = `asked for ${players} starts, but a ${width}×${height} map has room for ${size}`
    return {
      setting: 'players',
      asked: players,
      placed: 0,
      problem,
      remedy: 'Lower players, or enlarge the map.',
    }
  }
  for (const [site, { perStart, starts, oneOf }] of sites.entries()) {
    const absent = starts?.find((start) => start >= players)
    if (absent !== undefined) {
      const problem = `it names start ${absent}, counted from 0, and players is ${players}`
      return { setting: `sites[${site}].starts`, problem, remedy: `Remove the ${absent}, or raise players.` }
    }
    const served = starts?.length ?? players
    if (perStart && oneOf && oneOf.length < served) {
      const problem = `each of ${served} starts is to get a different one, and it lists ${oneOf.length}`
      return {
        setting: `sites[${site}].oneOf`,
        problem,
        remedy: `List at least ${served}, or lower players.`,
      }
    }
  }
  return undefined
}
