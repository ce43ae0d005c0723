import type { World } from '../../core/world/world.js'
import { countOf, goodsOf, sumOf, type Goods } from '../goods.js'
import { CAMP_STAGES, UPGRADES, type Terms, type Upgrade } from '../state.js'
import { landMassesOf } from './reach.js'
import { supplyOf, type Supply } from './supply.js'

/** The dearest camp, in units: five to ten minutes of play. */
const MOST_UNITS = 48
/** The share of the supply that all the camps together take, which leaves some for upgrades and trade. */
const SUPPLY_SHARE = 0.75
/** A camp asks for no more resources than a player can keep in mind. */
const MOST_RESOURCES = 5
/** The share of a resource that is built in by the end of each stage: scarce ones are asked for late. */
const BUILT_BY = { commonest: [0.3, 0.65, 1], middling: [0.15, 0.5, 1], scarcest: [0, 0.3, 1] }
/** Each upgrade's price, as shares of the camp's whole cost, in the commonest resource, the next and so on. */
const PRICES: Record<Upgrade, number[]> = { pack: [0.09], boots: [0.07, 0.04, 0.03], pick: [0, 0.1] }
const LEAST_TURN_LIMIT = 300
const MOST_TURN_LIMIT = 1_000_000

/** The costs and turn limit of a new game: those that are set, and for the rest what this map can bear. */
export function termsFor(world: World, worldName: string): Terms {
  const { resources } = world.view.catalogue
  const { costs, turnLimit, upgradePrice = 1 } = world.view.settings.game
  const given = (cost: Goods): Goods =>
    goodsOf(resources, (name) => (Object.hasOwn(cost, name) ? cost[name] : 0))
  const supply = supplyOf(world, worldName)
  const { likely, sure, regrows } = supply
  const ranked = resources.filter((name) => sure[name] > 0).sort((a, b) => likely[b] - likely[a])

  const stages = costs.stages?.map(given) ?? stagesFor(world, supply, ranked.slice(0, MOST_RESOURCES))
  const whole = sumOf(resources, stages)
  const priceOf = (upgrade: Upgrade): Goods => {
    const price = goodsOf(resources)
    PRICES[upgrade].forEach((share, rank) => {
      price[ranked[rank] ?? ranked[0] ?? resources[0]] += Math.ceil(
        upgradePrice * share * Math.min(MOST_UNITS, countOf(whole)),
      )
    })
    return costs[upgrade] ? given(costs[upgrade]) : price
  }
  return {
    stages,
    upgrades: Object.fromEntries(UPGRADES.map((name) => [name, priceOf(name)])) as Terms['upgrades'],
    turnLimit: turnLimit ?? turnLimitFor(world, whole),
    regrows,
  }
}

function stagesFor(
  { view: { catalogue, settings } }: World,
  { likely, sure }: Supply,
  ranked: readonly string[],
): Goods[] {
  const stages = Array.from({ length: CAMP_STAGES }, () => goodsOf(catalogue.resources))
  const all = ranked.reduce((sum, name) => sum + likely[name], 0)
  const share = Math.min(SUPPLY_SHARE / Math.max(1, settings.players), MOST_UNITS / all)
  ranked.forEach((name, rank) => {
    const units = Math.min(sure[name], Math.round(likely[name] * share))
    const pace = rank === 0 ? 'commonest' : rank < 2 || rank < ranked.length - 1 ? 'middling' : 'scarcest'
    const builtBy = BUILT_BY[pace].map((part) => Math.round(part * units))
    stages.forEach((cost, stage) => (cost[name] = builtBy[stage] - (builtBy[stage - 1] ?? 0)))
  })
  // However bare the map, a camp is never won for nothing.
  if (stages.every((cost) => countOf(cost) === 0))
    stages[CAMP_STAGES - 1][ranked[0] ?? catalogue.resources[0]] = 1
  return stages
}

/** Twice what the worst placed start should take, walking out as far as it must for everyone's needs. */
function turnLimitFor(world: World, whole: Goods): number {
  const { game } = world.view.settings
  const units = countOf(whole)
  const radii = landMassesOf(world).flatMap((mass) => {
    const totals = mass.totals()
    const sought = goodsOf(Object.keys(whole), (name) =>
      Math.min(totals[name], whole[name] * mass.starts.length),
    )
    return mass.starts.map((start) => stepsToFind(world, start, sought))
  })
  const radius = Math.max(0, ...radii)
  const turns = units + Math.ceil(units / game.pack) * radius * 2
  return Math.min(MOST_TURN_LIMIT, Math.max(LEAST_TURN_LIMIT, Math.ceil((turns * 1.5) / 50) * 50))
}

/** The cost of the walk from a camp within which all of some goods can be harvested, if the map holds them. */
export function stepsToFind(world: World, camp: number, sought: Goods): number {
  const { walker, store, catalogue } = world.view
  const left = catalogue.resources.map((name) => sought[name])
  const counted = new Set<number>()
  let furthest = 0
  walker.explore([camp], (index, steps) => {
    furthest = steps
    for (const anchor of world.view.ground.depositsAtHand(index)) {
      if (counted.has(anchor)) continue
      const { kind, units } = store.recordAt(anchor)
      if (kind.large || anchor !== index) counted.add(anchor)
      kind.yields.forEach(({ resource }, slot) => (left[resource] -= units[slot]))
    }
    return left.every((units) => units <= 0)
  })
  return furthest
}
