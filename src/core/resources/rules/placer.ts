import { boundsOf } from '../../settings/schema/values.js'
import type { Kind } from '../catalogue.js'
import { NO_SITE, type DepositRecord, type DepositStore } from '../deposit-store.js'
import { PlacementError, type Removal } from '../refusals/placement-error.js'
import { compileWhere, type Check } from './conditions.js'
import type { Refusal } from './refusal.js'
import { GroundRules } from './ground.js'
import { Place, type PlacementContext } from './placement-context.js'
import { NO_START } from './start-distances.js'
import { wallsOff } from './walls.js'

const WALL = { rule: 'wall', reason: 'would wall off part of the map' }

/** Effort is counted in cells looked at. Judging one place takes about as long as looking at this many. */
const EFFORT_PER_PLACE = 10

/** The rules that apply to one placement, besides those of its node. */
export interface PlacementOptions {
  /** A position in the settings' `sites`, whose `where` and `buffer` then apply. */
  site?: number
  /** The anchors of its own vein, which buffers do not keep it from. */
  vein?: ReadonlySet<number>
  /** For a `perStart` site, the position of the start that it must belong to. Left out, any start will do. */
  start?: number
  /** Further checks, tested at this moment only. */
  checks?: readonly Check[]
}

/**
 * Decides where a deposit may lie, for every stage and for spawners. It also refuses a place that
 * would break the rule of a deposit already there, so that every rule holds on the finished map.
 */
export class Placer {
  /** The effort past which a generation is refused. */
  effortCeiling = Infinity
  /** How many deposits one call of `lay` puts on the map, at the most. */
  readonly copies: number = 1
  readonly ground: GroundRules
  private readonly store: DepositStore
  /** By kind: its own `where`, and that of each resource it yields. */
  private readonly kindChecks: Check[][]
  /** By site. */
  private readonly siteChecks: Check[][]
  /** By site. */
  private readonly buffers: { hexes: number; refusal: Refusal }[]
  /** The distinct buffers above 0, smallest first. */
  private readonly bufferSizes: number[]
  /** By kind: the checks that its coming or going can change, and how far away they can be. */
  private readonly watchers: { checks: Set<Check>; radius: number }[]

  constructor(readonly context: PlacementContext) {
    const { catalogue } = (this.store = context.store)
    const { resources, sites } = catalogue.settings
    this.ground = new GroundRules(context)
    this.kindChecks = catalogue.kinds.map(({ name, node, yields }) => [
      ...compileWhere(node.where, `nodes.${name}.where`, context, name),
      ...yields
        .filter(({ high }) => high > 0)
        .map(({ resource }) => catalogue.resources[resource])
        .flatMap((resource) =>
          compileWhere(resources[resource].where, `resources.${resource}.where`, context, name),
        ),
    ])
    this.siteChecks = sites.map(({ where, node }, site) =>
      compileWhere(where, `sites[${site}].where`, context, node),
    )
    this.buffers = sites.map(({ buffer }, site) => ({
      hexes: buffer,
      refusal: { rule: `sites[${site}].buffer`, reason: `inside a buffer of ${buffer}` },
    }))
    this.bufferSizes = [...new Set(sites.map(({ buffer }) => buffer))].filter(Boolean).sort((a, b) => a - b)

    // Every deposit of a kind tests that kind's spacing for itself, so no newcomer can break another's.
    const breakable = [
      ...this.kindChecks.flat().filter(({ name }) => name !== 'spacing'),
      ...this.siteChecks.flat(),
    ]
    this.watchers = catalogue.kinds.map(({ name }) => {
      const watcher = { checks: new Set<Check>(), radius: 0 }
      for (const check of breakable) {
        for (const { radius } of check.watches.filter(({ nodes }) => nodes?.includes(name) ?? true)) {
          watcher.checks.add(check)
          watcher.radius = Math.max(watcher.radius, radius)
        }
      }
      return watcher
    })
  }

  /** Whether a kind may lie on any free, eligible cell, so that asking is needless. */
  isUnrestricted({ id, large }: Kind): boolean {
    if (large || this.ground.hasUnwalkableGround) return false
    return this.kindChecks[id].length + this.bufferSizes.length + this.watchers[id].radius === 0
  }

