import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { hintFor } from '../../src/game/bots/hint.js'
import { LONGEST_SAVE } from '../../src/core/world/saves/save-text.js'
import { whyUnwinnable } from '../../src/game/rules/winnable.js'
import { loadGame, playBots, SaveError, saveGame } from '../../src/index.js'
import { Stream } from '../../src/core/random/stream.js'
import { limits, plains } from '../worlds.js'
import { mapOf, playOut, shipped } from './matches.js'

// From the middle of a game: one node is building, one is crumbling, and a search is under way.
const sample = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8')

function edited(change) {
  const save = JSON.parse(sample)
  change(save)
  return JSON.stringify(save)
}

function errorOf(text) {
  try {
    loadGame(text)
  } catch (error) {
    if (error instanceof SaveError) return error
    throw error
  }
  throw new Error('The save was loaded, and should have been refused.')
}

describe('a sound save', () => {
  test('of version 1 loads as it was written, and plays on to a win', () => {
    const game = loadGame(sample)
    const { map, state, spawning } = JSON.parse(sample)
    expect(JSON.parse(saveGame(game))).toMatchObject({ version: 1, map, state, spawning })
    expect(game.world.getProperty([9, 1], 'purity')).toBe(0.5)
    expect(playOut(game).outcome.reason).toBe('camp')
  })

  test('with own terrains, a slow hex half entered, refills and a history loads as it was written', () => {
    const text = readFileSync(new URL('samples/version-1-own-terrains.json', import.meta.url), 'utf8')
    const game = loadGame(text)
    const { map, state, spawning } = JSON.parse(text)
    expect(JSON.parse(saveGame(game))).toMatchObject({ version: 1, map, state, spawning })
    expect(game.world.terrainAt([0, 0])).toBeUndefined()
    expect(game.world.terrainAt(game.players.find(({ crossing }) => crossing).crossing.to)).toBe('tundra')
    expect(playOut(game).outcome.reason).toBe('camp')
  })

  test('with the turns that an upgrade saved loads as it was written', () => {
    const text = readFileSync(new URL('samples/version-1-turns-saved.json', import.meta.url), 'utf8')
    const { map, state, spawning } = JSON.parse(text)
    expect(JSON.parse(saveGame(loadGame(text)))).toMatchObject({ version: 1, map, state, spawning })
    expect(Object.keys(loadGame(text).player(0).turnsSaved)).toEqual(['boots'])
  })

  test('may be indented, and begin with a byte-order mark', () => {
    expect(saveGame(loadGame(`\uFEFF${JSON.stringify(JSON.parse(sample), null, 2)}`))).toBe(
      saveGame(loadGame(sample)),
    )
  })

  test('of a finished game stays finished', () => {
    const game = playOut(mapOf(shipped)())
    expect(loadGame(saveGame(game)).outcome).toEqual(game.outcome)
  })

  test('keeps resources of any name', () => {
    const game = mapOf({ seed: 1, resources: { constructor: {}, toString: {}, 7: {} } })()
    expect(saveGame(playOut(loadGame(saveGame(game))))).toBe(saveGame(playOut(game)))
  })

  test('of a full 256×256 map takes under two characters a hex', () => {
    const game = mapOf({ seed: 1, map: plains(256, 256), resources: limits(1_000_000) })()
    const text = saveGame(game)
    expect(text.length).toBeLessThan(2 * 256 * 256)
    expect(loadGame(text).world.totals).toEqual(game.world.totals)
  })
})

