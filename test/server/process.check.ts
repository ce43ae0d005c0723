import { existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { CLOSED } from '../../src/protocol/shared-world.js'
import { Stream } from '../../src/core/random/stream.js'
import { LIMITS } from '../../src/server/limits.js'
import { LANE, PRAIRIE, until } from './clients.js'
import { Crowd } from './crowd.js'
import { start, useScratch } from './scratch.js'

const { scratch, file } = useScratch()

test('20 rounds of kill -9 under load lose no acknowledged action, and the ledger balances', async () => {
  const args = [file('prairie.json', PRAIRIE), '--data', join(scratch, 'killed')]
  const stream = new Stream('crashes', 'play')
  let server = await start(...args)
  const crowd = new Crowd(
    await Promise.all(Array.from({ length: 24 }, (_, i) => server.api.player('main', `P${i}`))),
  )
  for (let round = 0; round < 20; round++) {
    const playing = crowd.play()
    await crowd.progress(60 + stream.below(100))
    await sleep(stream.below(50))
    await server.stop('SIGKILL')
    await playing
    expect(server.faults()).toBe('')
    server = await start(...args)
    await crowd.audit(server.api)
  }
  expect((await server.api.describe()).ledger.harvested.wood).toBeGreaterThan(50)

  const playing = crowd.play()
  await crowd.progress(60)
  expect(await server.stop('SIGTERM')).toBe(0)
  await playing
  await crowd.audit((await start(...args)).api)
})

test('settings that need clearing stop a start, and lose nothing, until --clear is given', async () => {
  const data = ['--data', join(scratch, 'changed')]
  const first = await start(file('lane.json', LANE), ...data)
  await first.api.player('main', 'Ada')
  await expect(start(...data)).rejects.toThrow(/Exit 2: Another server is using/)
  await expect(start('--data', join(scratch, 'other'), '--port', first.url.port)).rejects.toThrow(
    /Exit 2: Port \d+ is in use/,
  )
  await first.stop('SIGINT')

  const other = file('other.json', PRAIRIE)
  await expect(start(other, ...data)).rejects.toThrow(/Exit 2: .*they change seed, map.*--clear/)
  const kept = await start(...data)
  expect(await kept.api.describe()).toMatchObject({ seed: 'lane', players: 1 })
  await kept.stop()
  expect(await (await start(other, ...data, '--clear')).api.describe()).toMatchObject({
    seed: 'prairie',
    players: 0,
  })
})

test("a plugin's names work on the server, clients need none, and without it the world waits unharmed", async () => {
  const plugin = file(
    'row.mjs',
    `import * as z from '${import.meta.resolve('zod')}'
    export default ({ registerArea }) =>
      registerArea('test:row', { options: z.int(), create: (wanted) => ({ contains: ([, row]) => row === wanted }) })`,
  )
  const where = { area: { 'test:row': 4 } }
  const resources = { ...PRAIRIE.resources, gold: { limit: 9, where } }
  const data = ['--data', join(scratch, 'plugged')]
  const first = await start(file('rows.json', { ...PRAIRIE, resources }), '--plugin', plugin, ...data)
  const ada = await first.api.player('main', 'Ada')
  const gold = ada.game.world.deposits().filter(({ node }) => node === 'gold')
  expect(new Set(gold.map(({ cells }) => cells[0][1]))).toEqual(new Set([4]))
  await first.stop()

  const bare = await start(...data)
  await until(() => bare.faults().includes('main cannot be opened'))
  expect((await bare.api.asOwner('GET', 'v1/worlds/main/logs?num_lines=1')).body.toString()).toContain(
    'test:row',
  )
  await bare.stop()
  ada.api = (await start('--plugin', plugin, ...data)).api
  expect((await ada.connect()).me.name).toBe('Ada')
})

test('while a map is being made for one world, every world goes on', async () => {
  // This area holds up whichever thread makes a map with it, until the test lets it go.
  const plugin = file(
    'gate.mjs',
    `import { existsSync, writeFileSync } from 'node:fs'
    import * as z from '${import.meta.resolve('zod')}'
    export default ({ registerArea }) => registerArea('test:gate', {
      options: z.string(),
      create(path) {
        writeFileSync(path + '.waiting', '')
        while (!existsSync(path)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20)
        if (path.endsWith('broken')) throw new Error('The gate broke.')
        return { contains: () => !path.endsWith('nowhere') }
      },
    })`,
  )
  const server = await start(file('calm.json', PRAIRIE), '--plugin', plugin, '--data', join(scratch, 'busy'))
  const ada = await server.api.player('main', 'Ada')
  for (const [gate, path, status, error] of [
    ['created', 'other', 201],
    ['cleared', 'other?clear=true', 200],
    ['updated', 'main', 200],
    ['nowhere', 'third', 422, 'resources.gold.min cannot be met'],
    ['broken', 'main', 500, 'The gate broke.'],
  ]) {
    const gold = { limit: 60, min: 1, where: { area: { 'test:gate': join(scratch, gate) } } }
    const settings = { ...PRAIRIE, resources: { ...PRAIRIE.resources, gold } }
    const answer = server.api.asOwner('PUT', `v1/worlds/${path}`, settings)
    await until(() => existsSync(join(scratch, `${gate}.waiting`)))
    const { tick } = ada.link.state
    await until(() => ada.link.state.tick > tick + 3)
    expect((await ada.act({ type: 'wait' })).ok).toBe(true)
    file(gate, '')
    expect(await answer).toMatchObject({
      status,
      body: error ? { error: expect.stringContaining(error) } : { result: gate },
    })
  }
  expect(server.faults()).toBe('')
})

test("of the settings' folder, only the art is served", async () => {
  const nodes = { shrine: { yields: { gold: 1 }, sprite: './shrine.svg' } }
  for (const name of ['shrine.svg', 'private.svg']) file(name, '<svg/>')
  const { api } = await start(file('art.json', { nodes }), '--data', join(scratch, 'art'))
  const paths = ['shrine.svg', 'private.svg', 'prefabs/..%2Fprivate.svg', 'art.json', 'art/hexlode.db']
  const answers = await Promise.all(paths.map((path) => api.request('GET', path)))
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 404, 404, 404])
})

