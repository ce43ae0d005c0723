import { NO_CELL } from '../../hex/board.js'
import { noRoom, type Failure } from '../refusals/no-room.js'
import type { Placer } from '../rules/placer.js'
import { bookInAdvance, type SiteTask } from './site-builder.js'
import { sparesIn, type SitePlan } from './site-plan.js'
import { SitePool } from './site-pool.js'

/** What came of the parts of the sites' counts that symmetry could not share out. */
export interface Spares {
  /** One for each site that has some left off. */
  warnings: string[]
  /** Whether one was left off for want of units, though it had a place. */
  areStarved: boolean
  /** If one was left off that its site cannot do without. */
  failure?: Failure
}

/** Books the least units of every spare, so that the other deposits leave them. */
export function reserveSpares(placer: Placer, plans: readonly SitePlan[]): void {
  for (const plan of plans) bookInAdvance(placer, plan.kind, sparesIn(plan))
}

/** With symmetry, lays what is left over of each site's count. Say if `reserveSpares` has booked their units. */
export function placeSpares(placer: Placer, tasks: readonly SiteTask[], areReserved = false): Spares {
  const spares: Spares = { warnings: [], areStarved: false }
  for (const task of tasks) {
    const { plan } = task
    const { kind, site } = plan
    let left = plan.spare
    for (let spare = 0; spare < sparesIn(plan) && areReserved; spare++) {
      bookInAdvance(placer, kind, -1)
      left -= placeOnAxis(placer, task, 1)
    }
    if (!areReserved) left -= placeOnAxis(placer, task, sparesIn(plan))
    if (left === 0) continue
    if (plan.isLowered) {
      const placed = plan.veins.length * plan.copies + plan.spare - left
      const demand = {
        setting: `sites[${site}].count`,
        things: `× ${kind.name}`,
        asked: placed + left,
        placed,
      }
      spares.failure ??= { explain: noRoom(placer, kind, { ...demand, site, bounds: plan.bounds }) }
    }
    const isStarved =
      sparesIn(plan) > 0 && placer.context.land.eligibleCells().some((at) => isOpenAxis(placer, plan, at))
    spares.areStarved ||= isStarved
    const { resources } = placer.context.store.catalogue
    const limits = kind.yields.map(({ resource }) => `resources.${resources[resource]}.limit`).join(' or ')
    spares.warnings.push(
      isStarved
        ? `sites[${site}].count leaves ${left} × ${kind.name} that the limits have no room for, which is left off. Raise ${limits}.`
        : `sites[${site}].count leaves ${left} × ${kind.name} that map.symmetry cannot share out, which is left off. ` +
            `Make the count a multiple of ${placer.copies}.`,
    )
  }
  return spares
}

/** Lays up to `most` deposits that are their own symmetric copies, on the axis or at the centre. Returns how many. */
export function placeOnAxis(placer: Placer, { plan, stream }: SiteTask, most: number): number {
  if (most === 0) return 0
  const { gradients, context } = placer
  const { kind, site } = plan
  const pool = new SitePool(placer, kind, new Int32Array(context.land.board.size), { site })
  let laid = 0
  for (
    let anchor;
    laid < most && context.store.manager.affords(kind) && (anchor = pool.draw(stream)) !== NO_CELL;
  ) {
    if (!isOpenAxis(placer, plan, anchor) || !gradients.affords(kind, anchor)) continue
    placer.lay({ kind, anchor, site, units: gradients.drawYields(kind, anchor, stream) })
    laid++
  }
  return laid
}

function isOpenAxis(placer: Placer, { kind, site }: SitePlan, anchor: number): boolean {
  if (placer.anchorsOf(kind, anchor).length > 1 || placer.refusal(kind, anchor, { site })) return false
  return placer.gradients.likelihood(kind, anchor, site) > 0
}
