import { terrainColor } from '../../core/colors/terrain-look.js'
import { alternativesOf, choicesOf } from '../../core/settings/reading/schema-shapes.js'
import type { Schema } from '../../core/settings/schema/schema.js'
import type { SyntaxNode } from '../../core/settings/text/syntax-tree.js'
import { isSameWord, nodeAt, type Path } from '../../analysis/setting-paths.js'
import { declaredIn, namesFor } from './references.js'
import { terrainTypesIn } from './terrain-types.js'

/** By the last steps of a path: first values that do something, where the plainest valid one would not.
 * They use the first three resources that there are, which unless the settings say otherwise are these.
 */
const examplesWith = ([wood, stone = wood, gold = stone]: readonly string[]): Record<string, unknown> => ({
  'resources.*': { limit: 20 },
  'nodes.*': { yields: { [stone]: [2, 4] } },
  'tables.*': { nothing: 50, weights: { [stone]: 50 } },
  'properties.*.type': 'float',
  'spawners.*': { every: 10, limit: 5 },
  'spawners.*.weights': { [wood]: 1 },
  'spawners.*.name': 'spawner',
  'nodes.*.name': 'Rich find',
  'worlds.*': 'main',
  'costs.stages': [{ [wood]: 4 }, { [wood]: 4, [stone]: 4 }, { [stone]: 4, [gold]: 4 }],
  'costs.pack': { [wood]: 3 },
  'costs.boots': { [wood]: 3 },
  'costs.pick': { [stone]: 3 },
  'terrains.*.cost': 2,
  'terrains.*.sprites': ['terrain/plains-1.svg'],
  'terrains.*.sprites.*': 'terrain/plains-2.svg',
  'map.land': 0.4,
  'map.shape': 'hexagon',
  'map.connected': false,
  'fairness.measure': 'race',
  'refill.every': 20,
  'server.turnSeconds': 1,
  'lobby.countdown': 3,
  'lobby.wait': 45,
  'server.seatsPerAddress': 4,
  sprite: 'nodes/vein.svg',
  sprites: ['One', 'Two', 'Three'].map((amount) => `prefabs/Resource_Stone_${amount}.svg`),
  terrain: ['plains', 'forest'],
  not: { terrain: ['desert'] },
  circle: { center: [7, 5], radius: 3 },
  rectangle: { from: [3, 2], to: [11, 8] },
  hex: [5, 5],
  time: { period: 24, from: 18, to: 23 },
  fromTown: [2, 6],
  fromStart: [2, 6],
  spacing: 2,
  preferredDistance: 4,
  playerWithin: 2,
  'around.max': 6,
  minShare: 0.25,
  maxShare: 0.75,
  after: 30,
  'resetOn.*.to': 30,
  'resetOn.*.every': 5,
  turnLimit: 120,
  seed: 'reroll',
  motd: 'Welcome!',
})

/** A valid first value for a setting that is being added at a path. */
export function starterFor(wrapped: Schema, path: Path, tree?: SyntaxNode): unknown {
  const example = exampleFor(path, tree)
  if (typeof example === 'string' && isSameWord(path[0], 'spawners') && path.at(-1) === 'name')
    return unusedSpawnerName(example, tree)
  if (path.length === 3 && isSameWord(path[0], 'sites') && path[2] === 'node') return nodeForSite(tree)
  if (isSameWord(path[0], 'terrains') && path.length > 2) {
    const first = firstOfTerrain(String(path[1]), path.slice(2), tree)
    if (first !== undefined) return first
  }
  if (path.length === 3 && isSameWord(path[1], 'starts')) return [path[2], 0]
  return example ?? wrapped.fallback ?? plainest(alternativesOf(wrapped)[0], path, tree)
}

/** The simplest valid value of one schema, which is no union. */
export function plainest(schema: Schema, path: Path, tree?: SyntaxNode): unknown {
  const { definition } = schema
  const { refersTo, oneKey } = schema.hints
  const inside = (child: Schema, step: string | number): unknown => starterFor(child, [...path, step], tree)
  switch (definition.type) {
    case 'object': {
      const keys = Object.entries(definition.shape)
      const isNeeded = ([, child]: [string, Schema]): boolean =>
        !child.isOptional && child.fallback === undefined
      const given = oneKey ? keys.slice(0, 1) : keys.filter(isNeeded)
      return Object.fromEntries(given.map(([key, child]) => [key, inside(child, key)]))
    }
    case 'record':
    case 'json':
      return {}
    case 'array':
      return [inside(definition.element, 0)]
    case 'tuple':
      return definition.items.map(inside)
    case 'number':
      return Math.max(1, schema.least)
    case 'boolean':
      return true
    case 'string':
      return refersTo ? namesFor(tree, refersTo)[0] : path.includes('worlds') ? 'main' : 'text'
    default:
      return choicesOf(schema)[0]
  }
}

function exampleFor(path: Path, tree?: SyntaxNode): unknown {
  const ends = (pattern: string): boolean => {
    const steps = pattern.split('.')
    // A pattern that starts with a section means that section, and no key of the same name further in.
    const isRooted = ['resources', 'nodes', 'tables', 'properties', 'spawners', 'terrains'].includes(steps[0])
    if (isRooted ? path.length !== steps.length : path.length < steps.length) return false
    return path.slice(-steps.length).every((step, at) => steps[at] === '*' || steps[at] === step)
  }
  const isUsersName = ['yields', 'weights', 'properties', 'terrains'].includes(String(path.at(-2)))
  return isUsersName
    ? undefined
    : Object.entries(examplesWith(declaredIn(tree, 'resources'))).find(([pattern]) => ends(pattern))?.[1]
}

/** Keys whose first value depends on their terrain: it must be one that no other terrain has, or change something. */
function firstOfTerrain(name: string, [key, position]: Path, tree?: SyntaxNode): unknown {
  const type = terrainTypesIn(tree).find((other) => isSameWord(other.name, name))
  if (key === 'tiles') return position === undefined ? [name] : `${name} ${Number(position) + 1}`
  if (!type || position !== undefined) return undefined
  if (key === 'letter') return type.letter
  if (key === 'like') return type.base
  if (key === 'color') return terrainColor(type)
  if (key === 'walkable') return type.base === 'town' || !type.walkable
  return key === 'deposits' ? type.base !== 'town' && !type.deposits : undefined
}

function unusedSpawnerName(stem: string, tree?: SyntaxNode): string {
  const taken = nodeAt(tree, 'spawners')?.items?.map((spawner) => nodeAt(spawner, 'name')?.value) ?? []
  let number = 1
  while (taken.includes(`${stem} ${number}`)) number++
  return `${stem} ${number}`
}

/** The node declared last, which is most likely the one that the site is being added for. */
function nodeForSite(tree?: SyntaxNode): string {
  return declaredIn(tree, 'nodes').at(-1) ?? namesFor(tree, 'node')[0]
}
