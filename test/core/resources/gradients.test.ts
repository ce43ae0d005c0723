import { expect, it } from 'vitest'
import { explainCell } from '../../../src/analysis/explain-cell.js'
import { historyOf } from '../../../src/analysis/generation-history.js'
import { expectShare, plains, refusalOf, seeds, worldOf } from '../../worlds.js'

const only = (ore) => ({ builtInResources: false, resources: { ore: { limit: 1e6, ...ore } } })
const level = (factor) => ({ from: 'town', points: [[0, factor]] })
/** A row whose ends are 1 and 3 hexes from the lake, the second a quarter as likely as the first. */
const shore = { players: 0, map: { terrain: ['~.^.'] }, allocateChance: 0 }
const fading = {
  from: ['water'],
  points: [
    [1, 0.04],
    [3, 0.01],
  ],
}

it.each([false, true])('a dropped pick leaves its hex empty and its units free, with steady %s', (steady) => {
  const resources = {
    wood: { limit: 1e6, likelihood: level(0.25) },
    stone: { limit: 1e6 },
    gold: { limit: 0 },
  }
  const world = worldOf({ players: 0, map: plains(50, 50), allocateChance: 1, resources, steady })
  const countOf = (name) => world.deposits().filter(({ node }) => node === name).length
  expectShare(countOf('wood'), 2500, 1 / 8)
  expectShare(countOf('stone'), 2500, 1 / 2)
  expect(world.manager.totals).toEqual(world.totals)
})

it('a table keeps a pick with the chance of its likelihood', () => {
  const nodes = { berry: { likelihood: level(0.3) } }
  const world = worldOf({
    players: 0,
    map: plains(40, 40),
    nodes,
    tables: { plains: { weights: { berry: 1 } } },
  })
  expectShare(world.deposits().length, 1600, 0.3)
})

it.each([
  ['a site', { ...only(), sites: [{ node: 'ore', likelihood: fading }] }],
  ['a min', only({ min: 1, likelihood: fading })],
  ['a spawner', { ...only({ likelihood: fading }), spawners: [{ every: 1, workPerTick: 200 }] }],
])('for %s, a likelihood weights the places, however small it is', (_, settings) => {
  const columns = seeds(300).map((seed) => {
    const world = worldOf({ ...shore, ...settings, seed })
    world.tick()
    return world.deposits()[0].cells[0][0]
  })
  expectShare(columns.filter((col) => col === 1).length, 300, 0.8)
})

it('whyNot names a likelihood of 0, and a hex says when its pick was dropped', () => {
  const world = worldOf({
    ...only({ likelihood: level(0) }),
    players: 0,
    map: plains(3, 3),
    allocateChance: 1,
  })
  expect(world.whyNot('ore', [0, 0]).rule).toBe('resources.ore.likelihood')
  expect(explainCell(world, historyOf(world.settings, world.seed), 0)).toContain('dropped by its likelihood')
  expect(world.warnings).toEqual([expect.stringContaining('resources.ore.likelihood')])
})

it('richness also holds for what a program places, which a limit can refuse', () => {
  const lode = {
    yields: { ore: 10 },
    richness: {
      from: ['water'],
      points: [
        [1, 1],
        [3, 2.5],
      ],
    },
  }
  const world = worldOf({ ...shore, ...only({ limit: 30 }), nodes: { lode } })
  expect(world.place('lode', [1, 0]).yields).toEqual({ ore: 10 })
  expect(() => world.place('lode', [3, 0])).toThrow('it needs 25× ore, and the limit leaves room for 20')
  world.remove([1, 0])
  expect(world.place('lode', [3, 0]).yields).toEqual({ ore: 25 })
})

it('a site that is too rich for a limit is put down to that limit', () => {
  const lodes = (limit) => ({
    ...shore,
    ...only({ limit }),
    nodes: {
      lode: {
        yields: { ore: 10 },
        richness: {
          from: ['water'],
          points: [
            [1, 1],
            [3, 2],
          ],
        },
      },
    },
    sites: [{ node: 'lode', count: 2 }],
  })
  expect(refusalOf(lodes(29)).remedy).toMatch(/^Raise resources\.ore\.limit/)
  expect(worldOf(lodes(30)).totals.ore).toBe(30)
})

it('the starts share their rolls of a rich node, even where the limit could cover a high roll for only one', () => {
  const unitsOn = (seed) =>
    worldOf({
      ...only({ limit: 20 }),
      seed,
      players: 2,
      allocateChance: 0,
      nodes: { lode: { yields: { ore: [1, 4] }, richness: level(3) } },
      sites: [{ node: 'lode', perStart: true }],
    })
      .deposits()
      .map(({ yields }) => yields.ore)
  expect(new Set(seeds(20).map((seed) => String(unitsOn(seed))))).toEqual(new Set(['3,3', '6,6', '9,9']))
})
