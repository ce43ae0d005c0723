import { describe, expect, it } from 'vitest'
import { accessOf } from '../../../src/analysis/access-of.js'
import { surveyor } from '../../audit.js'
import { audited, limits, refusalOf, seeds, worldOf } from '../../worlds.js'

const TYPES = ['wood', 'stone', 'gold']
const island = { resources: limits(60), map: { width: 32, height: 24 } }
const worstSpread = (json) => Math.max(...TYPES.map(surveyor(json).spread))
const holdings = ({ deposits }) => deposits.map(({ yields }) => JSON.stringify(yields)).sort()

it.each([
  [2, 0.05],
  [3, 0.05],
  [4, 0.05],
  [6, 0.1],
])('%i starts are brought within %d by moving deposits alone', (players, tolerance) => {
  for (const seed of seeds(6)) {
    const unfair = worldOf({ ...island, players, seed }).toJSON()
    const fair = audited({ ...island, players, seed, fairness: { tolerance } })
    expect(worstSpread(unfair)).toBeGreaterThan(tolerance)
    expect(worstSpread(fair)).toBeLessThanOrEqual(tolerance)
    expect([fair.terrain, fair.starts, holdings(fair)]).toEqual([
      unfair.terrain,
      unfair.starts,
      holdings(unfair),
    ])
  }
})

it('access is the sum of units / (1 + walking steps)', () => {
  const world = worldOf({
    ...island,
    players: 3,
    nodes: { pit: { yields: { gold: 9 }, size: [2, 2] } },
    sites: [{ node: 'pit' }],
  })
  const expected = surveyor(world.toJSON())
  for (const [type, { access, spread }] of Object.entries(accessOf(world))) {
    expect(access).toEqual(expected.access(type).map((value) => expect.closeTo(value, 9)))
    expect(spread).toBeCloseTo(expected.spread(type), 9)
  }
})

describe('gold that can only lie beside one start', () => {
  const lopsided = {
    resources: { ...limits(0), gold: { limit: 3, min: 3, where: { terrain: ['hills'] } } },
    map: { terrain: ['1hh.......2'] },
  }

  it('is refused, with the best spread found', () => {
    const error = refusalOf({ ...lopsided, fairness: {} })
    expect(error.setting).toBe('fairness.tolerance')
    expect(error.message).toMatch(/best found for gold is 0\.667.*fairness\.strict/s)
  })

  it('lies as fairly as it can, with a warning, when fairness is not strict', () => {
    for (const seed of seeds(6)) {
      const { deposits, warnings } = audited({ ...lopsided, seed, fairness: { strict: false } })
      expect(deposits).toMatchObject([{ cells: [[2, 0]] }])
      expect(warnings).toEqual([expect.stringContaining('not fair')])
    }
  })
})
