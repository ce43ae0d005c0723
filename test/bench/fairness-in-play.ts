// Are the odds even? Equal bots race on maps that were not used in fitting the measure, in their real turn order.
// `FULL=1` adds maps without fairness and with `access`, and two and four players on 32×24, in 10 minutes.
// A mean over 100 maps is uncertain by nearly a point. Hard bots leave little to chance, so each repeats much the same
// opening on a map, and whether its first loads happen to pay for its upgrades decides many games. That turns on the
// exact route, which no score of distances sees, so a tighter tolerance does not help them.
import { winsByStart } from '../../src/game/survey-games.js'
import { generateWorld, parseSettings } from '../../src/index.js'
import { luckByChance, luckiestShare } from '../../src/analysis/survey/survey-wins.js'
import { mean, shipped } from '../game/matches.js'
import { seeds } from '../worlds.js'
import { median, ms, report } from './measure.js'

const MAPS = 100
const MAPS_COMPARED = 40
const GAMES = 100
const { fairness, ...unbalanced } = shipped
const seedOf = (map) => `judged-${map + 1}`

/** The luckiest start's percentage of the wins: its mean over the maps, and how often it is over 60. */
function luckOn(input, skill, maps) {
  const settings = parseSettings(input)
  const shares = seeds(maps).map(
    (map) => 100 * luckiestShare(winsByStart(generateWorld(settings, { seed: seedOf(map) }), GAMES, skill)),
  )
  const average = mean(shares)
  const error = Math.sqrt(mean(shares.map((share) => (share - average) ** 2)) / (maps - 1))
  const chance = 100 * luckByChance(settings.players, GAMES)
  return {
    average,
    detail: `± ${error.toFixed(1)}, by chance ${chance.toFixed(1)}`,
    lopsided: 100 * mean(shares.map((share) => Number(share > 60))),
  }
}

/** Processor time, since a busy machine interrupts a long job more often than a short one. */
function millisecondsFor(input) {
  const settings = parseSettings(input)
  const before = process.cpuUsage()
  for (const seed of seeds(500)) generateWorld(settings, { seed })
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000 / 500
}

const rounds = seeds(5).map(() => [shipped, unbalanced].map(millisecondsFor))
const [slow, quick] = [0, 1].map((job) => median(rounds.map((times) => times[job])))
report('time over unbalanced', `${ms(slow)} and ${ms(quick)}`, slow / quick, { atMost: 20 })

for (const skill of ['normal', 'hard']) {
  const { average, detail, lopsided } = luckOn(shipped, skill, MAPS)
  report(`${skill} bots, wins of the luckiest start`, detail, average, { atMost: 46, unit: '%' })
  report(`${skill} bots, maps where it wins over 60%`, `of ${MAPS}`, lopsided, { atMost: 5, unit: '%' })
}

const larger = (players) => ({ players, map: { ...shipped.map, width: 32, height: 24 } })
const COMPARISONS = {
  'shipped, without fairness': unbalanced,
  'shipped, with access': { ...shipped, fairness: { ...fairness, measure: 'access' } },
  '2 on 32×24, without fairness': { ...unbalanced, ...larger(2) },
  '2 on 32×24, with race': { ...shipped, ...larger(2) },
  '4 on 32×24, without fairness': { ...unbalanced, ...larger(4) },
  '4 on 32×24, with race': { ...shipped, ...larger(4) },
}
for (const [name, input] of process.env.FULL ? Object.entries(COMPARISONS) : []) {
  for (const skill of ['normal', 'hard']) {
    const { average, detail, lopsided } = luckOn(input, skill, MAPS_COMPARED)
    console.log(
      `${name}, ${skill} bots: ${average.toFixed(1)}% (${detail}), over 60% on ${lopsided.toFixed(0)}% of ${MAPS_COMPARED} maps`,
    )
  }
}
