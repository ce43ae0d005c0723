import { expect, it } from 'vitest'
import { changedCells } from '../../src/page/generation/changed-cells.js'
import { generateWorld, parseSettings } from '../../src/index.js'

const worldOf = (settings) => generateWorld(parseSettings({ seed: 'edit', players: 0, ...settings }))
const bare = (terrain, more = {}) => worldOf({ allocateChance: 0, map: { terrain }, ...more })

it('the changed cells are those whose deposit differs in the worlds’ JSON', () => {
  const [before, after] = [20, 11].map((limit) => worldOf({ resources: { gold: { limit } } }))
  const contents = (world, index) => {
    const { node, yields } = world.depositAt([index % world.width, Math.floor(index / world.width)]) ?? {}
    return JSON.stringify([node, yields])
  }
  const all = [...Array(after.width * after.height).keys()]
  const differing = all.filter((index) => contents(before, index) !== contents(after, index))
  expect(differing.length).toBeGreaterThan(0)
  expect(changedCells(before, after)).toEqual(differing)
})

it('a resource that renumbers the others and is never placed changes nothing', () => {
  const before = bare(['....'], { sites: [{ node: 'wood', count: 1 }] })
  const after = generateWorld(
    parseSettings({ ...before.settings, resources: { ...before.settings.resources, amber: { limit: 0 } } }),
  )
  expect(before.deposits()).toHaveLength(1)
  expect(changedCells(before, after)).toEqual([])
})

it('maps of different sizes are compared by column and row, and a cell with no hex is never marked', () => {
  expect(changedCells(bare(['..', '.f']), bare(['..h', '.._']))).toEqual([2, 4])
  expect(changedCells(bare(['...']), bare(['.._']))).toEqual([])
})
