import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { LONGEST_SAVE } from '../../../src/core/world/saves/save-text.js'
import { loadGame, loadWorld, SaveError, saveGame, saveWorld, startGame } from '../../../src/index.js'
import { auditLiving } from '../../audit.js'
import { worldOf } from '../../worlds.js'

const sample = readFileSync(new URL('samples/saved-world-version-1.json', import.meta.url), 'utf8')

function errorOf(text) {
  try {
    loadWorld(text)
  } catch (error) {
    if (error instanceof SaveError) return error
    throw error
  }
}

function futureOf(world) {
  const events = Array.from({ length: 60 }, () => world.tick({ occupied: [[3, 2]] }))
  const free = world.cells().filter((cell) => !world.whyNot('stone', cell))
  const laid = [world.place('stone', free[0]), free.slice(1, 6).map((cell) => world.allocateAt(cell))]
  return createHash('sha256')
    .update(JSON.stringify([events, laid, world]))
    .digest('hex')
    .slice(0, 16)
}

describe('a saved world of version 1', () => {
  test('opens whole', () => {
    const world = loadWorld(sample)
    const { map, spawning, play } = JSON.parse(sample)
    expect(JSON.parse(saveWorld(world))).toMatchObject({ version: 1, map, spawning, play })
    expect([world.ticks, world.terrainAt([1, 1]), world.getProperty([2, 2], 'owner')]).toEqual([
      22,
      'bog',
      'north',
    ])
    expect(world.nodeDefinition('farm').data).toEqual({ upkeep: 1 })
  })

  test('has the future that it had when it was saved', () => {
    expect(futureOf(loadWorld(sample))).toBe('d85f8b70c72c918f')
  })

  test('opens after a formatter or a database has written it in its own way', () => {
    const reversed = (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value
    const text = `\uFEFF${JSON.stringify(JSON.parse(sample), reversed, 2).replaceAll('\n', '\r\n')}`
    expect(futureOf(loadWorld(text))).toBe(futureOf(loadWorld(sample)))
  })
})

test("a clone and a save keep the manager's draws, and units that were allocated and never laid", () => {
  const world = worldOf({ seed: undefined, allocateChance: 0.1, resources: { wood: { limit: 999 } } })
  const draws = ({ manager }) => [
    Array.from({ length: 200 }, () => manager.allocateResource()),
    manager.totals,
  ]
  draws(world)
  const [clone, loaded] = [world.clone(), loadWorld(saveWorld(world))]
  const wanted = draws(world)
  expect([draws(clone), draws(loaded)]).toEqual([wanted, wanted])
})

test("a game's world can be saved, and goes on as a bare one", () => {
  const game = startGame(worldOf({ spawners: [{ every: 1, decay: { after: 3 } }], allocateChance: 0 }), {
    seats: [],
    seed: 'play',
  })
  game.tick()
  const world = loadWorld(saveWorld(game.world))
  for (let tick = 0; tick < 9; tick++) expect(world.tick()).toEqual(game.tick())
})

test('brackets, quotes and backslashes in text do not count as nesting', () => {
  const data = `\\"${'['.repeat(100)}\\`
  expect(loadWorld(saveWorld(worldOf({ nodes: { farm: { data } } }))).nodeDefinition('farm').data).toBe(data)
})

describe('a saved world is refused', () => {
  test('if any one character is changed to another meaning, or it is cut anywhere', () => {
    const meaning = (text) => saveWorld(loadWorld(text))
    const damage = fc.property(
      fc.noBias(fc.nat(sample.length - 2)),
      fc.constantFrom(...'019Ag"-'),
      (at, letter) => {
        const text = sample.slice(0, at) + letter + sample.slice(at + 1)
        // A fraction's last digit may be one that no double can tell apart.
        if (!errorOf(text)) expect(meaning(text)).toBe(meaning(sample))
        expect(errorOf(sample.slice(0, at)).problem).toBe('damaged')
      },
    )
    fc.assert(damage, { numRuns: 300 })
  })

  test('if it is too long, of a later release, or no world', () => {
    expect(errorOf(sample.padEnd(LONGEST_SAVE + 1)).problem).toBe('oversized')
    expect(errorOf(JSON.stringify({ ...JSON.parse(sample), version: 2 })).problem).toBe('later')
    expect(errorOf(undefined).problem).toBe('damaged')
    expect(errorOf(saveGame(startGame(worldOf({})))).message).toContain('open it with loadGame')
    expect(() => loadGame(sample)).toThrow('open it with loadWorld')
  })
})

test('a save that was edited, with its checksum taken out, is refused or gives a sound world that lives on', () => {
  const slotsOf = (value) =>
    value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [[value, key], ...slotsOf(value[key])])
      : []
  const verdicts = new Set()
  const values = fc.constantFrom(null, -1, 0, 1, 2, 13, 0.5, 999, 1e15, '', 'standing', [], [0, 0], {})
  const holds = fc.property(fc.noBias(fc.nat()), values, (slot, value) => {
    const save = { ...JSON.parse(sample), checksum: undefined }
    const slots = slotsOf([save.map, save.spawning, save.play])
    const [holder, key] = slots[slot % slots.length]
    holder[key] = value
    const error = errorOf(JSON.stringify(save))
    verdicts.add(Boolean(error))
    if (error) return
    const world = loadWorld(JSON.stringify(save))
    for (let tick = 0; tick < 15; tick++) world.tick()
    expect(auditLiving(world.settings, world.toJSON())).toEqual([])
  })
  fc.assert(holds, { numRuns: 300 })
  expect(verdicts.size).toBe(2)
})
