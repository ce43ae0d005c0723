import { expect, it } from 'vitest'
import { expectShare, limits, plains, seeds, worldOf } from '../../worlds.js'

const base = { steady: true, map: { width: 60, height: 40 }, resources: limits(600, 450, 200) }
const roomy = { ...base, resources: limits(9999) }

function byCell(input, seed) {
  const deposits = worldOf({ ...input, seed }).deposits()
  return new Map(deposits.map(({ cells, yields }) => [String(cells[0]), JSON.stringify(yields)]))
}

/** For each of some seeds, what lay on each hex that a tweak changes, and what lies there after it. */
function changes(before, after, count = 20) {
  return seeds(count).map((seed) => {
    const [one, other] = [byCell(before, seed), byCell(after, seed)]
    const cells = [...new Set([...one.keys(), ...other.keys()])]
    return cells.map((cell) => [one.get(cell), other.get(cell)]).filter(([was, now]) => was !== now)
  })
}

it('lowering gold by one unit changes at most 4 deposits on average', () => {
  const changed = changes(base, { ...base, resources: limits(600, 450, 199) }, 100)
  expect(changed.every((each) => each.length > 0)).toBe(true)
  expect(changed.flat().length / changed.length).toBeLessThanOrEqual(4)
})

it('while the limits have room, raising the chance only adds deposits', () => {
  const changed = changes(roomy, { ...roomy, allocateChance: 0.8 }, 3).flat()
  expect(changed.length).toBeGreaterThan(100)
  expect(changed.filter(([was]) => was)).toEqual([])
})

it('while the limits have room, a new resource changes only the hexes that it takes', () => {
  const changed = changes(roomy, { ...roomy, resources: { ...limits(9999), amber: { limit: 30 } } }, 3).flat()
  expect(changed.length).toBeGreaterThan(30)
  expect(changed.filter(([, now]) => !now?.includes('amber'))).toEqual([])
})

it('a new site moves no other site, and changes only the hexes that it covers', () => {
  const nodes = { hut: { yields: { wood: [1, 9] } }, well: { yields: { stone: 4 } } }
  const huts = { node: 'hut', count: [2, 6], buffer: 0 }
  const before = { ...roomy, nodes, sites: [huts] }
  const changed = changes(before, { ...before, sites: [{ node: 'well', count: 2, buffer: 0 }, huts] }, 5)
  expect(changed.map((each) => each.map(([, now]) => now))).toEqual(
    Array(5).fill(Array(2).fill('{"stone":4}')),
  )
})

it('a new entry of a table changes only the hexes that it takes', () => {
  const withTable = (weights) => ({ ...roomy, tables: { forest: { nothing: 0, weights } } })
  const changed = changes(
    withTable({ wood: 3, stone: 1 }),
    withTable({ wood: 3, stone: 1, gold: 1 }),
    3,
  ).flat()
  expect(changed.length).toBeGreaterThan(30)
  expect(changed.filter(([, now]) => !now?.includes('gold'))).toEqual([])
})

it('the chance, the weights and the amounts keep their shares, and neighbours are independent', () => {
  const resources = {
    wood: { limit: 1e6, weight: 5 },
    stone: { limit: 1e6, weight: 2.5 },
    gold: { limit: 1e6, weight: 0.5 },
  }
  const world = worldOf({ steady: true, players: 0, resources, map: plains(200, 200) })
  const deposits = world.deposits()
  const expectAmong = (matches, share) => expectShare(deposits.filter(matches).length, deposits.length, share)
  expectShare(deposits.length, 200 * 200, 0.7)
  for (const [name, { weight }] of Object.entries(resources))
    expectAmong(({ node }) => node === name, weight / 8)
  for (const units of [1, 2, 3]) expectAmong(({ node, yields }) => yields[node] === units, 1 / 3)
  expectAmong(
    ({ cells: [[col, row]] }) => world.depositAt([(col + 1) % 200, row])?.node === 'wood',
    (0.7 * 5) / 8,
  )
})

it('a map with room to spare ends exactly on its limits', () => {
  for (const seed of seeds(20))
    expect(worldOf({ ...base, seed }).totals).toEqual({ wood: 600, stone: 450, gold: 200 })
})
