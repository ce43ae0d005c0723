import { NO_CELL } from '../../hex/board.js'
import { fitsAt, footprint } from '../../hex/footprint.js'
import { NO_SITE, type DepositRecord } from '../deposit-store.js'
import type { Placer } from '../rules/placer.js'
import { highEnd } from '../sites/site-plan.js'
import { missOf } from '../sites/site-pool.js'
import { tablesByTerrain } from '../tables.js'

/** Deposits that change place together: one, two that swap, or a whole vein. */
export type Move = readonly { deposit: DepositRecord; to: number }[]

/** Moves deposits about a finished map, keeping its totals and every rule that placed them. */
export class Mover {
  /** By terrain: the same number for terrains that share a rule, as all those without a table do. */
  private readonly tableIds: number[]

  constructor(readonly placer: Placer) {
    const { settings } = placer.context.store.catalogue
    this.tableIds = tablesByTerrain(settings).map((table, terrain) => (table ? terrain : -1))
  }

  /** The deposit at an anchor, with the rest of its vein. */
  groupAt(anchor: number): DepositRecord[] {
    const { context } = this.placer
    const { store } = context
    const group = new Set([anchor])
    if (this.inVein(anchor)) {
      const rim = context.halo(store.kindAt(anchor).size, 1)
      const isSameSite = (index: number): boolean =>
        store.covering[index] > 0 && store.siteAt(store.anchorAt(index)) === store.siteAt(anchor)
      for (const member of group)
        for (const index of rim.filter(member, isSameSite)) group.add(store.anchorAt(index))
    }
    return [...group].map((member) => store.recordAt(member))
  }

  /** The move of a group to about `target`, if the ground there is of the right sort. `apply` tests the rest. */
  propose(group: readonly DepositRecord[], target: number): Move | undefined {
    const { land, store } = this.placer.context
    const [first] = group
    if (land.barred[target]) return undefined
    const move = group.length > 1 ? this.shifted(group, target) : [{ deposit: first, to: target }]
    if (!move.every(({ deposit, to }) => this.suits(deposit, to))) return undefined
    if (this.inVein(first.anchor) || first.kind.large || !store.covering[target]) return move
    if (store.kindAt(target).large || this.inVein(target) || target === first.anchor) return undefined
    const other = store.recordAt(target)
    return this.suits(other, first.anchor) ? [...move, { deposit: other, to: first.anchor }] : undefined
  }

  /** Makes a move, or leaves the map as it was and returns false if that would break a rule. */
  apply(move: Move): boolean {
    const { placer } = this
    const { store } = placer.context
    for (const { deposit } of move) store.remove(deposit.anchor)
    const landed = new Set<number>()
    for (const { deposit, to } of move) {
      const vein = this.isClustered(deposit.site) ? landed : undefined
      if (placer.refusal(deposit.kind, to, { site: deposit.site, vein, start: this.startOf(deposit) })) break
      store.add({ ...deposit, anchor: to })
      landed.add(to)
    }
    const missed = ({ deposit }: Move[number]): boolean =>
      placer.brokenAround(deposit.kind, deposit.anchor).length > 0
    if (landed.size === move.length && !move.some(missed)) return true
    this.undo(move, landed.size)
    return false
  }

  /** Takes back a move, of which the first `landed` deposits had reached their new places. */
  undo(move: Move, landed = move.length): void {
    const { store } = this.placer.context
    for (const { to } of move.slice(0, landed)) store.remove(to)
    for (const { deposit } of move) store.add(deposit)
  }

  /** Whether the scatter fills two cells by the same rule: one table, or the allocator. */
  shareTable(a: number, b: number): boolean {
    const { terrain } = this.placer.context.land
    return this.tableIds[terrain[a]] === this.tableIds[terrain[b]]
  }

  /** The start that a deposit of a `perStart` site belongs to. */
  private startOf({ kind, anchor, site = NO_SITE }: DepositRecord): number | undefined {
    const { land, store, startDistances } = this.placer.context
    if (site === NO_SITE || !store.catalogue.settings.sites[site].perStart) return undefined
    return startDistances.ownerOf(footprint(land.board, anchor, kind.size))
  }

  private inVein(anchor: number): boolean {
    return this.isClustered(this.placer.context.store.siteAt(anchor))
  }

  private isClustered(site = NO_SITE): boolean {
    return site !== NO_SITE && highEnd(this.placer.context.store.catalogue.settings.sites[site].cluster) > 1
  }

  /** A vein keeps its shape only if it moves by an even number of the lines that are staggered. */
  private shifted(group: readonly DepositRecord[], target: number): Move {
    const { board } = this.placer.context.land
    let cols = board.col(target) - board.col(group[0].anchor)
    let rows = board.row(target) - board.row(group[0].anchor)
    if (board.orientation === 'pointy') rows &= ~1
    else cols &= ~1
    return group.map((deposit) => ({
      deposit,
      to: board.index(board.col(deposit.anchor) + cols, board.row(deposit.anchor) + rows),
    }))
  }

  /** Ore stays under the table, or the default rule, that made it; a site stays near its preferred distance. */
  private suits(deposit: DepositRecord, to: number): boolean {
    const { kind, anchor, site = NO_SITE } = deposit
    const { land, store } = this.placer.context
    if (to === NO_CELL || (kind.large && !fitsAt(land.board, to, kind.size))) return false
    if (site === NO_SITE) {
      return kind.large
        ? footprint(land.board, to, kind.size).every((index) => this.shareTable(anchor, index))
        : this.shareTable(anchor, to)
    }
    const preferred = store.catalogue.settings.sites[site].preferredDistance
    if (preferred === undefined) return true
    const start = this.startOf(deposit)
    return (
      missOf(land, kind, to, preferred, start) <= Math.max(1, missOf(land, kind, anchor, preferred, start))
    )
  }
}
