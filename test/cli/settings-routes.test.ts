import { once } from 'node:events'
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { createServer, get, request } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { listen } from '../../src/cli/listen.js'
import { settingsRoutes } from '../../src/cli/settings-routes.js'

const host = '127.0.0.1'

async function serve(options?, inside = 'game') {
  const outside = mkdtempSync(join(tmpdir(), 'hexlode-routes-'))
  const folder = join(outside, inside)
  const file = join(folder, 'my café.hjson')
  mkdirSync(join(folder, 'prefabs'), { recursive: true })
  writeFileSync(file, 'not { valid')
  const routes = settingsRoutes(file, options)
  const server = createServer((request, response) =>
    routes(request, response, () => response.end('passed on')),
  )
  const { port } = await listen(server, { host, port: 0 }, 0)
  onTestFinished(() => {
    server.close().closeAllConnections()
    rmSync(outside, { recursive: true })
  })
  const open = async (path, headers = {}) => (await once(get({ host, port, path, headers }), 'response'))[0]
  const revision = async () => (await open('/settings.json')).resume().headers.etag
  /** Saves as the page does, but for the headers given. One that is null is left out. */
  const put = async (body, changes = {}, path = '/settings.json') => {
    const all = { origin: `http://${host}:${port}`, 'if-match': await revision(), ...changes }
    const headers = Object.fromEntries(Object.entries(all).filter(([, value]) => value))
    const [response] = await once(request({ host, port, path, method: 'PUT', headers }).end(body), 'response')
    return response.resume()
  }
  return {
    put,
    revision,
    outside,
    folder,
    file,
    port: Number(port),
    open,
    read: async (path) => text(await open(path)),
  }
}

async function nextMessage(events) {
  const { value, done } = await events.next()
  return done || String(value).includes('data:') ? String(value) : nextMessage(events)
}

test('the file is served as it is, broken or not, with its real name', async () => {
  const response = await (await serve()).open('/settings.json?again')
  expect(decodeURIComponent(response.headers['x-hexlode-file'])).toBe('my café.hjson')
  expect(await text(response)).toBe('not { valid')
})

test('piped settings name no file, so the page follows none', async () => {
  const response = await (await serve({ piped: Buffer.from('{}') })).open('/settings.json')
  expect([await text(response), response.headers['x-hexlode-file']]).toEqual(['{}', undefined])
})

test('every edit is announced: while connecting, by rename, by removal and in place', async () => {
  const { file, open, read } = await serve()
  await read('/settings.json')
  writeFileSync(file, 'seed: 1')
  const events = (await open('/settings-events'))[Symbol.asyncIterator]()
  expect(await nextMessage(events)).toContain('changed')

  writeFileSync(`${file}~`, 'seed: 2')
  renameSync(`${file}~`, file)
  expect(await nextMessage(events)).toContain('changed')
  expect(await read('/settings.json')).toBe('seed: 2')

  rmSync(file)
  expect(await nextMessage(events)).toContain('changed')
  expect((await open('/settings.json')).statusCode).toBe(404)

  writeFileSync(file, 'seed: 3')
  expect(await nextMessage(events)).toContain('changed')
})

test('images beside the file are served, and nothing else', async () => {
  const { outside, folder, read } = await serve()
  writeFileSync(join(folder, 'prefabs', 'my tree.svg'), '<svg/>')
  for (const path of ['outside.png', 'game/notes.txt', 'game/.hidden.png'])
    writeFileSync(join(outside, path), 'private')
  symlinkSync(join(outside, 'outside.png'), join(folder, 'link.png'))
  symlinkSync(join(folder, 'notes.txt'), join(folder, 'notes.png'))

  expect(await read('/prefabs/my%20tree.svg')).toBe('<svg/>')
  const others = [
    '/notes.txt',
    '/notes.png',
    '/.hidden.png',
    '/link.png',
    '/../outside.png',
    '/..%2Foutside.png',
    '/%.png',
    '/%00.png',
    '/none.png',
  ]
  for (const path of others) expect(await read(path), path).toBe('passed on')
})

