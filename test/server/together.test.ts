import { describe, expect, test } from 'vitest'
import { parseSettings } from '../../src/index.js'
import { NO_SEAT } from '../../src/protocol/shared-world.js'
import { startsIn } from '../../src/server/world/lobby.js'
import { botColors } from '../../src/server/world/seats.js'
import { PRAIRIE } from './clients.js'
import { open, pass, publish, skip, useHosts } from './hosts.js'

useHosts()

/** A start at each end of a road, and two units of gold on the hill in its middle. */
const ROAD = {
  seed: 'road',
  allocateChance: 0,
  map: { terrain: ['~~~~~~~~~~~~~~~~~~~', '~1.......h.......2~', '~~~~~~~~~~~~~~~~~~~'] },
  nodes: { seam: { yields: { gold: 2 }, where: { terrain: ['hills'] } } },
  sites: [{ count: 1, node: 'seam' }],
  game: { costs: { stages: [{ gold: 1 }, {}, { gold: 1 }] } },
}
const [CAMP, HILL] = [
  [1, 1],
  [9, 1],
]
/** Any player can win a round by building three times. */
const QUICK = { ...PRAIRIE, game: { costs: { stages: [{}, {}, {}] } } }

async function world(settings, server, ...names) {
  await publish({ ...settings, server })
  const opened = await open()
  for (const name of names) {
    await opened.call(name, 'create_player', { name })
    opened.host.connect(name, 1)
  }
  const member = (name) => opened.sharedWorld.members.get(name)
  return { ...opened, member, player: (name) => opened.sharedWorld.game.player(member(name).seat) }
}

describe('an order', () => {
  test('is carried out turn by turn: there, gather, home, build', async () => {
    const { call, member, player, sharedWorld } = await world(ROAD, { turnSeconds: 1 }, 'ada')
    expect((await call('ada', 'order', { to: HILL })).ok).toBe(true)
    await pass(3)
    // Three turns were saved up, and three more have come.
    expect([player('ada').at, sharedWorld.game.state.tick]).toEqual([[7, 1], 3])
    await pass(4)
    expect([player('ada').at, player('ada').pack.gold, member('ada').order]).toEqual([HILL, 2, undefined])
    await call('ada', 'order', { to: CAMP, action: { type: 'build' } })
    await pass(9)
    expect([player('ada').stage, member('ada').order]).toEqual([1, undefined])
  })

  test('gets no further for being given again and again, nor do single actions', async () => {
    const { host, call, player } = await world(ROAD, { turnSeconds: 2 }, 'calm', 'hasty')
    await call('calm', 'order', { to: [17, 1] })
    for (let click = 0; click < 25; click++) await call('hasty', 'order', { to: CAMP })
    await pass(0.4)
    expect([player('calm').at[0] - 1, 17 - player('hasty').at[0]]).toEqual([5, 5])
    for (let col = 11; col > 4; col--) void host.call({ identity: 'hasty' }, 'move', { to: [col, 1] })
    await pass(6)
    expect([player('calm').at[0] - 1, 17 - player('hasty').at[0]]).toEqual([8, 8])
  })

  test('is ended by stop or by an action, but not by an order that is refused', async () => {
    const { call, member } = await world(ROAD, { turnSeconds: 1 }, 'ada')
    for (const end of ['stop', 'wait']) {
      await call('ada', 'order', { to: HILL })
      for (const to of [
        [0, 0],
        [-5, 99],
      ])
        expect(await call('ada', 'order', { to })).toMatchObject({ status: 409 })
      expect((await call('ada', 'order', { action: { type: 'fly' } })).status).toBe(400)
      expect(member('ada').order).toEqual({ to: HILL })
      void call('ada', end)
      await pass(1)
      expect(member('ada').order).toBeUndefined()
    }
  })

  test('that fails on arrival leaves its reason', async () => {
    const { call, member } = await world(ROAD, {}, 'ada')
    await call('ada', 'order', { to: [4, 1], action: { type: 'build' } })
    await pass(1)
    expect(member('ada')).toMatchObject({ order: undefined, refusal: expect.stringContaining('camp') })
  })

  test('goes on after a crash', async () => {
    const { call } = await world(ROAD, { turnSeconds: 1 }, 'ada')
    await call('ada', 'order', { to: HILL })
    skip(5000)
    const { sharedWorld } = await open('successor')
    await pass(10)
    expect(sharedWorld.game.player(0)).toMatchObject({ at: HILL, pack: { gold: 2 } })
  })

  test('pays for costly ground in turns', async () => {
    const settings = { ...ROAD, terrains: { plains: { cost: 3 } } }
    const { call, player } = await world(settings, { turnSeconds: 1, lobby: { countdown: 0 } }, 'ada')
    await call('ada', 'order', { to: HILL })
    await call('ada', 'ready')
    await pass(20)
    expect(player('ada').at).not.toEqual(HILL)
    await pass(2)
    expect(player('ada').at).toEqual(HILL)
  })
})

