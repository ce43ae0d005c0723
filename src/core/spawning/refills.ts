import type { Catalogue, Kind } from '../resources/catalogue.js'
import { NO_SITE } from '../resources/deposit-store.js'
import type { Check } from '../resources/rules/conditions.js'
import { footprint } from '../hex/footprint.js'
import type { SpawnEvent } from './spawn-events.js'
import type { SpawningWorld } from './spawning-world.js'

/** A deposit that holds less than it first did, as plain data. If it was emptied, it is off the map. */
export interface Refill {
  anchor: number
  /** The id of its kind. */
  kind: number
  /** The site that placed it, or `NO_SITE`. */
  site: number
  /** The units that it first held, in the order of its kind's yields. */
  full: number[]
  /** The tick on which it next regains a unit. */
  due: number
}

/** The ticks that a unit of a kind takes to come back; undefined if none does. */
export function refillTicks({ settings }: Catalogue, { name, isResource }: Kind): number | undefined {
  return (isResource ? settings.resources[name] : settings.nodes[name]).refill?.every
}

/** The harvested deposits that regain their units where they lie. */
export class Refills {
  private readonly byAnchor = new Map<number, Refill>()
  /** The same, by each of their cells. Those are kept free while a deposit is off the map. */
  private readonly byCell = new Map<number, Refill>()

  constructor(
    private readonly world: SpawningWorld,
    saved: readonly Refill[] = [],
  ) {
    for (const refill of saved) this.add(structuredClone(refill))
  }

  /** A copy of what must be kept, row by row. */
  get state(): Refill[] {
    return structuredClone([...this.byAnchor.values()]).sort((a, b) => a.anchor - b.anchor)
  }

  /** The refill that a cell is kept for, if there is one. */
  at(index: number): Readonly<Refill> | undefined {
    return this.byCell.get(index)
  }

  /** Notes what the deposit at an anchor holds, just before it is harvested. */
  begin(anchor: number): void {
    const { store, catalogue, clock } = this.world
    const every = refillTicks(catalogue, store.kindAt(anchor))
    if (!every || this.byAnchor.has(anchor)) return
    const { kind, site = NO_SITE, units } = store.recordAt(anchor)
    this.add({ anchor, kind: kind.id, site, full: [...units], due: clock.ticks + every })
  }

  /** Takes in that the deposit at an anchor has gained units. It refills to the most that it has held. */
  grown(anchor: number): void {
    const refill = this.byAnchor.get(anchor)
    if (!refill) return
    const { units } = this.world.store.recordAt(anchor)
    refill.full = refill.full.map((full, slot) => Math.max(full, units[slot]))
    if (units.every((held, slot) => held === refill.full[slot])) this.forget(anchor)
  }

  /** Stops the refill at an anchor, if there is one. */
  forget(anchor: number): void {
    const refill = this.byAnchor.get(anchor)
    for (const index of refill ? this.cellsOf(refill) : []) this.byCell.delete(index)
    this.byAnchor.delete(anchor)
  }

  /** The refills whose tick has come, row by row so that a loaded game does the same. */
  due(): Refill[] {
    const now = this.world.clock.ticks
    return [...this.byAnchor.values()].filter(({ due }) => due <= now).sort((a, b) => a.anchor - b.anchor)
  }

  /**
   * Gives a deposit one unit of what it lacks most. If the limits or the rules bar that, it waits another period.
   * @param clearOfExplorers Keeps a large deposit from coming back on top of an explorer.
   */
  regain(refill: Refill, clearOfExplorers: Check): SpawnEvent | undefined {
    const { board, store, catalogue, manager } = this.world
    const { anchor, site, full } = refill
    const kind = catalogue.kinds[refill.kind]
    refill.due += refillTicks(catalogue, kind) as number
    const isOnMap = store.covering[anchor] > 0
    const units = full.map((_, slot) => (isOnMap ? store.unitsAt(anchor, slot) : 0))
    const lacks = kind.yields.map(({ resource }, slot) =>
      manager.remaining(resource) > 0 ? full[slot] - units[slot] : 0,
    )
    const slot = lacks.indexOf(Math.max(1, ...lacks))
    if (slot < 0 || !(isOnMap || this.mayReturn(refill, kind, clearOfExplorers))) return undefined
    units[slot]++
    store.add({ ...(isOnMap ? store.remove(anchor) : { kind, anchor, site }), units })
    this.grown(anchor)
    const cells = store.cellsAt(anchor).map((index) => board.cell(index))
    const yields = { [catalogue.resources[kind.yields[slot].resource]]: 1 }
    return { type: 'refilled', node: kind.name, cells, yields }
  }

  /** An emptied deposit comes back under the rules that it was placed by. */
  private mayReturn({ anchor, site }: Refill, kind: Kind, clearOfExplorers: Check): boolean {
    const { board, store, placer, settings } = this.world
    // A site's buffer does not keep it from the site's other deposits, which may be of the same vein.
    const near =
      site === NO_SITE ? [] : board.within(anchor, settings.sites[site].buffer + kind.size[0] + kind.size[1])
    const anchors = near.filter((index) => store.covering[index]).map((index) => store.anchorAt(index))
    const vein = new Set(anchors.filter((other) => store.siteAt(other) === site))
    return !placer.refusal(kind, anchor, { site, vein, checks: kind.large ? [clearOfExplorers] : [] })
  }

  private add(refill: Refill): void {
    this.byAnchor.set(refill.anchor, refill)
    for (const index of this.cellsOf(refill)) this.byCell.set(index, refill)
  }

  private cellsOf({ anchor, kind }: Refill): number[] {
    const { board, catalogue } = this.world
    return footprint(board, anchor, catalogue.kinds[kind].size)
  }
}
