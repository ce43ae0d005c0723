import { describe, expect, test, vi } from 'vitest'
import { TICK_TIME } from '../../src/protocol/shared-world.js'
import { parseSettings } from '../../src/index.js'
import { LIMITS } from '../../src/server/limits.js'
import { Identities } from '../../src/server/storage/identities.js'
import { Lease, LEASE_TIME, LeaseLost } from '../../src/server/storage/lease.js'
import { appendLogs, logLine, readLogs } from '../../src/server/storage/logs.js'
import { REST_TICKS } from '../../src/server/world/rounds.js'
import { LANE, PRAIRIE } from './clients.js'
import { db, open, publish, skip, useHosts } from './hosts.js'
import { makeRound } from './shared-worlds.js'

useHosts()

test('a new map follows a round, with seats for those who are still around', async () => {
  await publish({ ...PRAIRIE, game: { costs: { stages: [{}, {}, {}] } } })
  const { host, sharedWorld, call } = await open()
  for (const name of ['gone', 'winner']) await call(name, 'create_player', { name })
  host.connect('winner', 1)
  skip(3 * 60_000)
  for (let stage = 0; stage < 3; stage++) await call('winner', 'build')
  expect((await call('late', 'create_player', { name: 'late' })).ok).toBe(true)
  await vi.advanceTimersByTimeAsync(REST_TICKS * TICK_TIME)

  expect([sharedWorld.round, sharedWorld.game.world.seed, sharedWorld.game.outcome]).toEqual([
    2,
    'prairie-2',
    null,
  ])
  expect(sharedWorld.game.players.map(({ name }) => name).sort()).toEqual(['late', 'winner'])
  expect(sharedWorld.members.get('winner').wins).toBe(1)
  expect((await call('gone', 'wait')).ok).toBe(true)
  expect(sharedWorld.game.players).toHaveLength(3)
})

describe('between rounds', () => {
  const QUICK = { ...PRAIRIE, game: { costs: { stages: [{}, {}, {}] } } }

  async function afterWin(maker) {
    await publish(QUICK)
    const opened = await open('room', maker)
    await opened.call('ada', 'create_player', { name: 'Ada' })
    for (let stage = 0; stage < 3; stage++) await opened.call('ada', 'build')
    return opened
  }

  test('a world whose next map is late goes on answering, and moves on when it comes', async () => {
    let deliver
    const { sharedWorld, call } = await afterWin(
      (plan) => new Promise((made) => (deliver = () => made(makeRound(plan)))),
    )
    await vi.advanceTimersByTimeAsync(2 * REST_TICKS * TICK_TIME)
    expect((await call('ada', 'send_chat', { text: 'Still here' })).ok).toBe(true)
    expect(sharedWorld.round).toBe(1)
    deliver()
    expect((await call('ada', 'wait')).ok).toBe(true)
    expect(sharedWorld.round).toBe(2)
  })

  test('settings that are published hold on the next map, though one was made already', async () => {
    const { host, sharedWorld } = await afterWin(makeRound)
    await vi.advanceTimersByTimeAsync(TICK_TIME)
    const refusal = host.publish(parseSettings({ ...QUICK, allocateChance: 0 }))
    await vi.advanceTimersByTimeAsync((REST_TICKS + 2) * TICK_TIME)
    expect(await refusal).toBeUndefined()
    expect([sharedWorld.round, sharedWorld.game.state.tally.placed.wood]).toEqual([2, 0])
  })

  test('a map that cannot be made is a fault with its reason, and no silent wait', async () => {
    const { ended } = await afterWin(() => Promise.reject(new Error('A plugin broke.')))
    await vi.advanceTimersByTimeAsync((REST_TICKS + 2) * TICK_TIME)
    expect((await ended).message).toContain('A plugin broke.')
  })
})

test('in a full world, only a player who has been gone for long gives up a seat', async () => {
  await publish(LANE)
  const { host, sharedWorld, call } = await open()
  for (const name of ['online', 'gone', 'busy']) await call(name, 'create_player', { name })
  host.connect('online', 1)
  expect(await call('new', 'create_player', { name: 'new' })).toMatchObject({ status: 409 })
  expect(sharedWorld.members.has('new')).toBe(false)
  skip(3 * 60_000)
  await call('busy', 'wait')
  expect((await call('new', 'create_player', { name: 'new' })).ok).toBe(true)
  expect(sharedWorld.game.players.map(({ name }) => name)).toEqual(['online', 'new', 'busy'])
  expect((await call('gone', 'wait')).ok).toBe(false)
})

test('a room that has lost its world acknowledges nothing more, and its successor has all that it did', async () => {
  await publish(LANE)
  const first = await open('first')
  await first.call('ada', 'create_player', { name: 'Ada' })
  await first.call('ada', 'move', { to: [2, 1] })
  expect(await Lease.claim(db, 'main', 'early')).toBeUndefined()
  skip(LEASE_TIME + 1)
  const second = await open('second')

  expect(await first.call('ada', 'harvest')).toMatchObject({ ok: false, status: 503 })
  expect(await first.ended).toBeInstanceOf(LeaseLost)
  expect(second.sharedWorld.game.player(0)).toMatchObject({ at: [2, 1], pack: { gold: 0 } })
  expect((await second.call('ada', 'harvest')).ok).toBe(true)
})

test('what an action writes does not follow the size of the map', async () => {
  await publish({ map: { width: 200, height: 200 }, resources: { wood: { limit: 50_000 } } })
  const { call } = await open()
  const before = await db.selectFrom('checkpoints').selectAll().execute()
  await call('ada', 'create_player', { name: 'Ada' })
  await call('ada', 'wait')
  expect(await db.selectFrom('checkpoints').selectAll().execute()).toEqual(before)
  expect(JSON.stringify(await db.selectFrom('journal').selectAll().execute()).length).toBeLessThan(500)
})

test('the journal is folded into a checkpoint before it grows long', async () => {
  await publish(LANE)
  const { sharedWorld } = await open()
  await vi.advanceTimersByTimeAsync(1600 * TICK_TIME)
  const { game } = await db.selectFrom('checkpoints').select('game').executeTakeFirst()
  expect(sharedWorld.game.state.tick - JSON.parse(game).state.tick).toBeLessThan(200)
  expect((await db.selectFrom('journal').selectAll().execute()).length).toBeLessThan(40)
})

test('a log keeps its last lines, and no text can break one', async () => {
  await publish(LANE)
  await appendLogs(db, 'main', Array(LIMITS.logLines).fill(logLine('info', 'a\nb')))
  const lines = await readLogs(db, 'main', 2 * LIMITS.logLines)
  expect(new Set(lines.map(({ message }) => message))).toEqual(new Set(['a\\u000ab']))
  expect(lines).toHaveLength(LIMITS.logLines)
})

test('identities are bounded, and those that were never used are forgotten first', async () => {
  const identities = new Identities(db, 110)
  const used = await identities.create()
  await identities.recognise(used.token)
  for (let made = 0; made < 150; made++) await identities.create()
  expect((await db.selectFrom('identities').selectAll().execute()).length).toBeLessThanOrEqual(110)
  expect(await identities.recognise(used.token)).toBe(used.identity)
})
