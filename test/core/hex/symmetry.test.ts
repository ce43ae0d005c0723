import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Board, NO_CELL } from '../../../src/core/hex/board.js'
import { Layout } from '../../../src/core/hex/layout.js'
import { symmetricCopies, isInShape, startsServed, symmetryOf } from '../../../src/core/hex/symmetry.js'

const side = fc.integer({ min: 1, max: 12 })
const cases = fc
  .tuple(
    side,
    side,
    fc.constantFrom('pointy', 'flat'),
    fc.constantFrom('mirror', 'rotate'),
    fc.constantFrom('rectangle', 'hexagon'),
    fc.nat(),
  )
  .map(([width, height, orientation, kind, shape, pick]) => {
    const board = new Board(width, height, orientation)
    const map = { symmetry: kind, shape }
    const served = startsServed(board, map)
    const symmetry = symmetryOf(board, map, served[pick % served.length])
    const inShape = [...Array(board.size).keys()].filter((index) => isInShape(board, map, index))
    const cells = inShape.filter((index) => symmetry.copy(index, 1) !== NO_CELL)
    return { board, map, symmetry, inShape, cells }
  })
const always = (check) => fc.assert(fc.property(cases, check), { seed: 1, numRuns: 300 })

it('every turn keeps all distances, and the turns come round to the cell itself', () =>
  always(({ board, symmetry, cells }) => {
    const next = (index) => symmetry.copy(index, 1)
    expect(cells.map(next).sort((a, b) => a - b)).toEqual(cells)
    expect(
      cells.every((a) => cells.every((b) => board.distance(next(a), next(b)) === board.distance(a, b))),
    ).toBe(true)
    for (const index of cells) {
      const copies = symmetricCopies(symmetry, index)
      expect(copies.map(next)).toEqual([...copies.slice(1), index])
    }
  }))

it('a hexagon loses no cell, and a rectangle at most one in each row or column', () =>
  always(({ board, map, inShape, cells }) => {
    const most = map.shape === 'hexagon' ? 0 : Math.max(board.width, board.height)
    expect(inShape.length - cells.length).toBeLessThanOrEqual(most)
  }))

it('a mirror swaps left and right on the screen', () =>
  always(({ board, map, symmetry, cells }) => {
    fc.pre(map.symmetry === 'mirror' && cells.length > 0)
    const layout = new Layout(board)
    const pairs = cells.map((index) => symmetricCopies(symmetry, index).map((cell) => layout.center(cell)))
    for (const [here, there] of pairs) {
      expect(there.y).toBeCloseTo(here.y)
      expect(here.x + there.x).toBeCloseTo(pairs[0][0].x + pairs[0][1].x)
    }
  }))

it.each(['pointy', 'flat'])('a %s hexagon turns clockwise', (orientation) => {
  const board = new Board(3, 3, orientation)
  const symmetry = symmetryOf(board, { symmetry: 'rotate', shape: 'hexagon' }, 6)
  expect(symmetricCopies(symmetry, board.neighbour(board.center, 0))).toEqual(board.neighbours(board.center))
})

it('drawn rows turn about the middle of their hexes, six times if those make a hexagon', () => {
  const map = { symmetry: 'rotate', terrain: ['_..__', '...__', '_..__'] }
  const board = new Board(5, 3, 'pointy')
  expect(symmetricCopies(symmetryOf(board, map, 3), board.index(1, 1))).toEqual([6, 6, 6])
  expect(symmetryOf(board, { ...map, terrain: ['...__', '...__', '_..__'] }, 3)).toBeUndefined()
})

it('a full rectangle of drawn rows is mirrored about the axis that it was drawn around', () => {
  const board = new Board(3, 2, 'pointy')
  const copyOf = (terrain) => symmetryOf(board, { symmetry: 'mirror', terrain }, 2).copy(1, 1)
  expect([copyOf(['f.f', 'hh~']), copyOf(['~ff', 'h.h'])]).toEqual([1, 2])
})
