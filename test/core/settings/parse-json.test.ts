import fc from 'fast-check'
import { parse } from 'jsonc-parser'
import { expect, test } from 'vitest'
import { parseJson } from '../../../src/core/settings/text/parse-json.js'
import { SettingsSyntaxError } from '../../../src/core/settings/text/syntax-tree.js'
import { damaged } from '../../formats/damage.js'

const SAMPLE = `{ // a comment
  "a": [1, -0.5e+2, true, null, "x\\u00e9\\n",], /* another */ "b": { "c": false, "d": [] },
}`

function dataOf({ items, entries, value }) {
  if (items) return items.map(dataOf)
  return entries ? Object.fromEntries(entries.map(({ key, node }) => [key, dataOf(node)])) : value
}

function read(text) {
  try {
    return dataOf(
      parseJson(text, (error) => {
        throw error
      }),
    )
  } catch (error) {
    if (error instanceof SettingsSyntaxError) return undefined
    throw error
  }
}

test('any JSON is read as JSON.parse reads it', () => {
  fc.assert(
    fc.property(fc.json({ maxDepth: 5 }), (text) => void expect(read(text)).toEqual(JSON.parse(text))),
  )
})

test("damaged JSON with comments is taken or refused as VS Code's parser does", () => {
  fc.assert(
    fc.property(damaged(SAMPLE, [...'{}[]":,/*\\-+.e0\n\t\u00a0 ', '//', 'true']), (text) => {
      const errors = []
      const reference = parse(text, errors, { allowTrailingComma: true })
      expect(read(text)).toEqual(errors.length > 0 ? undefined : reference)
    }),
    { numRuns: 3000 },
  )
})
