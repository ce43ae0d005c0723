import type { Catalogue } from '../../core/resources/catalogue.js'
import type { Refusal } from '../../core/resources/rules/refusal.js'
import { tablesByTerrain } from '../../core/resources/tables.js'
import type { Where } from '../../core/settings/schema/where-schema.js'
import { emptyWorld } from '../../core/world/snapshot.js'
import type { World } from '../../core/world/world.js'
import { kindTitle } from '../../page/wording.js'
import { pathOf } from '../../analysis/setting-paths.js'

/** What is asked about: a node or resource, by itself or as one of the sites. */
export interface Subject {
  node: string
  /** A position in the settings' `sites`. */
  site?: number
}

/** Gives the rule that bars a cell, or undefined. */
export type RefusalAt = (cell: number) => Refusal | undefined

export function isSameSubject(one: Subject, other?: Subject): boolean {
  return one.node === other?.node && one.site === other.site
}

/** All that can be asked about on a map. */
export function subjectsOf({ view: { catalogue, settings } }: World): (Subject & { title: string })[] {
  return [
    ...catalogue.kinds.map((kind) => ({ node: kind.name, title: kindTitle(kind) })),
    ...settings.sites.map(({ node }, site) => ({
      node,
      site,
      title: `sites[${site}]: ${kindTitle(catalogue.kind(node))}`,
    })),
  ]
}

/**
 * Finds what bars one more deposit from each hex of a map.
 * A hex that is taken gives the rule that would bar it if it were free, as deposits would else hide the rules.
 */
export function refusalFinder(world: World, { node, site }: Subject): RefusalAt {
  const { settings, catalogue, land, store } = world.view
  const kind = catalogue.kind(node)
  const empty = emptyWorld(world.settings, { seed: world.seed, terrain: land.terrain, starts: land.starts })
  const tables = tablesByTerrain(settings)
  const isPromised = settings.sites.some((other) => other.node === node)

  const ask = (map: World, cell: number): Refusal | undefined => map.view.refusal(node, cell, site)

  /** A hex that no rule bars still gets nothing, if nothing there ever picks this kind. */
  const neverPicked = (cell: number): Refusal | undefined => {
    const resource = kind.isResource ? settings.resources[node] : undefined
    if (resource?.limit === 0) return { rule: `resources.${node}.limit`, reason: 'its limit is 0' }
    if (isPromised || resource?.min) return undefined
    const table = tables[land.terrain[cell]]
    const terrain = land.typeAt(cell)?.name
    if (table && catalogue.weightsOf(table.weights)[kind.id] > 0) return undefined
    if (table) return { rule: `tables.${terrain}.weights`, reason: `not in the table of ${terrain}` }
    if (!resource) return { rule: 'unlisted', reason: 'no table or site places it on this terrain' }
    return resource.weight > 0 ? undefined : { rule: `resources.${node}.weight`, reason: 'its weight is 0' }
  }

  return (cell) => {
    const refusal = ask(world, cell)
    if (refusal && refusal.rule !== 'occupied') return refusal
    // Fairness may have moved it here, to a hex whose table would never pick it.
    if (store.covering[cell] === kind.id + 1) return refusal
    const beneath = refusal && ask(empty, cell)
    return beneath && !dependsOnDeposits(beneath.rule, catalogue) ? beneath : (neverPicked(cell) ?? refusal)
  }
}

/** Such a rule cannot be judged on an empty map. */
function dependsOnDeposits(rule: string, catalogue: Catalogue): boolean {
  const { settings } = catalogue
  if (!/\.where\.(around|not)$/.test(rule)) return false
  const path = pathOf(rule, settings)
  const condition = path.reduce((outer: object, step) => Reflect.get(outer, step), settings)
  return looksAtDeposits({ [String(path.at(-1))]: condition }, catalogue)
}

function looksAtDeposits({ spacing, around, not }: Where, catalogue: Catalogue): boolean {
  const namesNode = around?.of.some((name) => catalogue.find(name))
  return spacing !== undefined || namesNode || (not !== undefined && looksAtDeposits(not, catalogue))
}
