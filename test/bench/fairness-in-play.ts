// Does fairness predict play? Equal bots race on the same maps with and without it.
//
import { Stream } from '../../src/random/stream.js'
import { mapOf, mean, playOut, shipped } from '../game/matches.js'
import { seeds } from '../worlds.js'

const MAPS = 50
const GAMES = 100
const { players } = shipped

/** The share of the start that won most, among the games that had a winner. */
function luckiestShare(winners) {
  const wins = seeds(players).map((seat) => winners.filter((winner) => winner === seat).length)
  return Math.max(...wins) / wins.reduce((sum, count) => sum + count)
}

function sharesOn(input, skill) {
  return seeds(MAPS).map((seed) => {
    const start = mapOf({ ...input, seed, game: { rivals: skill } })
    return luckiestShare(
      seeds(GAMES).map((run) => playOut(start({ seed: `run ${run}` }), run % players).outcome.winner),
    )
  })
}

function inPoints(values) {
  const error = Math.sqrt(mean(values.map((value) => (value - mean(values)) ** 2)) / (values.length - 1))
  return `${(100 * mean(values)).toFixed(1)} ± ${(100 * error).toFixed(1)}`
}

const dice = new Stream('dice', 'winners')
const byChance = seeds(10_000).map(() => luckiestShare(seeds(GAMES).map(() => dice.below(players))))
console.log(
  `The luckiest of ${players} starts: its percentage of wins in ${GAMES} games, as a mean of ${MAPS} maps ± its standard error`,
)
console.log(`pure chance: ${inPoints(byChance)}`)

const { fairness, ...unbalanced } = shipped
for (const skill of ['normal', 'hard']) {
  const without = sharesOn(unbalanced, skill)
  const balanced = sharesOn({ ...unbalanced, fairness }, skill)
  const change = balanced.map((share, map) => share - without[map])
  console.log(
    `${skill} bots: without fairness ${inPoints(without)}, with it ${inPoints(balanced)}, change ${inPoints(change)}`,
  )
}
