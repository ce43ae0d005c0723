import { expect, test } from 'vitest'
import { pathOf } from '../../src/analysis/setting-paths.js'
import { refusalFinder } from '../../src/workbench/editing/why-not.js'
import { generateWorld, parseSettings } from '../../src/index.js'

function rulesFor(settings, subject) {
  const world = generateWorld(parseSettings({ seed: 1, players: 0, map: { terrain: ['^hf.'] }, ...settings }))
  const refusalAt = refusalFinder(world, subject)
  return [0, 1, 2, 3].map((cell) => refusalAt(cell)?.rule)
}

test('a deposit does not hide the rule that bars its hex', () => {
  const gold = { weight: 0, limit: 1, where: { around: { of: ['mountain'] } } }
  const settings = { allocateChance: 1, resources: { gold }, sites: [{ node: 'gold', count: 0 }] }
  const rule = 'resources.gold.where.around'
  expect(rulesFor(settings, { node: 'gold' })).toEqual(['impassable', 'occupied', rule, rule])
})

test('a site is judged by its own rules too, and a hex by what its table lists', () => {
  const sites = [{ node: 'gold', count: 0, where: { terrain: ['forest'] } }]
  const settings = { allocateChance: 0, sites, tables: { hills: { nothing: 1 } } }
  const rule = 'sites[0].where.terrain'
  expect(rulesFor(settings, { node: 'gold', site: 0 })).toEqual(['impassable', rule, undefined, rule])
  expect(rulesFor(settings, { node: 'wood' })).toEqual([
    'impassable',
    'tables.hills.weights',
    undefined,
    undefined,
  ])
})

test('the rules about starts and added terrains are named', () => {
  const terrains = { 'Salt Flat': { letter: 's', deposits: false } }
  const resources = { gold: { where: { fromStart: [2, 9] } } }
  const settings = { players: 1, allocateChance: 0, terrains, resources, map: { terrain: ['1.s.'] } }
  const [, near, barren, far] = rulesFor(settings, { node: 'gold' })
  expect([near, far]).toEqual(['resources.gold.where.fromStart', undefined])
  const named = rulesFor(
    { ...settings, resources: { gold: { where: { terrain: ['Salt Flat'] } } } },
    { node: 'gold' },
  )[2]
  expect([barren, named].map((rule) => pathOf(rule, parseSettings(settings)))).toContainEqual([
    'terrains',
    'Salt Flat',
    'deposits',
  ])
})

test('a setting is found by its name, even where a resource has dots in its own', () => {
  const settings = parseSettings({ resources: { a: {}, 'a.b[0]': {} } })
  expect(pathOf('resources.a.b[0].min', settings)).toEqual(['resources', 'a.b[0]', 'min'])
  expect(pathOf('terrains["Deep Ocean"].deposits', settings)).toEqual(['terrains', 'Deep Ocean', 'deposits'])
  expect(pathOf('sites[12].where.not', settings)).toEqual(['sites', 12, 'where', 'not'])
})
