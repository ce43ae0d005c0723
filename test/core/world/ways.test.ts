// Each query beside a plain version of it, which works on the audit's hexes and shares no code with the library.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { surveyor } from '../../audit.js'
import { plains, worldOf } from '../../worlds.js'

const TERRAINS = { hills: { cost: 3 }, forest: { cost: 2 }, crag: { like: 'mountain', letter: 'c' } }
const drawn = (terrain, more = {}) =>
  worldOf({ players: 0, allocateChance: 0, terrains: TERRAINS, map: { terrain }, ...more })

/** A drawn map with holes and a few deposits of four hexes, and two of its hexes. */
const scenes = fc.noBias(
  fc
    .record({
      orientation: fc.constantFrom('pointy', 'flat'),
      width: fc.integer({ min: 1, max: 13 }),
      height: fc.integer({ min: 1, max: 13 }),
      letters: fc.array(fc.constantFrom(...'.........fh~^c_'), { minLength: 169, maxLength: 169 }),
      picks: fc.array(fc.nat(), { minLength: 8, maxLength: 8 }),
    })
    .map(({ orientation, width, height, letters, picks }) => {
      const cells = ['.', ...letters]
      const terrain = Array.from({ length: height }, (_, row) =>
        cells.slice(row * width, (row + 1) * width).join(''),
      )
      const world = drawn(terrain, { map: { terrain, orientation }, nodes: { keep: { size: [2, 2] } } })
      const [from, to, ...others] = picks.map((pick) => world.cells()[pick % world.cells().length])
      for (const cell of others) if (!world.whyNot('keep', cell)) world.place('keep', cell)
      return { world, map: surveyor(world.toJSON(), world.settings), from, to }
    }),
)
const always = (check) => fc.assert(fc.property(scenes, check), { numRuns: 150 })
const cellOf = ({ col, row }) => [col, row]
const sorted = (cells) => cells.toSorted((a, b) => a[1] - b[1] || a[0] - b[0])

/** The hex nearest to each step of a straight line that has been nudged to one side, by rounding cube coordinates. */
function nudgedLine(map, a, b, nudge) {
  const length = map.apart(a, b)
  return Array.from({ length: length + 1 }, (_, step) => {
    const q = a.q + ((b.q - a.q) * step) / (length || 1) + nudge
    const r = a.r + ((b.r - a.r) * step) / (length || 1) + 2 * nudge
    const [whole, exact] = [[q, r, -q - r].map(Math.round), [q, r, -q - r]]
    const errors = whole.map((value, axis) => Math.abs(value - exact[axis]))
    whole[errors.indexOf(Math.max(...errors))] -= whole[0] + whole[1] + whole[2]
    return new map.Hex({ q: whole[0] + 0, r: whole[1] + 0 })
  })
}

/** Costs by relaxing every step until none gets cheaper. */
function costsFrom(origin, stepCost) {
  const costs = new Map([[origin, 0]])
  for (const hex of (costs.queue = [origin])) {
    for (const next of hex.next) {
      const cost = costs.get(hex) + stepCost(next, hex, origin)
      if (cost >= (costs.get(next) ?? Infinity)) continue
      costs.set(next, cost)
      costs.queue.push(next)
    }
  }
  return costs
}

test('cells, neighbors, distance, cellsWithin and ring give the hexes that geometry does', () => {
  always(({ world, map, from, to }) => {
    const [a, b] = [map.at(from), map.at(to)]
    const radius = map.apart(a, b)
    expect(world.cells()).toEqual(map.hexes.map(cellOf))
    expect(world.neighbors(from)).toEqual(a.next.map(cellOf))
    expect(world.distance(from, to)).toBe(radius)
    expect(world.cellsWithin(from, radius)).toEqual(
      map.hexes.filter((hex) => map.apart(a, hex) <= radius).map(cellOf),
    )
    const turn = (hex) =>
      (Math.atan2(Math.sqrt(3) * (hex.r - a.r), 2 * (hex.q - a.q) + hex.r - a.r) + 2 * Math.PI) %
      (2 * Math.PI)
    const ring = map.hexes.filter((hex) => map.apart(a, hex) === radius).sort((x, y) => turn(x) - turn(y))
    expect(world.ring(from, radius)).toEqual(ring.map(cellOf))
  })
})

test('a line has a nearest hex for each step that has one, and the line back has the same', () => {
  always(({ world, map, from, to }) => {
    const [left, right] = [1e-6, -1e-6].map((nudge) =>
      nudgedLine(map, map.at(from), map.at(to), nudge).map(cellOf),
    )
    const steps = left
      .map((cell, step) => [cell, right[step]].filter(map.at))
      .filter((each) => each.length > 0)
    const line = world.line(from, to)
    expect(line).toHaveLength(steps.length)
    line.forEach((cell, step) => expect(steps[step]).toContainEqual(cell))
    expect(world.line(to, from)).toEqual(line.toReversed())
  })
})

