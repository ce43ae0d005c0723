import fc from 'fast-check'
import { createNoise2D } from 'simplex-noise'
import { expect, it } from 'vitest'
import { Board } from '../../../src/core/hex/board.js'
import { Stream } from '../../../src/core/random/stream.js'
import { Fields, splitHighest } from '../../../src/core/terrain/fields.js'

const range = (length) => Int32Array.from({ length }, (_, index) => index)

it('splitHighest takes what a sort would, with ties', () =>
  fc.assert(
    fc.property(
      fc.array(fc.integer({ min: -60, max: 60 }), { size: 'large' }),
      fc.nat(400),
      (tenths, count) => {
        const values = Float32Array.from(tenths, (value) => value / 10)
        const cells = range(values.length)
        const least = count === 0 ? Infinity : values.toSorted()[Math.max(0, values.length - count)]
        const [high, rest] = splitHighest(cells.slice(), values, count)
        expect(high.sort()).toEqual(cells.filter((index) => values[index] >= least))
        expect(rest.sort()).toEqual(cells.filter((index) => values[index] < least))
      },
    ),
    { seed: 1 },
  ))

const fields = new Fields(new Board(90, 70, 'pointy'))
const highest = (values, count) =>
  Array.from(splitHighest(range(6300), values, count)[0].sort(), (index) => `${index} ${values[index]}`)

it.each([0, 900, 3400, 6000, 6300])('sampleHighest gives the same %i highest as a full sample', (count) => {
  const field = fields.layered(createNoise2D(new Stream('1', 'test').next), 50, 0)
  expect(highest(fields.sampleHighest(range(6300), field, count), count)).toEqual(
    highest(fields.sample(range(6300), field), count),
  )
})

it('sampleHighest is exact even when its first look at the field misleads it', () => {
  const looked = new Set()
  fields.sampleHighest(
    range(6300),
    (index, low) => (low === undefined && looked.size < 500 && looked.add(index), 0),
    0,
  )
  const exact = (index) => (looked.has(index) ? 2 : index / 6300)
  const field = (index, low = -Infinity) => (exact(index) < low ? -1 : exact(index))
  expect(highest(fields.sampleHighest(range(6300), field, 2000), 2000)).toEqual(
    highest(fields.sample(range(6300), exact), 2000),
  )
})
