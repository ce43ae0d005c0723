import { expect, test } from 'vitest'
import {
  painted,
  resized,
  rowsOf,
  withPlayersFor,
  withRows,
} from '../../../src/browser/workbench/editing/drawn-map.js'
import { generateWorld, parseSettings } from '../../../src/index.js'

test('an island turned into drawn rows keeps its land, town and starts', () => {
  const text = '{ "seed": "isle", "players": 3, "Map": { "Width": 14, "height": 9 } }'
  const island = generateWorld(parseSettings(text))
  const drawn = generateWorld(parseSettings(withRows({ text, file: 'a.json' }, rowsOf(island)).text))
  const landOf = (world) =>
    world
      .toJSON()
      .terrain.map((row, y) =>
        [...row].filter((_, x) => !island.starts.some(([col, line]) => col === x && line === y)),
      )
  expect([landOf(drawn), drawn.starts, drawn.town]).toEqual([landOf(island), island.starts, island.town])
  expect(drawn.settings.map.terrain).toHaveLength(9)
})

test('terrain is laid along a stroke, and the town and a start move', () => {
  const rows = ['1fT', 'hhh']
  expect(painted(rows, [1, 4], '~')).toEqual(['1~T', 'h~h'])
  expect(painted(rows, [3, 4], 'T')).toEqual(['1f.', 'TTh'])
  expect(painted(rows, [3, 4], '1')).toEqual(['.fT', 'h1h'])
  expect(resized(rows, 2, 3)).toEqual(['1f', 'hh', '~~'])
})

test('a start beyond the players adds one', () => {
  const playersAfter = (text) => parseSettings(withPlayersFor({ text, file: 'a.json' }, ['1.2']).text).players
  expect([playersAfter('{ "players": "1" }'), playersAfter('{ "players": 4 }')]).toEqual([2, 4])
})