describe.each([
  [
    "the terrains' costs",
    (map) => [
      (hex, from, origin) => (hex.walkable && (from === origin || !map.isLarge(from)) ? hex.cost : Infinity),
      {},
    ],
  ],
  [
    'costs that are fractions, differ by direction and cross the sea',
    (map) => {
      const step = (hex, from) =>
        hex.terrain === 'mountain' || (hex.col + 3 * from.row) % 7 === 0
          ? Infinity
          : (1 + ((hex.row + 2 * from.col) % 9)) / 8
      return [step, { cost: (cell, from) => step(map.at(cell), map.at(from)) }]
    },
  ],
])('by %s', (_, rulesOf) => {
  test('path is a cheapest way, or undefined just if there is none', () => {
    let [found, none] = [0, 0]
    always(({ world, map, from, to }) => {
      const [step, options] = rulesOf(map)
      const origin = map.at(from)
      const way = world.path(from, to, options)
      expect(way?.cost).toBe(costsFrom(origin, step).get(map.at(to)))
      if (!way) return void none++
      const hexes = [origin, ...way.cells.map(map.at)]
      expect(cellOf(hexes.at(-1))).toEqual(to)
      expect(hexes.slice(1).every((hex, i) => hexes[i].next.includes(hex))).toBe(true)
      expect(hexes.slice(1).reduce((sum, hex, i) => sum + step(hex, hexes[i], origin), 0)).toBe(way.cost)
      found++
    })
    expect(Math.min(found, none)).toBeGreaterThan(10)
  })

  test('reachable lists each hex within the budget once, nearest first', () => {
    always(({ world, map, from, to }) => {
      const [step, options] = rulesOf(map)
      const budget = to[0] === 0 ? Infinity : to[0] / 2
      const found = world.reachable(from, budget, options)
      const wanted = [...costsFrom(map.at(from), step)].filter(([, cost]) => cost <= budget)
      expect(found.map(({ cell, cost }) => `${cell} ${cost}`).sort()).toEqual(
        wanted.map(([hex, cost]) => `${cellOf(hex)} ${cost}`).sort(),
      )
      expect(found[0]).toEqual({ cell: from, cost: 0 })
      expect(found).toEqual(found.toSorted((a, b) => a.cost - b.cost))
    })
  })
})

test.each([
  ['mountains and their like', ['mountain', 'crag'], false],
  ["the game's own blockers", ['forest', 'water'], true],
])(
  'a hex is in sight just if a line to it passes none of %s, and then it sees back',
  (_, blockers, isOwn) => {
    always(({ world, map, from, to }) => {
      const options = isOwn ? { blocks: (cell) => blockers.includes(map.at(cell).terrain) } : {}
      const [origin, radius] = [map.at(from), 2 + to[0]]
      const isClear = ({ col, row }) =>
        col >= 0 &&
        row >= 0 &&
        col < world.width &&
        row < world.height &&
        !blockers.includes(map.at([col, row])?.terrain)
      const isSeen = (hex) =>
        [1e-6, -1e-6].some((nudge) => nudgedLine(map, origin, hex, nudge).slice(1, -1).every(isClear))
      const seen = world.visibleFrom(from, radius, options)
      expect(sorted(seen)).toEqual(
        map.hexes.filter((hex) => map.apart(origin, hex) <= radius && isSeen(hex)).map(cellOf),
      )
      const sees = (a, b) =>
        world.visibleFrom(a, Infinity, options).some((cell) => String(cell) === String(b))
      expect(sees(from, to)).toBe(sees(to, from))
    })
  },
)

test('a wall that ends at the ragged edge of the map hides what lies behind it', () => {
  expect(drawn(['..', '^^', '..']).visibleFrom([0, 0], 9)).not.toContainEqual([0, 2])
})

test.each([0, -1, NaN, undefined, '2'])(
  'a cost of %s is an error that names the cell, and spoils no later search',
  (bad) => {
    const world = drawn(['.....'])
    const cost = ([col]) => (col === 2 ? bad : 1)
    expect(() => world.path([0, 0], [4, 0], { cost })).toThrow('The cost of entering [2, 0]')
    expect(() => world.reachable([0, 0], 9, { cost })).toThrow('The cost of entering [2, 0]')
    expect(world.path([0, 0], [4, 0], { cost: () => 2 }).cost).toBe(8)
  },
)

test('a callback may ask the world queries of its own', () => {
  const world = drawn(['..f..h', '.^^.~.', '..h...', 'f.....'])
  const ask = (cell) =>
    world.path(cell, [0, 0], { cost: () => 1 }).cost +
    world.reachable(cell, 2).length +
    world.visibleFrom(cell, 2).length +
    (world.path(cell, [5, 3])?.cost ?? 0)
  const answers = new Map(world.cells().map((cell) => [String(cell), ask(cell)]))
  const run = (cost) => [
    world.path([0, 0], [5, 3], { cost }),
    world.reachable([0, 0], 90, { cost }),
    world.visibleFrom([0, 0], 9, { blocks: (cell) => cost(cell) % 3 === 0 }),
  ]
  expect(run(ask)).toEqual(run((cell) => answers.get(String(cell))))
})

test('a goal in a small pocket is found to be out of reach without a search of the land outside', () => {
  const world = worldOf({ players: 0, map: plains(100, 100) })
  let asked = 0
  const cost = (cell) => (asked++, world.distance(cell, [50, 50]) === 2 ? Infinity : 1)
  expect(world.path([45, 50], [50, 50], { cost })).toBeUndefined()
  expect(asked).toBeLessThan(200)
})

test('nothing is reached or seen from a cell with no hex, and a cell off the map is an error', () => {
  const world = drawn(['._.'])
  expect([world.path([1, 0], [2, 0]), world.path([0, 0], [1, 0], { cost: () => 1 })]).toEqual([
    undefined,
    undefined,
  ])
  expect([world.reachable([1, 0], 3), world.visibleFrom([1, 0], 3), world.ring([0, 0], Infinity)]).toEqual([
    [],
    [],
    [],
  ])
  expect(() => world.path([0, 0], [3, 0])).toThrow('[3, 0] is not on the map')
  expect(() => world.path([0, 0], [2, 0], () => 1)).toThrow('Give options as an object')
  expect(() => world.reachable([0, 0])).toThrow('A budget is a number')
  expect(() => world.visibleFrom([0, 0], -1)).toThrow('A radius is a number')
})
