import Libsql from 'libsql'
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CLOSED } from '../../src/protocol/shared-world.js'
import { parseSettings } from '../../src/index.js'
import { openMainWorld } from '../../src/server/main-world.js'
import { openFolder } from '../../src/server/storage/folder.js'
import { Identities } from '../../src/server/storage/identities.js'
import { Lease } from '../../src/server/storage/lease.js'
import { keptToken } from '../../src/server/tokens.js'
import { Host } from '../../src/server/world/host.js'
import { LANE, PRAIRIE, until } from './clients.js'
import { useServer } from './in-process.js'
import { makeRound } from './shared-worlds.js'

const server = useServer()
const { api } = server

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'hexlode-storage-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

function runIn(folder, sql) {
  const db = new Libsql(join(folder, 'hexlode.db'), { timeout: 5000 })
  db.exec(sql)
  db.close()
}

test('settings, players, deposits, timers and chat survive a restart', async () => {
  const spawners = [{ every: 1, limit: 1, decay: { after: 5000 } }]
  await api.publish('lasting', { ...PRAIRIE, allocateChance: 0.1, spawners, game: { motd: 'Still here' } })
  const ada = await api.player('lasting', 'Ada')
  await ada.act(ada.game.legalActions(0)[0])
  await ada.link.call('send_chat', { text: 'Remember me' })
  await until(() => ada.game.fading(5000).length > 0)
  const kept = ({ game, chat, link }) => {
    const fadesAt = game.fading(5000)[0].ticksLeft + game.state.tick
    return [game.players, game.world.deposits(), fadesAt, chat, link.state.motd]
  }
  const [before, { tick }] = [kept(ada), ada.link.state]

  await server.stop()
  expect(await ada.link.closed).toBe(CLOSED.restarting)
  await server.start()
  expect(kept(await ada.connect())).toEqual(before)
  expect(ada.link.state.tick).toBeGreaterThanOrEqual(tick)
})

test('an action that cannot be written is not acknowledged, not shown, and undone', async () => {
  await api.publish('faulty', LANE)
  const ada = await api.player('faulty', 'Ada')
  await ada.act({ type: 'move', to: [2, 1] })
  runIn(
    server.data,
    `CREATE TRIGGER fault BEFORE INSERT ON journal WHEN NEW.steps LIKE '%harvest%' BEGIN SELECT RAISE(ABORT, 'disk full'); END`,
  )
  expect(await ada.act({ type: 'harvest' })).toMatchObject({ ok: false, status: 503 })
  await ada.link.closed
  expect(ada.game.world.totals.gold).toBe(1)
  expect(server.reports).toEqual([expect.stringContaining('disk full')])

  runIn(server.data, 'DROP TRIGGER fault')
  await ada.connect()
  expect(ada.game.player(0)).toMatchObject({ at: [2, 1], pack: { gold: 0 } })
  expect((await ada.act({ type: 'harvest' })).ok).toBe(true)
})

test("the command line's settings are published when they change, and never undo the owner's", async () => {
  const start = (motd, chosen) =>
    openMainWorld(server.directory, parseSettings({ ...LANE, game: { motd } }), { chosen, clear: false })
  await start('file', true)
  await api.publish('main', { ...LANE, game: { motd: 'owner' } })
  await start('file', true)
  await start('shipped', false)
  expect((await api.describe()).motd).toBe('owner')
  await start('edited', true)
  expect((await api.describe()).motd).toBe('edited')
})

