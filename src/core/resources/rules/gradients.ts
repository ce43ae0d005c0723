import { footprint } from '../../hex/footprint.js'
import { OPEN, UNREACHED, Walker } from '../../hex/walker.js'
import type { Stream } from '../../random/stream.js'
import { factorAt, factorBounds, type Gradient } from '../../settings/schema/gradient-schema.js'
import { boundsOf } from '../../settings/schema/values.js'
import { showPath } from '../../settings/wording.js'
import type { Kind } from '../catalogue.js'
import { NO_SITE } from '../deposit-store.js'
import type { PlacementContext } from './placement-context.js'
import type { Refusal } from './refusal.js'

/** Among more cells of a node than this, the nearest is first looked for in the `NEARBY` rings around a place. */
const MANY_CELLS = 200
const NEARBY = 12

/**
 * Applies `likelihood` and `richness`. Their distances are as the crow flies, from the nearest cell of a deposit, on
 * the map as it stands. `middle` is the anchor of the middle deposit of a vein; a lone deposit is its own.
 */
export class Gradients {
  /** For each list of names, the hexes from each cell to the nearest of its terrains. */
  private readonly fields = new Map<readonly string[], () => Int32Array>()

  constructor(private readonly context: PlacementContext) {}

  /** Whether a kind, or its site, has a `likelihood`. */
  hasLikelihood({ node }: Kind, site = NO_SITE): boolean {
    return Boolean(node.likelihood ?? this.ofSite(site))
  }

  /** How likely a kind is at an anchor, from 0 to 1. Its site's likelihood multiplies its own. */
  likelihood(kind: Kind, anchor: number, site = NO_SITE): number {
    return this.factor(kind.node.likelihood, kind, anchor) * this.factor(this.ofSite(site), kind, anchor)
  }

  /** Draws whether a pick is kept. One with no `likelihood` is, and takes no draw. */
  keeps(kind: Kind, anchor: number, stream: Stream): boolean {
    return !kind.node.likelihood || stream.draw() < this.likelihood(kind, anchor)
  }

  /** Names the `likelihood` that is 0 at an anchor, if one is. */
  refusal(kind: Kind, anchor: number, site = NO_SITE): Refusal | undefined {
    if (this.likelihood(kind, anchor, site) > 0) return undefined
    const isOfSite = this.likelihood(kind, anchor) > 0
    const owner = isOfSite ? ['sites', site] : [kind.isResource ? 'resources' : 'nodes', kind.name]
    return { rule: showPath([...owner, 'likelihood']), reason: 'its likelihood is 0' }
  }

  /** What a kind's yields are multiplied by at an anchor. */
  richness(kind: Kind, anchor: number, middle = anchor): number {
    return this.factor(kind.node.richness, kind, anchor, middle)
  }

  /** The fewest units of a deposit at an anchor, in the order of its kind's yields, or those of settled `rolls`. */
  leastYields(kind: Kind, anchor: number, middle?: number, rolls?: readonly number[]): number[] {
    const factor = this.richness(kind, anchor, middle)
    return this.plainYields(kind).map(([low], slot) => Math.round((rolls?.[slot] ?? low) * factor))
  }

  /** Like the manager's `affords`, with the richness at an anchor. */
  affords(kind: Kind, anchor: number, copies = 1, middle?: number, rolls?: readonly number[]): boolean {
    const { manager } = this.context.store
    const fits = (units: number, slot: number): boolean =>
      units * copies <= manager.remaining(kind.yields[slot].resource)
    return (
      manager.affords(kind, copies) &&
      (!kind.node.richness || this.leastYields(kind, anchor, middle, rolls).every(fits))
    )
  }

  /** Like the manager's `drawYields`, with the richness at an anchor. A roll that would pass a limit is lowered. */
  drawYields(kind: Kind, anchor: number, stream: Stream, copies = 1, middle?: number): number[] {
    const { manager } = this.context.store
    if (!kind.node.richness) return manager.drawYields(kind, stream, copies)
    const factor = this.richness(kind, anchor, middle)
    return this.plainYields(kind).map(([low, high], slot) => {
      let rolled = stream.between(low, high)
      while (Math.round(rolled * factor) * copies > manager.remaining(kind.yields[slot].resource)) rolled--
      return Math.round(rolled * factor)
    })
  }