  /** Whether the rules of a kind, or of its site, can come to hold through another deposit being laid. */
  dependsOnOthers(own: Kind, site: number): boolean {
    const { kinds } = this.store.catalogue
    return this.checksOf(own, site).some(
      ({ name, watches }) =>
        name !== 'spacing' &&
        watches.some(({ nodes }) => kinds.some((kind) => nodes?.includes(kind.name) ?? true)),
    )
  }

  /** The terrains that the rules of a kind, or of its site, ask for by name. */
  terrainsAskedBy(kind: Kind, site = NO_SITE): string[] {
    return this.checksOf(kind, site).flatMap(({ terrains = [] }) => terrains)
  }

  /** The anchors of the deposits that `lay` puts on the map for one anchor, that one first. */
  anchorsOf(_kind: Kind, anchor: number): number[] {
    return [anchor]
  }

  /** Books and lays a deposit that has not been refused. */
  lay(deposit: DepositRecord): void {
    for (const anchor of this.anchorsOf(deposit.kind, deposit.anchor)) this.store.add({ ...deposit, anchor })
  }

  /** Takes back a call of `lay`. */
  lift(anchor: number): void {
    for (const each of this.anchorsOf(this.store.kindAt(anchor), anchor)) this.store.remove(each)
  }

  /** Why a new deposit may not have its anchor here; undefined if it may. It does not look at limits. */
  refusal(kind: Kind, anchor: number, options?: PlacementOptions): Refusal | undefined {
    if ((this.context.effort.spent += EFFORT_PER_PLACE) > this.effortCeiling) throw tooMuchWork()
    const { ground } = this
    const barred = kind.large ? ground.footprintRefusal(kind, anchor) : ground.cellRefusal(anchor)
    if (barred) return barred
    const site = options?.site ?? NO_SITE
    const place = new Place(this.context.land.board, kind, anchor)
    return (
      firstFailure(this.kindChecks[kind.id], place) ??
      (site === NO_SITE ? undefined : this.siteRefusal(site, place, options?.start)) ??
      (options?.checks && firstFailure(options.checks, place)) ??
      (ground.hasUnwalkableGround ? this.unwalkableRefusal(kind, anchor, options) : undefined) ??
      (this.bufferSizes.length > 0 ? this.bufferRefusal(kind, anchor, site, options?.vein) : undefined) ??
      (this.watchers[kind.id].radius > 0 ? this.neighbourRefusal(kind, anchor) : undefined) ??
      (kind.large ? this.wallRefusal(kind, anchor) : undefined)
    )
  }

  /** Like `refusal`, for the rules of the ground alone: no `where` and no buffer counts. */
  groundRefusal(kind: Kind, anchor: number): Refusal | undefined {
    return (
      this.ground.footprintRefusal(kind, anchor) ??
      this.unwalkableRefusal(kind, anchor) ??
      (kind.large ? this.wallRefusal(kind, anchor) : undefined)
    )
  }

  /** Whether a deposit that covers a cell can stay on the terrain that the cell has now. */
  canStayOn(index: number, kind: Kind, site?: number): boolean {
    const type = this.context.land.typeAt(index)
    if (!type?.deposits) return false
    return type.walkable || this.ground.namesTerrain(kind, type, () => this.checksOf(kind, site))
  }

  /** The rules of other deposits that fail now, among those that a deposit of this kind here can affect. */
  brokenAround(kind: Kind, anchor: number): { check: Check; place: Place }[] {
    const { store, context } = this
    const { checks, radius } = this.watchers[kind.id]
    if (radius === 0) return []
    const nearby = context.halo(kind.size, radius).filter(anchor, (index) => store.covering[index] > 0)
    context.effort.spent += nearby.length * EFFORT_PER_PLACE
    const broken = []
    for (const other of new Set(nearby.map((index) => store.anchorAt(index)))) {
      const place = new Place(context.land.board, store.kindAt(other), other)
      for (const check of this.checksOf(place.kind, store.siteAt(other))) {
        if (checks.has(check) && !check.holds(place)) broken.push({ check, place })
      }
    }
    return broken
  }

