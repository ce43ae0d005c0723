import { Ajv } from 'ajv'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { settingsJsonSchema } from '../../../src/core/settings/schema/json-schema.js'
import { parseSettings } from '../../../src/core/settings/parse-settings.js'
import { SettingsError } from '../../../src/core/settings/settings-error.js'

const schema = settingsJsonSchema()
const validate = new Ajv().compile(schema)
const presets = readdirSync('assets/presets')
  .filter((name) => name.endsWith('.json'))
  .map((name) => `assets/presets/${name}`)

test('the shipped JSON Schema is current (`npm run schema` writes it)', async () => {
  const text = `${JSON.stringify(schema, null, 2)}\n`
  await expect(text).toMatchFileSnapshot('../../../assets/settings.schema.json')
})

test.each([
  ...presets,
  'test/shipped-settings.json',
  ...readdirSync('test/core/settings/samples').map((name) => `test/core/settings/samples/${name}`),
])('an editor and the reader accept %s', (file) => {
  const text = readFileSync(file, 'utf8')
  validate(JSON.parse(text))
  expect(validate.errors).toBeNull()
  expect(validate(parseSettings(text))).toBe(true)
})

test('an editor accepts percentages and registered names', () => {
  const where = { 'mygame:near-river': { within: 2 }, not: { area: { 'mygame:ring': 3 } } }
  expect(validate({ allocateChance: '70%', resources: { wood: { where } } })).toBe(true)
})

test.each([
  { alocateChance: 0.7 },
  { allocateChance: 70 },
  { allocateChance: '170%' },
  { version: 2 },
  { resources: { wood: { limit: -1 } } },
  { resources: { iron: { limit: 1.5 } } },
  { resources: { wood: { where: { river: 1 } } } },
  { resources: { wood: { where: { not: { playerWithin: 1 } } } } },
  { resources: { wood: { where: { area: {} } } } },
  { map: { terrain: [[true]] } },
  { nodes: { vein: { sprite: 'https://example.invalid/a.png' } } },
  { nodes: { vein: { size: [2] } } },
  { terrains: { tundra: { cost: 10 } } },
  { sites: [{ count: 1 }] },
])('an editor and the reader refuse %j', (settings) => {
  expect(validate(settings)).toBe(false)
  expect(() => parseSettings(settings)).toThrow(SettingsError)
})
