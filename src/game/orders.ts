import type { Cell } from '../core/hex/board.js'
import type { Action } from './events.js'
import type { Game } from './game.js'
import { countOf } from './goods.js'
import { firstStride, NO_WAY, wayTo, whyNoWay } from './rules/movement.js'
import { chooseHarvest, indexOfGiven } from './rules/rules.js'
import type { Player } from './state.js'

/** Something that a player asks for once, and that may take many turns. It is plain data. */
export interface Order {
  /** Where to walk first. */
  to?: Cell
  /** What to do there, once. Left out, it is to harvest the deposit there until it is empty or the pack is full. */
  action?: Action
}

/** What an order calls for now: a legal action, which may be its `last`, or nothing more. */
export type OrderStep = { done: false; action: Action; last: boolean } | { done: true; refusal?: string }

/** The next step of an order. Ask once a turn, until the step is `done` or was the `last`. Asking changes nothing. */
export function nextStep(game: Game, id: number, { to, action }: Order): OrderStep {
  const { world } = game
  const { board, store } = world.view
  if (game.outcome) return { done: true }
  const player = game.player(id)
  const attempt = (next: Action, last: boolean): OrderStep => {
    const refusal = game.whyNot(id, next)
    return refusal ? { done: true, refusal } : { done: false, action: next, last }
  }

  const goal = to === undefined ? undefined : indexOfGiven(world, to)
  if (goal !== undefined) {
    const way = keptWay(game, player, goal)
    if (!way) return { done: true, refusal: whyNoWay(world, goal) ?? NO_WAY }
    const aim = firstStride(world, player, way, game.abilities(id).speed).at(-1)
    if (aim !== undefined) return attempt({ type: 'move', to: board.cell(aim) }, false)
  }
  if (action) return attempt(action, true)

  const atHand = world.view.ground.depositsAtHand(board.indexOf(player.at))
  const anchor = goal === undefined ? atHand.at(0) : atHand.find((each) => each === store.anchorAt(goal))
  if (anchor === undefined) return { done: true }
  const isUnderfoot = anchor === store.anchorAt(board.indexOf(player.at))
  const harvest = { type: 'harvest', ...(!isUnderfoot && { at: board.cell(anchor) }) } as const
  const chosen = chooseHarvest(game, player, harvest)
  if (typeof chosen === 'string') return { done: true, refusal: chosen }
  const isFilled = countOf(player.pack) + chosen.units === game.abilities(id).capacity
  return attempt(harvest, chosen.emptied || isFilled)
}

/** The cells of a player's walk to a cell, without the one that they stand on; undefined if there is no way. */
export function orderedWay(game: Game, id: number, to: Cell): number[] | undefined {
  return keptWay(game, game.player(id), indexOfGiven(game.world, to))
}

/** Each player's last walk: its goal, the deposit that was there, and its cells from the start on. */
const kept = new WeakMap<Player, { goal: number; anchor: number; cells: number[] }>()

/** A walk is kept while the explorer stays on it and it stays open, so a long one costs one search. */
function keptWay({ world }: Game, player: Player, goal: number): number[] | undefined {
  const { view } = world
  const { board, store } = view
  const [at, anchor] = [board.indexOf(player.at), store.anchorAt(goal)]
  const last = kept.get(player)
  const position = last?.goal === goal && last.anchor === anchor ? last.cells.indexOf(at) : -1
  if (last && position >= 0) {
    const rest = last.cells.slice(position + 1)
    const isOpen = [at, ...rest].slice(0, -1).every((index) => view.canCross(index))
    if (isOpen && (!player.crossing || board.indexOf(player.crossing.to) === rest[0])) return rest
  }
  const way = wayTo(world, player, goal)
  if (way) kept.set(player, { goal, anchor, cells: [at, ...way] })
  return way
}
