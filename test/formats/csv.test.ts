import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatCsv } from '../../src/index.js'
import { limits, plains, worldOf } from '../worlds.js'

/** The cells of a table, as RFC 4180 reads it. */
function parse(csv) {
  const rows = [[]]
  for (const [, quoted, bare, end] of csv.matchAll(/(?:"((?:[^"]|"")*)"|([^",\n]*))([,\n])/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare)
    if (end === '\n') rows.push([])
  }
  return rows.slice(0, -1)
}

const noting = (note, node = 'sign') =>
  worldOf({
    map: plains(3, 3),
    resources: limits(0),
    properties: { note: { type: 'string' }, depth: { type: 'int' } },
    nodes: { [node]: { properties: { note, depth: -4 } } },
    sites: [{ node }],
  })

test('there is a row for each deposit, with its place, yields and properties', () => {
  const world = worldOf({
    properties: { purity: { type: 'float' } },
    resources: { gold: { properties: { purity: [0, 1] } } },
    nodes: { vein: { yields: { gold: 5, stone: 2 }, size: [2, 1] } },
    sites: [{ node: 'vein' }],
  })
  const [heading, ...rows] = parse(formatCsv(world))
  expect(heading.join()).toBe(
    'node,col,row,columns,rows,terrain,yields.wood,yields.stone,yields.gold,properties.purity,resourceProperties.gold.purity',
  )
  const wanted = world
    .deposits()
    .map(({ node, cells, yields, properties, resourceProperties }) => [
      ...[node, ...cells[0], cells.length, 1, world.terrainAt(cells[0])],
      ...['wood', 'stone', 'gold'].map((name) => yields[name] ?? 0),
      ...[properties.purity ?? '', resourceProperties?.gold.purity ?? ''],
    ])
  expect(rows).toEqual(wanted.map((row) => row.map(String)))
})

test('no text can start a formula, even where cells are parted at semicolons or tabs', () => {
  const notes = fc
    .array(fc.constantFrom(...'=+-@",;\t\r\n a'), { maxLength: 6 })
    .map((marks) => marks.join(''))
  fc.assert(
    fc.property(notes, (note) => {
      const [heading, row, ...more] = parse(formatCsv(noting(note)))
      expect([row.length, more]).toEqual([heading.length, []])
      expect(row.at(-1).replaceAll("'", '')).toBe(note)
      for (const cell of row.at(-1).split(/[;\t\r\n]/)) expect(cell).not.toMatch(/^[\s"]*[=+@-]/)
    }),
    { numRuns: 300 },
  )
})

test("a node's name is guarded too, and a negative number stays a number", () => {
  const [, row] = parse(formatCsv(noting('', '=1+1')))
  expect([row[0], row.at(-2)]).toEqual(["'=1+1", '-4'])
})

test('only a table that is not plain ASCII has a byte-order mark', () => {
  expect(formatCsv(noting('ore'))).toMatch(/^node/)
  expect(formatCsv(noting('øre'))).toMatch(/^\ufeffnode/)
})
