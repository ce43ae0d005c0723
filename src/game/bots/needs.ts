import type { Game } from '../game.js'
import { addTo, countOf, goodsOf, lackOf, sumOf, type Goods } from '../goods.js'
import { CAMP_STAGES, type Player } from '../state.js'

/** What stands between a player and some costs. */
export interface Needs {
  /** Units still to get. */
  lack: Goods
  /** Units held that the camp will never need. */
  spare: Goods
  /** Units on the part of the map that the player can get to. */
  available: Goods
  /** The part of `lack` that is not available. */
  missing: Goods
  /** Units worth harvesting: the lack, and whatever can be traded for the missing. */
  wanted: Goods
  /** The units that the town would give for the spare ones. */
  credit: number
}

/** A player's needs for their next `stages` stages and some further prices. */
export function needsOf(game: Game, player: Player, stages: number, prices: readonly Goods[] = []): Needs {
  const { catalogue, settings } = game.world.view
  const { resources } = catalogue
  const { tradeRate } = settings.game
  const held = sumOf(resources, [player.pack, player.stock])
  const ahead = game.terms.stages.slice(player.stage)
  const lack = lackOf(sumOf(resources, [...ahead.slice(0, stages), ...prices]), held)
  const whole = sumOf(resources, [...ahead, ...prices])
  const spare = lackOf(held, whole)
  const landMass = game.landMassOf(player.id)
  const available = landMass.totals()
  const missing = lackOf(lack, available)
  for (const name of resources) if (!game.goods.includes(name)) missing[name] = 0
  const hasTown = landMass.towns.length > 0
  const credit = hasTown ? resources.reduce((sum, name) => sum + Math.floor(spare[name] / tradeRate), 0) : 0
  const wanted = { ...lack }
  const unpaid = hasTown ? countOf(missing) - credit : 0
  if (unpaid > 0) {
    const later = lackOf(whole, held)
    const extra = (name: string): number =>
      later[name] - lack[name] + unpaid * tradeRate - (spare[name] % tradeRate)
    addTo(
      wanted,
      goodsOf(resources, (name) => (missing[name] > 0 ? 0 : extra(name))),
    )
  }
  return { lack, spare, available, missing, wanted, credit }
}

/** The largest trade of spare units for lacking ones that fits the pack, the missing first. */
export function bestTrade(
  game: Game,
  { id, pack }: Player,
  { lack, spare, missing }: Needs,
): { type: 'trade'; give: string; get: string; units: number } | undefined {
  if (game.landMassOf(id).towns.length === 0) return undefined
  const { tradeRate } = game.world.view.settings.game
  const { capacity } = game.abilities(id)
  const room = capacity - countOf(pack)
  const [get] = game.goods.toSorted((a, b) => missing[b] - missing[a] || lack[b] - lack[a])
  for (const give of game.goods.toSorted((a, b) => spare[b] - spare[a])) {
    let units = Math.min(capacity, missing[get] || lack[get], Math.floor(spare[give] / tradeRate))
    while (units > room + Math.min(pack[give], units * tradeRate)) units--
    if (units > 0) return { type: 'trade', give, get, units }
  }
  return undefined
}

/** A trade that cannot set a player back: units that the camp will never need, for ones that it lacks. */
export function firstOffer(game: Game, id: number): ReturnType<typeof bestTrade> {
  const player = game.player(id)
  const offerFor = (stages: number): ReturnType<typeof bestTrade> =>
    bestTrade(game, player, needsOf(game, player, stages))
  return offerFor(1) ?? offerFor(CAMP_STAGES)
}
