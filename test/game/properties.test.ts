import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hintFor } from '../../src/game/bots/hint.js'
import { loadGame, saveGame } from '../../src/index.js'
import { Stream } from '../../src/core/random/stream.js'
import { spawnerWarnings } from '../../src/analysis/spawner-prospects.js'
import { surveyor } from '../audit.js'
import { begin, randomGame, randomOwnGame, step, wildAction } from './random-games.js'

const RUNS = Number(process.env.PROPERTY_RUNS ?? 25)
const TICKS = 50
const sum = (values) => values.reduce((total, value) => total + value, 0)

/** Calls `watch` with each new game, and what it returns with the events of each tick. Returns all event types seen. */
function inRandomGames(watch, games = fc.oneof(randomGame, randomOwnGame)) {
  const seen = new Set()
  const property = fc.property(games, (drawn) => {
    const game = begin(drawn)
    const dice = new Stream(drawn.play, 'players')
    const afterTick = watch(game, dice)
    for (let tick = 0; tick < TICKS && !game.outcome; tick++) {
      const events = step(game, dice)
      for (const { type } of events) seen.add(type)
      afterTick(events)
    }
  })
  fc.assert(property, { numRuns: RUNS })
  return [...seen]
}

test('no limit is passed on any tick, and placed + spawned = on the map + harvested + decayed', () => {
  const seen = inRandomGames((game) => {
    const { resources, spawners } = game.world.settings
    const onMap = (name) => sum(game.world.deposits().map(({ yields }) => yields[name] ?? 0))
    // These books are kept from the events alone, and then set against the map and the game's own tally.
    const books = Object.keys(resources).map((name) => ({
      name,
      units: { placed: onMap(name), spawned: 0, harvested: 0, decayed: 0 },
    }))
    return (events) => {
      for (const { name, units } of books) {
        for (const event of events) {
          if (event.yields)
            units[event.type === 'refilled' ? 'spawned' : event.type] += event.yields[name] ?? 0
          if (event.type === 'harvested' && event.resource === name) units.harvested += event.units
        }
        const held = onMap(name)
        expect(held).toBeLessThanOrEqual(resources[name].limit)
        expect(held).toBe(game.world.totals[name])
        expect(units.placed + units.spawned).toBe(held + units.harvested + units.decayed)
        for (const key in units) expect(game.state.tally[key][name]).toBe(units[key])
      }
      const owners = game.world.deposits().map(({ cells }) => game.lifeAt(cells[0])?.spawner)
      spawners.forEach(({ limit }, position) => {
        expect(owners.filter((owner) => owner === `spawners[${position}]`).length).toBeLessThanOrEqual(limit)
      })
    }
  })
  expect(seen).toEqual(
    expect.arrayContaining([
      'spawned',
      'harvested',
      'grew',
      'crumbled',
      'decayed',
      'renewed',
      'refilled',
      'crossing',
    ]),
  )
})

test("a player holds what they have gathered and not spent, and never more than the pack's size", () => {
  const seen = inRandomGames((game) => {
    const gained = new Map()
    const gain = (player, name, units) =>
      gained.set(`${player} ${name}`, (gained.get(`${player} ${name}`) ?? 0) + units)
    return (events) => {
      for (const { type, player, resource, units, give, paid, get } of events) {
        if (type === 'joined') for (const name of game.goods) gained.delete(`${player} ${name}`)
        if (type === 'harvested') gain(player, resource, units)
        if (type === 'traded') gain(player, give, -paid)
        if (type === 'traded') gain(player, get, units)
      }
      for (const { id, pack, stock, stage, upgrades } of game.players) {
        const bought = [
          ...game.terms.stages.slice(0, stage),
          ...upgrades.map((name) => game.terms.upgrades[name]),
        ]
        expect(sum(Object.values(pack))).toBeLessThanOrEqual(game.abilities(id).capacity)
        for (const name of game.goods) {
          expect(Math.min(pack[name], stock[name])).toBeGreaterThanOrEqual(0)
          expect(pack[name] + stock[name] + sum(bought.map((cost) => cost[name]))).toBe(
            gained.get(`${id} ${name}`) ?? 0,
          )
        }
      }
    }
  })
  expect(seen).toEqual(expect.arrayContaining(['built', 'upgraded', 'joined', 'left']))
})

