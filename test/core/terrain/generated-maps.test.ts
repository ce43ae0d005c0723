import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { symmetricCopies, symmetryOf } from '../../../src/core/hex/symmetry.js'
import { PlacementError } from '../../../src/index.js'
import { refusalOf, seeds, worldOf } from '../../worlds.js'

const KINDS = ['island', 'plains', 'continents', 'archipelago']

const landOf = (input) => worldOf({ allocateChance: 0, ...input }).view.land
const namesOf = (land) => Array.from(land.terrain, (_, index) => land.typeAt(index)?.name)
const countOf = (land, name) => namesOf(land).filter((other) => other === name).length
const cellsOf = (land, name) => namesOf(land).flatMap((other, index) => (other === name ? index : []))
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length

/** The groups of touching cells whose terrain passes a test, largest first. */
function groupsOf(land, passes) {
  const seen = new Set()
  const groups = []
  for (let first = 0; first < land.board.size; first++) {
    const isIn = (index) => !seen.has(index) && land.typeAt(index) && passes(land.typeAt(index))
    if (!isIn(first)) continue
    const group = [first]
    seen.add(first)
    for (const index of group)
      for (const next of land.board.neighbours(index)) if (isIn(next) && seen.add(next)) group.push(next)
    groups.push(group)
  }
  return groups.sort((a, b) => b.length - a.length)
}
const massesOf = (land) => groupsOf(land, ({ base }) => base !== 'water')
const regionsOf = (land) => groupsOf(land, ({ walkable }) => walkable)

describe.each(['pointy', 'flat'])('%s maps', (orientation) => {
  const map = { width: 48, height: 32, orientation, connected: false }

  it('continents are a few large masses, and an archipelago is many small ones', () => {
    for (const seed of seeds(12)) {
      const [continents, islands] = ['continents', 'archipelago'].map((terrain) =>
        massesOf(landOf({ seed, map: { ...map, terrain } })).map(({ length }) => length),
      )
      expect(continents[1]).toBeGreaterThan(40)
      expect(continents[0] + continents[1] + continents[2]).toBeGreaterThan(0.65 * 0.4 * 48 * 32)
      expect(islands.filter((size) => size >= 8).length).toBeGreaterThanOrEqual(9)
      expect(islands[0]).toBeLessThan(150)
    }
  })

  it('starts that need not be connected spread over the land masses, each of which has a town', () => {
    for (const seed of seeds(12)) {
      const land = landOf({ seed, players: 8, map: { ...map, terrain: 'continents' } })
      const settled = regionsOf(land).filter((cells) => land.starts.some((start) => cells.includes(start)))
      expect(settled.length).toBeGreaterThanOrEqual(2)
      for (const cells of settled) {
        expect(land.towns.filter((town) => cells.includes(town))).toHaveLength(1)
        expect(cells.length / land.starts.filter((start) => cells.includes(start)).length).toBeGreaterThan(25)
      }
    }
  })

  it('sixteen starts keep well apart', () => {
    for (const seed of seeds(6)) {
      const { starts, board } = landOf({ seed, players: 16, map: { ...map, connected: true } })
      const gaps = starts.flatMap((a, i) => starts.slice(i + 1).map((b) => board.distance(a, b)))
      expect(Math.min(...gaps)).toBeGreaterThanOrEqual(4)
    }
  })

  it.each(KINDS)('map.land is the share of %s that is not water', (terrain) => {
    for (const share of [0, 0.15, 0.5, 0.95, 1]) {
      const land = landOf({ players: 0, map: { ...map, terrain, land: share } })
      expect(1536 - countOf(land, 'water')).toBeCloseTo(1536 * share, -0.5)
    }
  })

  it.each([
    [1, 1, 1],
    [4, 9, 7],
    [15, 11, 91],
    [12, 12, 91],
  ])('the hexagon within %i×%i has %i hexes', (width, height, hexes) => {
    for (const terrain of KINDS) {
      const land = landOf({ players: 0, map: { width, height, orientation, terrain, shape: 'hexagon' } })
      expect(namesOf(land).filter(Boolean)).toHaveLength(hexes)
    }
  })
})

