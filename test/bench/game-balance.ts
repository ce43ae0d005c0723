// Is the shipped game balanced, and does it survive tweaking?
// At an `upgradePrice` of 1, an upgrade costs about what it saves on a map where no terrain is slow.
import { UPGRADES } from '../../src/game/state.js'
import { duelShare, defaultRules, games, mean, savings, shipped, TWEAKS } from '../game/matches.js'
import { median, report } from './measure.js'

const percent = (items, holds) => 100 * mean(items.map((item) => Number(holds(item))))
const byCamp = ({ reason }) => reason === 'camp'

const played = games(shipped, 1000)
const turns = played.map((game) => game.turns).sort((a, b) => a - b)
const lengths = `turns: median ${median(turns)}, 90% in ${turns[50]} to ${turns[949]}, longest ${turns.at(-1)}`
report('1,000 games end by finishing the camp', lengths, percent(played, byCamp), { atLeast: 95, unit: '%' })

for (const [skill, other, atLeast] of [
  ['hard', 'easy', 75],
  ['hard', 'normal', 50],
  ['normal', 'easy', 50],
]) {
  report(`${skill} beats ${other}`, '1,000 duels', 100 * duelShare(skill, other, 250), { atLeast, unit: '%' })
}

savings(shipped, UPGRADES, 100, 5).forEach((maps, position) => {
  const detail = `saves ${mean(maps.map(({ turns }) => turns)).toFixed(1)} turns on average`
  const pays = percent(maps, ({ turns }) => turns > 0)
  report(`${UPGRADES[position]} pays, of 100 maps`, detail, pays, { atLeast: 50, unit: '%' })
})

savings(defaultRules, UPGRADES, 100, 40).forEach((maps, position) => {
  const pays = percent(maps, ({ turns, clear }) => clear && turns > 0)
  const loses = percent(maps, ({ turns, clear }) => clear && turns < 0)
  const detail =
    `clearly pays on ${pays.toFixed(0)}% of 100 maps, clearly loses on ${loses.toFixed(0)}%; ` +
    `saves ${mean(maps.map(({ turns }) => turns)).toFixed(1)} turns on average`
  report(`${UPGRADES[position]}, under the default rules: the rarer verdict`, detail, Math.min(pays, loses), {
    atLeast: 1,
    unit: '%',
  })
})

console.log('\nTweaked settings, 40 maps each: games that end with a finished camp, and their median turns')
for (const [name, input] of Object.entries(TWEAKS)) {
  const tweaked = games(input, 40)
  const share = `${percent(tweaked, byCamp).toFixed(0)}%`
  console.log(share.padStart(5), String(median(tweaked.map(({ turns }) => turns))).padStart(5), ` ${name}`)
}
