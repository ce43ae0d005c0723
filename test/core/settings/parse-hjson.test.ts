import fc from 'fast-check'
import Hjson from 'hjson'
import { expect, test } from 'vitest'
import { parseHjson } from '../../../src/core/settings/text/parse-hjson.js'
import { placesOf } from './problems.js'

function plain({ items, entries, value }) {
  if (entries) return Object.fromEntries(entries.map(({ key, node }) => [key, plain(node)]))
  return items ? items.map(plain) : value
}

test('whatever the hjson package writes is read as that package reads it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab1 -.\n\t"\'\\/#*,:{}[]é', 'true', "'''") })
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, text, fc.integer(), fc.boolean(), tie('object'), fc.array(tie('value'))),
    object: fc.dictionary(text, tie('value'), { maxKeys: 4, noNullPrototype: true }),
  }))
  const style = fc.record({
    separator: fc.boolean(),
    condense: fc.constantFrom(0, 60),
    eol: fc.constantFrom('\n', '\r\n'),
  })
  fc.assert(
    fc.property(object, style, (data, options) => {
      const written = Hjson.stringify(data, options)
      // The package cannot read its own form of a text that ends in a quote.
      fc.pre(!written.includes("''''"))
      expect(plain(parseHjson(written))).toEqual(Hjson.parse(written))
    }),
    { numRuns: 300 },
  )
})

test.each([
  'a: 1 # one\nb: 2 // two\n/* c: 3 */',
  "a: 3 apples, # all text\n'b c': 'it\\'s'\nd: 007\ne: true story\nf: -1.5e2,",
  "a:\n  '''\n  one\n    two\n  '''\nb: '''x'''",
  '{ a: [1, 2,], b: { c: null }, }',
  '# nothing',
])('%j is read as the hjson package reads it', (text) => {
  expect(plain(parseHjson(text))).toEqual(Hjson.parse(text))
})

test.each([
  ['map: { terrain: plains }', '1:6'],
  ['seed: "a\n', '1:7'],
  ['seed: "\\q"', '1:8'],
  ["seed: '''a", '1:7'],
  ['players: 2\nmy seed: a', '2:1'],
  ['players: 2\n}', '2:1'],
  ['players:', '1:9'],
  ['/* a', '1:1'],
  ['{}\n{}', '2:1'],
])('the error in %j is placed at %s', (text, place) => {
  expect(placesOf(text, 'a.hjson')).toEqual([place])
})
