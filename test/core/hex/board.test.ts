import fc from 'fast-check'
import { defineHex, Grid, Orientation, rectangle, ring } from 'honeycomb-grid'
import { describe, expect, it } from 'vitest'
import { Board, NO_CELL } from '../../../src/core/hex/board.js'
import { footprint, Halo } from '../../../src/core/hex/footprint.js'
import { BLOCKED, DEAD_END, OPEN, UNREACHED, Walker } from '../../../src/core/hex/walker.js'

const rising = (indexes) => [...indexes].sort((a, b) => a - b)

describe.each(['pointy', 'flat'])('a %s board', (orientation) => {
  const board = new Board(9, 8, orientation)
  const Hex = defineHex({ orientation: orientation === 'flat' ? Orientation.FLAT : Orientation.POINTY })
  const grid = new Grid(Hex, rectangle({ width: 9, height: 8 }))
  const hexes = grid.toArray()
  const indexOf = ({ col, row }) => board.index(col, row)
  const anyIndex = fc.nat(board.size - 1)

  it('has the distances of honeycomb-grid', () => {
    for (const a of hexes) {
      expect(hexes.map((b) => board.distance(indexOf(a), indexOf(b)))).toEqual(
        hexes.map((b) => grid.distance(a, b)),
      )
    }
  })

  it('has the neighbours of honeycomb-grid', () => {
    for (const center of hexes) {
      const around = grid.traverse(ring({ center, radius: 1 })).toArray()
      expect(rising(board.neighbours(indexOf(center)))).toEqual(rising(around.map(indexOf)))
    }
  })

  it('finds every cell within a radius, and no other', () => {
    fc.assert(
      fc.property(fc.constantFrom(...hexes), fc.nat(12), (center, radius) => {
        const near = hexes.filter((hex) => grid.distance(center, hex) <= radius)
        expect(board.within(indexOf(center), radius)).toEqual(rising(near.map(indexOf)))
      }),
    )
  })

  it('has no cell off its edge or between hexes', () => {
    for (const cell of [
      [-1, 0],
      [9, 0],
      [0, 8],
      [0.5, 0],
      [NaN, 0],
      ['1', 1],
    ]) {
      expect(board.indexOf(cell)).toBe(NO_CELL)
    }
  })

  it('rings a block with exactly the cells within a radius of it', () => {
    const anySide = fc.integer({ min: 1, max: 3 })
    fc.assert(
      fc.property(fc.nat(6), fc.nat(5), fc.tuple(anySide, anySide), fc.nat(4), (col, row, size, radius) => {
        const anchor = board.index(col, row)
        const block = footprint(board, anchor, size)
        const near = block.flatMap((index) => board.within(index, radius))
        const halo = new Halo(board, size, radius, { spent: 0 }).filter(anchor, () => true)
        expect(rising(halo)).toEqual(rising(new Set(near.filter((index) => !block.includes(index)))))
      }),
    )
  })

  it('finds a shortest walk whenever there is one, over open cells alone', () => {
    const anyPassage = fc.array(fc.constantFrom(OPEN, OPEN, OPEN, BLOCKED, DEAD_END), {
      minLength: board.size,
      maxLength: board.size,
    })
    fc.assert(
      fc.property(anyPassage, anyIndex, anyIndex, (passage, from, to) => {
        const walker = new Walker(board, Uint8Array.from(passage).with(from, OPEN))
        const path = walker.path(from, to)
        expect(path?.length ?? UNREACHED).toBe(walker.walkFrom([from]).steps[to])
        path?.forEach((index, step) => {
          expect(board.distance(path[step - 1] ?? from, index)).toBe(1)
          expect(index === to ? [OPEN, DEAD_END] : [OPEN]).toContain(passage[index])
        })
      }),
      { numRuns: 300 },
    )
  })
})
