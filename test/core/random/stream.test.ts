import fc from 'fast-check'
import alea from 'seedrandom/lib/alea.js'
import { expect, it } from 'vitest'
import { NO_PICK, Stream } from '../../../src/core/random/stream.js'
import { expectShare } from '../../worlds.js'

const draws = (stream, count = 5) => Array.from({ length: count }, () => stream.next())

it('streams differ by seed and by name, however the two are cut', () => {
  const pairs = [
    ['1', 'a'],
    ['11', 'a'],
    ['111', 'a'],
    ['1', 'b'],
    ['a', 'b:c'],
    ['a:b', 'c'],
  ]
  expect(new Set(pairs.map(([seed, name]) => new Stream(seed, name).next())).size).toBe(pairs.length)
})

it('a stream goes on from a state that has been through JSON', () => {
  fc.assert(
    fc.property(fc.string(), fc.nat(50), (seed, drawn) => {
      const stream = new Stream(seed, 'name')
      draws(stream, drawn)
      const resumed = new Stream(seed, 'name', JSON.parse(JSON.stringify(stream.state())))
      expect(draws(resumed)).toEqual(draws(stream))
    }),
  )
})

it('a weighted pick is never of a weight of 0', () => {
  const anyWeights = fc.array(
    fc.constantFrom(0, 0, 0, Number.MIN_VALUE, Number.MIN_VALUE, 1e-9, 0.1, 1, 1e6),
    { maxLength: 8 },
  )
  fc.assert(
    fc.property(anyWeights, fc.string(), (weights, seed) => {
      const pick = new Stream(seed, 'name').weighted(weights)
      if (weights.some(Boolean)) expect(weights[pick]).toBeGreaterThan(0)
      else expect(pick).toBe(NO_PICK)
    }),
    { numRuns: 500 },
  )
})

it('a shuffle gives every order equally often', () => {
  const stream = new Stream('1', 'name')
  const counts = {}
  for (let run = 0; run < 24_000; run++) {
    const cells = Int32Array.of(0, 1, 2, 3)
    stream.shuffle(cells)
    counts[cells.join()] = (counts[cells.join()] ?? 0) + 1
  }
  expect(Object.keys(counts)).toHaveLength(24)
  for (const count of Object.values(counts)) expectShare(count, 24_000, 1 / 24)
})

it("a stream gives the numbers of seedrandom's Alea", () => {
  fc.assert(
    fc.property(fc.string(), (seed) => {
      expect(draws(new Stream(seed, 'name'), 50)).toEqual(
        draws({ next: alea(`${seed.length}:${seed}:name`) }, 50),
      )
    }),
  )
})
