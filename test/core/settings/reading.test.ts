import fc from 'fast-check'
import Hjson from 'hjson'
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'

const sample = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8')
const data = JSON.parse(sample)
const clean = parseSettings(sample)

test('every key is optional', () => {
  const resource = { limit: 20, min: 0, weight: 1 }
  expect(parseSettings()).toMatchObject({
    version: 1,
    allocateChance: 0.7,
    order: 'shuffled',
    resources: { wood: resource, stone: resource, gold: resource },
    map: { width: 15, height: 11, orientation: 'pointy', terrain: 'island' },
    players: 1,
  })
  expect(parseSettings('{}')).toStrictEqual(parseSettings())
})

test('a version 1 file keeps every value that it gives', () => {
  expect({ $schema: data.$schema, ...clean }).toMatchObject({
    ...data,
    tables: { hills: { ...data.tables.hills, seed: '3' } },
  })
})

test('checked settings read back unchanged, as an object and as text', () => {
  expect(parseSettings(clean)).toStrictEqual(clean)
  expect(JSON.stringify(parseSettings(JSON.stringify(clean)))).toBe(JSON.stringify(clean))
})

test('results share nothing with each other', () => {
  parseSettings({ nodes: { a: {} } }).nodes.a.size[0] = 5
  parseSettings().sites.push(clean.sites[0])
  expect(parseSettings({ nodes: { a: {} } })).toMatchObject({ nodes: { a: { size: [1, 1] } }, sites: [] })
})

test('the order of keys leaves no trace', () => {
  fc.assert(
    fc.property(fc.infiniteStream(fc.nat()), (draws) => {
      const shuffled = JSON.parse(sample, (_, value) => {
        if (value?.constructor !== Object) return value
        const drawn = Object.entries(value).map((entry) => ({ entry, draw: draws.next().value }))
        return Object.fromEntries(drawn.sort((a, b) => a.draw - b.draw).map(({ entry }) => entry))
      })
      expect(JSON.stringify(parseSettings(shuffled))).toBe(JSON.stringify(clean))
    }),
    { numRuns: 20 },
  )
})

describe('these read as a clean file does', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  test.each(
    Object.entries({
      'an object': data,
      'UTF-8': Buffer.from(sample),
      'an ArrayBuffer': new TextEncoder().encode(sample).buffer,
      'a byte-order mark': Buffer.from(`\ufeff${sample}`),
      'a byte-order mark in text': `\ufeff${sample}`,
      'UTF-16LE': utf16(`\ufeff${sample}`),
      'UTF-16BE': utf16(`\ufeff${sample}`).swap16(),
      'UTF-16LE with no mark': utf16(sample),
      'UTF-16BE with no mark': utf16(sample).swap16(),
      'Windows-1252': Buffer.from(sample.replace('€', '\x80'), 'latin1'),
      CRLF: sample.replaceAll('\n', ' // note\r\n'),
      CR: sample.replaceAll('\n', ' // note\r'),
      'comments and trailing commas': `/* a */${sample.replace(/([\d"\]}])(\s*[}\]])/g, '$1,$2')}`,
      'keys in capitals, with spaces': sample.replace(/"(\w+)":/g, (all, key) =>
        /Iron|vein|purity|depth|cursed|owner/.test(key) ? all : `" ${key.toUpperCase()} ":`,
      ),
      'fixed words in capitals, with spaces': sample.replace(
        /"(scan|flat|forest|float|water|wood|~1ff.hhh)"/g,
        (_, word) => `" ${word.toUpperCase()} "`,
      ),
      'numbers and truth values in quotes': sample.replace(
        /(?<=[ [])([\d.]+|true|false)(?=[,\]\s])/g,
        '" $1"',
      ),
      percentages: sample.replace('0.55', '"55%"').replace('0.9', '"90 %"'),
    }),
  )('%s', (_, input) => expect(parseSettings(input)).toStrictEqual(clean))

  test('Hjson, in a .hjson file', () => {
    const text = `# note\n${Hjson.stringify(data).replace('0.55', '55%')}`
    expect(parseSettings(text, { file: 'MAP.HJSON' })).toStrictEqual(clean)
  })
})

test('a percentage is exactly the decimal that it spells', () => {
  expect(parseSettings({ allocateChance: '1.1%' }).allocateChance).toBe(0.011)
})

test('7 and "7" are one seed, and "007" another', () => {
  expect([7, '7', '007'].map((seed) => parseSettings({ seed }).seed)).toEqual(['7', '7', '007'])
})

test('names keep their declared spelling, and are found in any case', () => {
  const settings = parseSettings({
    sites: [{ node: ' RICH vein' }],
    nodes: { 'Rich Vein': { yields: { iron: 1, GOLD: 2 } } },
    resources: { Iron: {}, Gold: { limit: 3 } },
  })
  expect(Object.keys(settings.resources)).toEqual(['wood', 'stone', 'gold', 'Iron'])
  expect(settings.resources.gold.limit).toBe(3)
  expect(settings.nodes['Rich Vein'].yields).toEqual({ Iron: 1, gold: 2 })
  expect(settings.sites[0].node).toBe('Rich Vein')
})

test.each(['constructor', 'toString', '<img src=x>', '鉄 ⛏️'])('%s is a name like any other', (name) => {
  const settings = parseSettings({ resources: { [name]: { limit: 4 } }, sites: [{ node: name }] })
  expect(settings.resources[settings.sites[0].node].limit).toBe(4)
})

test("a quoted property value is read by the property's type", () => {
  const properties = { a: { type: 'float' }, b: { type: 'string' }, c: { type: 'bool' } }
  const node = { properties: { a: '0.5', b: ' 0.5', c: 'True' } }
  expect(parseSettings({ properties, nodes: { node } }).nodes.node.properties).toEqual({
    a: 0.5,
    b: ' 0.5',
    c: true,
  })
})

test('drawn rows give the size and, unless it is set, the number of players', () => {
  const map = { terrain: ['1T2', 't.3'] }
  expect(parseSettings({ map })).toMatchObject({
    map: { width: 3, height: 2, terrain: ['1T2', 'T.3'] },
    players: 3,
  })
  expect(parseSettings({ map, players: 0 }).players).toBe(0)
  expect(parseSettings({ map: { terrain: ['..'] } }).players).toBe(1)
})
