import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Api, LANE, until } from './clients.js'
import { serve } from './process.js'
import { during, start, useScratch, useServices } from './scratch.js'
import { nginx, pgbouncer, postgres, runSql } from './services.js'

const { scratch, file } = useScratch()
const services = useServices()
const lane = file('lane.json', LANE)

async function plays({ api }, name = 'Ada', world = 'main') {
  const player = await api.player(world, name)
  expect((await player.link.call('send_chat', { text: name })).ok).toBe(true)
  return player
}

test('two processes start and play through PgBouncer in transaction mode, and leave no lock behind', async () => {
  const direct = await services.newDatabase()
  const { url } = await during(pgbouncer(direct))
  await Promise.all([1, 2, 3, 4].map(() => runSql(url, 'SELECT pg_sleep(0.2)')))
  const options = [lane, '--database', url, '--redis', services.redis.url]
  for (const server of await Promise.all([start(...options), start(...options)])) await plays(server)
  expect(await runSql(direct, "SELECT pid FROM pg_locks WHERE locktype = 'advisory'")).toEqual([])
})

test("a schema chosen by search_path keeps its own worlds beside another deployment's", async () => {
  const url = await services.newDatabase()
  const within = (path) => [lane, '--database', `${url}?options=-c%20search_path%3D${path}`]
  await runSql(url, 'CREATE SCHEMA staging; CREATE SCHEMA empty')
  const first = await start(lane, '--database', url)
  await plays(first)
  const second = await start(...within('staging'))
  expect((await plays(second, 'Bo')).chat).toEqual(['Bo: Bo'])
  expect((await first.api.describe()).players).toBe(1)

  await expect(start(...within('missing'))).rejects.toThrow(/Exit 2: .*search_path.*CREATE SCHEMA/)
  await expect(start(...within('empty,public'))).rejects.toThrow(/Exit 2: .*"empty".*"public"/)
})

test.each([
  ['IP:127.0.0.1', 1],
  ['DNS:db.example', 2],
])(
  'a database that has certified itself as %s is refused with remedies that work',
  async (certifiedAs, refusals) => {
    const { url, folder } = await during(postgres({ certifiedAs }))
    const startWith = (query) =>
      start(lane, '--database', url + query.replace('FILE', join(folder, 'server.crt')))
    const untried = ['?sslmode=require']
    const refused = []
    for (const query of untried) {
      const server = await startWith(query).catch(({ message }) => {
        refused.push(query)
        const remedies = message.slice(message.indexOf('Cannot use')).match(/\?\S+\w/g)
        expect(remedies, message).not.toBeNull()
        untried.push(...remedies.filter((remedy) => !untried.includes(remedy)))
      })
      if (!server) continue
      await plays(server)
      const links = 'SELECT DISTINCT ssl FROM pg_stat_ssl WHERE pid <> pg_backend_pid()'
      expect(await runSql(url, links)).toContainEqual({ ssl: true })
      await server.stop('SIGTERM')
    }
    expect([refused.length, untried.length - refused.length]).toEqual([refusals, 2])
    for (const remedy of untried) expect(readFileSync('docs/hosting.md', 'utf8')).toContain(remedy)
  },
)

test('a LATIN1 database keeps any text', async () => {
  const options = [lane, '--database', await services.newDatabase("ENCODING 'LATIN1' TEMPLATE template0")]
  const first = await start(...options)
  const zoe = await plays(first, 'Zoë \\ 🙂 漢')
  expect(first.faults()).toBe('')
  await first.stop('SIGTERM')
  zoe.api = (await start(...options)).api
  expect((await zoe.connect()).chat).toEqual(['Zoë \\ 🙂 漢: Zoë \\ 🙂 漢'])
})

test("two deployments on one Redis never open each other's worlds, even if one is a copy of the other", async () => {
  const original = await services.newDatabase()
  await (await start(lane, '--database', original)).stop('SIGTERM')
  const copy = await services.newDatabase(`TEMPLATE ${new URL(original).pathname.slice(1)}`)
  const servers = []
  for (const url of [original, copy])
    servers.push(await start(lane, '--database', url, '--redis', services.redis.url))
  for (const world of ['a', 'b', 'c']) {
    await servers[0].api.publish(world, LANE)
    await plays(servers[0], 'Ada', world)
  }
  await plays(servers[1])
  expect(servers.map(({ faults }) => faults())).toEqual(['', ''])
})

test("the page plays behind a plain-HTTP nginx with its default Host, where other sites' pages are still refused", async () => {
  const server = await start(lane, '--data', join(scratch, 'proxied'))
  const { url } = await during(
    nginx(`proxy_pass ${server.url.origin}; proxy_http_version 1.1;
      proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection upgrade;`),
  )
  const api = new Api(new URL(url))
  const visitor = await api.visitor()
  // On plain HTTP a browser adds Origin to the page's requests, and no Sec-Fetch-Site.
  const { fetch } = globalThis
  const asBrowser = vi
    .spyOn(globalThis, 'fetch')
    .mockImplementation((to, init) =>
      fetch(to, { ...init, headers: { ...init.headers, Origin: api.url.origin } }),
    )
  onTestFinished(() => asBrowser.mockRestore())
  expect((await (await visitor.connect()).link.call('create_player', { name: 'Ada' })).ok).toBe(true)
  asBrowser.mockRestore()

  const headers = { Origin: 'http://other.example', 'Access-Control-Request-Method': 'POST' }
  for (const method of ['POST', 'OPTIONS'])
    expect((await api.request(method, 'v1/identity', { headers })).status).toBe(403)
})

test('a proxy that does not pass WebSockets is named as the cause', async () => {
  const server = await start(lane, '--data', join(scratch, 'no-upgrade'))
  const { url } = await during(nginx(`proxy_pass ${server.url.origin};`))
  await expect(new Api(new URL(url)).player('main', 'Ada')).rejects.toThrow()
  await until(() => server.faults().includes('does not pass WebSockets'), 5)
})

test('where libsql has no binary, --database works, and what needs SQLite says why it cannot', async () => {
  const hook = file(
    'no-binary.cjs',
    `const Module = require('node:module')
    const resolve = Module._resolveFilename
    Module._resolveFilename = (name, ...rest) => resolve(name.replace(/^@libsql.*/, '@libsql/elsewhere'), ...rest)`,
  )
  const server = await serve([lane, '--database', await services.newDatabase()], ['--require', hook])
  onTestFinished(() => server.stop())
  await plays(server)
  expect(await server.api.asOwner('POST', 'v1/worlds/main/sql', 'SELECT 1')).toMatchObject({
    status: 501,
    body: { error: expect.stringContaining('libsql') },
  })
  await expect(serve([lane, '--data', join(scratch, 'none')], ['--require', hook])).rejects.toThrow(
    /Exit 2: .*libsql.*--database/,
  )
})
