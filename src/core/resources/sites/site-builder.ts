import { Stream } from '../../random/stream.js'
import { MOST_UNITS, type Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import type { Placer } from '../rules/placer.js'
import { depositsIn, type SitePlan } from './site-plan.js'
import { middleOf, touchingAnchors } from './veins.js'

/** The veins that one site has to place: all of them or, with `perStart`, those of one start. */
export interface SiteTask {
  plan: SitePlan
  /** The position of the start that they belong to. */
  start?: number
  stream: Stream
  /** The number of deposits in each. A site that fills adds to them as it goes. */
  veins: number[]
  /** The number of veins that stand so far. */
  placed: number
  /** The anchors of their deposits, in the order in which they were laid. */
  anchors: number[]
  /** Where deposits are repeated, the units of each, by vein. Otherwise they are rolled as they are laid. */
  units?: number[][][]
  /** For a node with `richness`, the seed of its rolls. */
  rollSeed?: string
  /** If several starts get such a node, the rolls that they share, by vein. The first to lay a vein makes them all. */
  sharedRolls?: number[][][]
  /** Whether a vein had to be lifted since the limits could not cover its richness. */
  wasTooRich?: boolean
}

/** Whether a task has veins left to place. */
export function isUnfinished({ veins, placed }: SiteTask): boolean {
  return placed < veins.length
}

/** Lays and lifts the veins of sites. The least units of the deposits still to come are booked in advance. */
export class SiteBuilder {
  readonly tasks: SiteTask[]

  /** The limits must cover the plans' least units. */
  constructor(
    readonly placer: Placer,
    plans: readonly SitePlan[],
    streamOf: (plan: SitePlan) => Stream,
  ) {
    const fixedUnits = ({ site }: SitePlan): number[] | undefined =>
      site === NO_SITE ? [MOST_UNITS] : undefined
    for (const plan of plans)
      for (const deposits of plan.veins) this.promise(plan.kind, deposits * plan.copies, fixedUnits(plan))
    this.tasks = plans.flatMap((plan) => {
      const stream = streamOf(plan)
      const rollSeed = plan.kind.node.richness && String(stream.draw())
      const fixed = fixedUnits(plan)
      const isRepeated = plan.copies > 1 && !rollSeed
      const units = fixed
        ? plan.veins.map(() => [fixed])
        : isRepeated
          ? this.rollRepeated(plan, stream)
          : undefined
      // With symmetry the placer repeats what the first start gets.
      const starts = plan.starts?.slice(0, plan.copies / placer.copies) ?? [undefined]
      const sharedRolls = starts.length > 1 ? [] : undefined
      return starts.map((start) => ({
        plan,
        start,
        stream,
        veins: [...plan.veins],
        placed: 0,
        anchors: [],
        units,
        rollSeed,
        sharedRolls,
      }))
    })
  }

  /** Whether a task's next vein may have its first deposit at an anchor, or one more if `vein` has some. */
  allows({ plan: { kind, site }, start }: SiteTask, anchor: number, vein?: ReadonlySet<number>): boolean {
    const { placer } = this
    if (placer.refusal(kind, anchor, { site, vein, start })) return false
    if (placer.gradients.likelihood(kind, anchor, site) === 0) return false
    return placer.copies === 1 || placer.anchorsOf(kind, anchor).length === placer.copies
  }

  /**
   * Grows a task's next vein from its first anchor, or leaves the map as it was.
   * @param vein Is given the anchors that it grew to.
   */
  placeVein(task: SiteTask, first: number, vein = new Set<number>()): boolean {
    const { placer } = this
    const { plan, stream, placed, rollSeed } = task
    const { kind, site } = plan
    const deposits = task.veins[placed]
    for (const frontier = [first]; frontier.length > 0 && vein.size < deposits;) {
      const anchor = stream.takeFrom(frontier)
      if (!this.allows(task, anchor, vein)) continue
      const fixed = rollSeed ? kind.yields.map(({ low }) => low) : task.units?.[placed]?.[vein.size]
      this.promise(kind, -placer.copies, fixed)
      placer.lay({ kind, anchor, site, units: fixed ?? this.roll(kind, stream, placer.copies) })
      if (vein.add(anchor).size < deposits) frontier.push(...touchingAnchors(placer.context, kind, anchor))
    }
    task.placed++
    task.anchors.push(...vein)
    const stands = vein.size === deposits && (!rollSeed || this.enrich(task, [...vein]))
    if (!stands) this.liftVein(task, vein.size)
    return stands
  }

  /** For a site that fills: like `placeVein`, for one more vein than it has planned. */
  addVein(task: SiteTask, first: number, deposits: number, vein?: Set<number>): boolean {
    const { kind, copies } = task.plan
    if (!this.placer.context.store.manager.affords(kind, deposits * copies)) return false
    task.veins.push(deposits)
    this.promise(kind, deposits * copies)
    if (this.placeVein(task, first, vein)) return true
    task.veins.pop()
    this.promise(kind, -deposits * copies)
    return false
  }

  /** Takes a task's last vein off the map again. Give its number of `deposits` if it is not whole. */
  liftVein(task: SiteTask, deposits = task.veins[task.placed - 1]): void {
    const { plan, anchors, units } = task
    task.placed--
    anchors.splice(anchors.length - deposits).forEach((anchor, position) => {
      this.placer.lift(anchor)
      this.promise(plan.kind, this.placer.copies, units?.[task.placed]?.[position])
    })
  }

  /** Gives a whole vein, laid with its least units, what its richness asks for. False if the limits cannot cover that. */
  private enrich(task: SiteTask, vein: readonly number[]): boolean {
    const { placer } = this
    const { gradients, copies, context } = placer
    const { kind, site } = task.plan
    const middle = middleOf(context.land.board, vein)
    const rolls = new Stream(task.rollSeed as string, String(task.placed))
    const rollShared = (): number[] => gradients.rollForAnyPlace(kind, depositsIn(task.plan), rolls)
    if (task.sharedRolls?.length === 0)
      for (const length of task.veins) task.sharedRolls.push(Array.from({ length }, rollShared))
    const shared = task.sharedRolls?.[task.placed - 1]
    // Every deposit gets the least for its place first, so that no high roll starves a later one.
    const isCovered = vein.every((anchor, position) => {
      const { units } = context.store.recordAt(anchor)
      placer.lift(anchor)
      const isAfforded = gradients.affords(kind, anchor, copies, middle, shared?.[position])
      placer.lay({
        kind,
        anchor,
        site,
        units: isAfforded ? gradients.leastYields(kind, anchor, middle, shared?.[position]) : units,
      })
      return isAfforded
    })
    for (const anchor of isCovered && !shared ? vein : []) {
      placer.lift(anchor)
      placer.lay({ kind, anchor, site, units: gradients.drawYields(kind, anchor, rolls, copies, middle) })
    }
    task.wasTooRich ||= !isCovered
    return isCovered
  }

  /** Rolls a deposit's yields, for some copies of it, within what is not booked. */
  private roll(kind: Kind, stream: Stream, copies: number): number[] {
    const { manager } = this.placer.context.store
    return kind.yields.map(({ resource, low, high }) =>
      stream.between(low, Math.min(high, Math.floor(manager.remaining(resource) / copies))),
    )
  }

  private rollRepeated({ kind, veins, copies }: SitePlan, stream: Stream): number[][][] {
    const rollOne = (): number[] => {
      this.promise(kind, -copies)
      const units = this.roll(kind, stream, copies)
      this.promise(kind, copies, units)
      return units
    }
    return veins.map((deposits) => Array.from({ length: deposits }, rollOne))
  }

  private promise(kind: Kind, deposits: number, units?: readonly number[]): void {
    bookInAdvance(this.placer, kind, deposits, units)
  }
}

/** Books units for deposits that are yet to be laid, or frees them if `deposits` is negative. With no `units`, the least. */
export function bookInAdvance(
  { context }: Placer,
  { yields }: Kind,
  deposits: number,
  units?: readonly number[],
): void {
  yields.forEach(({ resource, low }, slot) =>
    context.store.manager.book(resource, (units?.[slot] ?? low) * deposits),
  )
}