describe('a lobby', () => {
  const LOBBY = { turnSeconds: 1, lobby: { countdown: 3, wait: 20 } }

  test('holds the game still until all are ready, counts down, and lets planned orders go together', async () => {
    const { call, sharedWorld, player } = await world(ROAD, LOBBY, 'ada', 'bo')
    await call('ada', 'order', { to: HILL })
    await pass(100)
    await call('ada', 'ready')
    await call('bo', 'order', { to: HILL })
    await pass(5)
    expect([sharedWorld.lobby.countdown, sharedWorld.game.state.tick, player('ada').at]).toEqual([
      undefined,
      0,
      CAMP,
    ])
    await call('bo', 'ready')
    await pass(2.4)
    expect(sharedWorld.lobby.countdown).toBeGreaterThan(0)
    await pass(12)
    expect([player('ada').pack.gold, player('bo').pack.gold]).toEqual([1, 1])
  })

  test('stops its countdown for one who takes their mark back, but does not wait for ever', async () => {
    const { call, sharedWorld } = await world(ROAD, LOBBY, 'ada', 'bo')
    for (const name of ['ada', 'bo']) await call(name, 'ready')
    await call('bo', 'ready', { ready: false })
    await pass(10)
    expect(sharedWorld.lobby.countdown).toBeUndefined()
    const promised = startsIn(sharedWorld) / 5
    await pass(promised - 0.4)
    expect(sharedWorld.lobby).toBeDefined()
    await pass(0.8)
    expect([sharedWorld.lobby, Math.round(promised)]).toEqual([undefined, 12])
  })

  test('does not wait for one who has left', async () => {
    const { host, call, sharedWorld } = await world(ROAD, { lobby: { wait: 3600 } }, 'ada', 'bo')
    host.connect('bo', -1)
    await call('ada', 'ready')
    await pass(12)
    expect(sharedWorld.lobby).toBeUndefined()
  })

  test('takes an action for a ready mark, and runs it once the round has begun', async () => {
    const { host, player } = await world(ROAD, LOBBY, 'ada')
    const reply = host.call({ identity: 'ada' }, 'move', { to: [2, 1] })
    await pass(2)
    expect(player('ada').at).toEqual(CAMP)
    await pass(2)
    expect([(await reply).ok, player('ada').at]).toEqual([true, [2, 1]])
  })

  test('ends when settings without one are published', async () => {
    const { host, sharedWorld } = await world(ROAD, LOBBY, 'ada')
    const refusal = host.publish(parseSettings(ROAD))
    await pass(1)
    expect([await refusal, sharedWorld.lobby]).toEqual([undefined, undefined])
  })
})

describe('bots', () => {
  const BOTS = { bots: 'hard' }

  test('wait for a first visitor, then fill the other starts and play', async () => {
    const { call, sharedWorld } = await world(PRAIRIE, BOTS)
    await pass(5)
    expect(sharedWorld.game.players).toEqual([])
    await call('ada', 'create_player', { name: 'Ada' })
    await pass(10)
    expect(sharedWorld.game.players.map(({ bot }) => bot)).toEqual([null, ...Array(5).fill('hard')])
    expect(sharedWorld.game.standings().filter(({ score }) => score > 0)).toHaveLength(5)
  })

  test('give way to people, the one furthest behind first, and take over from one who is removed', async () => {
    const { host, call, sharedWorld, member } = await world(PRAIRIE, { ...BOTS, turnSeconds: 10 }, 'ada')
    await pass(402)
    const { game } = sharedWorld
    const least = Math.min(...[1, 2, 3, 4, 5].map((seat) => game.score(seat)))
    await call('bo', 'create_player', { name: 'Bo' })
    const { seat } = member('bo')
    expect([game.players.length, game.player(seat).bot, game.score(seat)]).toEqual([6, null, least])
    expect(least).toBeGreaterThan(0)
    void host.moderate({ type: 'remove', identity: 'bo' })
    await pass(0.2)
    expect([game.player(seat).bot, game.score(seat)]).toEqual(['hard', least])
    for (const name of 'cdefgh') await call(name, 'create_player', { name })
    expect(game.players.map(({ bot }) => bot)).toEqual(Array(7).fill(null))
  })
})

test('people keep their colours from round to round while their starts change, and no bot has one of them', async () => {
  const names = ['ada', 'bo', 'cy']
  const { call, sharedWorld, member } = await world(
    QUICK,
    { bots: 'easy', turnSeconds: 10, lobby: {} },
    ...names,
  )
  const colors = names.map((name) => member(name).color)
  const seats = new Set()
  for (let round = 1; round <= 3; round++) {
    expect([sharedWorld.round, Boolean(sharedWorld.lobby), names.map((name) => member(name).color)]).toEqual([
      round,
      true,
      colors,
    ])
    expect(new Set([...colors, ...botColors(sharedWorld).values()]).size).toBe(6)
    seats.add(member('ada').seat)
    for (const name of names) await call(name, 'ready')
    await pass(4)
    for (let stage = 0; stage < 3; stage++) await Promise.all([call('ada', 'build'), pass(stage && 10)])
    await pass(11)
  }
  expect(seats.size).toBeGreaterThan(1)
})

test('one address holds a limited number of seats, and only its own absentees make way for it', async () => {
  const { host, call, member } = await world(PRAIRIE, { seatsPerAddress: 2 })
  const join = (name, address) => call(name, 'create_player', { name }, address)
  for (const [name, address] of [
    ['other', 'far'],
    ['one', 'near'],
    ['two', 'near'],
  ])
    await join(name, address)
  expect(await join('three', 'near')).toMatchObject({
    status: 409,
    error: expect.stringContaining('address'),
  })
  expect((await join('another', 'far')).ok).toBe(true)
  host.connect('one', 1)
  skip(3 * 60_000)
  expect((await join('three', 'near')).ok).toBe(true)
  const unseated = ['other', 'one', 'two', 'three'].filter((name) => member(name).seat === NO_SEAT)
  expect(unseated).toEqual(['two'])
})