test('an illegal action changes nothing, and nor does asking for a hint, which is always legal', () => {
  let refused = 0
  inRandomGames((game, dice) => () => {
    for (const { id } of game.players.slice(0, 2)) {
      const before = saveGame(game)
      const hint = hintFor(game, id)
      if (hint) expect(game.whyNot(id, hint.action)).toBeUndefined()
      for (let tries = 0; tries < 6; tries++) {
        const action = wildAction(game, id, dice)
        const reason = game.whyNot(id, action)
        if (reason === undefined) continue
        expect(game.act(id, action)).toEqual({ ok: false, reason })
        refused++
      }
      expect(saveGame(game)).toBe(before)
    }
  })
  expect(refused).toBeGreaterThan(1000)
})

test('a game that is saved and loaded at every tick has the same future as one that never is', () => {
  const property = fc.property(fc.oneof(randomGame, randomOwnGame), (drawn) => {
    const steady = begin(drawn)
    let reloaded = begin(drawn)
    const dice = [0, 1].map(() => new Stream(drawn.play, 'players'))
    for (let tick = 0; tick < TICKS; tick++) {
      reloaded = loadGame(saveGame(reloaded))
      expect(step(reloaded, dice[0])).toEqual(step(steady, dice[1]))
      expect(saveGame(reloaded)).toBe(saveGame(steady))
    }
    expect(reloaded.world.toJSON()).toEqual(steady.world.toJSON())
  })
  fc.assert(property, { numRuns: Math.ceil(RUNS / 3) })
})

test('nothing appears under an explorer, and each can always walk to every camp, town and deposit', () => {
  let [largeSpawns, onLarge] = [0, 0]
  inRandomGames(
    (game) => (events) => {
      const spawns = events.filter(({ type }) => type === 'spawned')
      if (spawns.length === 0) return
      const map = surveyor(game.world.toJSON())
      const covered = spawns.flatMap(({ cells }) => cells.map(map.at))
      const camps = [...map.starts, ...game.players.map(({ camp }) => map.at(camp))]
      expect(
        covered.filter((hex) => !hex.walkable || hex.terrain === 'town' || camps.includes(hex)),
      ).toHaveLength(0)
      expect(map.deposits.every((deposit) => deposit.hexes.every((hex) => hex.deposit === deposit))).toBe(
        true,
      )
      for (const { at, from } of game.players) {
        expect(covered.includes(map.at(at))).toBe(false)
        const isOnLarge = map.isLarge(map.at(at))
        const steps = map.walk(map.at(isOnLarge ? from : at))
        expect([...camps, ...map.towns].every((hex) => steps.has(hex))).toBe(true)
        expect(map.deposits.every(({ hexes }) => hexes.some((hex) => steps.has(hex)))).toBe(true)
        onLarge += Number(isOnLarge)
      }
      largeSpawns += spawns.filter(({ cells }) => cells.length > 1).length
    },
    randomGame,
  )
  expect(largeSpawns).toBeGreaterThan(50)
  expect(onLarge).toBeGreaterThan(20)
})

test('a spawner that is said never to place anything never does', () => {
  let warned = 0
  inRandomGames((game) => {
    const idle = spawnerWarnings(game.world).map((warning) => warning.split(' ')[0])
    warned += idle.length
    return (events) =>
      expect(events.filter(({ type, spawner }) => type === 'spawned' && idle.includes(spawner))).toEqual([])
  })
  expect(warned).toBeGreaterThan(0)
})

test('a walk takes exactly the turns that its route says, and no hex is entered before its cost is paid', () => {
  let slowWalks = 0
  const property = fc.property(randomOwnGame, fc.boolean(), (drawn, hasBoots) => {
    const game = begin(drawn)
    fc.pre(game.players.length > 0)
    const { world } = game
    const dice = new Stream(drawn.play, 'goals')
    const costOf = (cell) => world.view.terrains.find(world.terrainAt(cell)).cost
    if (hasBoots) game.player(0).upgrades.push('boots')
    for (let walk = 0; walk < 8; walk++) {
      const to = [dice.below(world.width), dice.below(world.height)]
      const route = game.route(0, to) ?? []
      const walked = []
      let turns = 0
      for (let move; (move = game.moveToward(0, to)); turns++) {
        walked.push(...game.act(0, move).events.flatMap(({ path = [] }) => path))
        expect(sum(walked.map(costOf))).toBeLessThanOrEqual((turns + 1) * (hasBoots ? 2 : 1))
      }
      expect(turns).toBe(Math.ceil(sum(route.map(costOf)) / (hasBoots ? 2 : 1)))
      slowWalks += Number(turns > route.length)
    }
  })
  fc.assert(property, { numRuns: RUNS })
  expect(slowWalks).toBeGreaterThan(5)
})
