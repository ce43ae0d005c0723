import { isAtLimit } from './likely-mistakes.js'
import type { World } from '../core/world/world.js'

/** One line on what decided a world: its limits, its chance or its sites. After a harvest, pass the totals that it began with. */
export function verdictOf(world: World, totals = world.totals): string {
  const { settings, scatter, catalogue } = world.view
  const wanted = catalogue.resources.filter((name) => settings.resources[name].limit > 0)
  const full = wanted.filter((name) => isAtLimit(settings, name, totals[name]))
  const short = wanted.filter((name) => !full.includes(name))
  if (wanted.length === 0) return 'The limits decided this map: every one is 0.'
  const planned = plannedSources(world, wanted)
  if (planned.length > 0 && (scatter.asked === 0 || randomSources(world, wanted).length === 0)) {
    const why = short.length === 0 ? 'they reach every limit, and ' : ''
    return `T${listed(planned).slice(1)} decided this map: ${why}nothing is scattered.`
  }
  if (short.length === 0) {
    const when =
      scatter.asked < scatter.eligible ? ` after ${scatter.asked} of ${scatter.eligible} hexes` : ''
    return `The limits decided this map: all were reached${when}.`
  }
  const random = randomSources(world, short)
  const isRuled = short.some((name) => settings.resources[name].where)
  const sources = [...random, ...plannedSources(world, short), ...(isRuled ? ['the rules'] : [])]
  const cause = sources.length > 0 ? listed(sources) : 'a chance of 0'
  if (full.length === 0)
    return `${cause[0].toUpperCase()}${cause.slice(1)} decided this map: no limit was reached.`
  return `Both decided this map: the limit capped ${listed(full)}; ${cause} set ${listed(short)}.`
}

/** A share as a percentage. Only 0 is "0%". */
export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(3))}%`
}

/** What scatters any of some resources, in words. */
function randomSources({ settings }: World, names: readonly string[]): string[] {
  if (Object.keys(settings.tables).length > 0) return ['the tables']
  const isDrawn = settings.allocateChance > 0 && names.some((name) => settings.resources[name].weight > 0)
  return isDrawn ? [`the ${percent(settings.allocateChance)} chance`] : []
}

/** What places any of some resources before the scatter, in words. */
function plannedSources({ settings }: World, names: readonly string[]): string[] {
  const { sites, nodes, resources } = settings
  const inSites = sites.flatMap(({ node }) =>
    Object.hasOwn(nodes, node) ? Object.keys(nodes[node].yields) : node,
  )
  return [
    ...(names.some((name) => inSites.includes(name)) ? ['the sites'] : []),
    ...(names.some((name) => resources[name].min) ? ['the minimums'] : []),
  ]
}

function listed(names: readonly string[]): string {
  if (names.length > 4) return `${names.length} resources`
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
}
