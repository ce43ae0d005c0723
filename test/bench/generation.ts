// generateWorld, as the built package has it, beside what a developer would write or install instead.
// A busy machine slows the generator more than it does the bare draws, so that ratio rises under load.
import Poisson from 'fast-2d-poisson-disk-sampling'
import { defineHex, Grid, rectangle } from 'honeycomb-grid'
import alea from 'seedrandom/lib/alea.js'
import { generateWorld, parseSettings } from '../../dist/node/index.js'
import { ms, report, retainedBytes, timeEach } from './measure.js'

const SIDE = 512
const HEXES = SIDE * SIDE
const LIMIT = 10_000_000
const map = { width: SIDE, height: SIDE, terrain: 'plains' }
const open = { limit: LIMIT }
const scattered = parseSettings({ map, players: 0, resources: { wood: open, stone: open, gold: open } })
const ours = (seed) => generateWorld(scattered, { seed })

const Hex = defineHex()

/** The allocator's rule, shuffle included, written plainly. */
function overGrid(seed) {
  const random = alea(String(seed))
  const grid = new Grid(Hex, rectangle({ width: SIDE, height: SIDE }))
  const hexes = grid.toArray()
  for (let i = hexes.length - 1; i > 0; i--) {
    const j = Math.floor(random() * (i + 1))
    ;[hexes[i], hexes[j]] = [hexes[j], hexes[i]]
  }
  const placed = { wood: 0, stone: 0, gold: 0 }
  for (const hex of hexes) {
    const types = Object.keys(placed).filter((type) => placed[type] < LIMIT)
    if (types.length === 0 || random() >= 0.7) continue
    const type = types[Math.floor(random() * types.length)]
    const left = LIMIT - placed[type]
    const amount = left <= 3 ? left : 1 + Math.floor(random() * 3)
    placed[type] += amount
    hex.deposit = { type, amount }
  }
  return grid
}

function floor(seed) {
  const random = alea(String(seed))
  const cells = new Uint8Array(HEXES)
  for (let i = 0; i < HEXES; i++) cells[i] = random() * 256
  return cells
}

// A program makes other maps too, and the engine then compiles the shared code for all of them.
const others = [
  { players: 3, fairness: { strict: false } },
  { steady: true, map: { width: 60, height: 40 } },
  { resources: { gold: { where: { spacing: 3 } } }, tables: { hills: { weights: { stone: 1 } } } },
].map((input) => parseSettings(input))
const otherWork = (seed) => others.map((settings) => generateWorld(settings, { seed }).toJSON())

const [mine, least] = timeEach([ours, floor, otherWork], { warmUp: 10, runs: 31 })
const [beside, plain] = timeEach([ours, overGrid], { warmUp: 2, runs: 7 })
report('512×512 plains, faster than a Grid', `${ms(beside)} and ${ms(plain)}`, plain / beside, {
  atLeast: 20,
})
report('512×512 plains, over one draw a hex', `${ms(mine)} and ${ms(least)}`, mine / least, { atMost: 6 })

const gridBytes = retainedBytes(() => new Grid(Hex, rectangle({ width: SIDE, height: SIDE })), 1) / HEXES
const bytes = retainedBytes(() => ours(1)) / HEXES
report('memory a hex', `an empty Grid: ${gridBytes.toFixed(0)} B`, bytes, { atMost: 6, unit: ' B' })

const off = { limit: 0 }
const spaced = parseSettings({
  map,
  players: 0,
  allocateChance: 1,
  resources: { wood: { limit: LIMIT, where: { spacing: 3 } }, stone: off, gold: off },
})
const fill = (seed) => generateWorld(spaced, { seed }).internals.store.count
// Hex centres are 1 apart, so rows are √3/2 apart.
const shape = [SIDE, (SIDE * Math.sqrt(3)) / 2]
const poisson = (seed) => new Poisson({ shape, radius: 3 }, alea(String(seed))).fill().length
const [perDeposit, perPoint] = timeEach([fill, poisson]).map(
  (time, i) => (time * 1000) / [fill, poisson][i](1),
)
report(
  'spacing 3, time a point over Poisson disks',
  `${perDeposit.toFixed(2)} µs and ${perPoint.toFixed(2)} µs`,
  perDeposit / perPoint,
  { atMost: 1 },
)

const RADIUS_QUERIES = 2000
const queries = [512, 64].map((side) => {
  const world = generateWorld(
    { ...scattered, map: { ...scattered.map, width: side, height: side } },
    { seed: 1 },
  )
  return (seed) => {
    const random = alea(String(seed))
    const inland = () => 5 + Math.floor(random() * (side - 10))
    for (let i = 0; i < RADIUS_QUERIES; i++) world.depositsWithin([inland(), inland()], 5)
  }
})
const [large, small] = timeEach(queries)
report('radius queries, 512×512 over 64×64', `${ms(large)} and ${ms(small)}`, large / small, { atMost: 2 })
