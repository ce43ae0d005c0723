import type { Kind } from '../core/resources/catalogue.js'
import type { TerrainType } from '../core/settings/terrains.js'
import { unitsOf } from '../game/goods.js'

/** A name from the settings, fit to start a line. */
export function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1)
}

/** What players call a node or resource. */
export function kindTitle({ name, node }: Kind): string {
  return node.name ?? capitalised(name)
}

/** How a terrain slows or stops an explorer, if it does. */
export function terrainNote({ walkable, cost, deposits }: TerrainType): string | undefined {
  if (!walkable) return deposits ? 'Harvested from next door' : 'Impassable'
  return cost > 1 ? `${cost} turns to enter` : undefined
}

/** A whole number with its thousands parted. */
export function figure(count: number): string {
  // The first `toLocaleString` loads a locale's data, which would hold up the first frame.
  return Number.isInteger(count) && Math.abs(count) < 1000 ? String(count) : count.toLocaleString('en')
}

/** Units by resource, as "2× wood, 1× gold". */
export function unitsText(units: Iterable<readonly [resource: string, units: number]>): string {
  return [...units]
    .filter(([, count]) => count > 0)
    .map(([resource, count]) => unitsOf(figure(count), resource))
    .join(', ')
}

/** A number of things, as "1 turn" or "3 turns". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${figure(count)} ${count === 1 ? one : many}`
}

/** Milliseconds as minutes and seconds: "9:05". */
export function clockText(milliseconds: number): string {
  const seconds = Math.max(0, Math.ceil(milliseconds / 1000))
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`
}

/** What a camp is called, by the stages built. */
export const CAMP_TITLES = ['Campsite', 'Tent', 'Cabin', 'Keep'] as const
