import { expect, it } from 'vitest'
import { verdictOf } from '../../src/analysis/verdict.js'
import { limits, plains, worldOf } from '../worlds.js'

it.each([
  [limits(1), /^The limits decided this map: all were reached after 3 of 100 hexes/],
  [limits(0), /^The limits decided this map: every one is 0/],
  [limits(999), /^The 100% chance decided this map: no limit was reached/],
  [limits(999, 5, 5), /^Both decided this map: the limit capped stone and gold; the 100% chance set wood/],
])('one line says what decided a map (%#)', (resources, verdict) => {
  expect(verdictOf(worldOf({ resources, allocateChance: 1, players: 0, map: plains(10, 10) }))).toMatch(
    verdict,
  )
})

const piles = { nodes: { pile: { yields: { wood: 5 } } }, sites: [{ node: 'pile', count: 2 }] }

it.each([
  [{ ...piles, resources: limits(10, 0, 0) }, 'The sites decided this map: they reach every limit'],
  [{ ...piles, allocateChance: 0 }, 'The sites decided this map: nothing is scattered'],
  [{ ...piles, resources: { ...limits(1), wood: { limit: 99, weight: 0 } } }, '; the sites set wood'],
  [{ allocateChance: 0.0001 }, 'The 0.01% chance decided'],
  [{ allocateChance: 0 }, 'A chance of 0 decided'],
])('it names what placed the deposits (%#)', (settings, verdict) => {
  const plain = { resources: limits(99), allocateChance: 1, players: 0, map: plains(10, 10) }
  expect(verdictOf(worldOf({ ...plain, ...settings }))).toContain(verdict)
})