describe('covers', () => {
  const map = { width: 40, height: 30 }

  it('takes its share of a terrain, in patches, and touches no other', () => {
    const before = landOf({ players: 0, map })
    const after = landOf({ players: 0, map, terrains: { moor: { covers: { forest: 0.3 } } } })
    expect(countOf(after, 'moor')).toBeCloseTo(0.3 * countOf(before, 'forest'), -0.5)
    expect(namesOf(after).map((name) => (name === 'moor' ? 'forest' : name))).toEqual(namesOf(before))
    expect(groupsOf(after, ({ name }) => name === 'moor').length).toBeLessThan(countOf(after, 'moor') / 3)
  })

  it('shares out plains maps among several terrains, and along a chain', () => {
    const terrains = {
      moor: { covers: { plains: 0.5 } },
      forest: { covers: { plains: 0.25 } },
      bog: { covers: { moor: 0.2 } },
    }
    const land = landOf({ map: { ...map, terrain: 'plains' }, terrains })
    expect(['plains', 'forest', 'moor', 'bog'].map((name) => countOf(land, name))).toEqual([
      300, 300, 480, 120,
    ])
  })

  it('replaces a terrain wholly with a share of 1, the town too', () => {
    const terrains = {
      void: { like: 'water', covers: { water: 1, mountain: 1 } },
      space: { covers: { plains: 1, forest: 1, hills: 1, desert: 1 } },
      station: { like: 'town', covers: { town: 1 } },
    }
    const land = landOf({ map: { ...map, starts: [[0, 0]] }, terrains })
    expect(new Set(namesOf(land))).toEqual(new Set(['void', 'space', 'station']))
    expect(land.towns).toEqual(cellsOf(land, 'station'))
  })

  it('gathers tundra at the poles, jungle at the equator and coast by the land', () => {
    const terrains = {
      Tundra: { covers: { plains: 0.2 } },
      dense_jungle: { covers: { plains: 0.2 } },
      coast: { like: 'water', covers: { water: 0.25 } },
    }
    const land = landOf({ map, terrains })
    const latitude = (name) =>
      mean(cellsOf(land, name).map((index) => Math.abs(land.board.row(index) - 14.5)))
    expect(latitude('Tundra')).toBeGreaterThan(latitude('plains') + 2)
    expect(latitude('dense_jungle')).toBeLessThan(latitude('plains') - 2)
    const byLand = (index) => land.board.neighbours(index).some((next) => land.typeAt(next).base !== 'water')
    expect(mean(cellsOf(land, 'coast').map((index) => +byLand(index)))).toBeGreaterThan(0.7)
  })
})

it.each(KINDS)("a terrain's cost moves neither the town nor the starts of %s", (terrain) => {
  for (const seed of seeds(5)) {
    const input = { seed, players: 4, map: { width: 24, height: 18, terrain } }
    const costly = landOf({ ...input, terrains: { forest: { cost: 5 }, plains: { cost: 2 } } })
    const { starts, towns } = landOf(input)
    expect([costly.starts, costly.towns]).toEqual([starts, towns])
  }
})

it('starts keep off a built-in terrain that is made unwalkable, and use a sea that is made walkable', () => {
  for (const seed of seeds(10)) {
    const land = landOf({
      seed,
      players: 6,
      map: { width: 24, height: 18 },
      terrains: { forest: { walkable: false } },
    })
    expect(regionsOf(land)[0]).toEqual(expect.arrayContaining([...land.starts]))
  }
  const sailing = landOf({
    players: 6,
    map: { terrain: 'archipelago' },
    terrains: { water: { walkable: true } },
  })
  expect(sailing.countCutOff()).toBe(0)
})

const side = fc.integer({ min: 1, max: 22 })
const anyMap = fc.record(
  {
    width: side,
    height: side,
    orientation: fc.constantFrom('pointy', 'flat'),
    terrain: fc.constantFrom(...KINDS),
    shape: fc.constantFrom('rectangle', 'hexagon'),
    connected: fc.boolean(),
    land: fc.constantFrom(0.05, 0.3, 0.8, 1),
  },
  { requiredKeys: ['width', 'height', 'orientation', 'terrain', 'shape', 'connected'] },
)
const anyTerrains = fc.constantFrom(
  {},
  { lava: { walkable: false, covers: { plains: 0.4 } } },
  { snow: { covers: { plains: 0.3, water: 0.1 } }, village: { covers: { forest: 0.2 } } },
)

