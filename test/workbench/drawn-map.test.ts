import { expect, test } from 'vitest'
import { drawingOf, withDrawing } from '../../src/workbench/editing/drawn-map.js'
import { Strokes } from '../../src/workbench/editing/strokes.js'
import { deleteTerrain, renameTerrain } from '../../src/workbench/editing/terrain-edits.js'
import { resized } from '../../src/workbench/editing/written-rows.js'
import { generateWorld, parseSettings } from '../../src/index.js'

const docOf = (settings) => ({ text: JSON.stringify(settings, null, 2), file: 'a.json' })

/** The settings, as they are written, after some strokes. */
function afterStrokes(settings, ...strokes) {
  const stroke = (doc, [brush, ...cells]) => {
    const checked = parseSettings(doc.text)
    return withDrawing(doc, new Strokes(drawingOf(checked), checked).paint(cells, brush).drawing, checked)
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
  expect([drawn.toJSON().terrain, drawn.starts, drawn.town]).toEqual([
    island.toJSON().terrain,
    island.starts,
    island.town,
  ])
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
  expect(rowsAfter({ terrain: 'town' }, 3, 4)).toEqual(['1f.', 'hTh'])
})

test.each([
  ['a start moves as a digit on plains', { terrain: ['1f.'] }, { start: 0 }, [1, 2], { terrain: ['.f1'] }],
  [
    'a start leaves the terrain under it',
    { terrain: ['1f'] },
    { start: 0 },
    [1],
    { terrain: ['.f'], starts: [[1, 0]] },
  ],
  [
    'terrain goes under a start',
    { terrain: ['1.'] },
    { terrain: 'hills' },
    [0, 1],
    { terrain: ['hh'], starts: [[0, 0]] },
  ],
  [
    'the nearest of several towns moves',
    { terrain: ['T..T1'] },
    { terrain: 'town' },
    [2],
    { terrain: ['T.T.1'] },
  ],
  [
    'water goes round a start',
    { terrain: ['.1.2'] },
    { terrain: 'water' },
    [0, 1, 2],
    { terrain: ['~1~2'] },
    /Start 1 keeps/,
  ],
  [
    'water goes round symmetric starts',
    { terrain: ['1...2'], symmetry: 'mirror' },
    { terrain: 'water' },
    [0, 1],
    { terrain: ['1~.~2'] },
    /Start 1 keeps.*Start 2 keeps/,
  ],
  [
    'terrain covers a town',
    { terrain: ['1T'] },
    { terrain: 'hills' },
    [1],
    { terrain: ['1h'] },
    /town is painted over/,
  ],
  [
    'a start makes ground for itself',
    { terrain: ['1~'] },
    { start: 0 },
    [1],
    { terrain: ['.1'] },
    /now plains/,
  ],
  ['a start keeps off the town', { terrain: ['1T'] }, { start: 0 }, [1], {}, /cannot be on a town/],
  ['a start keeps off another', { terrain: ['12'] }, { start: 0 }, [1], {}, /Start 2 is there/],
  ['the town keeps off a start', { terrain: ['1T'] }, { terrain: 'town' }, [0], {}, /Start 1 is there/],
  [
    'a start does not take an earlier number',
    { terrain: ['1..'] },
    { start: 2 },
    [1],
    {},
    /Place Start 2 first/,
  ],
  [
    'a start keeps off the axis',
    { terrain: ['1.2'], symmetry: 'mirror' },
    { start: 0 },
    [1],
    {},
    /two starts/,
  ],
  [
    'nothing is painted outside the shape',
    { terrain: ['_..', '.1.', '_..'], shape: 'hexagon' },
    { terrain: 'hills' },
    [0],
    {},
    /remove Shape/,
  ],
  [
    'a brush of a deleted terrain paints nothing',
    { terrain: ['1.'] },
    { terrain: 'bog' },
    [1],
    {},
    /no terrain “bog”/,
  ],
])('%s, and a stroke tells of any surprise', (_, map, brush, cells, changes, remark = /^$/) => {
  expect(afterStrokes({ map }, [brush, ...cells])).toEqual({ map: { ...map, ...changes } })
  const settings = parseSettings({ map })
  expect(new Strokes(drawingOf(settings), settings).paint(cells, brush).remarks.join(' ')).toMatch(remark)
})

test('starts past `players` are kept, and bring no player back', () => {
  const before = { players: 1, map: { terrain: ['1.23'] } }
  expect(afterStrokes(before, [{ terrain: 'hills' }, 1])).toEqual({ players: 1, map: { terrain: ['1h23'] } })
  expect(afterStrokes(before, [{ start: 2 }, 1])).toEqual(before)
  expect(afterStrokes(before, [{ start: 1 }, 1])).toEqual({ players: 2, map: { terrain: ['12.3'] } })
  expect(afterStrokes(before, [{ terrain: 'water' }, 3])).toEqual({ players: 1, map: { terrain: ['1.2~'] } })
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
    [{ terrain: null }, 3, 4],
  )
  expect(after).toEqual({
    ...before,
    map: {
      terrain: [['Sea', 7, 'tile 7', null, 'Bog']],
      starts: [
        [2, 0],
        [4, 0],
      ],
    },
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
