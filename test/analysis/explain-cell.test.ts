import { expect, it } from 'vitest'
import { explainCell, historyOf } from '../../src/analysis/explain-cell.js'
import { limits, worldOf } from '../worlds.js'

function explained(input, node) {
  const world = worldOf(input)
  const history = historyOf(world.settings, world.seed)
  return Array.from({ length: world.width * world.height }, (_, index) => ({
    deposit: world.depositAt([index % world.width, Math.floor(index / world.width)]),
    words: explainCell(world, history, index, node),
  }))
}

it('a hex says whether its roll failed, what was picked, or that the limits were full', () => {
  const cells = explained({ resources: limits(30, 30, 3) })
  const saying = (pattern) => cells.filter(({ words }) => pattern.test(words))
  for (const { deposit, words } of cells) expect(words.match(/picked (\w+)/)?.[1]).toBe(deposit?.node)
  for (const pattern of [
    /70% roll failed/,
    /Every limit was full/,
    /limit of gold was already full/,
    /water or mountain/,
  ])
    expect(saying(pattern)).not.toEqual([])
  expect(saying(/picked gold.*limit of gold/)).toEqual([])
})

it('a hex tells of sites, minimums, tables and rules', () => {
  const resources = {
    ...limits(0),
    gold: { limit: 99, min: 1, where: { terrain: ['desert', 'hills', 'forest'] } },
  }
  const words = explained({
    allocateChance: 1,
    resources,
    nodes: { hut: { where: { terrain: ['plains'] } } },
    sites: [{ node: 'hut', buffer: 0 }],
    tables: { hills: { weights: { gold: 1 } } },
    map: { terrain: ['1..hhh'] },
  }).map((cell) => cell.words)
  for (const part of [
    'sites put hut here',
    'min of gold put it here',
    'table of hills picked gold',
    'no limit and rule allowed',
  ])
    expect(words.join('\n')).toContain(part)
})

it('a hex tells of the moves of fairness', () => {
  const cells = explained({ players: 3, fairness: {} })
  const moved = (pattern) =>
    cells.filter(({ words }) => pattern.test(words)).map(({ deposit }) => Boolean(deposit))
  expect(new Set(moved(/Fairness moved \w+ here/))).toEqual(new Set([true]))
  expect(new Set(moved(/moved it away/))).toEqual(new Set([false]))
})