test('over loopback a foreign host name is refused, unless the server is open on purpose', async () => {
  const statusFor = async ({ open }, name) => (await open('/settings.json', { host: name })).statusCode
  const closed = await serve()
  for (const name of ['localhost:80', '127.0.0.1', '[::1]:80'])
    expect(await statusFor(closed, name)).toBe(200)
  for (const name of ['a.invalid', 'localhost.a.invalid']) expect(await statusFor(closed, name)).toBe(403)
  expect(await statusFor(await serve({ anyHost: true }), 'a.invalid')).toBe(200)
})

test('a busy port is an error if it was asked for, and is passed over if not', async () => {
  const { port } = await serve()
  const server = createServer()
  onTestFinished(() => void server.close())
  await expect(listen(server, { host, port }, 0)).rejects.toThrow(`Port ${port} is in use`)
  expect(Number((await listen(server, { host }, port)).port)).not.toBe(port)
})

test('a save replaces the file in one step, keeps its mode, and leaves nothing beside it', async () => {
  const { file, folder, put, revision, open } = await serve()
  chmodSync(file, 0o660)
  const before = statSync(file)
  expect((await open('/settings.json')).headers.allow).toContain('PUT')
  const { statusCode, headers } = await put('seed: é')
  expect([statusCode, headers.etag]).toEqual([204, await revision()])
  expect(readFileSync(file, 'utf8')).toBe('seed: é')
  expect(statSync(file).mode).toBe(before.mode)
  expect(statSync(file).ino).not.toBe(before.ino)
  expect(readdirSync(folder)).toEqual(['my café.hjson', 'prefabs'])
})

test('a save goes through a link to the file itself', async () => {
  const { file, outside, put } = await serve()
  renameSync(file, join(outside, 'real.hjson'))
  symlinkSync(join(outside, 'real.hjson'), file)
  await put('seed: 2')
  expect(lstatSync(file).isSymbolicLink()).toBe(true)
  expect(readFileSync(join(outside, 'real.hjson'), 'utf8')).toBe('seed: 2')
})

test('a save never goes over a change on disk, nor over another save', async () => {
  const { file, folder, put, revision } = await serve()
  const stale = await revision()
  writeFileSync(file, 'seed: theirs')
  expect((await put('seed: mine', { 'if-match': stale })).statusCode).toBe(412)
  expect((await put('seed: mine', { 'if-match': '*' })).statusCode).toBe(412)
  expect((await put('seed: mine', { 'if-match': null })).statusCode).toBe(428)
  expect(readFileSync(file, 'utf8')).toBe('seed: theirs')
  expect(readdirSync(folder)).toHaveLength(2)

  const quoted = { 'if-match': await revision() }
  const codes = (await Promise.all(['0', '1', '2'].map((body) => put(body, quoted)))).map((r) => r.statusCode)
  expect(codes.toSorted()).toEqual([204, 412, 412])
  expect(readFileSync(file, 'utf8')).toBe(String(codes.indexOf(204)))
})

test("only the page's own origin may save, and only that one file, up to the size limit", async () => {
  const { file, folder, put, port } = await serve({ anyHost: true })
  for (const origin of [null, 'null', 'http://a.invalid', `http://${host}:${port + 1}`])
    expect((await put('{}', { origin })).statusCode, String(origin)).toBe(403)
  expect((await put('{}', { host: 'a.invalid', origin: 'http://a.invalid' })).statusCode).toBe(405)
  expect((await put('{}', { forwarded: 'for=unknown' })).statusCode).toBe(405)
  expect((await put(' '.repeat(3 * 1024 * 1024))).statusCode).toBe(413)
  await put('{}', {}, '/other.json')
  expect(readFileSync(file, 'utf8')).toBe('not { valid')
  expect(readdirSync(folder)).toHaveLength(2)
})

test('piped, unnamed, installed and write-protected settings take no save', async () => {
  const locked = await serve()
  chmodSync(locked.file, 0o444)
  for (const { file, put, open } of [
    await serve({ piped: Buffer.from('{}') }),
    await serve({ readOnly: true }),
    await serve({}, 'node_modules/hexlode/assets'),
    locked,
  ]) {
    expect((await open('/settings.json')).headers.allow).toBeUndefined()
    expect((await put('{}')).statusCode).toBe(405)
    expect(readFileSync(file, 'utf8')).toBe('not { valid')
  }
})
