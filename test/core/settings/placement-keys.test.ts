import { expect, it } from 'vitest'
import { parseSettings } from '../../../src/index.js'
import { refusalOf } from '../../worlds.js'

const site = (keys) => ({ sites: [{ node: 'gold', ...keys }] })
const deal = (keys) => ({ property: 'number', to: ['gold'], values: [1, 2], ...keys })
const deals = (...list) => ({ properties: { number: { type: 'int' } }, deals: list.map(deal) })
const mirror = { map: { symmetry: 'mirror' } }

it.each([
  [{ sites: [{}] }, 'sites[0].node'],
  [site({ oneOf: ['wood'] }), 'sites[0].oneOf'],
  [{ sites: [{ oneOf: ['wood', 'wood'] }] }, 'sites[0].oneOf[1]'],
  [site({ fill: true, count: 3 }), 'sites[0].count'],
  [site({ fill: true, perStart: true }), 'sites[0].perStart'],
  [site({ starts: [0] }), 'sites[0].starts'],
  [{ ...mirror, ...site({ perStart: true, starts: [0] }) }, 'sites[0].starts'],
  [{ ...mirror, sites: [{ oneOf: ['wood', 'gold'], perStart: true }] }, 'sites[0].oneOf'],
  [site({ per: { players: 1, hexes: 9 } }), 'sites[0].per'],
  [site({ per: { of: ['forest'] } }), 'sites[0].per'],
  [site({ likelihood: { from: 'vein', points: [[0, 1]] } }), 'sites[0].likelihood.from'],
  [
    site({
      likelihood: {
        from: 'town',
        points: [
          [2, 1],
          [2, 0],
        ],
      },
    }),
    'sites[0].likelihood.points[1]',
  ],
  [site({ where: { any: Array(40).fill({ spacing: 2, fromTown: 3 }) } }), 'sites[0].where.any'],
  [
    { nodes: { ore: { yields: { gold: 6000 }, richness: { from: 'town', points: [[0, 2]] } } } },
    'nodes.ore.richness',
  ],
  [{ map: { startWhere: { fromStart: 3 } } }, 'map.startWhere.fromStart'],
  [deals({ values: [1, 2.5] }), 'deals[0].values[1]'],
  [deals({ apart: [[1, 3]] }), 'deals[0].apart[0][1]'],
  [deals({}, {}), 'deals[1].to'],
])('keys that cannot go together are refused where they stand: %j', (input, key) => {
  expect(() => parseSettings(input)).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ key })] }),
  )
})

it.each([
  [{ players: 2, ...site({ perStart: true, starts: [2] }) }, 'sites[0].starts'],
  [{ players: 3, sites: [{ oneOf: ['wood', 'gold'], perStart: true }] }, 'sites[0].oneOf'],
  [{ map: { terrain: 'plains', startWhere: { terrain: ['hills'] } } }, 'map.startWhere'],
  [deals({}), 'deals[0].values'],
  [
    { ...deals({ apart: [[1, 2]] }), ...site({ count: 2, buffer: 0 }), players: 0, map: { terrain: ['..'] } },
    'deals[0].apart',
  ],
])('what no map can give is refused by its key: %j', (input, setting) => {
  expect(refusalOf(input).setting).toBe(setting)
})
