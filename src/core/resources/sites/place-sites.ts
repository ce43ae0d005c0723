import { NO_CELL } from '../../hex/board.js'
import { noRoom, type LazyShortfall } from '../refusals/no-room.js'
import { isUnfinished, type SiteBuilder, type SiteTask } from './site-builder.js'
import { lowEnd } from './site-plan.js'
import { SitePool } from './site-pool.js'

/** Listing a cell as a candidate costs about as much as this many cells of a halo. */
const EFFORT_PER_CANDIDATE = 8

/** Places every site in full, each vein at a random valid place, or says which site found no room. */
export function placeSites(builder: SiteBuilder): LazyShortfall | undefined {
  const { placer, tasks } = builder
  if (tasks.length === 0) return undefined
  const { context } = placer
  const { land, store, effort } = context
  const scratch = new Int32Array(land.board.size)

  /** One pass over every candidate. */
  const sweep = (task: SiteTask): void => {
    const pool = new SitePool(
      context,
      task.plan.kind,
      scratch,
      task.plan.settings.preferredDistance,
      task.start,
    )
    effort.spent += land.board.size * EFFORT_PER_CANDIDATE
    for (let first; isUnfinished(task) && (first = pool.draw(task.stream)) !== NO_CELL;)
      builder.placeVein(task, first)
  }

  // A place that was invalid can become valid beside a later deposit, so sweep until nothing more fits.
  for (let before = -1; store.count > before;) {
    before = store.count
    for (const task of tasks) if (isUnfinished(task)) sweep(task)
  }
  const failed = tasks.find(isUnfinished)
  if (!failed) return undefined
  const { plan, placed, start } = failed
  const { site, kind, veins } = plan
  const clustered = veins[placed] > 1
  const times = start === undefined ? plan.copies : 1
  return noRoom(placer, kind, {
    site,
    start,
    setting: `sites[${site}].count`,
    things: `${clustered ? 'veins of' : '×'} ${kind.name}${start === undefined ? '' : ` for start ${start + 1}`}`,
    asked: veins.length * times,
    placed: placed * times,
    alsoLower: clustered ? `sites[${site}].cluster` : undefined,
  })
}

/**
 * With symmetry, lays what is left over of each site's count where a deposit is its own symmetric copy: on the axis or at
 * the centre. Returns a warning for each site that has some left over still.
 */
export function placeSpares({ placer, tasks }: SiteBuilder): string[] {
  const { context } = placer
  const { manager } = context.store
  return tasks.flatMap(({ plan: { kind, site, settings, spare }, stream }) => {
    if (spare > 0 && lowEnd(settings.cluster) === 1) {
      const scratch = new Int32Array(context.land.board.size)
      const pool = new SitePool(context, kind, scratch, settings.preferredDistance)
      for (let anchor; spare > 0 && manager.affords(kind) && (anchor = pool.draw(stream)) !== NO_CELL;) {
        if (placer.anchorsOf(kind, anchor).length > 1 || placer.refusal(kind, anchor, { site })) continue
        placer.lay({ kind, anchor, site, units: manager.drawYields(kind, stream) })
        spare--
      }
    }
    if (spare === 0) return []
    return (
      `sites[${site}].count leaves ${spare} × ${kind.name} that map.symmetry cannot share out, which is left off. ` +
      `Make the count a multiple of ${placer.copies}.`
    )
  })
}
