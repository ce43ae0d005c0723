import type { Board } from '../../hex/board.js'
import type { Symmetry } from '../../hex/symmetry.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import type { Catalogue } from '../catalogue.js'
import { plainShortfall } from '../refusals/feasibility.js'
import type { Shortfall } from '../refusals/placement-error.js'
import type { Scale } from '../scale.js'
import { leastUnits, planSites, type PlanOptions, type Roll, type SitePlan } from './site-plan.js'

/** What the sites of a seed are planned from. */
export interface Planning {
  board: Board
  catalogue: Catalogue
  symmetry?: Symmetry
  /** Gives the seed's rolls from their beginning. */
  newRoll: () => Roll
}

/** Whether the plans can be made only once a map is there: they count its hexes, or draw nodes that suit it. */
export function plansNeedMap({ resources, sites }: Settings): boolean {
  return (
    [...Object.values(resources), ...sites].some(({ per }) => per?.hexes) || sites.some(({ oneOf }) => oneOf)
  )
}

/**
 * The plans of the sites, or what arithmetic finds wrong with them. A count that symmetry has rounded up too far comes
 * down again, as far as its range allows.
 */
export function feasiblePlans(
  { board, catalogue, symmetry, newRoll }: Planning,
  scale: Scale,
  choose?: PlanOptions['choose'],
): SitePlan[] | Shortfall {
  const order = symmetry?.order ?? 1
  let first: Shortfall | undefined
  for (let less = 0; less < order; less++) {
    const plans = planSites(catalogue, newRoll(), { order, scale, choose, less })
    const shortfall = plainShortfall(board, catalogue, plans, scale, symmetry)
    if (!shortfall && (less === 0 || coversSpares(catalogue, plans, scale))) return plans
    first ??= shortfall
  }
  return first as Shortfall
}

/** Whether the limits have room for all that some plans ask for, their spares included. */
export function coversSpares(catalogue: Catalogue, plans: readonly SitePlan[], scale: Scale): boolean {
  return leastUnits(catalogue, plans, true).every((units, resource) => {
    const { limit, per } = catalogue.settings.resources[catalogue.resources[resource]]
    return units <= scale(limit, per)
  })
}
