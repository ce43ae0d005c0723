import fc from 'fast-check'
import { expect, test } from 'vitest'
import { nodeAt } from '../../src/analysis/setting-paths.js'
import { generateWorld, parseSettings } from '../../src/index.js'
import { withNewDeal } from '../../src/workbench/editing/deals.js'
import { parseTree } from '../../src/workbench/editing/document.js'
import { changeSetting, isDispensable } from '../../src/workbench/editing/related-keys.js'
import { schemaAt } from '../../src/workbench/editing/shapes.js'
import { starterFor } from '../../src/workbench/editing/starters.js'
import { lineOf, valuesOf } from '../../src/workbench/editing/typed-values.js'

const docOf = (settings) => ({ text: JSON.stringify(settings), file: 'settings.json' })
const add = (doc, path) => changeSetting(doc, path, starterFor(schemaAt(...path), path, parseTree(doc)))
const worldOf = (doc) => generateWorld(parseSettings(doc.text))

const MINES = docOf({
  seed: 1,
  players: 2,
  nodes: { mine: { yields: { stone: 2 } } },
  sites: [{ node: 'mine', count: 2 }],
})

test('no run of adding and removing keys leads to settings that cannot be read', () => {
  const paths = [
    ...['node', 'oneOf', 'count', 'per', 'fill', 'perStart', 'starts'].map((key) => ['sites', 0, key]),
    ...['hexes', 'of', 'players'].map((key) => ['sites', 0, 'per', key]),
  ]
  const toggle = (doc, path) => {
    const tree = parseTree(doc)
    if (!nodeAt(tree, ...path.slice(0, -1))) return doc
    if (!nodeAt(tree, ...path)) return add(doc, path)
    return isDispensable(path, tree) ? changeSetting(doc, path) : doc
  }
  const runs = fc.array(fc.constantFrom(...paths), { minLength: 8, maxLength: 12 })
  fc.assert(
    fc.property(runs, (run) => {
      let doc = MINES
      for (const path of run) parseSettings((doc = toggle(doc, path)).text)
    }),
    { seed: 1, numRuns: 30 },
  )
})

test('a key brings what it needs, and takes away what it rules out', () => {
  const site = (doc) => JSON.parse(doc.text).sites[0]
  const forOne = add(add(MINES, ['sites', 0, 'fill']), ['sites', 0, 'starts'])
  expect(site(forOne)).toEqual({ node: 'mine', perStart: true, starts: [0] })
  expect(site(changeSetting(forOne, ['sites', 0, 'perStart'], false))).toEqual({
    node: 'mine',
    perStart: false,
  })
  const drawn = add(MINES, ['sites', 0, 'oneOf'])
  expect(site(drawn)).toEqual({ oneOf: ['mine', 'wood'], count: 2 })
  expect(site(add(drawn, ['sites', 0, 'node']))).toEqual(site(MINES))

  const trigger = ['spawners', 0, 'decay', 'resetOn', 0]
  const fading = docOf({ spawners: [{ decay: { after: 9, resetOn: [{ on: 'enter' }] } }] })
  const timed = changeSetting(fading, [...trigger, 'on'], 'timer')
  expect(timed.text).toContain('"every"')
  expect(changeSetting(timed, [...trigger, 'on'], 'enter').text).not.toContain('"every"')
})

test.each([
  'resources.wood.per',
  'resources.wood.likelihood',
  'nodes.mine.richness',
  'nodes.mine.where.any',
  'map.startWhere',
  'sites.0.per',
  'sites.0.starts',
  'sites.0.likelihood',
])('adding %s changes the map', (setting) => {
  const path = setting.split('.').map((step) => (step === '0' ? 0 : step))
  const shown = (world) => [world.starts, world.toJSON().deposits]
  expect(shown(worldOf(add(MINES, path)))).not.toEqual(shown(worldOf(MINES)))
})

test('a new deal gives every deposit of its node a value, whose type follows the property', () => {
  const dealt = (doc, property) =>
    worldOf(doc)
      .toJSON()
      .deposits.filter(({ node }) => node === 'mine')
      .map(({ properties }) => typeof properties[property])
  const twice = withNewDeal(withNewDeal(MINES, worldOf(MINES)), worldOf(MINES))
  const doc = add(twice, ['deals', 0, 'apart'])
  expect([...dealt(doc, 'token 1'), ...dealt(doc, 'token 2')]).toEqual(Array(4).fill('number'))
  expect(dealt(changeSetting(doc, ['properties', 'token 1', 'type'], 'string'), 'token 1')).toEqual([
    'string',
    'string',
  ])
  const withFlag = changeSetting(doc, ['properties', 'rich'], { type: 'bool' })
  expect(dealt(changeSetting(withFlag, ['deals', 0, 'property'], 'rich'), 'rich')).toEqual([
    'boolean',
    'boolean',
  ])
})

test('a typed list is read by its type, and any list reads back as it was shown', () => {
  expect(valuesOf('2 3,4,\n-0.5 true', false)).toEqual([2, 3, 4, -0.5, true])
  expect(valuesOf('2, old mine, "a, b"', true)).toEqual(['2', 'old mine', 'a, b'])
  expect([valuesOf(' , ', false), valuesOf('a, "b', true)]).toEqual([undefined, undefined])
  fc.assert(
    fc.property(fc.array(fc.string(), { minLength: 1 }), (words) => {
      expect(valuesOf(lineOf(words, true), true)).toEqual(words)
    }),
    { seed: 1 },
  )
})