test('a database of version 1 opens, with its journal replayed', async () => {
  const folder = newFolder()
  runIn(folder, readFileSync('test/server/samples/version-1.sql', 'utf8'))
  const db = await openFolder(folder)
  const { lease, checkpoint, journal } = await Lease.claim(db, 'main', 'room')
  const { members, chat, game, lobby, bans } = new Host(lease, checkpoint, journal, makeRound).sharedWorld
  const identity = await new Identities(db).recognise('the-token-of-the-sample')
  await db.destroy()
  expect([lobby, bans]).toEqual([undefined, []])
  expect(members.get(identity)).toMatchObject({ name: 'Ada', seat: 0 })
  expect([...members.values()].map(({ color }) => color)).toEqual([0, 1])
  expect(chat.map(({ name, text }) => [name, text])).toEqual([
    ['Ada', 'Before the checkpoint'],
    ['Bo', 'After it'],
  ])
  expect(game.players.map(({ name, at, pack }) => [name, at, pack.gold])).toEqual([
    ['Ada', [2, 1], 1],
    ['Bo', [3, 1], 0],
  ])
})

test('a database of version 2 opens, with its ban, its bots and an order that is under way', async () => {
  const { members, game, lobby, bans } = await openSample(2)
  const [ada] = members.values()
  expect([ada, lobby]).toMatchObject([{ name: 'Ada', color: 0, order: { to: [8, 1] } }, undefined])
  expect(bans).toMatchObject([{ name: 'Eve', address: ada.address }])
  expect(game.players).toMatchObject([
    { at: [3, 1], crossing: { to: [4, 1] } },
    { bot: 'easy' },
    { bot: 'easy' },
  ])
})

async function openSample(version) {
  const folder = newFolder()
  runIn(folder, readFileSync(`test/server/samples/version-${version}.sql`, 'utf8'))
  const db = await openFolder(folder)
  const { lease, checkpoint, journal } = await Lease.claim(db, 'main', 'room')
  await db.destroy()
  return new Host(lease, checkpoint, journal, makeRound).sharedWorld
}

test('the messages of version 1 are numbered on, and an address ban of version 2 is kept when it is repeated', async () => {
  const first = await openSample(1)
  first.apply({ type: 'chat', identity: [...first.members.keys()][0], text: 'New', sentAt: 0 })
  expect(first.chat.map(({ id }) => id)).toEqual([1, 2, 3])
  const second = await openSample(2)
  const [ban] = second.bans
  second.apply({ type: 'ban', identity: ban.identity })
  expect(second.isBanned('newcomer', ban.address)).toBe(true)
})

test('a database of version 3 opens, with a ban that can be widened and the number of a deleted message', async () => {
  const sharedWorld = await openSample(3)
  const [{ identity, address }] = sharedWorld.members.values()
  expect(sharedWorld.game.players).toMatchObject([{ name: 'Ada', at: [2, 1] }])
  sharedWorld.apply({ type: 'chat', identity, text: 'New', sentAt: 0 })
  expect(sharedWorld.chat.map(({ id, text }) => `${id} ${text}`)).toEqual(['1 Kept', '3 New'])
  expect(sharedWorld.isBanned('newcomer', address)).toBe(false)
  sharedWorld.apply({ type: 'ban', identity: sharedWorld.bans[0].identity, byAddress: true })
  expect(sharedWorld.isBanned('newcomer', address)).toBe(true)
})

test('data that is in use, of a later release or no database at all is refused', async () => {
  await expect(openFolder(server.data)).rejects.toThrow('Another server is using')
  const later = newFolder()
  await (await openFolder(later)).destroy()
  runIn(later, "INSERT INTO kysely_migration VALUES ('999-later', '2999-01-01')")
  await expect(openFolder(later)).rejects.toThrow('later Hexlode')
  const garbled = newFolder()
  writeFileSync(join(garbled, 'hexlode.db'), 'not a database '.repeat(100))
  await expect(openFolder(garbled)).rejects.toThrow('restore a backup')
})

test("the owner's token is made once, for its user's eyes only", () => {
  const file = join(newFolder(), 'owner-token')
  expect(keptToken(file)).toBe(keptToken(file))
  expect(keptToken(file)).not.toBe(keptToken(`${file}-2`))
  expect(statSync(file).mode & 0o077).toBe(0)
})
