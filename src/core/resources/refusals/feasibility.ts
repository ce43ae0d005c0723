import type { Board } from '../../hex/board.js'
import { letterRows } from '../../settings/schema/drawn-rows.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import type { Where } from '../../settings/schema/where-schema.js'
import { PLAINS, START_MARKS, type TerrainType } from '../../settings/terrains.js'
import { MOST_UNITS, type Catalogue, type Kind } from '../catalogue.js'
import { depositsIn, leastUnits, type SitePlan } from '../sites/site-plan.js'
import { barrenAdvice, lookalikeAdvice, uncoveredAdvice } from './ground-advice.js'
import type { Shortfall } from './placement-error.js'

/** A number of deposits that the settings promise. */
interface Demand {
  setting: string
  kind: Kind
  /** In the setting's own terms. */
  asked: number
  things: string
  deposits: number
  /** Each `where` that binds them, by the name of its setting. */
  wheres: [setting: string, where: Where | undefined][]
}

/** What no map of this size can give, found by arithmetic alone. Undefined does not mean that it can. */
export function plainShortfall(
  board: Board,
  catalogue: Catalogue,
  plans: readonly SitePlan[],
): Shortfall | undefined {
  const { settings } = catalogue
  const active = plans.filter(({ veins }) => veins.length > 0)
  const demands = [...active.map((plan) => siteDemand(catalogue, plan)), ...minimumDemands(catalogue, active)]
  const findings = [
    tooManyPlayers(board, settings),
    ...demands.flatMap((demand) => [
      tooLarge(board, demand),
      noTerrain(catalogue, demand),
      noStarts(settings, demand),
      tooDense(board, demand),
    ]),
    ...active.flatMap((plan) => [spacedVein(catalogue, plan), buffersTooWide(board, catalogue, plan)]),
    overLimit(catalogue, active),
    tooFewHexes(board, settings, demands),
  ]
  return findings.find(Boolean)
}

function wheresOf({ settings, resources }: Catalogue, kind: Kind): Demand['wheres'] {
  const yielded = kind.yields.filter(({ high }) => high > 0).map(({ resource }) => resources[resource])
  return [
    [`nodes.${kind.name}.where`, kind.node.where],
    ...yielded.map((name): Demand['wheres'][number] => [
      `resources.${name}.where`,
      settings.resources[name].where,
    ]),
  ]
}

function siteDemand(catalogue: Catalogue, plan: SitePlan): Demand {
  const { site, kind, settings } = plan
  const asked = plan.veins.length * plan.copies
  return {
    setting: `sites[${site}].count`,
    kind,
    asked,
    things: `${depositsIn(plan) > asked ? 'veins of' : '×'} ${kind.name}${settings.perStart ? ' for all the starts' : ''}`,
    deposits: depositsIn(plan),
    wheres: [[`sites[${site}].where`, settings.where], ...wheresOf(catalogue, kind)],
  }
}

/** The plain deposits that each `min` needs even if the sites yield all that they can. */
function minimumDemands(catalogue: Catalogue, plans: readonly SitePlan[]): Demand[] {
  return catalogue.resources.flatMap((name, resource) => {
    const kind = catalogue.kinds[resource]
    const { min } = catalogue.settings.resources[name]
    const most = (plan: SitePlan): number =>
      plan.kind.yields.find((part) => part.resource === resource)?.high ?? 0
    const deposits = Math.ceil(
      plans.reduce((left, plan) => left - most(plan) * depositsIn(plan), min) / MOST_UNITS,
    )
    if (deposits <= 0) return []
    const setting = `resources.${name}.min`
    return [
      {
        setting,
        kind,
        asked: min,
        things: `${min === 1 ? 'unit' : 'units'} of ${name}`,
        deposits,
        wheres: wheresOf(catalogue, kind),
      },
    ]
  })
}

function refuse({ setting, asked, things }: Demand, because: string, remedy: string): Shortfall {
  return { setting, asked, placed: 0, problem: `asked for ${asked} ${things}, but ${because}`, remedy }
}

const mapOf = ({ width, height }: Board): string => `a ${width}×${height} map`

function tooManyPlayers(board: Board, { players }: Settings): Shortfall | undefined {
  if (players <= board.size) return undefined
  const problem = `asked for ${players} starts, but ${mapOf(board)} has room for ${board.size}`
  return {
    setting: 'players',
    asked: players,
    placed: 0,
    problem,
    remedy: 'Lower players, or enlarge the map.',
  }
}

function tooLarge(board: Board, demand: Demand): Shortfall | undefined {
  const { size, name } = demand.kind
  if (size[0] <= board.width && size[1] <= board.height) return undefined
  const because = `its size of ${size.join('×')} does not fit ${mapOf(board)}`
  return refuse(demand, because, `Lower nodes.${name}.size, or enlarge the map.`)
}

/** The terrains that can hold a deposit on a map of these settings. */
function usableTerrains({ settings, terrains }: Catalogue): TerrainType[] {
  const letters = letterRows(settings)?.join('')
  const isOnMap = ({ id, letter, covers }: TerrainType): boolean => {
    if (letters === undefined)
      return settings.map.terrain !== 'plains' || id === PLAINS || covers !== undefined
    return [letter, ...(id === PLAINS ? START_MARKS : '')].some((mark) => letters.includes(mark))
  }
  return terrains.types.filter((type) => type.deposits && isOnMap(type))
}

