import { describe, expect, test } from 'vitest'
import { CLOSED } from '../../src/protocol/shared-world.js'
import { LANE, PRAIRIE, until } from './clients.js'
import { useServer } from './in-process.js'

const server = useServer({ trustProxy: true })
const { api } = server

/** A call from an address, as a proxy in front would pass it on. */
async function enrolFrom(address, world) {
  const visitor = await api.visitor(world)
  const options = { token: visitor.token, body: { name: 'Eve' }, headers: { 'X-Forwarded-For': address } }
  const { status } = await api.request('POST', `v1/worlds/${world}/call/create_player`, options)
  return { visitor, status }
}

describe.concurrent('the owner', () => {
  test('lists the players, and removes one, who may come back as a newcomer', async () => {
    await api.publish('removal', LANE)
    const [ada, bo] = [await api.player('removal', 'Ada'), await api.player('removal', 'Bo')]
    const { players } = (await api.asOwner('GET', 'v1/worlds/removal/players')).body
    expect(players).toMatchObject([{ identity: ada.identity, seat: 0, online: true }, { name: 'Bo' }])
    const path = `v1/worlds/removal/players/${bo.identity}`
    expect((await ada.api.request('DELETE', path, { token: ada.token })).status).toBe(403)
    expect((await api.asOwner('DELETE', path)).status).toBe(200)
    expect(await bo.link.closed).toBe(CLOSED.removed)
    await until(() => ada.game.players.length === 1)
    expect((await api.asOwner('DELETE', path)).status).toBe(404)
    expect((await api.asOwner('DELETE', 'v1/worlds/removal/players/Bo')).status).toBe(400)
    expect((await bo.post('create_player', { name: 'Bo' })).status).toBe(200)
  })

  test('bans a player from playing and watching, through a clearing, until the ban is lifted', async () => {
    await api.publish('banning', LANE)
    const bo = await api.player('banning', 'Bo')
    const path = `v1/worlds/banning/bans/${bo.identity}`
    for (const [method, route] of [
      ['PUT', path],
      ['DELETE', path],
      ['GET', 'v1/worlds/banning/bans'],
      ['GET', 'v1/worlds/banning/players'],
    ])
      expect((await api.request(method, route, { token: bo.token })).status).toBe(403)
    expect((await api.asOwner('PUT', path)).status).toBe(200)
    expect(await bo.link.closed).toBe(CLOSED.banned)
    await api.publish('banning?clear=true', PRAIRIE)
    expect((await api.asOwner('GET', 'v1/worlds/banning/bans')).body.bans).toEqual([
      { identity: bo.identity, name: 'Bo' },
    ])
    expect((await bo.post('create_player', { name: 'Bo' })).status).toBe(403)
    await expect(bo.connect()).rejects.toMatchObject({ code: CLOSED.banned })
    await api.player('banning', 'Neighbour')

    expect((await api.asOwner('DELETE', path)).status).toBe(200)
    expect((await api.asOwner('DELETE', path)).status).toBe(404)
    expect((await bo.post('create_player', { name: 'Bo' })).status).toBe(200)
    expect((await api.asOwner('GET', 'v1/worlds/banning/logs')).body).toContain('The owner banned Bo')
  })

  test('bans an address, which keeps out its newcomers and spares its other players', async () => {
    await api.publish('address', PRAIRIE)
    const [eve, neighbour] = [
      await enrolFrom('192.0.2.1', 'address'),
      await enrolFrom('192.0.2.1', 'address'),
    ]
    const { body } = await api.asOwner('GET', 'v1/worlds/address/players')
    expect(JSON.stringify(body)).not.toContain('192.0.2.1')
    await api.asOwner('PUT', `v1/worlds/address/bans/${eve.visitor.identity}?address=true`)
    expect((await enrolFrom('192.0.2.1', 'address')).status).toBe(403)
    expect((await enrolFrom('192.0.2.2', 'address')).status).toBe(200)
    const options = { token: neighbour.visitor.token, headers: { 'X-Forwarded-For': '192.0.2.1' } }
    expect((await api.request('POST', 'v1/worlds/address/call/wait', options)).status).toBe(200)
  })

  test('widens a ban to its address later, and narrows it only when asked to', async () => {
    await api.publish('widening', PRAIRIE)
    const { visitor } = await enrolFrom('192.0.2.1', 'widening')
    const outcomes = []
    for (const query of ['', '?address=true', '', '?address=false', '?address=true']) {
      const { body } = await api.asOwner('PUT', `v1/worlds/widening/bans/${visitor.identity}${query}`)
      outcomes.push([Boolean(body.ban.address), (await enrolFrom('192.0.2.1', 'widening')).status])
    }
    expect(outcomes.map(String)).toEqual(['false,200', 'true,403', 'true,403', 'false,200', 'true,403'])
  })

  test('is told that a banned identity is unknown, which an onlooker is not', async () => {
    await api.publish('unknown', LANE)
    const ban = (identity) => api.asOwner('PUT', `v1/worlds/unknown/bans/${identity}`)
    expect(await ban('0'.repeat(24))).toMatchObject({
      status: 200,
      body: { ok: true, known: false, warning: expect.stringContaining('unknown') },
    })
    const { identity } = await api.visitor('unknown')
    expect((await ban(identity)).body).toEqual({ ok: true, known: true, ban: { identity } })
  })

  test('removes the winner, and the result stands for everyone, even those who come later', async () => {
    await api.publish('winner', { ...LANE, game: { costs: { stages: [{}, {}, {}] } } })
    const [ada, bo] = [await api.player('winner', 'Ada'), await api.player('winner', 'Bo')]
    for (let stage = 0; stage < 3; stage++) await bo.act({ type: 'build' })
    await until(() => ada.game.outcome)
    const resultOf = ({ game }) => structuredClone([game.outcome, game.players])
    const result = resultOf(ada)
    await api.asOwner('DELETE', `v1/worlds/winner/players/${bo.identity}`)
    await until(() => !ada.link.state.players.get(bo.identity))
    expect(resultOf(ada)).toEqual(result)
    expect(resultOf(await (await api.visitor('winner')).connect())).toEqual(result)
    expect(await api.describe('winner')).toMatchObject({ outcome: { winner: 'Bo' }, players: 1 })
  })

  test('deletes a message for everyone, and later ones still arrive', async () => {
    await api.publish('chat', LANE)
    const ada = await api.player('chat', 'Ada')
    for (const text of ['Kind', 'Rude']) await ada.post('send_chat', { text })
    const { chat } = (await api.asOwner('GET', 'v1/worlds/chat/chat')).body
    const path = `v1/worlds/chat/chat/${chat.find(({ text }) => text === 'Rude').id}`
    expect((await api.request('DELETE', path, { token: ada.token })).status).toBe(403)
    expect((await api.asOwner('DELETE', path)).status).toBe(200)
    await ada.link.call('send_chat', { text: 'Sorry' })
    expect(ada.chat).toEqual(['Ada: Kind', 'Ada: Sorry'])
    expect((await (await api.visitor('chat')).connect()).chat).toEqual(ada.chat)
    for (const missing of [path, 'v1/worlds/chat/chat/first'])
      expect((await api.asOwner('DELETE', missing)).status).toBe(404)
  })

  test('caps the seats of an address, over HTTP and sockets alike', async () => {
    await api.publish('capped', { ...PRAIRIE, server: { seatsPerAddress: 1 } })
    const statuses = []
    for (const address of ['192.0.2.1', '192.0.2.1', '192.0.2.2', '127.0.0.1'])
      statuses.push((await enrolFrom(address, 'capped')).status)
    expect(statuses).toEqual([200, 409, 200, 200])
    await expect(api.player('capped', 'Socket')).rejects.toThrow('Your address holds all the seats')
  })
})
