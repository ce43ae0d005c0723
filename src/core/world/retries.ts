import { moveStartsToKits } from '../resources/fit-starts.js'
import type { Failure, Unmet } from '../resources/refusals/no-room.js'
import { PlacementError } from '../resources/refusals/placement-error.js'
import { lacksGround } from '../resources/refusals/prospects.js'
import type { SiteTactics } from '../resources/sites/site-stage.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import type { TerrainMap } from '../settings/terrains.js'
import type { Land } from '../terrain/land.js'
import type { World } from './world.js'

/** New maps after a first that finds no room. */
const RETRIES = 5
/** The most cells that one attempt's search for a way to fit the sites may look at: some hundredths of a second. */
const SEARCH_EFFORT = 1_000_000
/** On a map of more hexes that effort would not last for a few looks at each. */
const LARGEST_SEARCHED_MAP = 10_000
/** The most cells that all the attempts of `rearrange` may look at: some tenths of a second. */
const REARRANGING_EFFORT = 16_000_000
/** How often the starts of one map may be moved. The least holds for the first map whatever the effort. */
const [LEAST_MOVES, MOST_MOVES] = [3, 12]
/** Besides its rules, an attempt costs about as much as looking at each cell this often, and again for each start. */
const EFFORT_PER_CELL = 20

/** The terrain as it was made, and the same with its town and starts. */
export interface SettledMap {
  bare: TerrainMap
  land: Land
}

/** What an attempt does that a first one does not. */
export interface Tactics extends SiteTactics {
  /** The map of an earlier attempt, to use again. */
  map?: SettledMap
  /** What the last map had no room for. If this one cannot have room either, its starts are not worth evening. */
  suspects?: readonly Unmet[]
}

/** How one run through the stages ended. */
export interface Attempt {
  world: World
  map: SettledMap
  /** Why the settings were not met. `isOfLand` if no other draws on the same terrain would meet them, and `isHopeless` if no other map would either. */
  failure?: Failure & { isOfSites?: boolean; isOfLand?: boolean; isHopeless?: boolean }
  /** Whether it left a spare off that `reserveSpares` could save. */
  wantsReserve?: boolean
}

/** Runs the stages on the map of a retry, counted from 0. */
export type Run = (retry: number, tactics: Tactics) => Attempt

/** A map whose sites or minimums found no room, though its terrain does not rule them out. */
interface TightMap {
  retry: number
  map: SettledMap
  isOfSites?: boolean
}

/**
 * Tries a few maps. If none will do, it goes back to those that were merely tight, and tries harder. The order of these
 * steps decides which world a seed gives, so a new one must come last.
 */
export function attemptUntilMet(settings: Settings, seed: string, runOnce: Run): World {
  const run: Run = (retry, tactics) => {
    const first = runOnce(retry, tactics)
    if (first.failure || !first.wantsReserve) return first
    const reserved = runOnce(retry, { ...tactics, map: first.map, reserveSpares: true })
    return reserved.failure ? runOnce(retry, { ...tactics, map: first.map }) : reserved
  }
  const tight: TightMap[] = []
  let suspects: Unmet[] | undefined
  for (let retry = 0; ; retry++) {
    const { world, map, failure } = run(retry, { suspects })
    if (!failure) return world
    // Another draw from a `oneOf` may need other ground.
    suspects = failure.unmet?.filter(({ site = -1 }) => !settings.sites[site]?.oneOf)
    const isOfLand = failure.isOfLand || suspects?.some((unmet) => lacksGround(world.internals.placer, unmet))
    if (suspects && !isOfLand) tight.push({ retry, map, isOfSites: failure.isOfSites })
    if (retry < RETRIES && !failure.isHopeless && (!isOfLand || hasRandomLand(settings))) continue
    const error = new PlacementError(failure.explain(), seed, retry + 1)
    const met = search(tight, run) ?? rearrange(tight, run)
    if (met) return met
    throw error
  }
}

function search(maps: readonly TightMap[], run: Run): World | undefined {
  for (const { retry, map, isOfSites } of maps) {
    if (!isOfSites || map.bare.length > LARGEST_SEARCHED_MAP) continue
    const { world, failure } = run(retry, { map, searchEffort: SEARCH_EFFORT })
    if (!failure) return world
  }
  return undefined
}

/** Places the sites and minimums of each map together, and moves the starts that have no room for their kits. */
function rearrange(maps: readonly TightMap[], run: Run): World | undefined {
  let effortLeft = REARRANGING_EFFORT
  for (const { retry, map } of maps) {
    const { size } = map.land.board
    const failedOn = new Set<number>()
    let [land, isLast] = [map.land, false]
    for (let moves = 0; ; moves++) {
      const searchEffort = isLast ? SEARCH_EFFORT / 2 : undefined
      const { world, failure } = run(retry, { map: { ...map, land }, together: true, searchEffort })
      if (!failure) return world
      const { generatingPlacer: placer } = world.internals
      const mayMove = !isLast && moves < (effortLeft > 0 ? MOST_MOVES : LEAST_MOVES)
      const moved = mayMove && moveStartsToKits(placer, failure.unmet ?? [], failedOn)
      effortLeft -= placer.context.effort.spent + size * EFFORT_PER_CELL * (1 + land.starts.length)
      if (moved) land = moved
      else if (isLast || !failure.unmet || size > LARGEST_SEARCHED_MAP) break
      else isLast = true
    }
    if (effortLeft <= 0) break
  }
  return undefined
}

/** Whether another attempt can give the starts other land. */
function hasRandomLand({ map, terrains = {} }: Settings): boolean {
  if (typeof map.terrain !== 'string') return false
  return (
    map.terrain !== 'plains' || map.land !== undefined || Object.values(terrains).some(({ covers }) => covers)
  )
}
