import type { Size } from '../hex/footprint.js'
import { BUILT_IN_RESOURCES, type NodeSettings, type Settings } from '../settings/schema/settings-schema.js'
import { boundsOf } from '../settings/schema/values.js'
import { terrainsOf } from '../settings/terrains-of.js'
import type { TerrainTable } from '../settings/terrains.js'
import { copySettings } from './copy-settings.js'

/** The most units in a deposit of a plain resource. */
export const MOST_UNITS = 3

/** One resource of a node, and how many units of it a deposit gets. */
export interface Yield {
  /** A position in `Catalogue.resources`. */
  resource: number
  low: number
  high: number
}

/** A node, or a resource serving as one, in the form that placement uses. */
export interface Kind {
  /** Its position in `Catalogue.kinds`. Resources come first, so a resource's position is its id. */
  id: number
  name: string
  isResource: boolean
  size: Size
  /** Whether it covers several hexes, and so cannot be crossed. */
  large: boolean
  yields: readonly Yield[]
  /** Its settings; for a resource, those that it implies. */
  node: NodeSettings
}

/** Names in an order that depends on neither the file's order, nor letter case, nor the locale. */
export function sortedNames(names: readonly string[]): string[] {
  return names.toSorted((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
}

/** Wood, stone and gold if the settings have them, then the added resources by name. */
export function resourceNames(settings: Settings): string[] {
  const builtIn: string[] = BUILT_IN_RESOURCES.filter((name) => Object.hasOwn(settings.resources, name))
  return [
    ...builtIn,
    ...sortedNames(Object.keys(settings.resources).filter((name) => !builtIn.includes(name))),
  ]
}

/** Numbers the terrains, resources and nodes of some settings, so that typed arrays can refer to them. */
export class Catalogue {
  /** A copy, so that a caller may go on editing the settings that a world was made from. */
  readonly settings: Settings
  readonly terrains: TerrainTable
  readonly resources: readonly string[]
  readonly kinds: readonly Kind[]
  private readonly byName: Map<string, Kind>

  constructor(given: Settings) {
    const settings = (this.settings = copySettings(given))
    this.terrains = terrainsOf(settings)
    const resources = (this.resources = resourceNames(settings))
    const nodes: [string, NodeSettings][] = [
      ...resources.map((name): [string, NodeSettings] => [
        name,
        { yields: { [name]: [1, MOST_UNITS] }, size: [1, 1] },
      ]),
      ...sortedNames(Object.keys(settings.nodes)).map((name): [string, NodeSettings] => [
        name,
        settings.nodes[name],
      ]),
    ]
    this.kinds = nodes.map(([name, node], id) => ({
      id,
      name,
      node,
      isResource: id < resources.length,
      size: node.size,
      large: node.size[0] * node.size[1] > 1,
      yields: resources.flatMap((resourceName, resource) => {
        if (!Object.hasOwn(node.yields, resourceName)) return []
        const [low, high] = boundsOf(node.yields[resourceName])
        return [{ resource, low, high }]
      }),
    }))
    this.byName = new Map(this.kinds.map((kind) => [kind.name, kind]))
  }

  /** The kind of this name, if there is one. */
  find(name: string): Kind | undefined {
    return this.byName.get(name)
  }

  /** The kind of this name. */
  kind(name: string): Kind {
    const kind = this.find(name)
    if (kind) return kind
    throw new RangeError(
      `There is no node or resource "${name}". Use one of: ${[...this.byName.keys()].join(', ')}.`,
    )
  }

  /** Weights given by name, as a weight for each kind. */
  weightsOf(weights: Readonly<Record<string, number>>): number[] {
    return this.kinds.map(({ name }) => (Object.hasOwn(weights, name) ? weights[name] : 0))
  }
}
