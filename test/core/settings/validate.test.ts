import { expect, test } from 'vitest'
import * as s from '../../../src/core/settings/schema/schema.js'
import { validate } from '../../../src/core/settings/schema/validate.js'

const schema = s.object({
  name: s.string().max(2),
  at: s.tuple([s.whole(0, 9), s.number()]),
  tags: s.array(s.oneOf(['a', 'b']).nullable()).max(2),
  counts: s.record(s.string(/^[a-z]+$/), s.whole()).optional(),
  extra: s.looseObject({ on: s.boolean().default(true) }).default({}),
})
const good = { name: '🌲🌲', at: [9, 0.5], tags: ['a', null] }

test('good data comes back as a copy, with defaults and without the keys that a loose object drops', () => {
  expect(validate(schema, good)).toEqual({ value: { ...good, extra: { on: true } } })
  expect(validate(schema, { ...good, extra: { on: false, other: 1 } }).value.extra).toEqual({ on: false })
  expect(validate(schema, good).value.at).not.toBe(good.at)
})

test.each([
  [{ name: undefined }, ['name']],
  [{ name: 'abc' }, ['name']],
  [{ at: [10, 0] }, ['at', 0]],
  [{ at: ['1', 0] }, ['at', 0]],
  [{ at: [1, Infinity] }, ['at', 1]],
  [{ at: [1] }, ['at']],
  [{ tags: ['a', 'c'] }, ['tags', 1]],
  [{ tags: ['a', 'a', 'a'] }, ['tags']],
  [{ counts: { A: 1 } }, ['counts']],
  [{ counts: { a: 2 ** 53 } }, ['counts', 'a']],
  [{ extra: [] }, ['extra']],
  [{ extra: null }, ['extra']],
  [{ constructor: 1 }, []],
])('%j is refused at %j', (change, path) => {
  expect(validate(schema, { ...good, ...change }).issues[0].path).toEqual(path)
})
