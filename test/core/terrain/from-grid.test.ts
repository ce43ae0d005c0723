import fc from 'fast-check'
import * as honeycomb from 'honeycomb-grid'
import { expect, it } from 'vitest'
import { Board } from '../../../src/core/hex/board.js'
import * as hexlode from '../../../src/index.js'
import { blocksOf } from '../../manual.js'
import { audited, worldOf } from '../../worlds.js'

const { defineHex, Grid, line, rectangle, ring, spiral } = honeycomb
const { fromGrid } = hexlode

const coordinate = fc.integer({ min: -40, max: 40 })
const corner = fc.record({ q: coordinate, r: coordinate })
const size = fc.integer({ min: 1, max: 7 })
const shapes = fc.oneof(
  fc.record({ start: corner, width: size, height: size }).map(rectangle),
  fc.record({ start: corner, radius: fc.nat(4) }).map(spiral),
  fc.record({ center: corner, radius: size }).map(ring),
  fc.record({ start: corner, stop: corner }).map(line),
  fc.array(corner, { minLength: 1, maxLength: 20 }),
)
const tiles = fc
  .record({
    orientation: fc.constantFrom('POINTY', 'FLAT'),
    offset: fc.constantFrom(-1, 1),
    origin: fc.constantFrom('topLeft', { x: 3, y: -8 }),
    dimensions: fc.constantFrom(30, { xRadius: 20, yRadius: 9 }),
  })
  .map((options) => defineHex(options))
const grids = fc
  .tuple(tiles, shapes, fc.integer({ min: 2, max: 30 }))
  .map(([Tile, shape, gap]) => new Grid(Tile, shape).filter(({ q, r }) => (q * 7 + r * 3) % gap !== 1))
  .filter((grid) => grid.size > 0)
const always = (check, numRuns = 200) => fc.assert(fc.property(grids, check), { seed: 1, numRuns })

it('keeps every distance of the caller, and so every neighbour', () =>
  always((grid) => {
    const { map, cellOf } = fromGrid(grid)
    const board = new Board(map.terrain[0].length, map.terrain.length, map.orientation)
    const hexes = grid.toArray()
    const indexOf = (hex) => board.indexOf(cellOf(hex))
    expect(hexes.flatMap((a) => hexes.map((b) => board.distance(indexOf(a), indexOf(b))))).toEqual(
      hexes.flatMap((a) => hexes.map((b) => grid.distance(a, b))),
    )
  }))

it('has a cell for each hex and for no other, the same way up', () =>
  always((grid) => {
    const { map, cellOf, hexAt } = fromGrid(grid, ({ q, r }) => `${q},${r}`)
    expect(map.terrain.flat().filter(Boolean)).toHaveLength(grid.size)
    const [first] = grid
    for (const hex of grid) {
      const [col, row] = cellOf(hex)
      expect(hexAt([col, row])).toBe(hex)
      expect(map.terrain[row][col]).toBe(`${hex.q},${hex.r}`)
      const [lines, pixels] = hex.isPointy
        ? [row - cellOf(first)[1], hex.y - first.y]
        : [col - cellOf(first)[0], hex.x - first.x]
      expect(Math.sign(lines)).toBe(Math.sign(pixels))
    }
  }))

it("keeps spacing in the caller's own coordinates", () =>
  always((grid) => {
    const { map, hexAt } = fromGrid(grid)
    const resources = { ore: { limit: 999, where: { spacing: 3 } } }
    const { deposits } = audited({ map, players: 0, builtInResources: false, allocateChance: 1, resources })
    const hexes = deposits.map(({ cells }) => hexAt(cells[0]))
    expect(hexes.length).toBeGreaterThan(0)
    expect(hexes.filter((a) => hexes.some((b) => a !== b && grid.distance(a, b) < 3))).toEqual([])
  }, 60))

const Tile = defineHex()
const small = new Grid(Tile, rectangle({ width: 3, height: 2 }))

it("gives a plain rectangle's hexes their own column and row", () => {
  const { map, cellOf } = fromGrid(small)
  expect(map.terrain.flat()).toEqual(Array(6).fill('plains'))
  for (const hex of small) expect(cellOf(hex)).toEqual([hex.col, hex.row])
})

it('takes names and tile ids, and leaves out a hex that is given null', () => {
  const { map, hexAt, cellOf } = fromGrid(small, ({ col }) => ['Ocean', 14, null][col])
  const world = worldOf({ map })
  expect([0, 1, 2].map((col) => world.terrainAt([col, 0]))).toEqual(['Ocean', 'tile 14', undefined])
  expect([hexAt([2, 0]), hexAt([9, 9]), cellOf({ q: 2, r: 0 }), cellOf({ q: -5, r: 0 })]).toEqual(
    Array(4).fill(undefined),
  )
})

it.each([
  [() => fromGrid(undefined), 'takes a Grid'],
  [() => fromGrid(new Grid(Tile)), 'has no hexes'],
  [() => fromGrid([{ col: 0, row: 0 }]), 'each has q, r and isPointy'],
  [() => fromGrid([new Tile([0.5, 0])]), 'q 0.5, r 0 lies between hexes'],
  [() => fromGrid([new Tile(), new (defineHex({ orientation: 'FLAT' }))([1, 0])]), 'some are flat'],
  [() => fromGrid([new Tile(), new Tile([1e9, 0])]), 'at most 1024'],
  [() => fromGrid(small, 'kind'), 'must be a function'],
  [() => fromGrid(small, (hex) => hex.knid), 'q 0, r 0 was given no terrain'],
  [() => fromGrid(small).cellOf({ col: 0, row: 0 }), 'grid.getHex'],
  [() => fromGrid(small).hexAt({ col: 0, row: 0 }), '[col, row]'],
])('says what is wrong with bad input: %#', (call, message) => expect(call).toThrow(message))

it("runs the manual's example", () => {
  const program = blocksOf('docs/maps.md', 'js')[0].replace(
    /^import (\{.*\}) from '(\w+).*'$/gm,
    'const $1 = $2;',
  )
  const { grid, world } = new Function('honeycomb', 'hexlode', `${program}\nreturn { grid, world }`)(
    honeycomb,
    hexlode,
  )
  expect(world.deposits().length).toBeGreaterThan(10)
  expect(grid.filter((hex) => hex.yields).size).toBe(world.deposits().length)
})
