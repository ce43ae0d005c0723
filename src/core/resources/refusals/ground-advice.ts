import type { Settings } from '../../settings/schema/settings-schema.js'
import type { Where } from '../../settings/schema/where-schema.js'
import { isBuiltInTerrain } from '../../settings/terrains-of.js'
import type { TerrainTable, TerrainType } from '../../settings/terrains.js'
import { show, showPath } from '../../settings/wording.js'
import type { Land } from '../../terrain/land.js'
import { depositsKey } from '../rules/ground.js'

/** Much land is this share of all that is walkable. */
const MUCH_LAND = 0.2

/** A cause, and what to change. Neither is a sentence yet. */
export interface Advice {
  cause: string
  remedy: string
}

/** If a `where` names only terrains that hold no deposits, says so and names the key that mends it. */
export function barrenAdvice(terrains: TerrainTable, setting: string, where?: Where): Advice | undefined {
  const named = terrains.types.filter(({ name }) => where?.terrain?.includes(name))
  if (named.length === 0 || named.some(({ deposits }) => deposits)) return undefined
  const names = named.map(({ name }) => name).join(' and ')
  return {
    cause: `${setting}.terrain names only ${names}, which ${named.length > 1 ? 'hold' : 'holds'} no deposits`,
    remedy: `Set ${named.map(depositsKey).join(' or ')} to true`,
  }
}

/** If all of some terrains are added ones that a generated map gives no hex, says so and names the key. */
export function uncoveredAdvice(
  { map, terrains }: Settings,
  names: readonly string[] = [],
): Advice | undefined {
  const isAbsent = (name: string): boolean => !isBuiltInTerrain(name) && !terrains?.[name].covers
  if (typeof map.terrain !== 'string' || names.length === 0 || !names.every(isAbsent)) return undefined
  return {
    cause: `${names.join(' or ')} is on no hex of a generated map`,
    remedy: `Set ${showPath(['terrains', names[0], 'covers'])}, such as { "plains": 0.3 }`,
  }
}

/** If the map has none of some terrains, but has one that is like them, says so: a `where` goes by the exact name. */
export function lookalikeAdvice(
  present: readonly TerrainType[],
  wanted: readonly string[],
): Advice | undefined {
  const alike = present.find(({ base, like = base }) => wanted.includes(base) || wanted.includes(like))
  if (!alike || present.some(({ name }) => wanted.includes(name))) return undefined
  return {
    cause: `the map has no ${wanted.join(' or ')}, only ${show(alike.name)}, which is like it`,
    remedy: `Add ${show(alike.name)} to where.terrain`,
  }
}

/** Why a finished map has no ground for a deposit that asks for some terrains, if the cause is one of those here. */
export function terrainAdvice(land: Land, wanted: readonly string[]): Advice | undefined {
  const ids = new Set<number>(land.terrain)
  const present = land.terrains.types.filter(({ id }) => ids.has(id))
  return lookalikeAdvice(present, wanted) ?? reachAdvice(land, wanted)
}

/** If much of the walkable land is out of the starts' reach, says so and names the key. */
export function cutOffAdvice(land: Land): Advice | undefined {
  const cutOff = land.countCutOff()
  if (cutOff === 0) return undefined
  let walkable = 0
  for (let index = 0; index < land.board.size; index++) if (land.typeAt(index)?.walkable) walkable++
  if (cutOff < MUCH_LAND * walkable) return undefined
  return {
    cause: `${cutOff} of the ${walkable} hexes of land cannot be reached from the starts`,
    remedy: 'Set map.connected to false',
  }
}

/** If most of the terrain that a deposit asks for is out of the starts' reach, says so and names the key. */
function reachAdvice(land: Land, wanted: readonly string[]): Advice | undefined {
  const isWanted = land.terrains.types.map(({ name, deposits }) => deposits && wanted.includes(name))
  let [all, cutOff] = [0, 0]
  for (let index = 0; index < land.board.size; index++) {
    if (!isWanted[land.terrain[index]]) continue
    all++
    if (land.isCutOff(index)) cutOff++
  }
  if (cutOff * 2 <= all) return undefined
  return {
    cause: `${cutOff} of the ${all} hexes of ${wanted.join(' or ')} are out of reach of the starts`,
    remedy: 'Set map.connected to false',
  }
}
