// No sequence of public calls, whether or not they throw, leaves a world, its totals and its save at odds.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as z from 'zod'
import { botAction } from '../../src/game/bots/bot.js'
import * as library from '../../src/index.js'
import { Stream } from '../../src/core/random/stream.js'
import { limits, worldOf } from '../worlds.js'
import { randomGame, randomOwnGame, settingsOf, wildAction } from './random-games.js'
import { gameOf } from './small-games.js'

const { generateWorld, loadGame, PlacementError, playBots, playTurn, saveGame, startGame } = library
const RUNS = Number(process.env.PROPERTY_RUNS ?? 12)
const CALLS = 70

class PluginFault extends Error {}

/** Every plugin calls this first. A test puts its own faults in. */
let misbehave: (name: string) => void = () => {}
const hook = (name, result) => (misbehave(name), result)
const options = z.object({})
library.registerCondition('faulty:condition', { options, create: () => () => hook('condition', true) })
library.registerSorter('faulty:sorter', { options, rank: () => hook('sorter', 0) })
library.registerTrigger('faulty:trigger', { options, fires: () => hook('trigger', false) })
library.registerDistribution('faulty:distribution', {
  options,
  draw: (_, { from, to }, random) =>
    hook('distribution', [random.between(from[0], to[0]), random.between(from[1], to[1])]),
})
let keptSpawn
library.registerSpawnKind('faulty:pair', {
  options,
  lay(_, spawn) {
    const { node, cell, add } = (keptSpawn = spawn)
    add(node, cell)
    add(node, hook('spawn kind', [cell[0] + 2, cell[1]]))
  },
})

const faultySpawner = {
  every: 1,
  limit: 8,
  weights: { wood: 1, rock: 2, wall: 2 },
  where: { 'faulty:condition': {} },
  distribution: 'faulty:distribution',
  kind: 'faulty:pair',
  build: { order: 'faulty:sorter', perTick: 2 },
  decay: { after: 3, order: 'faulty:sorter', perTick: 2, resetOn: [{ on: 'faulty:trigger', every: 1 }] },
}

/** The calls that a program can make. Each draws its arguments, which are often wrong. */
function callsOn(subject, dice) {
  const { world, settings } = subject
  const pick = (...values) => values[dice.below(values.length)]
  const junk = () =>
    pick(undefined, null, NaN, -1, 0.5, 1e99, '', 'glod', '__proto__', [], ['wood'], {}, true)
  const mostly = (value) => (dice.below(4) === 0 ? junk() : value)
  const cell = () => mostly([dice.between(-1, world.width), dice.between(-1, world.height)])
  const deposit = () => mostly(pick(...world.deposits()))
  const resource = () => mostly(pick('wood', 'stone', 'gold', 'iron', 'vein'))
  const id = () => mostly(pick(...subject.game.players)?.id)
  const skill = () => mostly(pick(null, 'easy', 'hard'))
  const edit = (edited) => (edited.resources[pick('wood', 'gold')].limit = pick(0, 1, 500))
  const onWorld = {
    take: () => world.take(deposit(), resource(), mostly(dice.between(1, 3))),
    allocateAt: () => world.allocateAt(cell()),
    setProperty: () =>
      world.setProperty(deposit(), mostly('purity'), mostly(0.25), pick(undefined, resource())),
    ask: () => [world.whyNot(resource(), cell()), world.depositsWithin(cell(), mostly(2))],
    allocateResource: () => world.manager.allocateResource(pick(undefined, () => hook('allows', true))),
    reuseManager: () => generateWorld(world.settings, { manager: world.manager }),
    editSettings: () => edit(pick(settings, world.settings, world.manager.settings)),
    editResults: () => {
      world.totals.wood = 1e6
      world.nodeDefinition('vein').yields.wood = 1e6
      world.starts[0]?.reverse()
      world.deposits()[0]?.cells[0].reverse()
    },
    startGame: () => {
      const seats = pick(undefined, undefined, [null, skill()], Array(101).fill(null), junk())
      const more = { [pick('name', 'seed', 'turnLimit', 'difficulty', 'none', 'none')]: junk() }
      subject.game = startGame(world, { seats, history: pick(true, false), ...more })
    },
  }
  const { game } = subject
  if (!game) return onWorld
  return {
    ...onWorld,
    tick: () => game.tick(),
    playBots: () => playBots(game),
    playTurn: () => playTurn(game, botAction(game, game.players[0].id), game.players[0].id),
    playTurns: () =>
      [1, 2, 3].forEach(() => playTurn(game, botAction(game, game.players[0].id), game.players[0].id)),
    act: () => game.act(id(), wildAction(game, game.players[0].id, dice)),
    join: () => game.join(mostly('Ada'), skill()),
    leave: () => game.players.length > 1 && game.leave(id()),
    rename: () => game.rename(id(), mostly('x'.repeat(99))),
    handOver: () => game.handOver(id(), mostly('Bo'), skill()),
    addLate: () => keptSpawn.add('wood', cell()),
  }
}

const depositsByCell = (world) =>
  new Map(
    world
      .deposits()
      .flatMap((deposit) => deposit.cells.map((cell) => [String(cell), JSON.stringify(deposit)])),
  )

