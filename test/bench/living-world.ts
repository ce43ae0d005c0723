// The queries, clones, ticks and edits of a world with no game on it, in the built package.
// A `cost` callback may return any small number, so with one `path` cannot aim at its goal as A* does. It then asks
// about 5,600 steps for each of the ways that are timed here.
import { Path } from 'rot-js'
import { ms, report, timeEach } from './measure.js'

const { generateWorld, parseSettings } = await import(
  new URL('../../dist/lib/index.js', import.meta.url).href
)

const limits = (limit) => ({ wood: { limit }, stone: { limit }, gold: { limit } })
const settingsOf = (side, terrain, more = {}) =>
  parseSettings({
    seed: 1,
    map: { width: side, height: side, terrain },
    resources: limits(side * side),
    ...more,
  })

{
  const world = generateWorld(settingsOf(128, 'island'))
  const land = world.reachable(world.starts[0], Infinity).map(({ cell }) => cell)
  const pairs = Array.from({ length: 60 }, (_, i) =>
    [(i * 7919) % land.length, (i * 104_729 + 13) % land.length].map((at) => land[at]),
  )
  // Both callbacks read the same array. rot.js counts a row's hexes in halves.
  const isOpen = new Uint8Array(128 * 128)
  for (const [col, row] of land) isOpen[row * 128 + col] = 1
  const passable = (x, y) => x >= 0 && x < 256 && isOpen[y * 128 + (x >> 1)] === 1
  const cost = (cell) => (isOpen[cell[1] * 128 + cell[0]] ? 1 : Infinity)
  const halves = ([col, row]) => [2 * col + (row & 1), row]
  const ways = [
    (from, to) => {
      let steps = -1
      new Path.AStar(...halves(to), passable, { topology: 6 }).compute(...halves(from), () => steps++)
      return steps
    },
    (from, to) => world.path(from, to).cells.length,
    (from, to) => world.path(from, to, { cost }).cells.length,
  ].map((lengthOf) => () => String(pairs.map((pair) => lengthOf(...pair))))
  if (new Set(ways.map((lengths) => lengths())).size > 1) throw new Error('The ways differ in length.')
  const [peer, plain, own] = timeEach(ways, { runs: 7 })
  const detail = (time) => `${ms(time)} against ${ms(peer)} for ${pairs.length} ways`
  report("path on a 128×128 island, beside rot.js's A*", detail(plain), peer / plain, { atLeast: 15 })
  report('the same with a cost callback', detail(own), peer / own, { atLeast: 5 })
}

{
  const spawners = [{ every: 1, limit: 100, decay: { after: 40 } }]
  const worlds = [64, 1024].map((side) => {
    const world = generateWorld(settingsOf(side, 'plains', { allocateChance: 0, spawners }))
    const at = (col, row) => [side / 2 + col, side / 2 + row]
    for (const cell of [at(2, 0), at(2, 1), at(-1, 2), ...world.ring(at(-6, -4), 1)])
      world.setTerrain(cell, 'mountain')
    world.reserve(at(0, 9))
    return { world, at }
  })
  const cost = () => 1.5
  const WORKS = {
    path: ({ world, at }) => world.path(at(0, 0), at(7, 2)),
    'path with a cost callback': ({ world, at }) => world.path(at(0, 0), at(7, 2), { cost }),
    'path to a hex that is walled in': ({ world, at }) => world.path(at(0, 0), at(-6, -4)),
    reachable: ({ world, at }) => world.reachable(at(0, 0), 6),
    'reachable with a cost callback': ({ world, at }) => world.reachable(at(0, 0), 9, { cost }),
    visibleFrom: ({ world, at }) => world.visibleFrom(at(0, 0), 6),
    'place, take, add and remove': ({ world, at }) => {
      const deposit = world.place('wood', at(0, 5), { yields: { wood: 3 } })
      world.add(deposit, 'wood', world.take(deposit, 'wood', 1))
      world.remove(deposit)
    },
    'setTerrain to water and back, closing a gap': ({ world, at }) => {
      for (const name of ['water', 'plains']) world.setTerrain(at(0, 2), name)
      for (const name of ['water', 'plains']) world.setTerrain(at(1, 2), name)
    },
    tick: ({ world, at }) => world.tick({ occupied: [at(0, world.ticks % 4)] }),
  }
  for (const [name, work] of Object.entries(WORKS)) {
    const [small, large] = timeEach(
      worlds.map((scene) => () => Array.from({ length: 500 }, () => work(scene))),
      // These are so short that, with less of a warm-up, the ratio shows when the engine compiled them.
      { warmUp: 20, runs: 31 },
    )
    report(`1024×1024 against 64×64: ${name}`, `${ms(small)} and ${ms(large)} for 500`, large / small, {
      atMost: 1.5,
    })
  }
}

for (const [name, settings] of [
  ['island', settingsOf(256, 'island')],
  ['plains', settingsOf(256, 'plains')],
  ['plains with limits of 20', settingsOf(256, 'plains', { resources: {} })],
]) {
  const world = generateWorld(settings)
  const [generating, cloning] = timeEach([() => generateWorld(settings), () => world.clone()], {
    warmUp: 20,
    runs: 41,
  })
  report(
    `clone of 256×256 ${name}, beside generating it`,
    `${ms(cloning)} and ${ms(generating)}`,
    cloning / generating,
    { atMost: 0.2 },
  )
}
