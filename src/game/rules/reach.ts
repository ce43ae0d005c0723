import { BLOCKED } from '../../core/hex/walker.js'
import type { World } from '../../core/world/world.js'
import { goodsOf, type Goods } from '../goods.js'

/** The part of a map that the explorers of some starts can use. Unless `map.connected` is false, a map has one. */
export class LandMass {
  /** The town hexes that can be walked to. */
  readonly towns: readonly number[]
  /** The starts on it. */
  readonly starts: readonly number[]

  /** @param cells Its land and the unwalkable ground beside it, rising. Left out, all that can hold a deposit. */
  constructor(
    private readonly world: World,
    private readonly cells?: Int32Array,
  ) {
    this.towns = world.view.land.towns.filter((index) => this.canWalkTo(index))
    this.starts = world.view.land.starts.filter((index) => this.canWalkTo(index))
  }

  canWalkTo(index: number): boolean {
    const { land } = this.world.view
    return land.typeAt(index)?.walkable === true && !land.isCutOff(index) && this.includes(index)
  }

  /** Its share of the map's ground that can hold deposits. */
  get share(): number {
    const { barred } = this.world.view.land
    if (!this.cells) return 1
    let all = 0
    barred.forEach((bar) => (all += Number(bar === 0)))
    return this.cells.reduce((count, index) => count + Number(barred[index] === 0), 0) / Math.max(1, all)
  }

  /** The anchors of the deposits that can be harvested on it now. */
  anchors(): Iterable<number> {
    const { store } = this.world.view
    if (!this.cells) return store.anchors()
    const anchors = new Set<number>()
    for (const index of this.cells) if (store.covering[index]) anchors.add(store.anchorAt(index))
    return anchors
  }

  /** The units that can be harvested on it now. */
  totals(): Goods {
    const { store, catalogue } = this.world.view
    if (!this.cells) return this.world.totals
    const totals = goodsOf(catalogue.resources)
    for (const anchor of this.anchors()) {
      store.kindAt(anchor).yields.forEach(({ resource }, slot) => {
        totals[catalogue.resources[resource]] += store.unitsAt(anchor, slot)
      })
    }
    return totals
  }

  private includes(index: number): boolean {
    const { cells } = this
    if (!cells) return true
    let [low, high] = [0, cells.length - 1]
    while (low < high) {
      const middle = (low + high) >> 1
      if (cells[middle] < index) low = middle + 1
      else high = middle
    }
    return cells[low] === index
  }
}

const known = new WeakMap<World, () => LandMass[]>()

/** The land masses that have a start, the first start's first. A map with no starts counts as one. */
export function landMassesOf(world: World): LandMass[] {
  const masses = known.get(world) ?? world.view.land.cached(() => findLandMasses(world))
  known.set(world, masses)
  return masses()
}

/** The land mass of a start that can walk to a cell; undefined if no start can. */
export function landMassAt(world: World, index: number): LandMass | undefined {
  return landMassesOf(world).find((mass) => mass.canWalkTo(index))
}

function findLandMasses(world: World): LandMass[] {
  const { board, land, settings, ground } = world.view
  if (settings.map.connected !== false || land.starts.length === 0) return [new LandMass(world)]
  const walker = land.newWalker(false)
  const masses: LandMass[] = []
  for (const start of land.starts) {
    if (masses.some(({ starts }) => starts.includes(start))) continue
    const { order } = walker.walkFrom([start])
    const shore = new Set<number>()
    for (const index of ground.hasUnwalkableGround ? order : []) {
      for (const next of board.neighbours(index)) if (walker.passage[next] === BLOCKED) shore.add(next)
    }
    const cells = new Int32Array(order.length + shore.size)
    cells.set(order)
    cells.set([...shore], order.length)
    masses.push(new LandMass(world, cells.sort()))
  }
  return masses
}
