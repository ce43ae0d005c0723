import fc from 'fast-check'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { generateWorld, parseSettings, PlacementError } from '../../../src/index.js'
import { randomSettings } from '../../random-settings.js'
import { limits, worldOf } from '../../worlds.js'

// Released worlds. A hash that changes here is a broken promise to users: mend the code, never the sample.
const sample = (name) => readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8')
const pinned = JSON.parse(sample('pinned-worlds.json'))
const linesOf = (name) =>
  sample(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))

const hashOf = (settings, seed) =>
  createHash('sha256')
    .update(JSON.stringify(generateWorld(parseSettings(settings), { seed })))
    .digest('hex')
    .slice(0, 16)

it.each(pinned)('$name gives the worlds that it always has', ({ settings, hashes }) => {
  expect(Object.fromEntries(Object.keys(hashes).map((seed) => [seed, hashOf(settings, seed)]))).toEqual(
    hashes,
  )
})

it.each([
  ['every placement rule', 'pinned-mixtures.jsonl'],
  ['own terrains, symmetry, steady draws, races and rules about starts', 'pinned-own-worlds.jsonl'],
])('mixtures of %s give the worlds that they always have', (_, file) => {
  const mixtures = linesOf(file)
  expect(mixtures.map(({ settings }) => hashOf(settings))).toEqual(mixtures.map(({ hash }) => hash))
})

it('the seeds "1", "11" and "111" give three different maps', () => {
  const worlds = ['1', '11', '111'].map((seed) => worldOf({ seed }).toJSON())
  expect(new Set(worlds.map(({ terrain }) => terrain.join())).size).toBe(3)
  expect(new Set(worlds.map(({ deposits }) => JSON.stringify(deposits))).size).toBe(3)
})

it('7 and "7" are one seed', () => {
  expect(worldOf({ seed: 7 }).toJSON()).toEqual(worldOf({ seed: '7' }).toJSON())
})

it('a seed that was left out is picked, and gives its world again', () => {
  const world = generateWorld(parseSettings({}))
  expect(worldOf({ seed: world.seed }).toJSON()).toEqual(world.toJSON())
})

it('changing a limit or the chance leaves the terrain and the starts alone', () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(200), fc.nat(10), (seed, limit, tenths) => {
      const { terrain, starts } = worldOf({ seed, players: 3 }).toJSON()
      const changed = worldOf({ seed, players: 3, resources: limits(limit), allocateChance: tenths / 10 })
      expect(changed.toJSON()).toMatchObject({ terrain, starts })
    }),
  )
})

function outcomeOf(input, options) {
  try {
    return JSON.stringify(generateWorld(parseSettings(input), options))
  } catch (error) {
    if (error instanceof PlacementError) return error.message
    throw error
  }
}

function backwards(value) {
  if (Array.isArray(value)) return value.map(backwards)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .reverse()
      .map(([key, inner]) => [key, backwards(inner)]),
  )
}

it('the order of keys in the settings does not matter', () => {
  fc.assert(
    fc.property(randomSettings, (input) => {
      expect(outcomeOf(backwards(input))).toBe(outcomeOf(input))
    }),
  )
})

it('watching a generation does not change it', () => {
  const watched = { onAsk() {}, onStage: (_, world) => world.toJSON() }
  const plain = fc.record({ seed: fc.nat(), resources: fc.nat(90).map((limit) => limits(limit)) })
  fc.assert(
    fc.property(fc.oneof(plain, randomSettings), (input) => {
      expect(outcomeOf(input, watched)).toBe(outcomeOf(input))
    }),
  )
})

it('the stages come in their order, and each hex asks once', () => {
  const [stages, asked] = [[], []]
  generateWorld(parseSettings({ resources: limits(999), players: 0, map: { terrain: ['..~', '.T.'] } }), {
    onStage: (stage) => stages.push(stage),
    onAsk: (cell) => asked.push(String(cell)),
  })
  expect(stages).toEqual(['terrain', 'starts', 'sites', 'minimums', 'scatter', 'fairness'])
  expect(asked.sort()).toEqual(['0,0', '0,1', '1,0', '2,1'])
})
