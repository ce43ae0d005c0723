import fc from 'fast-check'
import { expect, test } from 'vitest'
import { RemoteGame } from '../../src/page/online/remote-game.js'
import { botAction } from '../../src/game/bots/bot.js'
import { parseSettings } from '../../src/index.js'
import { LIMITS } from '../../src/server/limits.js'
import { Attendance } from '../../src/server/world/attendance.js'
import { PublicState } from '../../src/server/world/public-state.js'
import { SharedWorld } from '../../src/server/world/shared-world.js'
import { republished, trialRound } from '../../src/server/world/republish.js'
import { lastCallTurns, startRound } from '../../src/server/world/rounds.js'
import { LANE, PRAIRIE } from './clients.js'
import { sharedWorldOf } from './shared-worlds.js'

const LIVELY = parseSettings({
  ...PRAIRIE,
  map: { width: 12, height: 9, terrain: 'plains' },
  allocateChance: 0.2,
  properties: { purity: { type: 'float' } },
  nodes: { seam: { yields: { stone: [2, 5], gold: 1 }, size: [2, 3], properties: { purity: [0, 1] } } },
  spawners: [
    { every: 2, weights: { wood: 1 }, decay: { after: 5, resetOn: [{ on: 'enter' }] } },
    { every: 3, weights: { seam: 1 }, decay: { after: 4, resetOn: [{ on: 'harvest' }] } },
  ],
})

const ticks = (sharedWorld, count) => Array.from({ length: count }, () => sharedWorld.apply({ type: 'tick' }))

function stepFor(sharedWorld, choice) {
  const identity = `player-${choice % 8}`
  const member = sharedWorld.members.get(identity)
  if (choice >= 70) return { type: 'tick' }
  if (!member) return { type: 'enrol', identity, name: identity }
  if (member.seat < 0) return { type: 'seat', identity }
  if (choice < 2) return { type: 'unseat', identity }
  if (choice < 4) return { type: 'chat', identity, text: 'Hello', sentAt: choice }
  if (choice < 6) return { type: 'ban', identity, byAddress: false }
  if (sharedWorld.lobby && choice < 40) return { type: 'countdown', running: true }
  if (choice < 20) return { type: 'order', identity, order: { to: [choice % 12, choice % 9] } }
  // A bot draws on the game's chance, so it thinks on a copy.
  return {
    type: 'act',
    identity,
    action: botAction(SharedWorld.load(sharedWorld.checkpoint).game, member.seat),
  }
}

const TOGETHER = parseSettings({
  ...LIVELY,
  builtInResources: false,
  players: 16,
  map: { width: 15, height: 15, terrain: 'plains', shape: 'hexagon' },
  terrains: { bog: { cost: 3, covers: { plains: 0.4 } } },
  resources: { wood: { limit: 90, refill: { every: 2 } }, stone: { limit: 90 }, gold: { limit: 30 } },
  server: { turnSeconds: 0.4, lobby: { countdown: 0 }, bots: 'hard' },
})

const choices = fc.array(fc.nat(99), { minLength: 60, maxLength: 90 })

test.each([
  ['large deposits that come and go', LIVELY],
  ['a lobby, bots, own terrains, costs and refills', TOGETHER],
])(
  "with %s, a checkpoint and the steps since give the same shared world, and a client's copy the same game",
  (_, settings) => {
    const holds = fc.property(choices, fc.nat(59), (picks, checkpointAt) => {
      const sharedWorld = sharedWorldOf(settings)
      const shown = new PublicState(sharedWorld, new Attendance(sharedWorld.members))
      const remote = new RemoteGame(shown.state)
      const seen = ({ world, players, state }, game) => [
        state.tick,
        // A bot's plans stay on the server, and only clients know of colours.
        players.map(({ crossing, ...player }) => ({
          ...player,
          crossing,
          errand: undefined,
          color: undefined,
        })),
        world.deposits().map((deposit) => [deposit, game.lifeAt(deposit.cells[0])]),
      ]
      let replayed
      picks.forEach((choice, position) => {
        if (position === checkpointAt) replayed = SharedWorld.load(sharedWorld.checkpoint)
        const step = stepFor(sharedWorld, choice)
        const result = sharedWorld.apply(step)
        replayed?.apply(JSON.parse(JSON.stringify(step)))
        shown.update(result.ok ? result.events : [])
        remote.update()
        expect(JSON.stringify(seen(remote.game, remote.game))).toBe(
          JSON.stringify(seen(sharedWorld.game, sharedWorld.game)),
        )
      })
      expect(JSON.parse(replayed.checkpoint.realm)).toEqual(JSON.parse(sharedWorld.checkpoint.realm))
      expect(replayed.checkpoint.game).toBe(sharedWorld.checkpoint.game)
      expect(remote.game.world.toJSON().terrain).toEqual(sharedWorld.game.world.toJSON().terrain)
    })
    fc.assert(holds, { numRuns: 5 })
  },
)

