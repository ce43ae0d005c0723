import fc from 'fast-check'
import Hjson from 'hjson'
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { SettingsError } from '../../../src/core/settings/settings-error.js'

const json = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8')
const hjson = Hjson.stringify(JSON.parse(json))

/** Either outcome must be whole: settings that read back unchanged, or problems that say what to do. */
function outcomeOf(input, file?) {
  let settings
  try {
    settings = parseSettings(input, { file })
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error
    expect(error.problems.length).toBeGreaterThan(0)
    expect(error.problems.every(({ message, remedy }) => message && remedy)).toBe(true)
    return 'refused'
  }
  expect(parseSettings(JSON.stringify(settings))).toStrictEqual(settings)
  return 'read'
}

test.each([
  ['a.json', json],
  ['a.hjson', hjson],
])('damaged bytes in %s give settings or a SettingsError', (file, text) => {
  const piece = fc.constantFrom('', ...'{}[],:"\'\\/*#-.e019 \n\r\0\xff', 'null', '1e999', "'''", '__proto__')
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(3), piece), { minLength: 1, maxLength: 3 })
  const outcomes = new Set()
  fc.assert(
    fc.property(edits, (list) => {
      const damaged = list.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), text)
      outcomes.add(outcomeOf(Buffer.from(damaged, 'latin1'), file))
    }),
    { numRuns: 400 },
  )
  expect(outcomes).toEqual(new Set(['read', 'refused']))
})

test('any value in any place gives settings or a SettingsError', () => {
  const slotsOf = (holder) =>
    Object.entries(holder).flatMap(([key, value]) => [
      [holder, key],
      ...(typeof value === 'object' ? slotsOf(value) : []),
    ])
  const anything = fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
  })
  const outcomes = new Set()
  fc.assert(
    fc.property(fc.nat(), fc.oneof(anything, fc.nat(9)), (pick, value) => {
      const data = JSON.parse(json)
      const slots = slotsOf(data)
      const [holder, key] = slots[pick % slots.length]
      holder[key] = value
      outcomes.add(outcomeOf(data))
    }),
    { numRuns: 600 },
  )
  expect(outcomes).toEqual(new Set(['read', 'refused']))
})
