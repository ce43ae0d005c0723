import { NO_CELL } from '../../core/hex/board.js'
import { DEAD_END } from '../../core/hex/walker.js'
import type { World } from '../../core/world/world.js'
import type { Action, GameEvent } from '../events.js'
import type { GamePosition } from '../game-position.js'
import { addTo, countOf, inWords, lackOf, unitsOf, type Goods } from '../goods.js'
import { CAMP_STAGES, UPGRADES, type Player } from '../state.js'
import { costOfWay, movesOf, whyNoEntry } from './movement.js'

/** Why an action is refused, or the change that carries it out. Judging changes nothing, and a change cannot fail. */
export type Ruling = string | (() => GameEvent[])

type Rule<Type> = (game: GamePosition, player: Player, action: Extract<Action, { type: Type }>) => Ruling

/** The index of a cell in an action or an order; `NO_CELL` for anything but a cell of the map. */
export function indexOfGiven(world: World, cell: unknown): number {
  return Array.isArray(cell) && cell.length === 2 ? world.view.board.indexOf([cell[0], cell[1]]) : NO_CELL
}

/** At camp, moves the pack into the stock. */
function unload(game: GamePosition, player: Player): GameEvent[] {
  if (!game.isAtCamp(player.id) || countOf(player.pack) === 0) return []
  const goods = { ...player.pack }
  addTo(player.stock, goods)
  addTo(player.pack, goods, -1)
  return [{ type: 'unloaded', player: player.id, goods }]
}

const move: Rule<'move'> = (game, player, { to }) => {
  const { world } = game
  const { board, walker } = world.view
  const goal = indexOfGiven(world, to)
  const { speed } = game.abilities(player.id)
  const way = movesOf(world, player, speed).get(goal)
  if (!way) {
    const at = board.indexOf(player.at)
    if (goal === at) return 'You are there already.'
    const isOnLarge = walker.passage[at] === DEAD_END
    const tooFar = isOnLarge ? 'A large deposit cannot be crossed: go back the way you came.' : undefined
    return whyNoEntry(world, goal) ?? tooFar ?? 'That is too far for one move.'
  }
  return () => {
    const unpaid = costOfWay(world, player, way) - speed
    const entered = unpaid > 0 ? way.slice(0, -1) : way
    const path = entered.map((index) => board.cell(index))
    const events: GameEvent[] = []
    if (path.length > 0) events.push({ type: 'moved', player: player.id, from: player.at, path })
    for (const index of entered) {
      ;[player.from, player.at] = [player.at, board.cell(index)]
      game.reportExplorers()
      world.enter(player.at)
      events.push(...world.drainEvents(), ...unload(game, player))
    }
    if (unpaid > 0) {
      player.crossing = { to: board.cell(goal), paid: walker.costOf(goal) - unpaid }
      events.push({
        type: 'crossing',
        player: player.id,
        to: board.cell(goal),
        turns: Math.ceil(unpaid / speed),
      })
    } else delete player.crossing
    return events
  }
}

/** What a harvest would take, or why it is refused. */
export function chooseHarvest(
  game: GamePosition,
  player: Player,
  action: Extract<Action, { type: 'harvest' }>,
): string | { anchor: number; resource: string; units: number; emptied: boolean } {
  const { world } = game
  const { board, store, spawning } = world.view
  const named = action.at === undefined ? undefined : store.anchorAt(indexOfGiven(world, action.at))
  const anchors = world.view.ground
    .depositsAtHand(board.indexOf(player.at))
    .filter((each) => each === (named ?? each))
  const heldIn = (anchor: number): string[] =>
    Object.entries(store.yieldsAt(anchor)).flatMap(([name, units]) => (units > 0 ? [name] : []))
  const suits = (anchor: number): boolean =>
    !spawning.isBuilding(anchor) && heldIn(anchor).some((name) => name === (action.resource ?? name))
  const anchor = anchors.find(suits) ?? anchors.at(0)
  if (anchor === undefined) return 'There is nothing to harvest here.'
  if (spawning.isBuilding(anchor)) return 'This deposit is still forming.'
  const [yields, held] = [store.yieldsAt(anchor), heldIn(anchor)]
  if (held.length === 0) return 'There is nothing to harvest here.'
  if (action.resource === undefined && held.length > 1) {
    const lack = game.lack(player.id, CAMP_STAGES)
    held.sort((a, b) => lack[b] - lack[a])
  }
  const { resource = held[0] } = action
  if (!held.includes(resource)) return `This deposit holds only ${inWords(yields)}.`
  const { capacity, mining } = game.abilities(player.id)
  const room = capacity - countOf(player.pack)
  if (room === 0) return 'Your pack is full. Carry it back to your camp.'
  const units = Math.min(mining, room, yields[resource])
  return { anchor, resource, units, emptied: units === countOf(yields) }
}

