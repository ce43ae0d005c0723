import { NO_CELL } from '../../hex/board.js'
import type { Stream } from '../../random/stream.js'
import type { Kind } from '../catalogue.js'
import type { Placer } from '../rules/placer.js'
import { leastUnits, type SitePlan } from './site-plan.js'

/** The veins that one site has to place: all of them or, with `perStart`, those of one start. */
export interface SiteTask {
  plan: SitePlan
  /** The position of the start that they belong to. */
  start?: number
  stream: Stream
  /** The number of veins that stand so far. */
  placed: number
  /** The anchors of their deposits, in the order in which they were laid. */
  anchors: number[]
  /** Where deposits are repeated, the units of each, by vein. Otherwise they are rolled as they are laid. */
  units?: number[][][]
}

/** Whether a task has veins left to place. */
export function isUnfinished({ plan, placed }: SiteTask): boolean {
  return placed < plan.veins.length
}

/** Lays and lifts the veins of sites, keeping enough under each limit for the deposits still to come. */
export class SiteBuilder {
  readonly tasks: SiteTask[]
  /** Units of each resource that are set aside for deposits not yet laid. */
  private readonly promised: number[]

  /** The limits must cover the plans' least units. */
  constructor(
    readonly placer: Placer,
    plans: readonly SitePlan[],
    streamOf: (plan: SitePlan) => Stream,
  ) {
    this.promised = leastUnits(placer.context.store.catalogue, plans)
    this.tasks = plans.flatMap((plan) => {
      const stream = streamOf(plan)
      const units = plan.copies > 1 ? this.rollRepeated(plan, stream) : undefined
      // With symmetry the placer repeats what the first start gets.
      const starts = plan.settings.perStart ? [...Array(plan.copies / placer.copies).keys()] : [undefined]
      return starts.map((start) => ({ plan, start, stream, placed: 0, anchors: [], units }))
    })
  }

  /** Whether a task's next vein may have its first deposit at an anchor, or one more if `vein` has some. */
  allows({ plan: { kind, site }, start }: SiteTask, anchor: number, vein?: ReadonlySet<number>): boolean {
    const { placer } = this
    if (placer.refusal(kind, anchor, { site, vein, start })) return false
    return placer.copies === 1 || placer.anchorsOf(kind, anchor).length === placer.copies
  }

  /** Grows a task's next vein from its first anchor, or leaves the map as it was. */
  placeVein(task: SiteTask, first: number): boolean {
    const { plan, stream, placed } = task
    const { kind, site } = plan
    const deposits = plan.veins[placed]
    const vein = new Set<number>()
    for (const frontier = [first]; frontier.length > 0 && vein.size < deposits;) {
      const anchor = stream.takeFrom(frontier)
      if (!this.allows(task, anchor, vein)) continue
      const fixed = task.units?.[placed][vein.size]
      this.promise(kind, fixed, -this.placer.copies)
      this.placer.lay({ kind, anchor, site, units: fixed ?? this.roll(kind, stream, 1) })
      if (vein.add(anchor).size < deposits) frontier.push(...touchingAnchors(this.placer, kind, anchor))
    }
    task.placed++
    task.anchors.push(...vein)
    if (vein.size < deposits) this.liftVein(task, vein.size)
    return vein.size === deposits
  }

  /** Takes a task's last vein off the map again. Give its number of `deposits` if it is not whole. */
  liftVein(task: SiteTask, deposits = task.plan.veins[task.placed - 1]): void {
    const { plan, anchors, units } = task
    task.placed--
    anchors.splice(anchors.length - deposits).forEach((anchor, position) => {
      this.placer.lift(anchor)
      this.promise(plan.kind, units?.[task.placed][position], this.placer.copies)
    })
  }

  /** Rolls a deposit's yields, for some copies of it, within what is neither booked nor promised. */
  private roll(kind: Kind, stream: Stream, copies: number): number[] {
    const { manager } = this.placer.context.store
    return kind.yields.map(({ resource, low, high }) => {
      const room = manager.remaining(resource) - this.promised[resource]
      return stream.between(low, Math.min(high, Math.floor(room / copies)))
    })
  }

  private rollRepeated({ kind, veins, copies }: SitePlan, stream: Stream): number[][][] {
    const rollOne = (): number[] => {
      this.promise(kind, undefined, -copies)
      const units = this.roll(kind, stream, copies)
      this.promise(kind, units, copies)
      return units
    }
    return veins.map((deposits) => Array.from({ length: deposits }, rollOne))
  }

  /** Sets units aside for some deposits, or frees them if `times` is negative. With no `units`, the least. */
  private promise({ yields }: Kind, units: readonly number[] | undefined, times: number): void {
    yields.forEach(({ resource, low }, slot) => (this.promised[resource] += (units?.[slot] ?? low) * times))
  }
}

/** The anchors at which another deposit of this kind would touch the one at `anchor`. */
function touchingAnchors({ context }: Placer, kind: Kind, anchor: number): number[] {
  const { board } = context.land
  const anchors = new Set<number>()
  for (const index of context.halo(kind.size, 1).filter(anchor, () => true)) {
    for (let row = 0; row < kind.size[1]; row++) {
      for (let col = 0; col < kind.size[0]; col++)
        anchors.add(board.index(board.col(index) - col, board.row(index) - row))
    }
  }
  anchors.delete(NO_CELL)
  return [...anchors]
}