function noStarts({ players }: Settings, demand: Demand): Shortfall | undefined {
  for (const [setting, { fromStart, contested } = {}] of demand.wheres) {
    const [key, needed] =
      contested !== undefined ? ['contested', 2] : ['fromStart', fromStart === undefined ? 0 : 1]
    if (players >= needed) continue
    const because = `${setting}.${key} needs ${needed === 1 ? 'a start' : 'two starts'}, and players is ${players}`
    return refuse(demand, because, `Raise players, or remove ${setting}.${key}.`)
  }
  return undefined
}

function noTerrain(catalogue: Catalogue, demand: Demand): Shortfall | undefined {
  if (demand.wheres.every(([, where]) => !where?.terrain)) return undefined
  const { map } = catalogue.settings
  const present = usableTerrains(catalogue)
  let usable = present
  for (const [setting, where] of demand.wheres) {
    const advice =
      barrenAdvice(catalogue.terrains, setting, where) ??
      uncoveredAdvice(catalogue.settings, where?.terrain) ??
      lookalikeAdvice(present, where?.terrain ?? [])
    if (advice) return refuse(demand, advice.cause, `${advice.remedy}, or name another terrain.`)
    const wanted = where?.terrain
    if (!wanted || (usable = usable.filter(({ name }) => wanted.includes(name))).length > 0) continue
    const rule = `${setting}.terrain`
    const reason = `not on ${wanted.join(' or ')}`
    return {
      ...refuse(demand, `${rule} holds on no hex that can take it`, `Loosen ${rule}, or change map.terrain.`),
      removed: [{ rule, reason, hexes: map.width * map.height }],
    }
  }
  return undefined
}

/** An upper bound on the cells that can be pairwise at least `distance` apart. */
function mostApart({ width, height, orientation }: Board, distance: number): number {
  const [along, across] = orientation === 'pointy' ? [width, height] : [height, width]
  // Discs of this radius around the cells cannot overlap, and overhang the map by no more than it.
  const radius = (distance - 1) >> 1
  let most = Math.floor(((width + 2 * radius) * (height + 2 * radius)) / (3 * radius * (radius + 1) + 1))
  // Nor can two of them share a block whose corners are nearer than the distance.
  for (let lines = 1; lines <= distance; lines++) {
    most = Math.min(most, Math.ceil(across / lines) * Math.ceil(along / (distance - (lines >> 1))))
  }
  return most
}

function tooDense(board: Board, demand: Demand): Shortfall | undefined {
  for (const [setting, { spacing = 1 } = {}] of demand.wheres) {
    if (spacing === 1 || demand.deposits <= mostApart(board, spacing)) continue
    const because = `${mapOf(board)} holds at most ${mostApart(board, spacing)} deposits with ${setting}.spacing at ${spacing}`
    return refuse(demand, because, `Lower ${demand.setting} or ${setting}.spacing, or enlarge the map.`)
  }
  return undefined
}

function spacedVein(catalogue: Catalogue, plan: SitePlan): Shortfall | undefined {
  const demand = siteDemand(catalogue, plan)
  const spaced = demand.wheres.find(([, where]) => (where?.spacing ?? 1) > 1)
  if (!spaced || demand.deposits === demand.asked) return undefined
  const remedy = `Remove that spacing, and keep veins apart with sites[${plan.site}].buffer.`
  const because = `the deposits of a vein touch, which ${spaced[0]}.spacing forbids`
  return refuse({ ...demand, setting: `sites[${plan.site}].cluster` }, because, remedy)
}

function buffersTooWide(board: Board, catalogue: Catalogue, plan: SitePlan): Shortfall | undefined {
  const { site, veins, settings } = plan
  const most = mostApart(board, settings.buffer + 1)
  if (settings.buffer === 0 || veins.length * plan.copies <= most) return undefined
  const because = `${mapOf(board)} holds at most ${most} with sites[${site}].buffer at ${settings.buffer}`
  const remedy = `Lower sites[${site}].count or sites[${site}].buffer, or enlarge the map.`
  return refuse(siteDemand(catalogue, plan), because, remedy)
}

function overLimit(catalogue: Catalogue, plans: readonly SitePlan[]): Shortfall | undefined {
  for (const [resource, units] of leastUnits(catalogue, plans).entries()) {
    const name = catalogue.resources[resource]
    const { limit } = catalogue.settings.resources[name]
    if (units <= limit) continue
    const share = (plan: SitePlan): number => leastUnits(catalogue, [plan])[resource]
    const demand = siteDemand(catalogue, plans.toSorted((a, b) => share(b) - share(a))[0])
    const because = `the sites yield at least ${units} units of ${name} and resources.${name}.limit is ${limit}`
    return refuse(demand, because, `Raise resources.${name}.limit to ${units}, or lower ${demand.setting}.`)
  }
  return undefined
}

/** An island of the usual kind has less land than this share of a large map. */
const MOST_ISLAND_LAND = 0.55
const LARGE_MAP = 100_000

function tooFewHexes(
  board: Board,
  { players, map, terrains }: Settings,
  demands: readonly Demand[],
): Shortfall | undefined {
  const hexesOf = ({ deposits, kind }: Demand): number => deposits * kind.size[0] * kind.size[1]
  const needed = demands.reduce((sum, demand) => sum + hexesOf(demand), 0)
  const isUsualIsland = map.terrain === 'island' && !terrains && !map.land && board.size >= LARGE_MAP
  const most = (isUsualIsland ? Math.floor(board.size * MOST_ISLAND_LAND) : board.size) - players
  if (needed <= Math.max(0, most)) return undefined
  const [largest] = demands.toSorted((a, b) => hexesOf(b) - hexesOf(a))
  const because = `sites and minimums need ${needed} hexes and ${mapOf(board)} has ${isUsualIsland ? 'under ' : ''}${most} to give`
  return refuse(largest, because, `Lower ${largest.setting}, or enlarge the map.`)
}