const harvest: Rule<'harvest'> = (game, player, action) => {
  const chosen = chooseHarvest(game, player, action)
  if (typeof chosen === 'string') return chosen
  return () => {
    const { board, store } = game.world.view
    const { anchor, resource, units, emptied } = chosen
    const node = store.kindAt(anchor).name
    const cells = store.cellsAt(anchor).map((index) => board.cell(index))
    game.world.take(cells[0], resource, units)
    player.pack[resource] += units
    game.state.tally.harvested[resource] += units
    const event: GameEvent = { type: 'harvested', player: player.id, node, cells, resource, units, emptied }
    return [event, ...game.world.drainEvents(), ...unload(game, player)]
  }
}

function whyUnpaid(game: GamePosition, player: Player, cost: Goods, purpose: string): string | undefined {
  if (!game.isAtCamp(player.id)) return `Go back to your camp to ${purpose}.`
  const lack = lackOf(cost, player.stock)
  return countOf(lack) > 0 ? `You need another ${inWords(lack)} to ${purpose}.` : undefined
}

const build: Rule<'build'> = (game, player) => {
  const cost = game.terms.stages[player.stage]
  return (
    whyUnpaid(game, player, cost, 'build') ??
    (() => {
      addTo(player.stock, cost, -1)
      const built: GameEvent = { type: 'built', player: player.id, stage: ++player.stage }
      return player.stage < CAMP_STAGES ? [built] : [built, game.end({ winner: player.id, reason: 'camp' })]
    })
  )
}

const upgrade: Rule<'upgrade'> = (game, player, { upgrade }) => {
  if (!UPGRADES.includes(upgrade)) return `The upgrades are: ${UPGRADES.join(', ')}.`
  if (player.upgrades.includes(upgrade)) return 'You have that upgrade already.'
  const cost = game.terms.upgrades[upgrade]
  return (
    whyUnpaid(game, player, cost, 'buy that') ??
    (() => {
      addTo(player.stock, cost, -1)
      player.upgrades.push(upgrade)
      return [{ type: 'upgraded', player: player.id, upgrade }]
    })
  )
}

const trade: Rule<'trade'> = (game, player, { give, get, units = 1 }) => {
  const { world, goods } = game
  const { tradeRate } = world.view.settings.game
  if (!game.isInTown(player.id)) return world.town ? 'Go to the town to trade.' : 'This map has no town.'
  if (!goods.includes(give) || !goods.includes(get)) return `The town deals in: ${goods.join(', ')}.`
  if (give === get) return 'Choose two different resources.'
  if (!Number.isSafeInteger(units) || units < 1) return 'Trade for a whole number of units, from 1 up.'
  const paid = units * tradeRate
  const owned = player.pack[give] + player.stock[give]
  if (owned < paid)
    return `The town asks ${unitsOf(paid, give)} for ${unitsOf(units, get)}, and you have ${owned}.`
  const fromPack = Math.min(paid, player.pack[give])
  if (countOf(player.pack) - fromPack + units > game.abilities(player.id).capacity) {
    return 'Your pack has no room for that.'
  }
  return () => {
    player.pack[give] -= fromPack
    player.stock[give] -= paid - fromPack
    player.pack[get] += units
    return [{ type: 'traded', player: player.id, give, paid, get, units }]
  }
}

const RULES: { [Type in Action['type']]: Rule<Type> } = {
  move,
  harvest,
  build,
  upgrade,
  trade,
  wait: () => () => [],
}

/** Judges an action. It may come from the network, so one of any shape gets a refusal and never an exception. */
export function judge(game: GamePosition, player: Player, action: Action): Ruling {
  const type: unknown = action?.type
  if (typeof type !== 'string' || !Object.hasOwn(RULES, type)) {
    return `The actions are: ${Object.keys(RULES).join(', ')}.`
  }
  return (RULES[action.type] as Rule<Action['type']>)(game, player, action)
}