test("the art that any world names is served, from the host's folder only, for as long as it is named", async () => {
  const own = join(scratch, 'own')
  mkdirSync(own)
  for (const name of ['own/bog.svg', 'own/ore.svg', 'own/.hidden.svg', 'own/notes.txt', 'outside.svg'])
    file(name, '<svg/>')
  symlinkSync(join(scratch, 'outside.svg'), join(own, 'link.svg'))
  const terrains = { bog: { sprites: ['bog.svg', '.hidden.svg', 'notes.txt', 'link.svg'] } }
  const args = [file('own/bog.json', { ...LANE, terrains }), '--data', join(scratch, 'terrain-art')]
  let server = await start(...args)
  const served = async () => {
    const paths = ['bog.svg', 'ore.svg', '.hidden.svg', 'notes.txt', 'link.svg', '..%2Foutside.svg']
    const answers = await Promise.all(paths.map((path) => server.api.request('GET', path)))
    return paths.filter((_, position) => answers[position].status === 200)
  }
  expect(await served()).toEqual(['bog.svg'])
  await server.api.publish('second', { ...LANE, nodes: { ore: { yields: { gold: 1 }, sprite: 'ore.svg' } } })
  expect(await served()).toEqual(['bog.svg', 'ore.svg'])
  await server.stop('SIGTERM')
  server = await start(...args)
  expect(await served()).toEqual(['bog.svg', 'ore.svg'])
  await server.api.asOwner('DELETE', 'v1/worlds/second')
  expect(await served()).toEqual(['bog.svg'])
})

test('with no settings file, the art that a world names comes from the current folder', async () => {
  const { api } = await start('--data', join(scratch, 'no-file'))
  const sprite = 'assets/nodes/grove.svg'
  expect((await api.request('GET', sprite)).status).toBe(404)
  await api.publish('second', { ...LANE, nodes: { ore: { yields: { gold: 1 }, sprite } } })
  expect((await api.request('GET', sprite)).status).toBe(200)
})

test('a query that never ends, or wants too much memory, is stopped while the game goes on', async () => {
  const { api } = await start(file('calm.json', PRAIRIE), '--data', join(scratch, 'queried'))
  const ada = await api.player('main', 'Ada')
  const sql = async (query) => (await api.asOwner('POST', 'v1/worlds/main/sql', query)).body.error
  let stopped
  const endless = sql(
    'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n',
  )
  void endless.then((error) => (stopped = error))
  let actions = 0
  for (; !stopped && actions < 200; actions++) expect((await ada.act({ type: 'wait' })).ok).toBe(true)
  expect(stopped).toContain('more than 2 seconds')
  expect(actions).toBeGreaterThan(5)
  expect(await sql('SELECT length(randomblob(900000000))')).toContain('out of memory')
})

test('onlookers cannot keep a player out of a crowded world', async () => {
  const { api } = await start('--data', join(scratch, 'crowded'))
  const ada = await api.player('main', 'Ada')
  const { perWorld, perIdentity } = LIMITS.sockets
  const links = []
  for (let visitor; links.length < perWorld - 1; links.push(visitor.link)) {
    if (links.length % perIdentity === 0) visitor = await api.visitor()
    await visitor.connect()
  }
  const first = ada.link
  await until(() => ada.connect().catch(() => false))
  expect(await links[0].closed).toBe(CLOSED.crowded)
  for (const link of [first, ada.link]) expect((await link.call('wait')).ok).toBe(true)
})

test('an address gets a limited number of identities, and X-Forwarded-For counts only with --trust-proxy', async () => {
  const direct = await start('--data', join(scratch, 'direct'))
  const proxied = await start('--data', join(scratch, 'proxied'), '--trust-proxy')
  const ask = async ({ api }, chain) =>
    (await api.request('POST', 'v1/identity', { headers: { 'X-Forwarded-For': chain } })).status
  for (const [server, added] of [
    [direct, ''],
    [proxied, ', 192.0.2.1'],
  ]) {
    let made = 0
    while (made < 1000 && (await ask(server, `2001:db8:${made}::1${added}`)) === 200) made++
    expect(made).toBeGreaterThanOrEqual(300)
    expect(made).toBeLessThan(1000)
  }
  for (let more = 0; more < 10; more++) expect(await ask(proxied, '192.0.2.2')).toBe(200)
})
