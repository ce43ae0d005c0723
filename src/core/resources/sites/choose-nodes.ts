import { NO_CELL } from '../../hex/board.js'
import type { Stream } from '../../random/stream.js'
import { nodesOf } from '../../settings/schema/site-schema.js'
import type { Kind } from '../catalogue.js'
import type { Placer } from '../rules/placer.js'
import { depositsIn, type SitePlan } from './site-plan.js'
import { SitePool } from './site-pool.js'

/**
 * Draws from a site's `oneOf` on an empty map: one kind, or with `perStart` a different one for each start. As many
 * starts as possible get a kind that has room there. The list must be as long as the starts are many.
 */
export function chooseNodes(placer: Placer, plan: SitePlan, stream: Stream): Kind[] {
  const { land, store } = placer.context
  const { site, starts = [undefined] } = plan
  const listed = nodesOf(plan.settings).map((name) => store.catalogue.kind(name))
  const kinds = Array.from({ length: listed.length }, () => stream.takeFrom(listed))
  const scratch = new Int32Array(land.board.size)

  const hasRoom = (kind: Kind, start?: number): boolean => {
    let wanted = Math.max(1, depositsIn(plan) / starts.length)
    if (!store.manager.affords(kind, wanted)) return false
    const pool = new SitePool(placer, kind, scratch, { site, start })
    for (let anchor; wanted > 0 && (anchor = pool.draw(stream)) !== NO_CELL;)
      if (!placer.refusal(kind, anchor, { site, start })) wanted--
    return wanted <= 0
  }

  // Kuhn's matching: a start takes a kind that is free, or one whose holder can change to another.
  const holders = new Map<Kind, number>()
  const known = starts.map((): boolean[] => [])
  const assign = (seat: number, asked: Set<Kind>): boolean =>
    kinds
      .toSorted((a, b) => Number(holders.has(a)) - Number(holders.has(b)))
      .some((kind) => {
        if (asked.has(kind) || !(known[seat][kind.id] ??= hasRoom(kind, starts[seat]))) return false
        const holder = holders.get(kind)
        if (holder !== undefined && !assign(holder, asked.add(kind))) return false
        holders.set(kind, seat)
        return true
      })
  starts.forEach((_, seat) => assign(seat, new Set()))

  const free = kinds.filter((kind) => !holders.has(kind))
  return starts.map((_, seat) => kinds.find((kind) => holders.get(kind) === seat) ?? (free.pop() as Kind))
}
