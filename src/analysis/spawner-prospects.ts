import type { Kind } from '../core/resources/catalogue.js'
import type { SpawnerSettings } from '../core/settings/schema/spawner-schema.js'
import { boundsOf } from '../core/settings/schema/values.js'
import type { World } from '../core/world/world.js'
import { SpawnFeasibility } from './spawn-feasibility.js'
import { spawnWeights } from '../core/spawning/spawner-plan.js'

/** What a spawner could ever place on a map, whatever comes and goes there. */
export interface Prospects {
  kinds: Kind[]
  /** Why there are none, and the remedy. */
  problem?: string
}

/** Judges a spawner on a new map, by the rules whose answers never change during play. */
export function prospectsOf(world: World, spawner: SpawnerSettings): Prospects {
  const { catalogue, settings } = world.internals
  const none = (problem: string): Prospects => ({ kinds: [], problem })
  if (spawner.limit === 0) return none('its limit is 0. Raise it')
  if (spawner.areas?.every(({ weight }) => weight === 0))
    return none('every area has a weight of 0. Raise one')
  const near = spawner.where?.playerWithin
  if (near === 0) return none('nothing appears under an explorer. Raise where.playerWithin')
  if (near !== undefined && settings.players === 0) {
    return none(
      'it waits for an explorer, and players is 0. Add a player, pass occupied to world.tick, or remove where.playerWithin',
    )
  }

  if (missesItsTime(spawner)) {
    return none(
      `no multiple of ${boundsOf(spawner.every)[0]} ticks falls within where.time. Change "every", or widen the time`,
    )
  }

  if (!spawnWeights(spawner, catalogue).some((weight) => weight > 0)) {
    return none('none of its weights is above 0. Give a node or resource a weight')
  }
  const allowed = kindsInDraw(world, spawner)
  if (allowed.length === 0) return none("all that it spawns is over a resource's limit. Raise that limit")
  const affordable = allowed.filter((kind) => settings.players > 0 || world.internals.manager.affords(kind))
  if (affordable.length === 0) {
    return none(
      'the map starts at its limits, and with no players only world.take frees units. Raise a limit, or lower allocateChance',
    )
  }

  const feasibility = new SpawnFeasibility(world, spawner)
  const kinds = affordable.filter((kind) => feasibility.suits(kind))
  if (kinds.length > 0) return { kinds }
  if (feasibility.reasons.size === 0)
    return none('there is no free land large enough. Enlarge the map, or lower allocateChance')
  return none(
    `every free hex is ruled out (${[...feasibility.reasons].slice(0, 3).join('; ')}). Loosen its where or its areas`,
  )
}

/** The kinds that a spawner gives a weight, and that the limits could ever have room for. */
export function kindsInDraw(world: World, spawner: SpawnerSettings): Kind[] {
  const { catalogue, settings } = world.internals
  const weights = spawnWeights(spawner, catalogue)
  const limitOf = (resource: number): number => settings.resources[catalogue.resources[resource]].limit
  return catalogue.kinds.filter(
    ({ id, yields }) => weights[id] > 0 && yields.every(({ resource, low }) => low <= limitOf(resource)),
  )
}

/** A warning for each spawner that can never place anything on this map. */
export function spawnerWarnings(world: World): string[] {
  return world.internals.settings.spawners.flatMap((spawner, position) => {
    const { problem } = prospectsOf(world, spawner)
    const named = spawner.name === undefined ? '' : ` (${JSON.stringify(spawner.name)})`
    // With no players there is no game, and a program of the user's may well harvest or edit the map.
    const never = world.starts.length > 0 ? 'can never place anything' : 'can never place anything by itself'
    return problem ? [`spawners[${position}]${named} ${never}: ${problem}.`] : []
  })
}

/** Within one period, spawns fall on just the multiples of the greatest common divisor of it and `every`. */
function missesItsTime({ every, where }: SpawnerSettings): boolean {
  const [shortest, longest] = boundsOf(every)
  if (!where?.time || shortest < longest) return false
  const { period, from, to } = where.time
  let [step, rest] = [shortest, period]
  while (rest > 0) [step, rest] = [rest, step % rest]
  return from <= to && Math.ceil(from / step) * step > to
}