test("a round's time runs from its first player", () => {
  const sharedWorld = sharedWorldOf({ ...LANE, game: { turnLimit: 20 } })
  ticks(sharedWorld, 500)
  sharedWorld.apply({ type: 'enrol', identity: 'a', name: 'Ada' })
  ticks(sharedWorld, 19)
  expect(sharedWorld.game.outcome).toBeNull()
  ticks(sharedWorld, 1)
  expect(sharedWorld.game.outcome.reason).toBe('turns')
})

test('a map that is bare for good ends its round soon', () => {
  const sharedWorld = sharedWorldOf(LANE)
  sharedWorld.apply({ type: 'enrol', identity: 'a', name: 'Ada' })
  for (const action of [{ type: 'move', to: [2, 1] }, { type: 'harvest' }])
    sharedWorld.apply({ type: 'act', identity: 'a', action })
  ticks(sharedWorld, lastCallTurns(sharedWorld.rules))
  expect(sharedWorld.game.outcome).toEqual({ winner: 0, reason: 'turns' })
  expect(sharedWorld.members.get('a').wins).toBe(1)
})

test('a world remembers a bounded number of players and messages, and never forgets a seated player', () => {
  const sharedWorld = sharedWorldOf(LANE)
  sharedWorld.apply({ type: 'enrol', identity: 'first', name: 'First' })
  for (let count = 0; count < LIMITS.members + 50; count++) {
    const identity = String(count)
    sharedWorld.apply({ type: 'enrol', identity, name: identity })
    sharedWorld.apply({ type: 'chat', identity, text: identity, sentAt: 0 })
    sharedWorld.apply({ type: 'unseat', identity })
  }
  expect([sharedWorld.members.size, sharedWorld.chat.length]).toEqual([LIMITS.members, LIMITS.chatLines])
  expect(sharedWorld.members.get('first').seat).toBe(0)
  expect(sharedWorld.chat.at(-1).text).toBe(String(LIMITS.members + 49))
})

test("a client's chat is the server's, as messages are deleted and the oldest make way", () => {
  const sharedWorld = sharedWorldOf(LANE)
  const shown = new PublicState(sharedWorld, new Attendance(sharedWorld.members))
  sharedWorld.apply({ type: 'enrol', identity: 'a', name: 'Ada' })
  for (let id = 1; id <= 3 * LIMITS.chatLines; id++) {
    sharedWorld.apply({ type: 'chat', identity: 'a', text: String(id), sentAt: 0 })
    if (id % 7 === 0) sharedWorld.apply({ type: 'deleteChat', id: id - (id % 3) })
    shown.update([])
    expect([...shown.state.chat.values()].sort((a, b) => a.id - b.id).map(({ text }) => text)).toEqual(
      sharedWorld.chat.map(({ text }) => text),
    )
  }
})

test('an order whose deposit is gone says why, and no other order does', () => {
  const sharedWorld = sharedWorldOf(LANE)
  for (const name of ['Ada', 'Bo', 'Cy']) sharedWorld.apply({ type: 'enrol', identity: name, name })
  const refusals = () => [...sharedWorld.members.values()].map(({ refusal }) => refusal)
  sharedWorld.apply({ type: 'order', identity: 'Bo', order: { to: [2, 1] } })
  sharedWorld.apply({ type: 'order', identity: 'Cy', order: { to: [1, 1] } })
  for (const action of [{ type: 'move', to: [2, 1] }, { type: 'harvest' }])
    sharedWorld.apply({ type: 'act', identity: 'Ada', action })
  expect(refusals()).toEqual([undefined, 'Ada took the last of that deposit.', undefined])
  sharedWorld.apply({ type: 'order', identity: 'Ada', order: {} })
  expect(refusals()[0]).toBe('There is nothing to harvest here.')
})

const under = (sharedWorld, input) =>
  republished(sharedWorld.game, startRound(trialRound(sharedWorld, parseSettings(input))))

test('two spawners that are written alike each go on through a publication', () => {
  const spawner = { every: 1, limit: 3, decay: { after: 40 } }
  const settings = { ...PRAIRIE, allocateChance: 0, spawners: [spawner, spawner] }
  const sharedWorld = sharedWorldOf(settings)
  ticks(sharedWorld, 5)
  const { state } = sharedWorld.game.world.view.spawning
  expect(state.growths).toHaveLength(6)
  expect(under(sharedWorld, { ...settings, game: { motd: 'New' } }).world.view.spawning.state).toEqual(state)
})

test('a limit below what is on the map is refused in words that fit an owner', () => {
  const resources = { ...PRAIRIE.resources, wood: { limit: 1 } }
  expect(() => under(sharedWorldOf(PRAIRIE), { ...PRAIRIE, resources })).toThrow(
    /cleared: this round does not fit them, as its deposits hold more than the limits allow\.$/,
  )
})
