import { expect, test } from 'vitest'
import {
  checkSettings,
  formatCsv,
  formatText,
  generateWorld,
  parseSettings,
  startGame,
  survey,
} from '../../src/index.js'

const warningsOf = (input) => checkSettings(parseSettings(input), { seeds: 5 }).warnings
const goldOn = (terrain, more = {}) => ({ resources: { gold: { where: { terrain: [terrain] }, ...more } } })

test('check warns of a resource that its where keeps off every map', () => {
  expect(warningsOf(goldOn('mountain'))).toEqual([expect.stringContaining('resources.gold.where')])
  expect(warningsOf(goldOn('mountain', { limit: 0 }))).toEqual([])
  expect(warningsOf(goldOn('hills'))).toEqual([])
})

test('check does not warn of a node that is there only for a program to place', () => {
  const settings = parseSettings({ nodes: { farm: { yields: { wood: 2 } } } })
  expect(checkSettings(settings, { seeds: 1 })).toMatchObject({ ok: true, warnings: [] })
})

test('check asks whether a new kind is a misspelt one, unless that one is set too', () => {
  expect(warningsOf({ resources: { wod: { limit: 60 } } })).toEqual([expect.stringMatching(/wod .*"wood"/)])
  expect(warningsOf({ resources: { wood: { limit: 60 }, food: {}, iron: {} } })).toEqual([])
})

test.each([startGame, formatText, formatCsv])('%o sends what is no world to generateWorld', (use) => {
  expect(() => use(parseSettings({}))).toThrow('generateWorld')
})

test.each([checkSettings, survey])('%o sends unchecked settings to parseSettings', (use) => {
  expect(() => use(JSON.parse('{"seed": "meadow"}'))).toThrow('parseSettings')
})

test.each([generateWorld, checkSettings, survey])(
  '%o does not ignore a bare value given as options',
  (use) => {
    expect(() => use(parseSettings({}), 5)).toThrow('Give options as an object')
  },
)

test.each([0, 1.5, NaN, 1e10])('a check of %s seeds is refused', (seeds) => {
  expect(() => checkSettings(parseSettings({}), { seeds })).toThrow('whole number of seeds from 1 to 100000')
})