  /** Rolls that the limits could cover in the richest place, for each of some `deposits` whose least units are booked. */
  rollForAnyPlace(kind: Kind, deposits: number, stream: Stream): number[] {
    const [, most] = factorBounds(kind.node.richness)
    return this.plainYields(kind).map(([low, high], slot) => {
      const { resource, low: booked } = kind.yields[slot]
      const room = booked + this.context.store.manager.remaining(resource) / deposits
      let rolled = stream.between(low, high)
      while (rolled > low && Math.round(rolled * most) > room) rolled--
      return rolled
    })
  }

  /** The names in the lists that the gradients of a kind, and of its site, measure from. */
  sourcesOf({ node }: Kind, site = NO_SITE): string[] {
    return [node.likelihood, node.richness, this.ofSite(site)].flatMap((gradient) =>
      typeof gradient?.from === 'object' ? gradient.from : [],
    )
  }

  private ofSite(site: number): Gradient | undefined {
    return site === NO_SITE ? undefined : this.context.store.catalogue.settings.sites[site].likelihood
  }

  /** A kind's yields as the settings give them, without its richness. */
  private plainYields({ yields, node }: Kind): (readonly [low: number, high: number])[] {
    return yields.map(({ resource }) =>
      boundsOf(node.yields[this.context.store.catalogue.resources[resource]]),
    )
  }

  private factor(gradient: Gradient | undefined, kind: Kind, anchor: number, middle = anchor): number {
    if (!gradient) return 1
    const { land, startDistances } = this.context
    const { from, points } = gradient
    const cells = footprint(land.board, anchor, kind.size)
    if (from === 'vein') return factorAt(gradient, land.board.distance(anchor, middle))
    if (from === 'town') return factorAt(gradient, land.townDistanceOf(cells))
    if (from === 'start') return factorAt(gradient, startDistances.inHexes(cells).first)
    const field = this.terrainField(from)
    let nearest = points[points.length - 1][0]
    for (const index of cells) if (field[index] !== UNREACHED) nearest = Math.min(nearest, field[index])
    for (const name of from) nearest = this.toNode(name, kind, cells, nearest)
    return factorAt(gradient, nearest)
  }

  private terrainField(names: readonly string[]): Int32Array {
    const { land, store } = this.context
    const { board, terrain, terrains } = land
    const measure = (): Int32Array => {
      // A name that is both a node's and a terrain's means the node.
      const isNamed = terrains.types.map(({ name }) => names.includes(name) && !store.catalogue.find(name))
      const origins = [...terrain.keys()].filter((index) => isNamed[terrain[index]])
      return new Walker(board, new Uint8Array(board.size).fill(OPEN)).walkFrom(origins).steps
    }
    if (!this.fields.has(names)) this.fields.set(names, land.cached(measure))
    return (this.fields.get(names) as () => Int32Array)()
  }

  /** Hexes from some cells to the nearest other deposit of a node, or `most` if that is less. */
  private toNode(name: string, own: Kind, cells: readonly number[], most: number): number {
    const { land, store, effort } = this.context
    const node = store.catalogue.find(name)
    if (!node) return most
    const all = store.cellsOf(node)
    let nearest = most
    const measure = (other: number): boolean => {
      for (const index of cells) nearest = Math.min(nearest, land.board.distance(index, other))
      return true
    }
    if (all.size > MANY_CELLS) {
      const halo = this.context.halo(own.size, Math.min(most, NEARBY))
      const isFound = halo.some(cells[0], (index) => store.covering[index] === node.id + 1 && measure(index))
      if (isFound || most <= NEARBY) return nearest
    }
    effort.spent += all.size
    for (const other of all) if (!cells.includes(other)) measure(other)
    return nearest
  }
}