  /** Which rule bars how many hexes for a kind, most first. */
  removals(kind: Kind, options?: PlacementOptions): Removal[] {
    const byRule = new Map<string, Removal>()
    for (let anchor = 0; anchor < this.context.land.board.size; anchor++) {
      const refusal = this.refusal(kind, anchor, options)
      if (!refusal) continue
      const removal = byRule.get(refusal.rule)
      if (removal) removal.hexes++
      else byRule.set(refusal.rule, { ...refusal, hexes: 1 })
    }
    return [...byRule.values()].sort((a, b) => b.hexes - a.hexes)
  }

  private checksOf({ id }: Kind, site = NO_SITE): Check[] {
    return [...this.kindChecks[id], ...(this.siteChecks[site] ?? [])]
  }

  /** A `perStart` deposit is nearest to its own start, and the top of its `fromStart` bounds the walk there too. */
  private siteRefusal(site: number, place: Place, start?: number): Refusal | undefined {
    const failure = firstFailure(this.siteChecks[site], place)
    const { perStart, where } = this.store.catalogue.settings.sites[site]
    if (failure || !perStart) return failure
    const { startDistances } = this.context
    const owner = startDistances.ownerOf(place.indexes)
    if (owner === NO_START || owner !== (start ?? owner)) {
      const whose = start === undefined ? 'one start' : `start ${start + 1}`
      return { rule: `sites[${site}].perStart`, reason: `not nearer to ${whose} than to any other` }
    }
    const furthest = boundsOf(where?.fromStart ?? Infinity)[1]
    if (startDistances.inSteps(place.indexes).first <= furthest) return undefined
    return {
      rule: `sites[${site}].where.fromStart`,
      reason: `not within a walk of ${furthest} from its start`,
    }
  }

  private unwalkableRefusal(kind: Kind, anchor: number, options?: PlacementOptions): Refusal | undefined {
    return this.ground.unwalkableRefusal(kind, anchor, () => [
      ...this.checksOf(kind, options?.site),
      ...(options?.checks ?? []),
    ])
  }

  /** A buffer works both ways: the newcomer's keeps it from all others, and theirs keep it from them. */
  private bufferRefusal(
    kind: Kind,
    anchor: number,
    site: number,
    vein?: ReadonlySet<number>,
  ): Refusal | undefined {
    const { store, buffers } = this
    let refusal: Refusal | undefined
    for (const radius of this.bufferSizes) {
      const keepsApart = (site: number): Refusal | undefined =>
        site !== NO_SITE && buffers[site].hexes === radius ? buffers[site].refusal : undefined
      this.context.halo(kind.size, radius).some(anchor, (index) => {
        if (!store.covering[index]) return false
        const other = store.anchorAt(index)
        if (!vein?.has(other)) refusal = keepsApart(site) ?? keepsApart(store.siteAt(other))
        return refusal !== undefined
      })
      if (refusal) break
    }
    return refusal
  }

  private neighbourRefusal(kind: Kind, anchor: number): Refusal | undefined {
    const broken = this.store.supposing(kind, anchor, () => this.brokenAround(kind, anchor))
    // During play a harvest can break a rule; that one is not the newcomer's doing.
    const fresh = broken.find(({ check, place }) => check.holds(place))
    return (
      fresh && {
        rule: fresh.check.refusal.rule,
        reason: `would break the rule of a ${fresh.place.node} nearby`,
      }
    )
  }

  private wallRefusal(kind: Kind, anchor: number): Refusal | undefined {
    return this.store.supposing(kind, anchor, () => wallsOff(this.context, this.ground, kind, anchor))
      ? WALL
      : undefined
  }
}

function firstFailure(checks: readonly Check[], place: Place): Refusal | undefined {
  for (const check of checks) if (!check.holds(place)) return check.refusal
  return undefined
}

/** The refusal of rules that need more effort than a generation may spend. */
export function tooMuchWork(): PlacementError {
  return new PlacementError({
    setting: 'map',
    problem: 'its placement rules need more work than one generation is allowed',
    remedy: 'Use a smaller map, fewer sites, or a smaller spacing, buffer or around.radius.',
  })
}
