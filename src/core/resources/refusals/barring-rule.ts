import { fitsAt } from '../../hex/footprint.js'
import type { Kind } from '../catalogue.js'
import { Place } from '../rules/placement-context.js'
import type { PlacementOptions, Placer } from '../rules/placer.js'
import type { Refusal } from '../rules/refusal.js'
import type { Advice } from './ground-advice.js'

/** The setting that stands most in the way of a deposit. */
export interface BarringRule extends Refusal {
  /** Whether it holds on no hex that can take a deposit, whatever the other rules say. */
  holdsNowhere: boolean
}

/**
 * Finds the setting that is to blame for a want of places: one that holds nowhere, or else the one that alone bars the
 * most free hexes. Undefined if loosening no one setting would open a place.
 * @param onlyIfAllBarred Gives undefined as soon as one hex meets the `where` and the likelihood, be it free or taken.
 */
export function barringRule(
  placer: Placer,
  kind: Kind,
  options: PlacementOptions = {},
  onlyIfAllBarred = false,
): BarringRule | undefined {
  const { land, store } = placer.context
  const checks = placer.checksOf(kind, options.site)
  const unmet = new Set(checks)
  const alone = new Map<string, { refusal: Refusal; hexes: number }>()
  let hasGround = false
  for (const anchor of land.eligibleCells()) {
    const place = new Place(land.board, kind, anchor)
    if (!fitsAt(land.board, anchor, kind.size) || place.indexes.some((index) => land.barred[index])) continue
    hasGround = true
    const failing: Refusal[] = []
    for (const check of checks) {
      if (failing.length > 1 && !unmet.has(check)) continue
      if (check.holds(place)) unmet.delete(check)
      else failing.push(check.refusal)
    }
    const unlikely = placer.gradients.refusal(kind, anchor, options.site)
    if (unlikely) failing.push(unlikely)
    if (failing.length === 0 && onlyIfAllBarred) return undefined
    if (failing.length > 1 || (!onlyIfAllBarred && place.indexes.some((index) => store.covering[index])))
      continue
    const refusal = failing[0] ?? placer.refusal(kind, anchor, options)
    // The rules of the ground are no settings, and a start's share of the map is not one to loosen.
    if (!refusal?.rule.includes('.') || /^terrains\b|perStart$/.test(refusal.rule)) continue
    alone.set(refusal.rule, { refusal, hexes: (alone.get(refusal.rule)?.hexes ?? 0) + 1 })
  }
  // A condition on other deposits may hold nowhere only because there are so many of them.
  const hopeless = [...unmet].find(({ name }) => name !== 'spacing')
  if (hopeless && hasGround) return { ...hopeless.refusal, holdsNowhere: true }
  const [most] = [...alone.values()].sort((a, b) => b.hexes - a.hexes)
  return most && { ...most.refusal, holdsNowhere: false }
}

/** What to say of a rule that leaves a deposit no hex at all. */
export function ruleAdvice({ context }: Placer, { rule, holdsNowhere }: BarringRule): Advice {
  const { land, startDistances } = context
  const areApart = (): boolean =>
    land.starts.length > 1 &&
    land.starts.every((start) => startDistances.inTurns([start]).second === Infinity)
  if (rule.endsWith('.contested') && areApart()) {
    return {
      cause: `${rule} holds on no hex, since the starts are on separate land`,
      remedy: `Remove ${rule} or map.connected`,
    }
  }
  const hexes = holdsNowhere ? 'hex that can take a deposit' : 'hex that the other rules allow'
  return { cause: `${rule} holds on no ${hexes}`, remedy: `Loosen ${rule}` }
}
