import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { hashText } from '../../src/page/hash-text.js'
import { findBest, readBests, withResult, writeBests } from '../../src/page/results/personal-bests.js'

const SAMPLE = readFileSync(new URL('samples/bests-version-1.json', import.meta.url), 'utf8')

it('bests stored as version 1 open whole', () => {
  const bests = readBests(SAMPLE)
  expect(findBest(bests, '1c9f03ab:person,normal', 'meadow')).toMatchObject({ score: 120, turns: 88 })
  expect(findBest(bests, '1c9f03ab:person,hard', null)).toMatchObject({ score: 81, turns: null })
  expect(JSON.parse(writeBests(bests))).toEqual(JSON.parse(SAMPLE))
})

it('the hash that bests are stored under is FNV-1a', () => {
  expect(['', 'a', 'foobar'].map(hashText)).toEqual([0x811c9dc5, 0xe40c292c, 0xbf9cf968])
})

it('bests that are damaged or from a later release are not read', () => {
  const texts = [
    SAMPLE.slice(0, 90),
    SAMPLE.replace('"version": 1', '"version": 2'),
    SAMPLE.replace('120', '"120"'),
  ]
  for (const text of [...texts, 'null', '']) expect(readBests(text)).toBeUndefined()
  expect(readBests(null)).toEqual([])
})

it('a best is the highest score and the fewest turns of all games of its rules and map', () => {
  const result = fc.record({
    rules: fc.constantFrom('a', 'b'),
    seed: fc.constantFrom('x', 'y', '__proto__'),
    score: fc.nat(200),
    turns: fc.option(fc.integer({ min: 1, max: 300 })),
  })
  const holds = (results) => {
    const bests = readBests(writeBests(results.reduce(withResult, [])))
    for (const { rules, seed } of results.flatMap((one) => [one, { ...one, seed: null }])) {
      const games = results.filter((game) => game.rules === rules && (seed === null || game.seed === seed))
      const fewest = Math.min(...games.map(({ turns }) => turns ?? Infinity))
      expect(findBest(bests, rules, seed)).toMatchObject({
        score: Math.max(...games.map(({ score }) => score)),
        turns: fewest === Infinity ? null : fewest,
      })
    }
  }
  fc.assert(fc.property(fc.array(result), holds), { seed: 1 })
})

it('old maps are forgotten, but never the best of all', () => {
  const results = Array.from({ length: 400 }, (_, game) => ({
    rules: 'a',
    seed: `${game}`,
    score: 400 - game,
    turns: null,
  }))
  const bests = results.reduce(withResult, [])
  expect(bests).toHaveLength(301)
  expect(findBest(bests, 'a', '0')).toBeUndefined()
  expect(findBest(bests, 'a', null).score).toBe(400)
})
