import { boundsOf } from '../../core/settings/schema/values.js'
import { showPath } from '../../core/settings/wording.js'
import { spawnerWarnings } from '../../analysis/spawner-prospects.js'
import { refillTicks } from '../../core/spawning/refills.js'
import { spawnWeights } from '../../core/spawning/spawner-plan.js'
import type { Game } from '../game.js'
import { countOf, goodsOf, inWords, lackOf, sumOf } from '../goods.js'
import { CAMP_STAGES, UPGRADES } from '../state.js'
import { abilitiesOf } from './abilities.js'
import { highestCost } from './movement.js'
import { stepsToFind } from './terms.js'

/** Why a player's camp cannot be finished even if no rival takes anything; undefined if nothing rules it out. */
export function whyUnwinnable(game: Game, id = 0): string | undefined {
  if (game.players.length === 0) return 'There are no players, so this is a map and no game.'
  return game.outcome ? undefined : (whyTooFewGoods(game, id) ?? whyTooFewTurns(game, id))
}

/** What a designer should know of a new game: spawners that can never place anything, and a camp out of reach. */
export function playWarnings(game: Game): string[] {
  const warnings = [...spawnerWarnings(game.world), ...refillWarnings(game), ...freeStageWarnings(game)]
  const reason = game.players.length > 0 && whyUnwinnable(game, game.players[0].id)
  return reason ? [...warnings, `The game cannot be won by building. ${reason}`] : warnings
}

/** A warning if the map holds so little for each player that a stage of the camp, whose cost follows it, is free. */
function freeStageWarnings({ world, terms, players }: Game): string[] {
  const { settings, store } = world.view
  if (players.length < 2 || settings.game.costs.stages || store.count === 0) return []
  if (terms.stages.every((cost) => countOf(cost) > 0)) return []
  return [
    'The map holds so little for each player that a stage of the camp costs nothing. Raise the limits, lower players, or set game.costs.stages.',
  ]
}

/** A warning for each `refill` that is too slow to happen in this game. */
function refillWarnings({ world, terms, players }: Game): string[] {
  const { catalogue } = world.view
  return catalogue.kinds.flatMap((kind) => {
    const every = refillTicks(catalogue, kind) ?? 0
    if (players.length === 0 || every < terms.turnLimit) return []
    const key = showPath([kind.isResource ? 'resources' : 'nodes', kind.name, 'refill', 'every'])
    return `${key} is ${every}, and the game ends on turn ${terms.turnLimit}, so nothing comes back. Lower it, or raise game.turnLimit.`
  })
}

function whyTooFewGoods(game: Game, id: number): string | undefined {
  const { world, terms, goods } = game
  const { resources } = world.view.catalogue
  const { stage, pack, stock } = game.player(id)
  const cost = sumOf(resources, terms.stages.slice(stage))
  const landMass = game.landMassOf(id)
  const [totals, hasTown] = [landMass.totals(), landMass.towns.length > 0]
  const isCutOff = world.view.settings.map.connected === false
  const supply = goodsOf(
    resources,
    (name) => totals[name] + pack[name] + stock[name] + mostRegrowth(game, name),
  )
  if (countOf(supply) === 0 && countOf(cost) > 0) {
    const where = isCutOff ? 'within reach of this camp' : 'on this map'
    return `There is nothing to gather ${where}. Raise a limit or allocateChance, or let a spawner bring something in time.`
  }
  const short = lackOf(cost, supply)
  if (countOf(short) === 0) return undefined
  const off = resources.find((name) => short[name] > 0 && !goods.includes(name))
  if (off) return `The camp takes ${off}, whose limit is 0. Raise that limit, or change game.costs.`
  const spare = lackOf(supply, cost)
  const credit = countOf(
    goodsOf(resources, (name) => Math.floor(spare[name] / world.view.settings.game.tradeRate)),
  )
  if (hasTown && credit >= countOf(short)) return undefined
  const trading = hasTown ? 'too little is spare to trade for it' : 'there is no town to trade in'
  const remedy = game.state.tick === 0 ? ' Raise the limits, or lower game.costs.' : ''
  return `The camp takes more than there is${isCutOff ? ' within reach' : ''}, by ${inWords(short)}, and ${trading}.${remedy}`
}

/** The most units of a resource that spawners and refills could add before the turn limit. */
function mostRegrowth(
  {
    world: {
      view: { catalogue, settings },
    },
    terms,
    state,
  }: Game,
  name: string,
): number {
  if (!terms.regrows.includes(name)) return 0
  let units = 0
  for (const kind of catalogue.kinds) {
    const every = refillTicks(catalogue, kind)
    if (!every || !kind.yields.some(({ resource }) => catalogue.resources[resource] === name)) continue
    // No more deposits than the limit has units can have held some at the start, or hold some now.
    units += 2 * settings.resources[name].limit * Math.floor(terms.turnLimit / every)
  }
  for (const spawner of settings.spawners) {
    const weights = spawnWeights(spawner, catalogue)
    const parts = catalogue.kinds.flatMap(({ id, yields }) => (weights[id] > 0 ? yields : []))
    const highs = parts.map(({ resource, high }) => (catalogue.resources[resource] === name ? high : 0))
    const richest = Math.max(0, ...highs)
    if (richest > 0 && spawner.kind !== 'single') return Infinity
    // The search of the last spawn so far may still be going on.
    const [shortest] = boundsOf(spawner.every)
    const firstSpawn = Math.max(1, Math.floor(state.tick / shortest))
    units += richest * (Math.floor(terms.turnLimit / shortest) - firstSpawn + 1)
  }
  return units
}

/** Counts as if every upgrade were free, so that it never calls a game lost that is not. */
function whyTooFewTurns(game: Game, id: number): string | undefined {
  const { world, terms, state } = game
  const { capacity, speed, mining } = abilitiesOf(world.view.settings.game, UPGRADES)
  const { stage, camp } = game.player(id)
  const lack = game.lack(id, CAMP_STAGES)
  const left = terms.turnLimit - state.tick
  // A trade can fill the pack in one turn, but only with what was harvested first.
  const gathering = state.tick === 0 || !world.town ? mining : capacity
  let turns = CAMP_STAGES - stage + Math.ceil(countOf(lack) / gathering)
  // A deposit on unwalkable ground may be harvested from the camp itself, with no walk at all.
  if (state.tick === 0 && countOf(lack) > 0 && !world.view.ground.hasUnwalkableGround) {
    const isFixed = !world.town && terms.regrows.length === 0
    const furthest = isFixed ? stepsToFind(world, world.view.board.indexOf(camp), lack) : 1
    // The way back enters the camp in place of the deposit's hex, which may cost less.
    const back = Math.max(1, furthest - highestCost(world) + 1)
    turns +=
      2 * (Math.ceil(countOf(lack) / capacity) - 1) + Math.ceil(furthest / speed) + Math.ceil(back / speed)
  }
  if (turns <= left) return undefined
  const remedy = state.tick === 0 ? ' Raise game.turnLimit.' : ''
  return `The camp takes at least ${turns} more turns, and the game ends in ${left}.${remedy}`
}
