import { expect, test } from 'vitest'
import * as z from 'zod'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { Registry } from '../../../src/core/settings/registry.js'
import { placesOf, refusalOf } from './problems.js'

const conditions = new Registry('condition')
const river = { options: z.strictObject({ within: z.int().max(5), label: z.string().default('river') }) }
conditions.register('mygame:near-river', river)
conditions.register('mygame:slow', { options: z.unknown().refine(async () => true) })
new Registry('area').register('mygame:ring', { options: z.int() })

const withWhere = (where) => ({ resources: { wood: { where } } })

test('an entry is found by its name, and a missing one is named', () => {
  expect(conditions.get('mygame:near-river')).toBe(river)
  expect(() => conditions.get('mygame:lake')).toThrow('no condition "mygame:lake"')
})

test('a registered name is namespaced and new, and comes with a schema', () => {
  expect(() => conditions.register('river', river)).toThrow('mygame:near-river')
  expect(() => conditions.register('MyGame:near-river', river)).toThrow('already registered')
  expect(() => conditions.register('mygame:lake', {})).toThrow('Standard Schema')
})

test('settings take registered conditions and areas, in any case and with numbers in quotes', () => {
  const settings = parseSettings(
    withWhere({ 'MyGame:Near-River': { within: '2', label: '3' }, not: { area: { 'mygame:ring': 4 } } }),
  )
  expect(settings.resources.wood.where).toEqual({
    'mygame:near-river': { within: 2, label: '3' },
    not: { area: { 'mygame:ring': 4 } },
  })
  expect(parseSettings(settings)).toEqual(settings)
})

test('wrong options are reported where they stand', () => {
  const text = '{"nodes": {"a": {"where": {\n"mygame:near-river": {"within": 9}}}}}'
  expect(placesOf(text)).toEqual(['2:33 nodes.a.where.mygame:near-river.within'])
  expect(refusalOf(text.replace('9', '1, "within": 2')).message).toContain('given twice')
})

test('an unknown name gets the nearest, or how to register it', () => {
  expect(refusalOf(withWhere({ 'mygame:near-rivr': {} })).message).toContain('mean "mygame:near-river"')
  expect(refusalOf(withWhere({ 'other:lake': {} })).message).toContain('--plugin')
  expect(refusalOf(withWhere({ 'mygame:ring': 4 })).message).toContain('No condition "mygame:ring"')
})

test('an asynchronous schema is refused by name', () => {
  expect(refusalOf(withWhere({ 'mygame:slow': 1 })).message).toMatch(/"mygame:slow".*synchronously/)
})
