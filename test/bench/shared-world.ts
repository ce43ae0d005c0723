// 100 clients on loopback, each acting 5 times a second, against `hexlode serve` in a process of its own.
// npx tsx test/bench/shared-world.ts [--seconds 300] [--clients 100]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { TICK_TIME } from '../../src/protocol/shared-world.js'
import { Stream } from '../../src/core/random/stream.js'
import { PRAIRIE } from '../server/clients.js'
import { serve } from '../server/process.js'
import { wander } from '../server/wander.js'
import { median, ms, report } from './measure.js'

const { values } = parseArgs({
  options: { seconds: { type: 'string', default: '300' }, clients: { type: 'string', default: '100' } },
})
const [seconds, clients] = [Number(values.seconds), Number(values.clients)]
if (!(seconds >= 1 && seconds <= 3600 && clients >= 2 && clients <= 100)) {
  throw new RangeError('Use 1 to 3600 seconds, and 2 to 100 clients.')
}
const PERIOD = 200
const SAMPLES = 15
const PROBE = `process.on('message', () => { gc(); process.send({ ...process.memoryUsage(), cpu: process.cpuUsage() }) })`

const folder = mkdtempSync(join(tmpdir(), 'hexlode-bench-'))
writeFileSync(join(folder, 'settings.json'), JSON.stringify(PRAIRIE))
const probe = ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(PROBE)}`]
const server = await serve([join(folder, 'settings.json'), '--data', folder], probe)
try {
  await measure()
} finally {
  await server.stop('SIGTERM')
  rmSync(folder, { recursive: true })
}

/** Changes with every action that succeeds: a move, a harvest or a stage built. */
function look({ col, row, score, stage }) {
  return ((score * 4 + stage) * 1024 + col) * 1024 + row
}

async function measure() {
  const stream = new Stream('bench', 'play')
  const visitors = await Promise.all(
    Array.from({ length: clients }, (_, i) => server.api.player('main', `P${i}`)),
  )
  await sleep(500)
  /** By client: the actions that were due, in the order in which others will see them. */
  const sent = visitors.map(() => [])
  /** Actions by the millisecond in which the last of the other clients saw them. */
  const delays = new Uint32Array(60_000)
  let [done, refused] = [0, 0]

  for (const visitor of visitors) {
    const players = visitors.map(({ identity }) => visitor.link.state.players.get(identity))
    const looks = players.map(look)
    const seen = players.map(() => 0)
    visitor.link.onChange = () =>
      players.forEach((player, actor) => {
        if (visitors[actor] === visitor || look(player) === looks[actor]) return
        looks[actor] = look(player)
        const action = sent[actor][seen[actor]++]
        if (--action.unseenBy === 0)
          delays[Math.min(delays.length - 1, Math.ceil(performance.now() - action.due))]++
      })
  }

  const start = performance.now()
  // One mirror serves all the clients' choices: a hundred would make this process the slow part.
  let { game } = visitors[0]
  const refresh = setInterval(() => (game = visitors[0].game), PERIOD / 8)
  const acting = visitors.map(async (visitor, actor) => {
    const end = start + seconds * 1000
    // A client that is answered late sends late, which shows in the rate of actions.
    for (
      let due = start + (actor / clients) * PERIOD;
      due < end;
      due = Math.max(due + PERIOD, performance.now())
    ) {
      await sleep(Math.max(0, due - performance.now()))
      const action = wander(game, visitor.me.seat, stream)
      sent[actor].push({ due, unseenBy: clients - 1 })
      const reply = await visitor.act(action)
      if (reply.ok) done++
      else if (reply.status !== 409) throw new Error(reply.error)
      else {
        // Another player took the deposit first, or the mirror was a moment behind.
        sent[actor].pop()
        refused++
      }
    }
  })
  const samples = []
  // The loader of TypeScript sends messages too.
  server.child.on('message', (message) => message.cpu && samples.push(message))
  const sampling = async () => {
    for (let sample = 1; sample <= SAMPLES; sample++) {
      await sleep(Math.max(0, start + (sample * seconds * 1000) / SAMPLES - performance.now()))
      server.child.send('measure')
    }
  }
  await Promise.all([...acting, sampling()])
  await sleep(1000)
  clearInterval(refresh)
  for (const { link } of visitors) link.close()

  const within = (time) => delays.subarray(0, time + 1).reduce((sum, count) => sum + count, 0) / done
  const percentile = (share) => delays.findIndex((_, time) => within(time) >= share)
  const detail = `${done} actions, ${refused} refused; median ${ms(percentile(0.5))}, 99% ${ms(percentile(0.99))}`
  report(
    `actions that reach all other clients within ${2 * TICK_TIME} ms`,
    detail,
    100 * within(2 * TICK_TIME),
    {
      atLeast: 99,
      unit: '%',
    },
  )
  report(
    'actions a second by each client',
    `${clients} clients, ${seconds} s`,
    (done + refused) / clients / seconds,
    { atLeast: 4.95, unit: '' },
  )
  for (const [name, bytesOf] of [
    ['heap', ({ heapUsed, external }) => heapUsed + external],
    ['resident memory', ({ rss }) => rss],
  ]) {
    // The first fifth is left out, as the time in which code is compiled and buffers grow.
    const [early, late] = [samples.slice(3, 6), samples.slice(-3)].map(
      (part) => median(part.map(bytesOf)) / 2 ** 20,
    )
    const sizes = `${early.toFixed(1)} MiB, then ${late.toFixed(1)} MiB`
    report(`the server's ${name}, last fifth against second`, sizes, late / early, { atMost: 1.1 })
  }
  const [first, last] = [samples[0], samples.at(-1)].map(({ cpu }) => (cpu.user + cpu.system) / 1e6)
  console.log(
    `The server used ${((100 * (last - first)) / (seconds * (1 - 1 / SAMPLES))).toFixed(0)}% of one core.`,
  )
}
