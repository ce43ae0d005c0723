// What slow clicking costs in the shipped shared world. Two clients follow the same hints in the same rounds: one
// sends an action on every tick, and the other an order every three seconds at most. The host is the real one; the
// clock is simulated, and nothing is stored.
// npx tsx test/bench/orders.ts [--maps 40] [--every 3]
import { readFileSync } from 'node:fs'
import { mock } from 'node:test'
import { parseArgs } from 'node:util'
import { hintFor } from '../../src/game/bots/hint.js'
import { TICK_TIME } from '../../src/protocol/shared-world.js'
import { Host } from '../../src/server/world/host.js'
import { makeRound, sharedWorldOf } from '../server/shared-worlds.js'
import { median, report } from './measure.js'

const { values } = parseArgs({
  options: { maps: { type: 'string', default: '40' }, every: { type: 'string', default: '3' } },
})
const [maps, every] = [Number(values.maps), Number(values.every)]
if (!(maps >= 1 && every > 0))
  throw new RangeError('Use 1 or more maps, and more than 0 seconds between orders.')
const STEP = 50
const shipped = JSON.parse(readFileSync('assets/shared-world.json', 'utf8'))
const unstored = { commit: async () => {}, prolong: async () => {} }

mock.timers.enable({ apis: ['setTimeout', 'Date'] })
performance.now = () => Date.now()

async function play(checkpoint, names) {
  const host = new Host(unstored, checkpoint, [], makeRound)
  const { sharedWorld } = host
  const running = host.run(() => {})
  const step = () => {
    mock.timers.tick(STEP)
    return new Promise(setImmediate)
  }
  const call = (identity, action, args = {}) => host.call({ identity }, action, args)
  const seatOf = (name) => sharedWorld.members.get(name).seat
  for (const name of names) void call(name, 'create_player', { name })
  for (const name of names) void call(name, 'ready')
  while (sharedWorld.lobby) await step()

  let isWaiting = false
  let time = 0
  for (; !sharedWorld.game.outcome; time += STEP, await step()) {
    if (time % TICK_TIME === 0 && !isWaiting) {
      const { type, ...args } = hintFor(sharedWorld.game, seatOf('fast')).action
      isWaiting = true
      void call('fast', type, args).then(() => (isWaiting = false))
    }
    if (time % (every * 1000) === 0 && !sharedWorld.members.get('slow').order)
      void call('slow', 'order', hintFor(sharedWorld.game, seatOf('slow')).order)
  }
  host.stop()
  await Promise.all([running, step()])
  const { game } = sharedWorld
  const winner = sharedWorld.memberAt(game.outcome.winner)?.name ?? 'bots'
  return { fast: game.score(seatOf('fast')), slow: game.score(seatOf('slow')), winner, seconds: time / 1000 }
}

const rounds = []
for (let map = 0; map < maps; map++) {
  const { checkpoint } = sharedWorldOf({ ...shipped, seed: `orders-${map}` })
  // Each plays from both starts.
  rounds.push(await play(checkpoint, ['fast', 'slow']), await play(checkpoint, ['slow', 'fast']))
}
const mean = (name) => rounds.reduce((sum, round) => sum + round[name], 0) / rounds.length
const wins = ['slow', 'fast', 'bots'].map(
  (name) => `${name} ${rounds.filter(({ winner }) => winner === name).length}`,
)
report(
  `the score of an order every ${every} s, beside an action on every tick`,
  `${mean('slow').toFixed(1)} and ${mean('fast').toFixed(1)} over ${rounds.length} rounds`,
  (100 * mean('slow')) / mean('fast'),
  { atLeast: 85, unit: '%' },
)
console.log(
  `Wins: ${wins.join(', ')}. The median round took ${median(rounds.map(({ seconds }) => seconds)).toFixed(0)} s.`,
)