function expectAccounts(subject, limitOf) {
  const { world, game } = subject
  const deposits = world.deposits()
  for (const [name, total] of Object.entries(world.totals)) {
    expect(deposits.reduce((sum, { yields }) => sum + (yields[name] ?? 0), 0)).toBe(total)
    expect(world.manager.totals[name]).toSatisfy((booked) => booked >= total && booked <= limitOf[name].limit)
  }
  if (!game) return
  const save = saveGame(game)
  if (save !== subject.loaded?.save) {
    const loaded = loadGame(save)
    subject.loaded = { save: saveGame(loaded), world: JSON.stringify(loaded.world) }
  }
  expect(subject.loaded).toEqual({ save, world: JSON.stringify(world) })
}

test('a world, its totals, its save and its listeners agree after any calls', () => {
  const seen = new Set()
  const property = fc.property(fc.oneof(randomGame, randomOwnGame), (drawn) => {
    misbehave = () => {}
    const input = settingsOf(drawn)
    const settings = library.parseSettings({
      ...input,
      properties: { ...input.properties, purity: { type: 'float', mutable: true } },
      resources: { ...input.resources, gold: { ...input.resources.gold, where: { 'faulty:condition': {} } } },
      spawners: [faultySpawner, ...input.spawners],
    })
    const limitOf = structuredClone(settings.resources)
    const subject = { settings }
    try {
      subject.world = generateWorld(settings)
    } catch (error) {
      fc.pre(!(error instanceof PlacementError))
      throw error
    }
    const { world } = subject
    const dice = new Stream(drawn.play, 'calls')
    const callAny = () => {
      const calls = Object.entries(callsOn(subject, dice))
      const [name, call] = calls[dice.below(calls.length)]
      call()
      seen.add(name)
    }
    const told = new Set()
    let isNested = false
    const callNested = () => {
      if (isNested) return
      isNested = true
      try {
        callAny()
      } finally {
        isNested = false
      }
    }
    world.onChange(() => {
      if (dice.below(4) === 0) callNested()
      if (dice.below(4) === 0) throw new PluginFault('listener')
    })
    world.onChange((cells) => cells.forEach((cell) => told.add(String(cell))))
    misbehave = (name) => {
      if (dice.below(12) === 0) throw new PluginFault(name)
    }

    for (let call = 0, before = depositsByCell(world); call < CALLS; call++) {
      try {
        callAny()
      } catch (error) {
        if (error instanceof PluginFault) seen.add(error.message)
      }
      const after = depositsByCell(world)
      const changed = [...before.keys(), ...after.keys()].filter(
        (cell) => before.get(cell) !== after.get(cell),
      )
      expect(changed.filter((cell) => !told.has(cell))).toEqual([])
      told.clear()
      before = after
      expectAccounts(subject, limitOf)
    }
  })
  try {
    fc.assert(property, { numRuns: RUNS, endOnFailure: true })
  } finally {
    misbehave = () => {}
  }
  const faults = ['condition', 'sorter', 'trigger', 'distribution', 'spawn kind', 'listener']
  const calls = ['take', 'allocateAt', 'setProperty', 'allocateResource', 'playTurn', 'join', 'leave']
  expect([...seen]).toEqual(expect.arrayContaining([...faults, ...calls]))
})

describe('a plugin in the middle of a tick', () => {
  const start = () =>
    gameOf({ players: 1, spawners: [{ every: 1, distribution: 'faulty:distribution' }, { every: 1 }] })
  function whileHookDoes(fault, work) {
    misbehave = fault
    try {
      work()
    } finally {
      misbehave = () => {}
    }
  }

  test('that throws lets the turn finish, and its error then reaches the caller', () => {
    const game = start()
    const fail = () => {
      throw new PluginFault('no draw')
    }
    whileHookDoes(fail, () => expect(() => playTurn(game, { type: 'wait' })).toThrow('no draw'))
    expect([game.state.tick, game.world.deposits().length]).toEqual([1, 1])
    expect(game.tick()).toHaveLength(2)
  })

  test.each([
    (game) => game.tick(),
    (game) => game.act(0, { type: 'wait' }),
    (game) => game.join(),
    (game) => game.leave(0),
  ])('cannot call %s', (call) => {
    const game = start()
    whileHookDoes(
      () => call(game),
      () => expect(() => game.tick()).toThrow('A plugin cannot'),
    )
    expect([game.state.tick, game.players.length]).toEqual([1, 1])
  })
})

test('join names a player who gives no name, and seats nobody whose name is not text', () => {
  const game = gameOf({ players: 1 })
  expect(game.player(game.join().player).name).toBe('Player 2')
  expect(game.join(42)).toEqual({ ok: false, reason: "A player's name is text, such as 'Ada'." })
  expect(() => game.rename(0, ['Ada'])).toThrow('is text')
  expect(game.players.map(({ name }) => name)).toEqual(['You', 'Player 2'])
})

test.each([
  { seats: [null, 'wily'] },
  { seats: Array(101).fill(null) },
  { seats: 2 },
  { name: 7 },
  { difficulty: 'wily' },
])('a world is still free after startGame has refused the options %#', (refused) => {
  const [world, untouched] = [1, 2].map(() => worldOf({ resources: limits(9), spawners: [{ every: 1 }] }))
  expect(() => startGame(world, refused)).toThrow()
  const [game, other] = [world, untouched].map((each) => startGame(each))
  for (let tick = 0; tick < 20; tick++) expect(game.tick()).toEqual(other.tick())
  expect(saveGame(game)).toBe(saveGame(other))
})
