import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  generateWorld,
  parseSettings,
  ResourceManager,
  SettingsError,
  startGame,
} from '../../../src/index.js'
import { requireChecked } from '../../../src/core/settings/require-checked.js'
import { randomSettings } from '../../random-settings.js'

/** Settings that have been used once, and are then edited. */
function edited(edit) {
  const settings = parseSettings({ seed: 1 })
  generateWorld(settings)
  edit(settings)
  return settings
}

describe('settings that are edited after reading', () => {
  it('give the world of the same edit in a file', () => {
    const settings = edited(({ resources }) => (resources.gold.limit = 7))
    const fromFile = parseSettings({ seed: 1, resources: { gold: { limit: 7 } } })
    expect(generateWorld(settings).toJSON()).toEqual(generateWorld(fromFile).toJSON())
  })

  it.each([
    ['resources.wood.limit', ({ resources }) => (resources.wood.limit = 2.5)],
    ['resources.wood.limit', ({ resources }) => (resources.wood.limit = -5)],
    ['allocateChance', (settings) => (settings.allocateChance = 70)],
    ['map.width', ({ map }) => (map.width = 1e6)],
    ['resources.gold.limt', ({ resources }) => (resources.gold.limt = 5)],
  ])('are refused if %s is wrong', (key, edit) => {
    for (const use of [generateWorld, (settings) => new ResourceManager(settings)]) {
      expect(() => use(edited(edit))).toThrow(SettingsError)
      expect(() => use(edited(edit))).toThrow(key)
    }
  })

  it.each([
    ['defaults', ({ resources }) => (resources.iron = { limit: 5 })],
    ['a number in quotes read', ({ resources }) => (resources.wood.limit = '5')],
  ])('are sent back to parseSettings if they need %s', (_, edit) => {
    expect(() => generateWorld(edited(edit))).toThrow('Pass the result of parseSettings')
    expect(generateWorld(parseSettings(edited(edit))).seed).toBe('1')
  })
})

it('a copy of checked settings passes as they do', () => {
  fc.assert(
    fc.property(randomSettings, (input) => {
      expect(() => requireChecked(JSON.parse(JSON.stringify(parseSettings(input))))).not.toThrow()
    }),
  )
})

it.each([NaN, {}, true])('%o is no seed', (seed) => {
  expect(() => generateWorld(parseSettings({}), { seed })).toThrow('A seed is text or a number')
  expect(() => generateWorld({ ...parseSettings({}), seed })).toThrow('A seed is text or a number')
  expect(() => startGame(generateWorld(parseSettings({})), { seed })).toThrow('A seed is text or a number')
})
