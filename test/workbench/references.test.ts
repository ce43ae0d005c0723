import { expect, test } from 'vitest'
import { parseTree } from '../../src/workbench/editing/document.js'
import {
  deleteDeclared,
  dependants,
  nameProblem,
  renameDeclared,
} from '../../src/workbench/editing/references.js'
import { parseSettings } from '../../src/core/settings/parse-settings.js'
import { showPath } from '../../src/core/settings/wording.js'

const text = `{
  // iron is the point
  "resources": { "Iron": { "properties": { "PURITY": 0.5 } } },
  "properties": { "purity": { "type": "float" }, "iron": { "type": "string" } },
  "nodes": {
    "vein": { "name": "iron", "yields": { "iron": 2, "gold": 1 }, "properties": { "purity": 1, "iron": "iron" } }
  },
  "tables": { "hills": { "weights": { "IRON": 1, "vein": 2 } } },
  "Sites": [
    { "Node": "iron", "where": { "around": { "of": ["iron"] } } },
    { "node": "vein", "where": { "around": { "of": ["water", " iron"] } } },
    { "node": "gold", "where": { "spacing": 2, "not": { "around": { "of": ["iron"] } } } }
  ],
  "spawners": [{ "weights": { "iron": 1, "wood": 1 } }],
  "game": { "costs": { "stages": [{ "iron": 1 }, { "wood": 1 }, { "wood": 2 }] } }
}`
const doc = { text, file: 'settings.json' }

test('a new name reaches every use, however it is spelled, and no namesake', () => {
  const renamed = renameDeclared(doc, 'resources', 'Iron', 'Steel').text
  const expected = JSON.stringify(parseSettings(text)).replaceAll('"Iron"', '"Steel"')
  expect(parseSettings(renamed)).toEqual(JSON.parse(expected))
  expect(renamed.match(/iron/gi)).toHaveLength(5)
  expect(renamed.split('\n')).toHaveLength(text.split('\n').length)

  const { nodes, resources } = parseSettings(renameDeclared(doc, 'properties', 'purity', 'grade').text)
  expect([nodes.vein.properties?.grade, resources.Iron.properties]).toEqual([1, { grade: 0.5 }])
})

test('deleting a name lists what goes with it, removes just that, and leaves valid settings', () => {
  expect(dependants(parseTree(doc), 'resources', 'Iron').map(showPath)).toEqual([
    'nodes.vein.yields.iron',
    'tables.hills.weights.IRON',
    'Sites[0]',
    'Sites[1].where.around.of[1]',
    'Sites[2].where.not',
    'spawners[0].weights.iron',
    'game.costs.stages[0].iron',
  ])
  const { sites, nodes, resources } = parseSettings(deleteDeclared(doc, 'resources', 'Iron').text)
  expect(sites.map(({ where }) => where)).toEqual([{ around: { radius: 1, of: ['water'] } }, { spacing: 2 }])
  expect([nodes.vein.yields, Object.keys(resources)]).toEqual([{ gold: 1 }, ['wood', 'stone', 'gold']])
  expect(parseSettings(deleteDeclared(doc, 'nodes', 'vein').text).sites).toHaveLength(2)
  expect(parseSettings(deleteDeclared(doc, 'properties', 'purity').text).nodes.vein.properties).toEqual({
    iron: 'iron',
  })
})

test('a name that is taken or unfit is refused, but its own in another case is not', () => {
  const tree = parseTree(doc)
  for (const name of ['VEIN', 'Wood', 'hills', '', '__proto__', 'x'.repeat(65)])
    expect(nameProblem(tree, 'resources', name, 'Iron'), name).toBeTruthy()
  expect(nameProblem(tree, 'resources', 'iron', 'Iron')).toBeUndefined()
  expect(nameProblem(tree, 'properties', 'wood')).toBeUndefined()
})
