import { expect, it } from 'vitest'
import { audited, expectShare, limits, plains, worldOf } from '../../worlds.js'

const HEXES = 200 * 200
const table = { nothing: 80, weights: { a: 20, b: 10 } }

function countsOf({ a = {}, resources = limits(1e6) } = {}) {
  const world = worldOf({
    map: plains(200, 200),
    players: 0,
    resources,
    nodes: { a: { yields: { gold: 1 }, ...a }, b: { yields: { stone: 1 } } },
    tables: { plains: table },
  })
  const counts = { a: 0, b: 0, nothing: HEXES }
  for (const { node } of world.deposits()) {
    counts[node]++
    counts.nothing--
  }
  return counts
}

it('nothing 80, A 20 and B 10 give 80, 20 and 10 parts in 110', () => {
  const counts = countsOf()
  expect(Object.keys(counts)).toEqual(['a', 'b', 'nothing'])
  expectShare(counts.nothing, HEXES, 80 / 110)
  expectShare(counts.a, HEXES, 20 / 110)
  expectShare(counts.b, HEXES, 10 / 110)
})

it.each([
  ['its limit', { resources: limits(0, 1e6, 5) }, 5],
  ['its where', { a: { where: { terrain: ['hills'] } } }, 0],
])('an entry barred by %s leaves its part to the others, and none to nothing', (_, change, placed) => {
  const counts = countsOf(change)
  expect(counts.a).toBe(placed)
  expectShare(counts.nothing, HEXES, 80 / 110)
})

const island = { map: { width: 24, height: 18 }, resources: limits(1000) }
const depositsOn = ({ terrain, deposits }, letters) =>
  deposits.filter(({ cells: [[col, row]] }) => letters.includes(terrain[row][col]))

it('a table replaces the default rule on its own terrain alone', () => {
  const json = audited({ ...island, tables: { hills: { weights: { gold: 1 } }, forest: { nothing: 1 } } })
  const nodesOn = (letters) => new Set(depositsOn(json, letters).map(({ node }) => node))
  expect([nodesOn('h'), nodesOn('f').size, nodesOn('.d').size]).toEqual([new Set(['gold']), 0, 3])
})

it("a table's seed rerolls that terrain's ore and nothing else", () => {
  const [before, after] = [1, 2].map((seed) =>
    audited({ ...island, tables: { hills: { nothing: 1, weights: { gold: 1, stone: 1 }, seed } } }),
  )
  expect(after.terrain).toEqual(before.terrain)
  expect(depositsOn(after, 'h')).not.toEqual(depositsOn(before, 'h'))
  expect(depositsOn(after, '.fd')).toEqual(depositsOn(before, '.fd'))
})
