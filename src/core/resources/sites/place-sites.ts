import { NO_CELL } from '../../hex/board.js'
import { boundsOf } from '../../settings/schema/values.js'
import { NO_SITE } from '../deposit-store.js'
import { noRoom, type Failure } from '../refusals/no-room.js'
import { isUnfinished, type SiteBuilder, type SiteTask } from './site-builder.js'
import { depositsIn, highEnd, lowEnd } from './site-plan.js'
import { SitePool } from './site-pool.js'
import { placeOnAxis } from './spares.js'

/** Listing a cell as a candidate costs about as much as this many cells of a halo. */
const EFFORT_PER_CANDIDATE = 8
/** A larger vein is not tried again from the cells where it has run out of room, as that takes too long. */
const LARGEST_RETRIED_VEIN = 64

/**
 * Places every site in full, each vein at a random valid place, or says which site found no room.
 * @param beforeFilling Places all else that is promised, before a site that fills takes the room.
 */
export function placeSites(builder: SiteBuilder, beforeFilling: () => void): Failure | undefined {
  const { placer, tasks } = builder
  const rounds = roundsOf(builder)
  for (let round = 0; round <= Math.max(-1, ...rounds); round++) {
    const due = tasks.filter((_, position) => rounds[position] <= round)
    sweepUntilStuck(builder, () => due.filter(isUnfinished))
    const filling = due.filter(({ plan }) => plan.settings.fill)
    if (filling.length === 0) continue
    beforeFilling()
    sweepUntilStuck(builder, () => [...due.filter(isUnfinished), ...filling])
  }

  const failed = tasks.filter(isUnfinished)
  if (failed.length === 0) return undefined
  const { plan, placed, start, wasTooRich } = failed[0]
  const { site, kind, veins, bounds } = plan
  const clustered = veins[placed] > 1
  const times = start === undefined ? plan.copies : 1
  const explain = noRoom(placer, kind, {
    site,
    start,
    setting: site === NO_SITE ? `resources.${kind.name}.min` : `sites[${site}].count`,
    things: `${clustered ? 'veins of' : '×'} ${kind.name}${start === undefined ? '' : ` for start ${start + 1}`}`,
    asked: veins.length * times,
    bounds,
    placed: placed * times,
    alsoLower: clustered ? `sites[${site}].cluster` : undefined,
    wasTooRich,
  })
  const unmet = failed.map(({ plan, start }) => ({
    kind: plan.kind,
    site: plan.site,
    start,
    deposits: depositsIn(plan),
  }))
  return { explain, unmet }
}

/** Gives the sites that fill every place that is open to them now, and tells whether there was one. */
export function fillSites(builder: SiteBuilder): boolean {
  const { store } = builder.placer.context
  const before = store.count
  sweepUntilStuck(builder, () => builder.tasks.filter(({ plan }) => plan.settings.fill))
  return store.count > before
}

/** For each task, the round in which it begins. A site whose gradient measures from a node waits for that node's sites. */
export function roundsOf({ placer, tasks }: SiteBuilder): number[] {
  const rounds = new Map<string, number>()
  const roundOf = ({ plan: { kind, site } }: SiteTask): number => {
    const sources = placer.gradients.sourcesOf(kind, site).filter((name) => name !== kind.name)
    return Math.max(-1, ...sources.map(lastRoundOf)) + 1
  }
  const lastRoundOf = (node: string): number => {
    if (!rounds.has(node)) {
      // Entered before it is worked out, so that sites which measure from each other do not go in a circle.
      rounds.set(node, -1)
      rounds.set(node, Math.max(-1, ...tasks.filter(({ plan }) => plan.kind.name === node).map(roundOf)))
    }
    return rounds.get(node) as number
  }
  return tasks.map(roundOf)
}

/** A place that was invalid can become valid beside a later deposit, so this sweeps until nothing more fits. */
function sweepUntilStuck(builder: SiteBuilder, openTasks: () => SiteTask[]): void {
  const { land, store } = builder.placer.context
  let scratch: Int32Array | undefined
  for (let before = -1; store.count > before;) {
    before = store.count
    for (const task of openTasks()) sweep(builder, task, (scratch ??= new Int32Array(land.board.size)))
  }
}

/** One pass over every candidate. */
function sweep(builder: SiteBuilder, task: SiteTask, scratch: Int32Array): void {
  const { placer } = builder
  const { plan, start, stream } = task
  const { kind, site, settings } = plan
  const { fill, cluster } = settings
  const pool = new SitePool(placer, kind, scratch, { site, start })
  placer.context.effort.spent += scratch.length * EFFORT_PER_CANDIDATE
  const cramped = new Set<number>()
  const isWanted = (): boolean =>
    fill ? placer.context.store.manager.affords(kind, plan.copies) : isUnfinished(task)
  for (let first; isWanted() && (first = pool.draw(stream)) !== NO_CELL;) {
    if (cramped.has(first)) continue
    const grown = new Set<number>()
    // Where a vein of the rolled size does not fit, one of the least size may.
    const stands = fill
      ? (lowEnd(cluster) < highEnd(cluster) &&
          builder.addVein(task, first, stream.between(...boundsOf(cluster)))) ||
        builder.addVein(task, first, lowEnd(cluster), grown)
      : builder.placeVein(task, first, grown)
    if (!stands && highEnd(cluster) > LARGEST_RETRIED_VEIN) for (const anchor of grown) cramped.add(anchor)
  }
  if (fill && placer.copies > 1 && lowEnd(cluster) === 1) placeOnAxis(placer, task, Infinity)
}
