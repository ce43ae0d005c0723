import type { Action } from '../events.js'
import type { Game } from '../game.js'
import { countOf, lackOf } from '../goods.js'
import { costOfWay, firstStride, movesOf, wayTo } from '../rules/movement.js'
import type { Player } from '../state.js'
import { forage, nearestTown, offerAt, type Find } from './forage.js'
import { bestTrade, needsOf, type Needs } from './needs.js'
import { STYLES, type Style } from './skills.js'

/** A bot's next action, which is always legal. It draws on the game's chance and remembers its errand. */
export function botAction(game: Game, id: number, style = STYLES[game.player(id).bot ?? 'normal']): Action {
  const player = game.player(id)
  const upgrades = style.upgrades(game, player).filter((upgrade) => !player.upgrades.includes(upgrade))
  const prices = upgrades.map((upgrade) => game.terms.upgrades[upgrade])
  const needs = needsOf(game, player, style.stagesAhead, prices)

  const purchases: Action[] = upgrades.map((upgrade) => ({ type: 'upgrade', upgrade }))
  const canBuildToo = upgrades.length === 0 || countOf(needs.lack) === 0 || player.stage > 0
  if (canBuildToo) purchases.push({ type: 'build' })
  const purchase = game.isAtCamp(id) && purchases.find((action) => !game.whyNot(id, action))
  const trade = game.isInTown(id) && bestTrade(game, player, needs)
  const work = purchase || trade || harvestHere(game, player, needs)
  if (work) {
    player.errand = []
    return work
  }
  if (game.stream.next() < style.dawdling) return { type: 'wait' }

  if (!isStillWorthIt(game, player, needs)) {
    const saving = prices.length > 0 ? needsOf(game, player, 0, prices.slice(0, 1)) : undefined
    player.errand = chooseErrand(game, player, style, needs, saving)
  }
  return (
    takeStride(game, player) ?? (game.whyNot(id, { type: 'build' }) ? { type: 'wait' } : { type: 'build' })
  )
}

function harvestHere(game: Game, { id, at }: Player, { wanted }: Needs): Action | undefined {
  const offer = offerAt(game, game.world.view.board.indexOf(at), wanted)
  const action = offer && ({ type: 'harvest', resource: offer.resource } as const)
  return action && !game.whyNot(id, action) ? action : undefined
}

/** The cells of its errand that a bot's next move spends on, and the way of that move; undefined if it is barred. */
function nextStride(game: Game, player: Player): { length: number; way: number[] } | undefined {
  const { speed } = game.abilities(player.id)
  const stride = firstStride(game.world, player, player.errand.slice(-speed).reverse(), speed)
  const way = stride.length > 0 && movesOf(game.world, player, speed).get(stride[stride.length - 1])
  return way ? { length: stride.length, way } : undefined
}

/** The next move of a bot's errand. The cells that it will leave behind are taken off the errand. */
function takeStride(game: Game, player: Player): Action | undefined {
  const stride = nextStride(game, player)
  if (!stride) return undefined
  const { length, way } = stride
  const arrives = costOfWay(game.world, player, way) <= game.abilities(player.id).speed
  player.errand.length -= arrives ? length : length - 1
  return { type: 'move', to: game.world.view.board.cell(way[way.length - 1]) }
}

/** An errand is kept while its way is open and its goal has not gone, so a long walk costs one search. */
function isStillWorthIt(game: Game, player: Player, { wanted }: Needs): boolean {
  if (!nextStride(game, player)) return false
  const { land, reserved } = game.world.view
  const [goal] = player.errand
  const isCamp = land.starts.includes(goal) || reserved.has(goal)
  return isCamp || land.typeAt(goal)?.base === 'town' || offerAt(game, goal, wanted) !== undefined
}

function chooseErrand(game: Game, player: Player, style: Style, needs: Needs, saving?: Needs): number[] {
  const { world } = game
  const errandTo = (goal: number): number[] => wayTo(world, player, goal)?.reverse() ?? []
  const home = (): number[] => errandTo(world.view.board.indexOf(player.camp))
  const toTown = (): number[] => errandTo(nearestTown(game, player))
  const room = game.abilities(player.id).capacity - countOf(player.pack)
  const missing = countOf(needs.missing)
  const canTrade = missing > 0 && bestTrade(game, player, needs) !== undefined
  const isDoneGathering = countOf(lackOf(needs.lack, needs.missing)) === 0 && needs.credit >= missing
  if (canTrade && (isDoneGathering || (room === 0 && needs.credit >= missing))) return toTown()
  if (room === 0 || countOf(needs.lack) === 0) return home()

  const urgent = saving && countOf(saving.lack) > 0 ? saving.lack : undefined
  const finds = forage(game, player, needs, style.slack)
  const appeal = (find: Find): number =>
    style.appeal(game, player, { ...find, units: Math.min(find.units, room) }, needs) *
    (urgent?.[find.resource] ? style.thrift : 1) *
    (1 + style.whim * game.stream.next())
  const best = finds.map((find) => ({ find, appeal: appeal(find) })).sort((a, b) => b.appeal - a.appeal)[0]
  if (best) return world.view.walker.wayTo(best.find.index).reverse()
  return canTrade ? toTown() : home()
}
