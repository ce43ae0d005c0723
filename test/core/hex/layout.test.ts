import fc from 'fast-check'
import { defineHex, Orientation } from 'honeycomb-grid'
import { describe, expect, test } from 'vitest'
import { Board, NO_CELL } from '../../../src/core/hex/board.js'
import { HEX_RADIUS, Layout } from '../../../src/core/hex/layout.js'

const side = fc.integer({ min: 1, max: 40 })
const between = (a, b, share) => ({ x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share })
const everyCell = (board) => [...Array(board.size).keys()]

describe.each(['pointy', 'flat'] as const)('%s layout', (orientation) => {
  const forAnyCell = (check) =>
    fc.assert(
      fc.property(side, side, fc.nat(), (width, height, pick) => {
        const layout = new Layout(new Board(width, height, orientation))
        check(layout, pick % layout.board.size)
      }),
    )

  test('centres are where honeycomb-grid puts them', () => {
    const Tile = defineHex({
      dimensions: HEX_RADIUS,
      orientation: orientation === 'flat' ? Orientation.FLAT : Orientation.POINTY,
    })
    forAnyCell((layout, cell) => {
      const [col, row] = layout.board.cell(cell)
      const hex = new Tile({ col, row })
      expect(layout.center(cell).x).toBeCloseTo(hex.x)
      expect(layout.center(cell).y).toBeCloseTo(hex.y)
    })
  })

  test('in a grid of any shape, a point just inside an edge picks the cell, and just outside it the neighbour', () => {
    const size = fc.integer({ min: 8, max: 200 })
    fc.assert(
      fc.property(size, size, fc.integer({ min: 1, max: 10 }), fc.nat(19), (width, height, tenths, cell) => {
        const side = ((orientation === 'pointy' ? height : width) * tenths) / 10
        const layout = new Layout(new Board(5, 4, orientation), { width, height, side })
        for (let direction = 0; direction < 6; direction++) {
          const onEdge = between(...layout.edge(cell, direction), 0.3)
          expect(layout.cellAt(between(layout.center(cell), onEdge, 0.99))).toBe(cell)
          expect(layout.cellAt(between(layout.center(cell), onEdge, 1.01))).toBe(
            layout.board.neighbour(cell, direction),
          )
        }
      }),
    )
  })

  test('a ring has two loops, whatever the shape of its hexes', () => {
    for (const shape of [undefined, { width: 65, height: 65, side: 32 }, { width: 8, height: 6, side: 3 }]) {
      const layout = new Layout(new Board(9, 9, orientation), shape)
      const loops = layout.loopsAround(layout.board.neighbours(layout.board.center))
      expect(loops.map(({ length }) => length).sort()).toEqual([18, 6])
    }
  })

  test('a point just inside an edge picks the cell, and just outside it the neighbour', () => {
    forAnyCell((layout, cell) => {
      for (let direction = 0; direction < 6; direction++) {
        for (const along of [0.05, 0.5, 0.95]) {
          const onEdge = between(...layout.edge(cell, direction), along)
          expect(layout.cellAt(between(layout.center(cell), onEdge, 0.99))).toBe(cell)
          expect(layout.cellAt(between(layout.center(cell), onEdge, 1.01))).toBe(
            layout.board.neighbour(cell, direction),
          )
        }
      }
    })
  })

  test('the bounds touch the outermost corners', () => {
    forAnyCell((layout) => {
      const corners = layout.outline(everyCell(layout.board)).flat()
      expect(layout.bounds.left).toBeCloseTo(Math.min(...corners.map(({ x }) => x)))
      expect(layout.bounds.right).toBeCloseTo(Math.max(...corners.map(({ x }) => x)))
      expect(layout.bounds.top).toBeCloseTo(Math.min(...corners.map(({ y }) => y)))
      expect(layout.bounds.bottom).toBeCloseTo(Math.max(...corners.map(({ y }) => y)))
      expect(layout.cellAt({ x: layout.bounds.left - 1, y: 0 })).toBe(NO_CELL)
    })
  })

  test('a box lists every cell within its margin, and few others', () => {
    forAnyCell((layout, cell) => {
      const listed = layout.cellsIn(layout.boxAround([cell], 10), 2 * HEX_RADIUS)
      expect(listed).toEqual(expect.arrayContaining(layout.board.within(cell, 1)))
      expect(listed.length).toBeLessThanOrEqual(12)
    })
  })

  test('an outline leaves out the edges that its cells share', () => {
    expect(new Layout(new Board(3, 3, orientation)).outline([0, 1])).toHaveLength(10)
  })
})
