// Faults in a seeded order, under load. A longer run: HEXLODE_SOAK_FAULTS=200 npm run test:server -- soak
import Libsql from 'libsql'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { Stream } from '../../src/core/random/stream.js'
import { Api, PRAIRIE, until } from './clients.js'
import { Crowd } from './crowd.js'
import { relay } from './relay.js'
import { start, useScratch, useServices } from './scratch.js'
import { runSql } from './services.js'

/** In all: half on each kind of database. */
const FAULTS = Number(process.env.HEXLODE_SOAK_FAULTS ?? 18)
const SEED = process.env.HEXLODE_SOAK_SEED ?? 'soak'
const PLAYERS = 10
const TIME_LIMIT = 120_000 + FAULTS * 60_000

const { scratch, file } = useScratch()
const services = useServices()
const prairie = file('prairie.json', PRAIRIE)

async function network(target) {
  const made = await relay(target)
  onTestFinished(made.close)
  return made
}

/** A server that comes back on the same port whenever it is stopped. */
async function restartable(...args) {
  const server = {
    running: await start(prairie, ...args),
    async restart(signal) {
      await server.running.stop(signal)
      server.running = await start(prairie, ...args, '--port', server.running.url.port)
    },
  }
  return server
}

/** Deals out faults, each kind once before any comes again, while a crowd plays and strangers ask for identities. */
async function soak(name, servers, doors, faults, stream) {
  const visitors = await Promise.all(
    Array.from({ length: PLAYERS }, (_, i) => doors[i % doors.length].player('main', `P${i}`)),
  )
  const crowd = new Crowd(visitors)
  const identities = []
  const dealt = {}
  let [isOver, slowest] = [false, 0]

  async function askForIdentities() {
    for (let asked = 0; !isOver; asked++, await sleep(400)) {
      const door = doors[asked % doors.length]
      const { status, body } = await door.request('POST', 'v1/identity').catch(() => ({ status: 503 }))
      expect([200, 429, 503]).toContain(status)
      if (status === 200) identities.push(body)
    }
  }
  async function deal() {
    let deck = []
    for (let count = 0; count < FAULTS / 2 && !isOver; count++) {
      if (deck.length === 0) deck = Object.keys(faults)
      const [kind] = deck.splice(stream.below(deck.length), 1)
      await sleep(stream.below(500))
      await faults[kind]()
      dealt[kind] = (dealt[kind] ?? 0) + 1
      const began = performance.now()
      // More than can have been on their way already.
      await crowd.progress(4 * PLAYERS)
      slowest = Math.max(slowest, performance.now() - began)
    }
  }
  const end = () => {
    isOver = true
    crowd.stop()
  }
  await Promise.all([crowd.playOn(() => doors), askForIdentities(), deal().finally(end)]).finally(end)

  // What is checked now can only have come from the disk.
  await Promise.all(servers.map((server) => server.restart('SIGKILL')))
  const { api } = servers[0].running
  await crowd.audit(api)
  for (const { token } of identities) {
    const known = await api.request('POST', 'v1/worlds/main/call/no_such_action', { token })
    expect(known.status).toBe(404)
  }
  await until(async () => (await api.request('GET', 'v1/ping')).status === 200)
  expect(identities.length).toBeGreaterThan(FAULTS / 2)
  expect(slowest).toBeLessThan(30_000)
  console.log(
    `${name}: ${crowd.acknowledged} actions, ${identities.length} identities and ${crowd.rejoined} returns checked.`,
    `Play was back within ${(slowest / 1000).toFixed(1)} s. Faults: ${JSON.stringify(dealt)}`,
  )
}

test(
  'a data folder loses nothing to kills, locks and lost connections',
  { timeout: TIME_LIMIT },
  async () => {
    const stream = new Stream(SEED, 'folder')
    const data = join(scratch, 'data')
    const server = await restartable('--data', data)
    const clients = await network(server.running.url)
    async function lock(time) {
      const viewer = new Libsql(join(data, 'hexlode.db'), { timeout: 10_000 })
      viewer.exec('BEGIN IMMEDIATE')
      await sleep(time)
      viewer.exec('ROLLBACK')
      viewer.close()
    }
    const faults = {
      kill: () => server.restart('SIGKILL'),
      stop: () => server.restart('SIGTERM'),
      'short lock': () => lock(stream.below(3000)),
      'long lock': () => lock(4000 + stream.below(2000)),
      'kill under a lock': () => Promise.all([lock(1000), sleep(700).then(() => server.restart('SIGKILL'))]),
      'clients cut': clients.cut,
    }
    await soak('SQLite', [server], [new Api(clients.url)], faults, stream)
  },
)

test('two processes lose nothing to kills, locks and lost connections', { timeout: TIME_LIMIT }, async () => {
  const stream = new Stream(SEED, 'cluster')
  const direct = await services.newDatabase()
  const [database, redis] = [await network(direct), await network(services.redis.url)]
  const options = ['--database', database.url.href, '--redis', redis.url.href]
  const servers = [await restartable(...options), await restartable(...options)]
  const either = () => servers[stream.below(2)]
  const restart = (service) => service.stop().then(service.start)
  const faults = {
    kill: () => either().restart('SIGKILL'),
    async freeze() {
      const { child } = either().running
      child.kill('SIGSTOP')
      await sleep(1000 + stream.below(6000))
      child.kill('SIGCONT')
    },
    lock: () => runSql(direct, `LOCK worlds, identities; SELECT pg_sleep(${1 + stream.below(7)})`),
    'PostgreSQL cut': database.cut,
    'PostgreSQL silent': database.silence,
    'PostgreSQL restart': () => restart(services.postgres),
    'Redis cut': redis.cut,
    'Redis silent': redis.silence,
    'Redis restart': () => restart(services.redis),
  }
  const doors = servers.map(({ running }) => new Api(running.url))
  await soak('PostgreSQL and Redis', servers, doors, faults, stream)
})
