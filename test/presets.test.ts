// What each preset promises in docs/presets.md. The audit and the game's balance tests run on all of them too.
import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { generateWorld, parseSettings } from '../src/index.js'
import { TERRAINS } from '../src/core/settings/terrains.js'
import { seeds } from './worlds.js'

const textOf = (name) => readFileSync(`assets/presets/${name}.json`, 'utf8')

/** The worlds of a preset on its own seed and on others, each with its deposits of a node and its terrains' names. */
function worldsOf(name, changes = {}) {
  const settings = parseSettings({ ...JSON.parse(textOf(name)), ...changes })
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

it.each(['empires', 'nebula', 'duel', 'tabletop', 'factory'])(
  'every picture that %s names is shipped',
  (name) => {
    const paths = textOf(name).match(/[\w/-]+\.svg/g)
    expect(paths.filter((path) => !existsSync(`assets/${path}`))).toEqual([])
  },
)

it.each(['empires', 'tabletop', 'factory'])(
  '%s gives a world with no warning on 100 seeds',
  (name) => {
    const settings = parseSettings(textOf(name))
    expect(seeds(100).flatMap((seed) => generateWorld(settings, { seed }).warnings)).toEqual([])
  },
  120_000,
)

it.each(['empires', 'tabletop'])(
  'the first edition of %s, which links open, is as it was released',
  (name) => {
    const pinned = readFileSync('test/core/world/samples/pinned-own-worlds.jsonl', 'utf8').trim().split('\n')
    expect(pinned.map((line) => parseSettings(JSON.parse(line).settings))).toContainEqual(
      parseSettings(textOf(`first-edition/${name}`)),
    )
  },
)

it.each([4, 8])(
  'empires gives each of %i starts a coast, and two deposits of a luxury of its own',
  (players) => {
    const [{ oneOf }] = JSON.parse(textOf('empires')).sites
    for (const { world, cellsOf, apart } of worldsOf('empires', { players })) {
      const { board, land } = world.view
      const luxuries = oneOf.map(cellsOf).filter(({ length }) => length > 0)
      expect(luxuries.map(({ length }) => length)).toEqual(Array(players).fill(2))
      for (const start of world.starts) {
        expect(board.neighbours(board.indexOf(start)).map((index) => land.typeAt(index).name)).toContain(
          'coast',
        )
        expect(luxuries.some((cells) => cells.every((cell) => apart(start, cell) <= 3))).toBe(true)
      }
    }
  },
)

it('empires has wheat to suit its map, and horses to suit its players', () => {
  const input = JSON.parse(textOf('empires'))
  const [usual, larger] = [{}, { players: 6, map: { ...input.map, width: 72 } }].map(
    (changes) => generateWorld(parseSettings({ ...input, ...changes })).limits,
  )
  expect([usual, larger]).toMatchObject([
    { wheat: 130, horses: 24 },
    { wheat: 260, horses: 36 },
  ])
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

it('tabletop deals its eighteen numbers, with no 6 or 8 beside another', () => {
  for (const { world, apart } of worldsOf('tabletop')) {
    const tiles = world
      .deposits()
      .map(({ cells: [cell] }) => ({ cell, number: world.getProperty(cell, 'number') }))
    expect(
      tiles
        .map(({ number }) => number)
        .sort((a, b) => a - b)
        .join(' '),
    ).toBe('2 3 3 4 4 5 5 6 6 8 8 9 9 10 10 11 11 12')
    const red = tiles.filter(({ number }) => number === 6 || number === 8)
    expect(red.filter((a) => red.some((b) => apart(a.cell, b.cell) === 1))).toEqual([])
  }
})

it('factory has starter patches at home, and wide ones that are richer in the middle or further out', () => {
  for (const { world, cellsOf, apart } of worldsOf('factory')) {
    const fromHome = (cell) => Math.min(...world.starts.map((start) => apart(start, cell)))
    for (const start of world.starts) {
      const atHome = (node) => cellsOf(node).filter((cell) => apart(start, cell) <= 7).length
      expect(['ironOre', 'copperOre', 'seam'].map(atHome)).toEqual([7, 7, 5])
      for (const node of ['rubble', 'well'])
        expect(cellsOf(node).some((cell) => apart(start, cell) <= 14)).toBe(true)
    }
    const [iron, copper] = ['ironOre', 'copperOre'].map((node) =>
      cellsOf(node).filter((cell) => fromHome(cell) >= 9),
    )
    expect(Math.min(iron.length, copper.length)).toBeGreaterThanOrEqual(200)

    const ironAt = (cell) => world.depositAt(cell).yields.iron
    const middles = iron.filter((cell) => ironAt(cell) === 30)
    expect(middles).toHaveLength(2)
    const rim = iron.filter((cell) => middles.every((middle) => apart(middle, cell) >= 7))
    expect(new Set(rim.map(ironAt))).toEqual(new Set([6]))

    const outwards = cellsOf('copperOre')
      .sort((a, b) => fromHome(a) - fromHome(b))
      .map((cell) => world.depositAt(cell).yields.copper)
    expect(outwards).toEqual(outwards.toSorted((a, b) => a - b))
    expect(outwards.at(-1)).toBeGreaterThanOrEqual(2 * outwards[0])
  }
})
