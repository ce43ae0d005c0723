// What each preset promises in docs/presets.md. The audit and the game's balance tests run on all of them too.
import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { generateWorld, parseSettings } from '../src/index.js'
import { TERRAINS } from '../src/core/settings/terrains.js'
import { seeds } from './worlds.js'

const textOf = (name) => readFileSync(`assets/presets/${name}.json`, 'utf8')

/** The worlds of a preset on its own seed and on others, each with its deposits of a node and its terrains' names. */
function worldsOf(name) {
  const settings = parseSettings(textOf(name))
  return [settings.seed, ...seeds(8)].map((seed) => {
    const world = generateWorld(settings, { seed })
    const { board, land } = world.view
    return {
      world,
      terrains: new Set(Array.from(land.terrain, (_, index) => land.typeAt(index)?.name)),
      cellsOf: (node) => world.deposits().flatMap((deposit) => (deposit.node === node ? deposit.cells : [])),
      apart: (a, b) => board.distance(board.indexOf(a), board.indexOf(b)),
    }
  })
}

it.each(['empires', 'nebula', 'duel', 'tabletop'])('every picture that %s names is shipped', (name) => {
  const paths = textOf(name).match(/[\w/-]+\.svg/g)
  expect(paths.filter((path) => !existsSync(`assets/${path}`))).toEqual([])
})

it('empires has nine terrains of its own, starts on several continents, and resources at sea', () => {
  for (const { world, terrains, cellsOf } of worldsOf('empires')) {
    expect([...terrains].filter((name) => !TERRAINS.includes(name))).toHaveLength(9)
    expect(world.view.land.towns.length).toBeGreaterThan(1)
    const grounds = (node) => [...new Set(cellsOf(node).map((cell) => world.terrainAt(cell)))]
    expect([grounds('fish'), grounds('whales')]).toEqual([['coast'], ['ocean']])
  }
})

it('nebula shows no built-in terrain or resource', () => {
  for (const { world, terrains } of worldsOf('nebula')) {
    expect([...terrains].sort()).toEqual(['asteroids', 'dust', 'nebula', 'space', 'station', 'void'])
    expect(Object.keys(world.totals).sort()).toEqual(['antimatter', 'fuel', 'ice', 'plasma', 'titanium'])
  }
})

it('duel has a kit at each start, and its gold far from both', () => {
  for (const { world, cellsOf, apart } of worldsOf('duel')) {
    expect([cellsOf('vein').length, cellsOf('gold').length]).toEqual([4, 0])
    for (const start of world.starts) {
      const nearest = (node) => Math.min(...cellsOf(node).map((cell) => apart(start, cell)))
      expect(Math.max(nearest('grove'), nearest('quarry'))).toBeLessThanOrEqual(3)
      expect(nearest('vein')).toBeGreaterThanOrEqual(4)
    }
  }
})

it('tabletop has its tiles in exact counts, and no two alike touch', () => {
  for (const { cellsOf, apart } of worldsOf('tabletop')) {
    const tiles = ['woodland', 'pasture', 'field', 'claypit', 'crag'].map(cellsOf)
    expect(tiles.map(({ length }) => length)).toEqual([4, 4, 4, 3, 3])
    expect(tiles.filter((cells) => cells.some((a) => cells.some((b) => apart(a, b) === 1)))).toEqual([])
  }
})
