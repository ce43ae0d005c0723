import { isAtLimit } from './likely-mistakes.js'
import type { World } from '../core/world/world.js'

/** One line on whether the limits or the chance decided a world. After a harvest, pass the totals that it began with. */
export function verdictOf(world: World, totals = world.totals): string {
  const { settings, scatter, catalogue } = world.view
  const wanted = catalogue.resources.filter((name) => settings.resources[name].limit > 0)
  const full = wanted.filter((name) => isAtLimit(settings, name, totals[name]))
  const short = wanted.filter((name) => !full.includes(name))
  if (wanted.length === 0) return 'The limits decided this map: every one is 0.'
  if (short.length === 0) {
    const when =
      scatter.asked < scatter.eligible ? ` after ${scatter.asked} of ${scatter.eligible} hexes` : ''
    return `The limits decided this map: all were reached${when}.`
  }
  const chance =
    Object.keys(settings.tables).length > 0 ? 'the tables' : `the ${percent(settings.allocateChance)} chance`
  const ruled = short.some((name) => settings.resources[name].where) ? ' and the rules' : ''
  if (full.length === 0) return `T${chance.slice(1)}${ruled} decided this map: no limit was reached.`
  return `Both decided this map: the limit capped ${listed(full)}; ${chance}${ruled} set ${listed(short)}.`
}

function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`
}

function listed(names: readonly string[]): string {
  if (names.length > 4) return `${names.length} resources`
  return names.length === 1 ? names[0] : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
}
