import type { Per } from '../settings/schema/per-schema.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { terrainsOf } from '../settings/terrains-of.js'

/** Gives what an amount of the settings comes to on one map, by its `per`. */
export type Scale = (amount: number, per?: Per) => number

/** The scale of a map. Its terrain may be left out if no `per` counts hexes. */
export function scaleOf(settings: Settings, terrain: ArrayLike<number> = []): Scale {
  let counts: number[] | undefined
  const hexesOf = (names?: readonly string[]): number => {
    const { types } = terrainsOf(settings)
    if (!counts) {
      counts = types.map(() => 0)
      for (let index = 0; index < terrain.length; index++) if (types[terrain[index]]) counts[terrain[index]]++
    }
    return counts.reduce((sum, count, id) => sum + ((names?.includes(types[id].name) ?? true) ? count : 0), 0)
  }
  return (amount, per) => {
    if (!per) return amount
    const { hexes, of, players = 1 } = per
    return Math.ceil(hexes ? (amount * hexesOf(of)) / hexes : (amount * settings.players) / players)
  }
}

/** Each resource's limit on a map of this terrain. Undefined if those of the settings hold as they are. */
export function scaledLimits(
  settings: Settings,
  terrain: ArrayLike<number>,
): Record<string, number> | undefined {
  const resources = Object.entries(settings.resources)
  if (!resources.some(([, { per }]) => per)) return undefined
  const scale = scaleOf(settings, terrain)
  return Object.fromEntries(resources.map(([name, { limit, per }]) => [name, scale(limit, per)]))
}
