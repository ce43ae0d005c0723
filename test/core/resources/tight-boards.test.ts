import { expect, it } from 'vitest'
import { audited, refusalOf, seeds } from '../../worlds.js'

const KINDS = { lumber: 4, wool: 4, grain: 4, brick: 3, ore: 3 }
const board = {
  allocateChance: 0,
  map: { terrain: ['~...~', '....~', '.....', '....~', '~...~'] },
  nodes: Object.fromEntries(Object.keys(KINDS).map((name) => [name, {}])),
}
const sitesOf = (isSpaced) =>
  Object.entries(KINDS).map(([node, count]) => ({
    node,
    count,
    buffer: 0,
    where: { spacing: isSpaced(node) ? 2 : 1 },
  }))

it.each([
  ['five spaced kinds', sitesOf(() => true)],
  ['five spaced kinds, listed backwards', sitesOf(() => true).reverse()],
  ['the most constrained kinds, listed last', sitesOf((node) => KINDS[node] === 3)],
  ['the largest spaced kinds, listed last', sitesOf((node) => KINDS[node] === 4).reverse()],
])('a board of 19 hexes is filled with %s on every seed', (_, sites) => {
  for (const seed of seeds(60))
    expect(audited({ ...board, sites, seed, players: seed % 2 }).deposits).toHaveLength(18)
})

it('a site that fits in one place gets it, though one listed earlier could take it', () => {
  const sites = [
    { node: 'wool', count: 17, buffer: 0 },
    { node: 'ore', buffer: 0, where: { area: { hex: [2, 2] } } },
    { node: 'brick', buffer: 0, where: { around: { of: ['ore'] } } },
  ]
  for (const seed of seeds(20))
    expect(audited({ ...board, sites, seed, players: 0 }).deposits).toHaveLength(19)
})

it('a board that cannot be filled is still refused, with the numbers', () => {
  const sites = [{ node: 'ore', count: 8, buffer: 0, where: { spacing: 2 } }]
  expect(refusalOf({ ...board, sites, players: 0 })).toMatchObject({
    setting: 'sites[0].count',
    asked: 8,
    attempts: 6,
  })
})