/** Checks the starts of some settings, unless the map is too cramped for them. */
function checkStarts(input, check) {
  let land
  try {
    land = landOf(input)
  } catch (error) {
    if (!(error instanceof PlacementError)) throw error
    const { width, height, land: share = 1, terrain } = input.map
    const isRoomy = Math.min(width, height) >= 13 && share >= 0.8 && terrain !== 'archipelago'
    const isZigzag = Math.min(width, height) === 1 && error.setting === 'map.symmetry'
    expect([error.setting, isRoomy]).toEqual([isZigzag ? 'map.symmetry' : 'players', false])
    return
  }
  expect(new Set(land.starts).size).toBe(input.players)
  for (const start of land.starts)
    expect(land.typeAt(start).walkable && !land.towns.includes(start)).toBe(true)
  if (input.map.connected && input.players > 0)
    expect(
      regionsOf(land).filter((cells) => land.starts.some((start) => cells.includes(start))),
    ).toHaveLength(1)
  check(land)
}

it('any generated map has its starts on walkable ground, and in one piece if connected', () =>
  fc.assert(
    fc.property(fc.nat(), anyMap, anyTerrains, fc.nat(16), (seed, map, terrains, players) =>
      checkStarts({ seed, map, terrains, players }, () => {}),
    ),
    { seed: 1, numRuns: 300 },
  ))

it('map.starts are met on any generated map, which is given the land and paths that they need', () =>
  fc.assert(
    fc.property(fc.nat(), anyMap, anyTerrains, (seed, base, terrains) => {
      const map = {
        ...base,
        width: 14,
        height: 12,
        shape: 'rectangle',
        starts: [
          [0, 0],
          [13, 5],
          [7, 6],
        ],
      }
      const { starts } = landOf({ seed, map, terrains })
      expect(starts).toEqual([0, 83, 91])
      checkStarts({ seed, map, terrains, players: 3 }, () => {})
    }),
    { seed: 1, numRuns: 80 },
  ))

describe('map.symmetry', () => {
  it('repeats the terrain, the town and the starts of any generated map', () =>
    fc.assert(
      fc.property(
        fc.nat(),
        anyMap,
        anyTerrains,
        fc.constantFrom('mirror', 'rotate'),
        fc.constantFrom(2, 3, 6),
        (seed, base, terrains, kind, turns) => {
          const map = { ...base, symmetry: kind }
          const players = kind === 'rotate' && map.shape === 'hexagon' ? turns : 2
          checkStarts({ seed, map, terrains, players }, (land) => {
            const symmetry = symmetryOf(land.board, map, players)
            const names = namesOf(land)
            expect(names.map((_, index) => names[symmetry.copy(index, 1)])).toEqual(names)
            expect(land.starts).toEqual(symmetricCopies(symmetry, land.starts[0]))
          })
        },
      ),
      { seed: 1, numRuns: 400 },
    ))

  it('completes drawn rows with the starts that are missing, and drops cells that have no image', () => {
    const world = worldOf({ players: 2, map: { symmetry: 'mirror', terrain: ['1f.f.', 'h..h~'] } })
    expect(world.toJSON()).toMatchObject({
      terrain: ['.f.f.', 'h..h_'],
      starts: [
        [0, 0],
        [4, 0],
      ],
    })
  })

  it.each([
    [{ players: 3, map: { symmetry: 'mirror' } }, 'serves 2 starts, and players is 3'],
    [{ players: 3, map: { symmetry: 'rotate' } }, 'For 3 or 6, use "rotate" with "shape": "hexagon"'],
    [{ players: 4, map: { symmetry: 'rotate', shape: 'hexagon' } }, 'serves 2, 3 or 6 starts'],
    [{ map: { symmetry: 'mirror', terrain: ['.f.h.'] } }, '[1, 0] is forest, but its image [3, 0] is hills'],
    [{ map: { symmetry: 'mirror', terrain: ['1..2.'] } }, 'repeats start 1 at [4, 0]'],
    [{ players: 2, map: { symmetry: 'mirror', starts: [[7, 4]] } }, 'is on the axis'],
    [{ map: { symmetry: 'mirror', terrain: ['..~..'] } }, 'is walled in'],
  ])('refuses %j', (input, message) => expect(refusalOf(input).message).toContain(message))
})

it.each([
  [{ shape: 'hexagon', starts: [[0, 0]] }, 'is where the map has no hex'],
  [{ terrain: ['_..'], starts: [[0, 0]] }, 'is where the map has no hex'],
  [{ terrain: ['~..'], starts: [[0, 0]] }, 'set terrains.water.walkable to true'],
  [{ terrain: ['T..'], starts: [[0, 0]] }, 'is on the town'],
])('a start that cannot stand in %j is refused', (map, message) => {
  const error = refusalOf({ map })
  expect([error.setting, error.seed]).toEqual(['map.starts[0]', undefined])
  expect(error.message).toContain(message)
})
