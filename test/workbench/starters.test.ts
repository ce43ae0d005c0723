import { expect, test } from 'vitest'
import { nodeAt } from '../../src/analysis/setting-paths.js'
import { parseTree } from '../../src/workbench/editing/document.js'
import { setValue } from '../../src/workbench/editing/edits.js'
import { keysOf, schemaAt } from '../../src/workbench/editing/shapes.js'
import { starterFor } from '../../src/workbench/editing/starters.js'
import { parseSettings } from '../../src/core/settings/parse-settings.js'
import { unwrap } from '../../src/core/settings/reading/schema-shapes.js'
import { showPath } from '../../src/core/settings/wording.js'

const add = (doc, path) => setValue(doc, path, starterFor(schemaAt(...path), path, parseTree(doc)))

test.each([
  ['the built-in resources', '{}'],
  ['none of them', '{ "builtInResources": false, "resources": { "ore": {} } }'],
])('whatever the form can add is valid as it arrives, with %s', (_, text) => {
  const tried: string[] = []
  const refused: string[] = []
  function explore(before, path, isAdded) {
    const doc = isAdded ? add(before, path) : before
    const schema = unwrap(schemaAt(...path))
    tried.push(showPath(path))
    try {
      parseSettings(doc.text)
    } catch {
      refused.push(showPath(path))
    }
    if (path.includes('not') || schema.hints.oneKey) return
    for (const [key, child] of Object.entries(keysOf(schema)))
      explore(doc, [...path, key], child.isOptional && !nodeAt(parseTree(doc), ...path, key))
    if (schema.definition.type === 'array')
      explore(doc, [...path, nodeAt(parseTree(doc), ...path)?.items?.length ?? 0], true)
  }
  const empty = { text, file: 'settings.json' }
  for (const path of [
    ['resources', 'iron'],
    ['nodes', 'vein'],
    ['properties', 'depth'],
    ['tables', 'hills'],
    ['sites', 0],
    ['spawners', 0],
    ['fairness'],
    ['terrains', 'tundra'],
    ['terrains', 'castle'],
    ['server'],
  ])
    explore(empty, path, true)
  explore(empty, ['game'], false)
  explore(empty, ['map'], false)

  expect(tried).toContain('spawners[0].decay.resetOn[0].where.time.period')
  // Only a timer may have it, and a new trigger is a harvest. The form says so beside the control.
  expect(refused).toEqual(['spawners[0].decay.resetOn[0].every'])
})

test('a new name for a spawner is one that no other has', () => {
  const doc = { text: '{ "spawners": [{}, {}] }', file: 'settings.json' }
  const named = add(add(doc, ['spawners', 0, 'name']), ['spawners', 1, 'name'])
  expect(parseSettings(named.text).spawners.map(({ name }) => name)).toEqual(['spawner 1', 'spawner 2'])
})

test('a new site places the newest node, or wood if there is none', () => {
  const nodeOfSite = (text) =>
    parseSettings(add({ text, file: 'settings.json' }, ['sites', 0]).text).sites[0].node
  expect(nodeOfSite('{ "nodes": { "ruin": {}, "mine": {} } }')).toBe('mine')
  expect(nodeOfSite('{}')).toBe('wood')
})
