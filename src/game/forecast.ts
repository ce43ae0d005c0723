import type { Game } from './game.js'
import { countOf, goodsOf, lackOf, sumOf, type Goods } from './goods.js'
import { abilitiesOf } from './rules/abilities.js'
import { costOfWay, wayTo } from './rules/movement.js'
import { CAMP_STAGES, type Player, type Upgrade } from './state.js'

/** A rival who could finish within this many turns is warned of. */
export const WARNING_TURNS = 15
/** A forecast walks no further than this from a camp, so that it is quick on any map. */
const REACH = 60
/** The walk from one deposit of a trip to the next, in hexes. A rough figure, which gives games of about the right length. */
const HOP = 1.2
/** The part of an upgrade's saving on paper that play bears out, with rivals about. Fitted to games between bots. */
const REALISED = 0.65

/** One deposit's part in what a player has still to gather. */
interface Stop {
  units: number
  /** The cost of the walk to it from the camp. */
  distance: number
  /** The cost of entering its hex. */
  cost: number
}

/** About how many turns a player needs to finish the camp, if they harvest what lies nearest to it. */
export function turnsToFinish(game: Game, id: number): number {
  return Math.round(forecast(game, game.player(id)))
}

/** The rivals of a player who could finish within `WARNING_TURNS`, the soonest first. */
export function threatsTo(game: Game, id: number): { player: number; turns: number }[] {
  if (game.outcome) return []
  const turnsLeft = game.terms.turnLimit - game.state.tick
  return game.players
    .filter((rival) => rival.id !== id)
    .filter(({ id }) => countOf(game.lack(id, CAMP_STAGES)) <= WARNING_TURNS * game.abilities(id).mining)
    .map(({ id }) => ({ player: id, turns: turnsToFinish(game, id) }))
    .filter(({ turns }) => turns <= Math.min(WARNING_TURNS, turnsLeft))
    .sort((a, b) => a.turns - b.turns)
}

/** About how many turns an upgrade will save, less those that its price takes. For a game that cannot be replayed. */
export function estimateSaving(game: Game, id: number, upgrade: Upgrade): number {
  const player = game.player(id)
  return Math.round(forecast(game, player) - forecast(game, player, upgrade))
}

/** The turns to a finished camp, with one more upgrade if one is given. */
function forecast(game: Game, player: Player, upgrade?: Upgrade): number {
  const { world, terms } = game
  const { catalogue, settings, board } = world.view
  const { resources } = catalogue
  const held = sumOf(resources, [player.pack, player.stock])
  const way = wayTo(world, player, board.indexOf(player.camp)) ?? []
  const home = way.length > 0 ? costOfWay(world, player, way) : 0

  const turnsFor = (costs: readonly Goods[], upgrades: readonly Upgrade[]): number => {
    const { capacity, speed, mining } = abilitiesOf(settings.game, upgrades)
    const stops = stopsFor(game, player, lackOf(sumOf(resources, costs), held))
    const total = (of: (stop: Stop) => number): number => stops.reduce((sum, stop) => sum + of(stop), 0)
    // Each unit takes its share of a full pack's trip out and back, and the furthest takes a whole trip.
    const carrying =
      (2 * (total(({ units, distance }) => units * distance) + countOf(player.pack) * home)) / capacity
    const furthest = stops.at(-1)?.distance ?? 0
    const trips = Math.max(home, Math.max(carrying, 2 * furthest) - home)
    const hops = total(({ cost }) => HOP * cost) - HOP * (stops[0]?.cost ?? 0)
    return (trips + hops) / speed + total(({ units }) => Math.ceil(units / mining))
  }

  const stages = terms.stages.slice(player.stage)
  if (!upgrade) return stages.length + turnsFor(stages, player.upgrades)
  // Its price is gathered without it, and the rest with it.
  const [price, after] = [[terms.upgrades[upgrade]], [...player.upgrades, upgrade]]
  const savedOn = (costs: readonly Goods[]): number =>
    turnsFor(costs, player.upgrades) - turnsFor(costs, after)
  const all = [...stages, ...price]
  return stages.length + 1 + turnsFor(all, player.upgrades) - REALISED * (savedOn(all) - savedOn(price))
}

/** The deposits nearest to a camp that hold some goods, nearest first. What is not found counts as lying furthest. */
function stopsFor(game: Game, player: Player, goods: Goods): Stop[] {
  const { world } = game
  const { board, walker, store, catalogue } = world.view
  const { resources } = catalogue
  const available = game.landMassOf(player.id).totals()
  const left = goodsOf(resources, (name) => Math.min(goods[name], available[name]))
  let [toFind, found, distance] = [countOf(left), 0, 0]
  const stops: Stop[] = []
  const seen = new Set<number>()
  walker.explore([board.indexOf(player.camp)], (index, steps) => {
    if (toFind === 0 || steps > REACH) return true
    distance = steps
    for (const anchor of world.view.ground.depositsAtHand(index)) {
      if (seen.has(anchor)) continue
      seen.add(anchor)
      store.kindAt(anchor).yields.forEach(({ resource }, slot) => {
        const units = Math.min(left[resources[resource]], store.unitsAt(anchor, slot))
        if (units === 0) return
        left[resources[resource]] -= units
        toFind -= units
        found += units
        stops.push({ units, distance, cost: walker.costOf(index) })
      })
    }
    return false
  })
  const missing = countOf(goods) - found
  if (missing > 0) stops.push({ units: missing, distance: Math.max(1, distance), cost: missing })
  return stops
}
