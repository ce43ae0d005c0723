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
