import { fitsAt } from '../hex/footprint.js'
import type { Kind } from '../resources/catalogue.js'
import { compileWhere } from '../resources/conditions.js'
import { Place } from '../resources/surroundings.js'
import type { SpawnerSettings } from '../settings/spawner-schema.js'
import { TERRAINS } from '../settings/terrains.js'
import type { Where } from '../settings/where-schema.js'
import type { World } from '../world/world.js'
import { spawnWeights } from './spawner-plan.js'

/** What a spawner could ever place on a map, whatever comes and goes there. */
export interface Prospects {
  kinds: Kind[]
  /** Why there are none, and the remedy. */
  problem?: string
}

/** Judges a spawner by the rules whose answers never change during play. It may look at the whole map. */
export function prospectsOf(world: World, spawner: SpawnerSettings): Prospects {
  const { catalogue, settings } = world
  const none = (problem: string): Prospects => ({ kinds: [], problem })
  if (spawner.limit === 0) return none('its limit is 0. Raise it')
  if (spawner.areas?.every(({ weight }) => weight === 0))
    return none('every area has a weight of 0. Raise one')
  const near = spawner.where?.playerWithin
  if (near === 0) return none('nothing appears under an explorer. Raise where.playerWithin')
  if (near !== undefined && settings.players === 0) {
    return none('it waits for an explorer, and players is 0. Add a player or remove where.playerWithin')
  }

  const weights = spawnWeights(spawner, catalogue)
  const drawn = catalogue.kinds.filter(({ id }) => weights[id] > 0)
  if (drawn.length === 0) return none('none of its weights is above 0. Give a node or resource a weight')
  const allowed = drawn.filter(({ yields }) =>
    yields.every(({ resource, low }) => low <= settings.resources[catalogue.resources[resource]].limit),
  )
  if (allowed.length === 0) return none("all that it spawns is over a resource's limit. Raise that limit")

  const barredBy = new Set<string>()
  const kinds = allowed.filter((kind) => hasGround(world, spawner, kind, barredBy))
  const reasons = [...barredBy].slice(0, 3).join(', or ') || 'too small a piece of open land'
  return kinds.length > 0 ? { kinds } : none(`every hex is ${reasons}. Loosen its where or its areas`)
}

/** A warning for each spawner that can never place anything on this map. */
export function spawnerWarnings(world: World): string[] {
  return world.settings.spawners.flatMap((spawner, position) => {
    const { problem } = prospectsOf(world, spawner)
    const named = spawner.name === undefined ? '' : ` (${JSON.stringify(spawner.name)})`
    return problem ? [`spawners[${position}]${named} can never place anything: ${problem}.`] : []
  })
}

function hasGround(world: World, spawner: SpawnerSettings, kind: Kind, barredBy: Set<string>): boolean {
  const { board, land, catalogue, settings, placer } = world
  const compile = (where?: Where): ReturnType<typeof compileWhere> =>
    compileWhere(lasting(where ?? {}), '', placer.map, kind.name)
  const yielded = kind.yields.filter(({ high }) => high > 0)
  const ownRules = yielded.map(({ resource }) => settings.resources[catalogue.resources[resource]].where)
  const checks = [spawner.where, kind.node.where, ...ownRules].flatMap(compile)
  const areas = spawner.areas?.filter(({ weight }) => weight > 0).flatMap(({ area }) => compile({ area }))
  for (let anchor = 0; anchor < board.size; anchor++) {
    if (land.barred[anchor] || !fitsAt(board, anchor, kind.size)) continue
    const place = new Place(board, kind, anchor)
    if (kind.large && place.indexes.some((index) => land.barred[index])) continue
    const outside = areas && !areas.some((area) => area.holds(place)) ? areas[0] : undefined
    const failed = outside ?? checks.find((check) => !check.holds(place))
    if (!failed) return true
    barredBy.add(failed.refusal.reason)
  }
  return false
}

/** The part of a `where` that looks at the land alone. A registered condition may look at anything. */
function lasting({ terrain, area, fromTown, around, not }: Where): Where {
  const onLand = around?.of.every((name) => TERRAINS.some((each) => each === name))
  return {
    terrain,
    area,
    fromTown,
    around: onLand ? around : undefined,
    not: not && isLasting(not) ? not : undefined,
  }
}

function isLasting(where: Where): boolean {
  return (
    Object.values(lasting(where)).filter((kept) => kept !== undefined).length === Object.keys(where).length
  )
}
