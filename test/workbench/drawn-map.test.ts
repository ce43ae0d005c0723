import { expect, test } from 'vitest'
import { drawingOf, painted, withDrawing } from '../../src/workbench/editing/drawn-map.js'
import { deleteTerrain, renameTerrain } from '../../src/workbench/editing/terrain-edits.js'
import { resized } from '../../src/workbench/editing/written-rows.js'
import { generateWorld, parseSettings } from '../../src/index.js'

const docOf = (settings) => ({ text: JSON.stringify(settings, null, 2), file: 'a.json' })

/** The settings, as they are written, after some strokes. */
function afterStrokes(settings, ...strokes) {
  const stroke = (doc, [brush, ...cells]) => {
    const checked = parseSettings(doc.text)
    return withDrawing(doc, painted(drawingOf(checked), cells, brush, checked), checked)
  }
  return JSON.parse(strokes.reduce(stroke, docOf(settings)).text)
}

function asDrawn(text) {
  const settings = parseSettings(text)
  const generated = generateWorld(settings)
  const doc = withDrawing({ text, file: 'a.json' }, drawingOf(settings, generated), settings)
  return [generated, generateWorld(parseSettings(doc.text))]
}

test('an island turned into drawn rows keeps its land, town and starts', () => {
  const [island, drawn] = asDrawn('{ "seed": "isle", "players": 3, "Map": { "Width": 14, "height": 9 } }')
  const landOf = (world) =>
    world
      .toJSON()
      .terrain.map((row, y) =>
        [...row].filter((_, x) => !island.starts.some(([col, line]) => col === x && line === y)),
      )
  expect([landOf(drawn), drawn.starts, drawn.town]).toEqual([landOf(island), island.starts, island.town])
  expect(drawn.settings.map.terrain).toHaveLength(9)
})

test('a map with more starts than there are digits keeps them all, and the terrain under them', () => {
  const [island, drawn] = asDrawn('{ "seed": "isle", "players": 16, "map": { "width": 30, "height": 20 } }')
  expect([drawn.toJSON().terrain, drawn.starts]).toEqual([island.toJSON().terrain, island.starts])
})

test('terrain is laid along a stroke, and the town and a start move', () => {
  const rowsAfter = (...stroke) => afterStrokes({ map: { terrain: ['1fT', 'hhh'] } }, stroke).map.terrain
  expect(rowsAfter({ terrain: 'water' }, 1, 4)).toEqual(['1~T', 'h~h'])
  expect(rowsAfter({ terrain: null }, 5, 99)).toEqual(['1fT', 'hh_'])
  expect(rowsAfter({ terrain: 'town' }, 3, 4)).toEqual(['1f.', 'TTh'])
  expect(rowsAfter({ start: 0 }, 3, 4)).toEqual(['.fT', 'h1h'])
})

test('rows are cut or filled out in their own form', () => {
  expect(resized(['1fT', 'hhh'], 2, 3)).toEqual(['1f', 'hh', '~~'])
  expect(resized([[null]], 2, 2)).toEqual([
    [null, 'water'],
    ['water', 'water'],
  ])
})

test('a start beyond the players adds one', () => {
  const playersAfter = (players) =>
    afterStrokes({ players, map: { terrain: ['1..'] } }, [{ start: 1 }, 2]).players
  expect([playersAfter('1'), playersAfter(4)]).toEqual([2, 4])
})

test('a tenth start turns the digits into a list of cells', () => {
  const { map } = afterStrokes({ map: { terrain: ['987654321~'] } }, [{ start: 9 }, 9])
  expect(map).toEqual({
    terrain: ['..........'],
    starts: [8, 7, 6, 5, 4, 3, 2, 1, 0, 9].map((col) => [col, 0]),
  })
})

test('painting with an added terrain writes its letter down', () => {
  const settings = afterStrokes({ terrains: { bog: {}, snow: {} }, map: { terrain: ['..'] } }, [
    { terrain: 'snow' },
    1,
  ])
  expect(settings).toEqual({ terrains: { bog: {}, snow: { letter: 's' } }, map: { terrain: ['.s'] } })
})

test('rows of names stay so, keep the spelling of every other hex, and take their starts as cells', () => {
  const before = {
    terrains: { water: { tiles: ['Sea'] } },
    map: { terrain: [['Sea', 7, 'Bog', 'Bog', 'Bog']] },
  }
  const after = afterStrokes(
    before,
    [{ start: 0 }, 2],
    [{ start: 1 }, 4],
    [{ terrain: 'tile 7' }, 2],
    [{ terrain: null }, 4],
  )
  expect(after).toEqual({
    ...before,
    map: { terrain: [['Sea', 7, 'tile 7', 'Bog', null]], starts: [[2, 0]] },
  })
})

test('under a symmetry, a stroke and a start are repeated', () => {
  const settings = afterStrokes(
    { map: { terrain: ['.....'], symmetry: 'mirror' } },
    [{ terrain: 'hills' }, 1],
    [{ start: 1 }, 0],
  )
  expect(settings.map.terrain).toEqual(['2h.h1'])
})

const tundra = {
  terrains: { bog: { like: 'Tundra', covers: { tundra: 0.5 } }, tundra: { like: 'hills' } },
  resources: { gold: { where: { terrain: ['tundra', 'forest'], around: { of: ['tundra'] } } } },
  tables: { tundra: { nothing: 1 } },
  map: { terrain: ['ub.', ['TUNDRA', 'bog', null]] },
}

test('renaming a terrain follows every use, and no hex changes its terrain', () => {
  expect(JSON.parse(renameTerrain(docOf(tundra), 'tundra', 'barrens').text)).toEqual({
    terrains: {
      bog: { like: 'barrens', covers: { barrens: 0.5 }, letter: 'b' },
      barrens: { like: 'hills', letter: 'u' },
    },
    resources: { gold: { where: { terrain: ['barrens', 'forest'], around: { of: ['barrens'] } } } },
    tables: { barrens: { nothing: 1 } },
    map: { terrain: ['ub.', ['barrens', 'bog', null]] },
  })
})

test('a terrain that only rows declare can be renamed, and still behaves as its old name did', () => {
  const renamed = renameTerrain(docOf({ map: { terrain: [['Ocean', 14]] } }), 'Ocean', 'abyss')
  expect(JSON.parse(renameTerrain(renamed, 'tile 14', 'bog').text)).toEqual({
    terrains: { abyss: { like: 'water' } },
    map: { terrain: [['abyss', 'bog']] },
  })
})

test('deleting a terrain leaves settings that can be read, with its hexes as what it was like', () => {
  const { map, terrains, resources } = parseSettings(deleteTerrain(docOf(tundra), 'tundra').text)
  expect(map.terrain).toEqual(['hb.', ['hills', 'bog', null]])
  expect([Object.keys(terrains), resources.gold.where]).toEqual([['bog'], { terrain: ['forest'] }])
})
