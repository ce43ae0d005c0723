import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { accessOf, territoriesOf } from '../../../src/analysis/access-of.js'
import { surveyor } from '../../audit.js'
import { shipped } from '../../game/matches.js'
import { audited, limits, refusalOf, seeds, worldOf } from '../../worlds.js'

const race = (tolerance = 0.05, strict = true) => ({ measure: 'race', tolerance, strict })
const rough = { forest: { cost: 2 }, hills: { cost: 3 } }
const island = { resources: limits(60), map: { width: 32, height: 24 }, terrains: rough }
const fishing = {
  builtInResources: false,
  resources: { furs: { limit: 40 }, fish: { limit: 40, where: { terrain: ['water'] } } },
  terrains: { ...rough, water: { deposits: true } },
  map: { width: 24, height: 18 },
  players: 3,
}

const raceScores = (world, resource) => surveyor(world.toJSON(), world.settings).race(resource)
const spreadOf = (scores) => 1 - Math.min(...scores) / Math.max(...scores)
const widest = (world) =>
  Math.max(...Object.keys(world.totals).map((name) => spreadOf(raceScores(world, name))))

it('a race is scored as the manual says, with costs, large deposits and deposits at sea', () => {
  const world = worldOf({
    ...fishing,
    nodes: { lodge: { yields: { furs: 9 }, size: [2, 2] } },
    sites: [{ node: 'lodge' }],
    fairness: race(1),
  })
  for (const [name, { access }] of Object.entries(accessOf(world)))
    expect(access).toEqual(raceScores(world, name).map((score) => expect.closeTo(score, 9)))
})

it.each([2, 3, 4, 6])('the race of %i starts is brought within the tolerance', (players) => {
  for (const seed of seeds(4)) {
    const input = { ...island, players, seed }
    const loose = worldOf({ ...input, fairness: race(1) })
    const fair = worldOf({ ...input, fairness: race() })
    expect(widest(loose)).toBeGreaterThan(0.05)
    expect(widest(fair)).toBeLessThanOrEqual(0.05 + 1e-9)
    expect([fair.totals, fair.starts]).toEqual([loose.totals, loose.starts])
    audited({ ...input, fairness: race() })
  }
})

it('a race that cannot be made even is refused, or else warned of', () => {
  const lopsided = {
    resources: { ...limits(0), gold: { limit: 3, min: 3, where: { terrain: ['hills'] } } },
    map: { terrain: ['1hh.......2'] },
  }
  expect(refusalOf({ ...lopsided, fairness: race() }).setting).toBe('fairness.tolerance')
  expect(worldOf({ ...lopsided, fairness: race(0.05, false) }).warnings.join()).toContain('not fair')
})

describe('the starts of a race', () => {
  const startsOf = (input) => worldOf({ ...island, players: 4, fairness: race(1), ...input }).starts

  it('depend on the terrain alone', () => {
    expect(startsOf({})).not.toEqual(startsOf({ fairness: undefined }))
    expect(startsOf({ resources: limits(5), sites: [{ node: 'gold', count: 2 }] })).toEqual(startsOf({}))
  })

  it('leave slow ground', () => {
    const onSlowGround = (fairness) =>
      seeds(10).flatMap((seed) => {
        const world = worldOf({ ...shipped, seed, fairness })
        return world.starts.filter((cell) => ['forest', 'hills'].includes(world.terrainAt(cell)))
      })
    expect(onSlowGround(undefined).length).toBeGreaterThan(5)
    expect(onSlowGround(race(1))).toEqual([])
  })

  it('keep three hexes apart', () => {
    for (const seed of seeds(100)) {
      const world = worldOf({ ...shipped, seed })
      const { starts, gap } = surveyor(world.toJSON(), world.settings)
      for (const seat of [1, 2]) expect(gap([starts[seat]], starts.slice(0, seat))).toBeGreaterThanOrEqual(3)
    }
  })

  it('stay where they were given', () => {
    const map = { width: 20, height: 16, terrain: 'plains', starts: [[0, 0]] }
    expect(startsOf({ map })[0]).toEqual([0, 0])
  })
})

describe.each(['access', 'race'])('balanced for %s', (measure) => {
  const spreads = (world) => Object.values(accessOf(world)).map(({ spread }) => spread)

  it('deposits at sea are moved too, and stay at sea', () => {
    for (const seed of seeds(4)) {
      const input = { ...fishing, seed, fairness: { measure, tolerance: 0.03 } }
      expect(audited(input).totals.fish).toBeGreaterThan(20)
      expect(Math.max(...spreads(worldOf(input)))).toBeLessThanOrEqual(0.03 + 1e-9)
    }
  })

  it('starts on separate land masses are served alike', () => {
    const map = { width: 40, height: 28, terrain: 'archipelago', connected: false }
    const input = { resources: limits(120), map, players: 4, fairness: { measure, tolerance: 0.1 } }
    const { starts, fromStarts } = surveyor(audited(input), input)
    expect(fromStarts([starts[0]])).toContain(Infinity)
    expect(Math.max(...spreads(worldOf(input)))).toBeLessThanOrEqual(0.1 + 1e-9)
  })

  it('kits stay with their starts, and contested gold between them', () => {
    for (const seed of seeds(6)) {
      audited({
        ...island,
        seed,
        players: 2,
        resources: { ...limits(40), gold: { limit: 12, where: { contested: 2, fromStart: [3, 99] } } },
        nodes: { grove: { yields: { wood: 8 } } },
        sites: [{ node: 'grove', count: 2, perStart: true, preferredDistance: 2 }],
        fairness: { measure, tolerance: 0, strict: false },
      })
    }
  })

  it('sixteen starts are brought within the tolerance', () => {
    const input = { resources: limits(400), map: { width: 56, height: 40 }, players: 16 }
    const world = worldOf({ ...input, fairness: { measure, tolerance: 0.1 } })
    expect(Math.max(...spreads(world))).toBeLessThanOrEqual(0.1 + 1e-9)
  })

  it("one unit less of gold changes under 8% of a steady map's other deposits", () => {
    const input = { ...shipped, steady: true, fairness: { ...shipped.fairness, measure } }
    const gold = { limit: shipped.resources.gold.limit - 1 }
    const others = (world) =>
      new Map(
        world
          .deposits()
          .filter(({ node }) => node !== 'gold')
          .map(({ cells, yields }) => [String(cells), JSON.stringify(yields)]),
      )
    let [changed, all] = [0, 0]
    for (const seed of seeds(100)) {
      const before = others(worldOf({ ...input, seed }))
      const after = others(worldOf({ ...input, seed, resources: { ...input.resources, gold } }))
      for (const cell of new Set([...before.keys(), ...after.keys()]))
        if (before.get(cell) !== after.get(cell)) changed++
      all += before.size
    }
    expect(changed / all).toBeLessThan(0.08)
  })
})

it("a hex's territory is that of the starts with the shortest walk to it", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, players) => {
      const world = worldOf({
        ...fishing,
        seed,
        players,
        nodes: { lodge: { yields: { furs: 1 }, size: [2, 2] } },
        sites: [{ node: 'lodge' }],
      })
      const map = surveyor(world.toJSON(), world.settings)
      const expected = map.hexes.map((hex) => {
        const walks = hex.walkable || hex.holdsDeposits ? map.fromStarts([hex]) : []
        const isNearest = (walk) => walk < Infinity && walk === Math.min(...walks)
        return walks.reduce((bits, walk, start) => bits | (isNearest(walk) << start), 0)
      })
      expect([...territoriesOf(world)]).toEqual(expected)
    }),
    { numRuns: 12 },
  )
})
