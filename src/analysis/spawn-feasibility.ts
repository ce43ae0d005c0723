import { fitsAt } from '../core/hex/footprint.js'
import type { Kind } from '../core/resources/catalogue.js'
import { compileWhere, type Check } from '../core/resources/rules/conditions.js'
import type { Refusal } from '../core/resources/rules/refusal.js'
import { Place } from '../core/resources/rules/placement-context.js'
import type { SpawnerSettings } from '../core/settings/schema/spawner-schema.js'
import type { Where } from '../core/settings/schema/where-schema.js'
import type { World } from '../core/world/world.js'
import { spawnWeights } from '../core/spawning/spawner-plan.js'

/** For all the spawners of a map, in cells of a halo: enough to rule out three kinds on the largest. */
const MOST_EFFORT = 100_000_000
const EFFORT_PER_TEST = 10

/** Looks over a new map for ground that one spawner could ever use. */
export class SpawnFeasibility {
  /** The reasons for which places were ruled out. */
  readonly reasons = new Set<string>()
  /** The effort at which the search stops. */
  private readonly ceiling: number
  /** The nodes that harvests or other spawners can bring or take away. */
  private readonly changing: Set<string>
  private readonly own: string[]

  constructor(
    private readonly world: World,
    private readonly spawner: SpawnerSettings,
  ) {
    const { settings, catalogue, placer } = world.internals
    const nodesOf = (each: SpawnerSettings): string[] => {
      const weights = spawnWeights(each, catalogue)
      // A spawn kind of a program's own may lay any node.
      return catalogue.kinds
        .filter(({ id }) => weights[id] > 0 || each.kind !== 'single')
        .map(({ name }) => name)
    }
    const others = settings.spawners.filter((each) => each !== spawner)
    this.ceiling = placer.context.effort.spent + MOST_EFFORT / settings.spawners.length
    this.changing = new Set([...others.flatMap(nodesOf), ...(settings.players > 0 ? world.nodesInUse() : [])])
    this.own = nodesOf(spawner)
  }

  /** False only if every place is ruled out for good. A search that takes too long gives the benefit of the doubt. */
  suits(kind: Kind): boolean {
    const { world, spawner } = this
    const { board, land, catalogue, settings, placer, store } = world.internals
    const { effort } = placer.context
    // A kind cannot be its own first neighbour.
    const isFixed = (name: string): boolean =>
      !this.changing.has(name) && (name === kind.name || !this.own.includes(name))
    const isBarred = (index: number): boolean =>
      land.barred[index] > 0 ||
      placer.context.reserved.has(index) ||
      (settings.players === 0 && store.covering[index] > 0)
    const compile = (where?: Where): Check[] =>
      compileWhere(lasting(where ?? {}, isFixed), '', placer.context, kind.name)
    const yielded = kind.yields.filter(({ high }) => high > 0)
    const ownRules = yielded.map(({ resource }) => settings.resources[catalogue.resources[resource]].where)
    const checks = [spawner.where, kind.node.where, ...ownRules].flatMap(compile)
    const areas = spawner.areas?.filter(({ weight }) => weight > 0).flatMap(({ area }) => compile({ area }))
    // Only its being unnamed rules unwalkable ground out for good: a large deposit on the shore may go.
    const whyNotUnwalkable = (anchor: number): Refusal | undefined => {
      if (!placer.ground.hasUnwalkableGround) return undefined
      const refusal = placer.ground.unwalkableRefusal(kind, anchor, () => checks)
      return refusal?.rule === 'unwalkable' ? refusal : undefined
    }
    const effortPerPlace = EFFORT_PER_TEST * kind.size[0] * kind.size[1] * (1 + (areas?.length ?? 0))

    for (let anchor = 0; anchor < board.size; anchor++) {
      if (++effort.spent > this.ceiling) return true
      if (isBarred(anchor) || !fitsAt(board, anchor, kind.size)) continue
      effort.spent += effortPerPlace
      const place = new Place(board, kind, anchor)
      if (kind.large && place.indexes.some(isBarred)) continue
      const outside = areas && !areas.some((area) => area.holds(place)) ? areas[0] : undefined
      const failed = outside ?? checks.find((check) => !check.holds(place))
      const refusal = failed?.refusal ?? whyNotUnwalkable(anchor)
      if (!refusal) return true
      this.reasons.add(refusal.reason)
    }
    return false
  }
}

/** The part of a `where` whose answers never change. A registered condition may look at anything. */
function lasting(
  { terrain, area, fromTown, fromStart, contested, around, not }: Where,
  isFixed: (name: string) => boolean,
): Where {
  const kept = not ? Object.values(lasting(not, isFixed)).filter((part) => part !== undefined) : []
  return {
    terrain,
    area,
    fromTown,
    fromStart,
    contested,
    around: around?.of.every(isFixed) ? around : undefined,
    not: not && kept.length === Object.keys(not).length ? not : undefined,
  }
}