describe('a save is refused', () => {
  test.each([
    ['a later version', (save) => (save.version = 2), 'later', 'Update Hexlode'],
    ['no version', (save) => delete save.version, 'damaged', 'no version'],
    [
      'a missing plugin',
      (save) => (save.settings.spawners[0].kind = 'mygame:pair'),
      'settings',
      'mygame:pair',
    ],
    ['a missing part', (save) => delete save.state.players[0].pack, 'damaged', 'state.players'],
    [
      'units over a limit',
      (save) => (save.settings.resources.wood.limit = 1),
      'damaged',
      'more than the limits',
    ],
    ['units from nowhere', (save) => save.state.tally.placed.gold++, 'damaged', 'do not add up'],
    ['an explorer at sea', (save) => (save.state.players[0].at = [0, 0]), 'damaged', 'stands where none can'],
    ['an over-full pack', (save) => (save.state.players[0].pack.wood = 99), 'damaged', 'over-full'],
    ['a short map', (save) => (save.map.terrain = save.map.terrain.slice(0, -3)), 'damaged', 'damaged'],
    ['a timer in the past', (save) => (save.state.tick += 1000), 'damaged', 'timer'],
  ])('for %s', (_, change, problem, words) => {
    expect(errorOf(edited(change))).toMatchObject({ problem, message: expect.stringContaining(words) })
  })

  test.each([
    '',
    'null',
    '[]',
    '7',
    JSON.stringify(shipped),
    sample.slice(0, 900),
    '['.repeat(100_000),
    undefined,
  ])('if it is no save at all (%#)', (text) => expect(errorOf(text).problem).toBe('damaged'))

  test('if it is too long, before it is read', () => {
    expect(errorOf(sample.padEnd(LONGEST_SAVE + 1)).problem).toBe('oversized')
  })
})

describe('a mutated save gives a SaveError, or a game that plays and saves again', () => {
  const RUNS = Number(process.env.MUTATION_RUNS ?? 400)
  const dice = new Stream(process.env.PROPERTY_SEED ?? '1', 'mutations')
  const pick = (values) => values[dice.below(values.length)]
  const ODD = [
    null,
    true,
    -1,
    0,
    1,
    0.5,
    99,
    1e6,
    2 ** 53 - 1,
    -1e15,
    '',
    '__proto__',
    'standing',
    [],
    {},
    [0, 0],
    [[]],
  ]

  function slotsOf(value) {
    if (value === null || typeof value !== 'object') return []
    return Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
  }

  function withLettersChanged(text) {
    const at = dice.below(text.length)
    return (
      text.slice(0, at) +
      pick(['', 'A', 'g', '_', '_______', '9', '"', ',', '\u0000']) +
      text.slice(at + dice.below(3))
    )
  }

  function mutate(save) {
    const slots = slotsOf(pick([save, save.map, save.state, save.spawning]) ?? save)
    if (slots.length === 0) return
    const [holder, key] = pick(slots)
    const [old, [otherHolder, otherKey]] = [holder[key], pick(slots)]
    const nudged = typeof old === 'number' ? old + pick([-2, -1, 1, 2, 13]) : withLettersChanged(String(old))
    if (dice.below(8) > 0)
      holder[key] = structuredClone(pick([nudged, nudged, pick(ODD), otherHolder[otherKey]]))
    else if (Array.isArray(holder)) holder.splice(Number(key), 1)
    else Reflect.deleteProperty(holder, key)
  }

  function survives(text) {
    let game
    try {
      game = loadGame(text)
    } catch (error) {
      if (!(error instanceof SaveError)) throw error
      expect(error.message).toMatch(/^[^\n]{20,600}$/)
      return false
    }
    for (let tick = 0; tick < 15; tick++) {
      playBots(game)
      game.tick()
    }
    for (const { id } of game.players) {
      whyUnwinnable(game, id)
      const hint = hintFor(game, id)
      if (hint) expect(game.act(id, hint.action).ok).toBe(true)
    }
    expect(loadGame(saveGame(game)).world.toJSON()).toEqual(game.world.toJSON())
    return true
  }

  test.each([
    ['values', RUNS, () => edited((save) => Array.from({ length: dice.between(1, 2) }, () => mutate(save)))],
    ['letters', RUNS / 2, () => withLettersChanged(JSON.stringify(JSON.parse(sample)))],
  ])('with changed %s', (_, runs, mutant) => {
    const verdicts = Array.from({ length: runs }, () => survives(mutant()))
    expect(new Set(verdicts)).toEqual(new Set([true, false]))
  })
})

test('nothing can be taken from a map behind its game, whose save would then not add up', () => {
  const game = loadGame(sample)
  const deposit = game.world.deposits().find(({ node }) => node === 'wood')
  expect(() => game.world.take(deposit, 'wood')).toThrow('Harvest with game.act')
  expect(game.world.depositAt(deposit.cells[0])).toEqual(deposit)
})

test('a world is no game to save', () => {
  expect(() => saveGame(loadGame(sample).world)).toThrow('Pass the result of startGame')
})
