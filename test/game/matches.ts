// Whole games between bots, and the measures of balance that the tests and the benchmarks share.
import assert from 'node:assert'
import { readFileSync } from 'node:fs'
import { botAction } from '../../src/game/bots/bot.js'
import { STYLES } from '../../src/game/bots/skills.js'
import { rivalSkill } from '../../src/game/start-game.js'
import { generateWorld, parseSettings, startGame } from '../../src/index.js'
import { limits, plains, seeds } from '../worlds.js'

/** A copy, because `assets/settings.json` is there to be edited. The package's check keeps the two equal. */
export const shipped = JSON.parse(readFileSync(new URL('../shipped-settings.json', import.meta.url), 'utf8'))

/** The shipped settings with the default rules: upgrades at full price, and no slow terrain. */
export const defaultRules = { ...shipped, terrains: {}, game: { ...shipped.game, upgradePrice: 1 } }

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

/** Generates a map once, and returns a function that starts a new game on it. */
export function mapOf(input) {
  const settings = parseSettings(input)
  const world = generateWorld(settings)
  const seats = world.starts.map((_, seat) => rivalSkill(settings, seat))
  return (options = {}) => startGame(world.clone(), { seats, ...options })
}

/** Lets the bots play to the end, the one at `first` moving first in every turn. */
export function playOut(game, first = 0) {
  while (!game.outcome) {
    for (const { id, bot } of [...game.players.slice(first), ...game.players.slice(0, first)]) {
      if (bot && !game.outcome) assert(game.act(id, botAction(game, id)).ok)
    }
    game.tick()
  }
  return game
}

/** The outcome and length of one game on each of some maps. */
export function games(input, count) {
  return seeds(count).map((seed) => {
    const { outcome, state } = playOut(mapOf({ ...input, seed })())
    return { ...outcome, turns: state.tick }
  })
}

/** The share of duels that `skill` wins. Each map is played from both starts, with both turn orders. */
export function duelShare(skill, other, maps) {
  const wins = seeds(maps).flatMap((seed) => {
    const start = mapOf({ ...shipped, seed, players: 2 })
    return [0, 1].flatMap((seat) => {
      const seats = seat === 0 ? [skill, other] : [other, skill]
      return [0, 1].map((first) => Number(playOut(start({ seats }), first).outcome.winner === seat))
    })
  })
  return mean(wins)
}

/** The turns that the best bot takes to finish with these upgrades. Its rivals gather, but hold back their last stage. */
function turnsWith(game, upgrades) {
  const style = { ...STYLES.hard, upgrades: () => upgrades }
  while (!game.outcome) {
    for (const { id, stage } of game.players) {
      const action = botAction(game, id, id === 0 ? style : undefined)
      if (id === 0 || action.type !== 'build' || stage < 2) game.act(id, action)
    }
    game.tick()
  }
  return game.state.tick
}

/**
 * For each map, the turns that buying one upgrade at the start saves, as a mean over several games.
 * `clear` is set where that mean is more than three standard errors from zero.
 */
export function savings(input, upgrades, maps, repeats) {
  const byMap = seeds(maps).map((seed) => {
    const start = mapOf({ ...input, seed })
    const turns = (bought) => seeds(repeats).map((run) => turnsWith(start({ seed: `run ${run}` }), bought))
    const without = turns([])
    return upgrades.map((upgrade) => {
      const saved = turns([upgrade]).map((taken, run) => without[run] - taken)
      const variance = mean(saved.map((each) => (each - mean(saved)) ** 2))
      return { turns: mean(saved), clear: Math.abs(mean(saved)) > 3 * Math.sqrt(variance / (repeats - 1)) }
    })
  })
  return upgrades.map((_, position) => byMap.map((each) => each[position]))
}

const extraKinds = Object.fromEntries(['iron', 'clay', 'salt', 'gems'].map((name) => [name, { limit: 12 }]))
const barren = { ...shipped, spawners: [] }

/** Edits that a user might make to the shipped settings. */
export const TWEAKS = {
  'limits of 1': { ...shipped, resources: limits(1) },
  'limits of 3': { ...shipped, resources: limits(3) },
  'limits of 20': { ...shipped, resources: limits(20) },
  'limits of 1000': { ...shipped, resources: limits(1000) },
  'gold off': { ...shipped, resources: limits(60, 45, 0) },
  'wood alone': { ...shipped, resources: limits(60, 0) },
  'one unit of gold': { ...shipped, resources: limits(60, 45, 1) },
  'four more kinds': { ...shipped, resources: { ...shipped.resources, ...extraKinds } },
  'no town': { ...shipped, map: plains(15, 11) },
  'no regrowth': barren,
  'no regrowth, limits of 3': { ...barren, resources: limits(3) },
  'no regrowth and no town': { ...barren, map: plains(15, 11), resources: limits(20) },
  'regrowth alone': { ...shipped, allocateChance: 0 },
  'a chance of 0.1': { ...shipped, allocateChance: 0.1 },
  'a pack of 1': { ...shipped, game: { pack: 1 } },
  'one player': { ...shipped, players: 1 },
  'six players': { ...shipped, players: 6 },
  'a 7×6 map': { ...shipped, map: { width: 7, height: 6 } },
  'a 64×64 map': { ...shipped, map: { width: 64, height: 64 } },
  'a 128×128 map, limits of 1000': { ...shipped, map: { width: 128, height: 128 }, resources: limits(1000) },
}
