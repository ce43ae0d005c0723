import { isInShape } from '../hex/symmetry.js'
import {
  barrenAdvice,
  cutOffAdvice,
  terrainAdvice,
  uncoveredAdvice,
} from '../resources/refusals/ground-advice.js'
import type { Shortfall } from '../resources/refusals/placement-error.js'
import { letterRows } from '../settings/schema/drawn-rows.js'
import type { Settings } from '../settings/schema/settings-schema.js'
import { terrainsOf } from '../settings/terrains-of.js'
import { NO_HEX } from '../settings/terrains.js'
import { showPath } from '../settings/wording.js'
import { drawnTerrain } from '../terrain/drawn-map.js'
import { lacksTown } from '../terrain/settle.js'
import { cellText } from '../terrain/start-problems.js'
import type { World } from './world.js'

/** What a user should know of a finished world. */
export function warningsFor(world: World, unfair?: Shortfall): string[] {
  const { land, settings } = world.internals
  const warnings: string[] = []
  if (lacksTown(land, settings)) {
    warnings.push('The island has no room for a town beside its starts. Enlarge the map to get one.')
  }
  warnings.push(
    ...droppedHexWarnings(world),
    ...cutOffWarnings(world),
    ...strandedWarnings(world),
    ...groundWarnings(world),
  )
  if (unfair) warnings.push(`The starts are not fair: ${unfair.setting} ${unfair.problem}.`)
  return warnings
}

/** Drawn hexes that the map's symmetry has no symmetric copy for are left out, which must not happen in silence. */
function droppedHexWarnings({ internals: { land, settings, terrains, board } }: World): string[] {
  const rows = settings.map.symmetry && letterRows(settings)
  if (!rows) return []
  const drawn = drawnTerrain(rows, terrains)
  const dropped = [...drawn.keys()].filter(
    (index) => drawn[index] !== NO_HEX && !land.typeAt(index) && isInShape(board, settings.map, index),
  )
  if (dropped.length === 0) return []
  return [
    `map.symmetry has no image for ${dropped.length} of the drawn hexes, the first at ${cellText(board, dropped[0])}, ` +
      'and leaves them out. Draw no hex there, or remove map.symmetry.',
  ]
}

function cutOffWarnings(world: World): string[] {
  const { land, settings, scatter } = world.internals
  const { terrain, connected, ...keys } = settings.map
  if (terrain === 'plains' && !settings.terrains) return []
  // Settings that use none of these keys must keep the warnings that they have always had.
  const isReshaped = Boolean(
    settings.terrains || keys.land || keys.shape || keys.symmetry || keys.starts || connected,
  )
  if (terrain === 'island' && !isReshaped) return []
  if (typeof terrain !== 'string' && typeof terrain[0] === 'string' && !isReshaped) {
    const cutOff = land.countCutOff()
    const warning = `Most of the land (${cutOff} hexes) cannot be reached from the starts and holds no deposits. Draw a path to it in map.terrain.`
    return cutOff > scatter.eligible ? [warning] : []
  }
  const advice = cutOffAdvice(land)
  return advice ? [`${advice.cause}, and were left empty. ${advice.remedy} to use them.`] : []
}

/** A warning for each start that cannot leave its hex though there is other land, and for a town that none can reach. */
function strandedWarnings({ internals: { land, board } }: World): string[] {
  const isWalkable = (index: number): boolean => land.typeAt(index)?.walkable === true
  const walledIn = land.starts.filter(
    (start) =>
      !board.neighbours(start).some(isWalkable) &&
      land.terrain.some((_, index) => index !== start && isWalkable(index)),
  )
  const town = land.towns.find((index) => land.isCutOff(index))
  return [
    ...walledIn.map(
      (start) =>
        `The start at ${cellText(board, start)} cannot leave its hex. Move it, or give it walkable neighbours.`,
    ),
    ...(town === undefined
      ? []
      : [
          `The town at ${cellText(board, town)} is out of reach of the starts. Draw a path to it, or remove it.`,
        ]),
  ]
}

/** A warning for each resource or node that is missing because of the ground that its `where` names. */
function groundWarnings(world: World): string[] {
  const { land, settings, catalogue, store, terrains } = world.internals
  return catalogue.kinds.flatMap(({ id, name, isResource, node }) => {
    const { where, limit } = isResource ? settings.resources[name] : { ...node, limit: 1 }
    if (!where?.terrain || limit === 0) return []
    const setting = showPath([isResource ? 'resources' : 'nodes', name, 'where'])
    const isMissing = settings.terrains && isResource && store.held[id] === 0
    const advice = barrenAdvice(terrains, setting, where) ?? (isMissing && terrainAdvice(land, where.terrain))
    return advice ? `There is no ${name}: ${advice.cause}. ${advice.remedy}.` : []
  })
}

/** A warning for each resource with a `where` that the scatter offers, but that was `found` on no map. */
export function barredResources(settings: Settings, found: ReadonlySet<string>): string[] {
  const { resources, allocateChance } = settings
  const terrains = terrainsOf(settings)
  return Object.entries(resources)
    .filter(
      ([name, { where, limit, weight }]) => where && limit * weight * allocateChance > 0 && !found.has(name),
    )
    .filter(
      ([, { where }]) => !barrenAdvice(terrains, '', where) && !uncoveredAdvice(settings, where?.terrain),
    )
    .map(
      ([name]) =>
        `No map that was tried starts with any ${name}. Loosen ${showPath(['resources', name, 'where'])}, ` +
        'or set a min to learn which rule bars it.',
    )
}

/** A warning for each large node of a table that was `found` on no symmetric map. */
export function unrepeatedNodes({ nodes, tables, map }: Settings, found: ReadonlySet<string>): string[] {
  const isInTable = (name: string): boolean => Object.values(tables).some(({ weights }) => weights[name] > 0)
  return Object.entries(map.symmetry ? nodes : {})
    .filter(([name, { size }]) => size[0] * size[1] > 1 && isInTable(name) && !found.has(name))
    .map(
      ([name]) =>
        `No map that was tried has any ${name}: map.symmetry places it only where its copy is a block of the same ` +
        `size. Make ${showPath(['nodes', name, 'size'])} [1, 1], or remove map.symmetry.`,
    )
}
