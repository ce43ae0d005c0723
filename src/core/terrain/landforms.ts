import type { NoiseFunction2D } from 'simplex-noise'
import { NO_CELL } from '../hex/board.js'
import { hexagonRadius, symmetricCopies } from '../hex/symmetry.js'
import { BLOCKED, OPEN, Walker } from '../hex/walker.js'
import type { Stream } from '../random/stream.js'
import type { GENERATED_MAPS, MapSettings } from '../settings/schema/map-schema.js'
import type { Field, Fields } from './fields.js'
import { lowest } from './lowest.js'

/** What a landform works from. */
interface LandformInput {
  fields: Fields
  /** The cells that may become land. */
  cells: Int32Array
  noise: NoiseFunction2D
  /** About how many hexes the map is across. */
  side: number
  shape: MapSettings['shape']
  stream: Stream
}

/** How one kind of map parts land from sea. */
export interface Landform {
  /** The share of the map that is land, unless `map.land` is set. */
  share: number
  /** Gives each cell's height, from about 0 to 1 on land. The highest cells become the land. */
  heights(input: LandformInput): Field
}

/** The landform of each kind of generated map. */
export const LANDFORMS = {
  island: { share: 0.54, heights: island },
  plains: { share: 1, heights: lakes },
  continents: {
    share: 0.4,
    heights(input) {
      const fewest = input.side < 30 ? 2 : 3
      const count = input.stream.between(fewest, fewest + (input.side < 20 ? 0 : input.side < 60 ? 1 : 2))
      return landMasses(input, count, 0.28)
    },
  },
  archipelago: {
    share: 0.3,
    heights: (input) => landMasses(input, Math.round(0.32 * input.side), 0.22),
  },
} satisfies Record<(typeof GENERATED_MAPS)[number], Landform>

/** A dome with a ragged coast, whose bays and capes grow with the map. */
function island({ fields, noise, side, shape }: LandformInput): Field {
  const dome = shape === 'hexagon' ? roundDome : squareDome
  const coast = fields.layered(noise, side * 0.5, 0)
  return (index, low = -Infinity) => {
    const base = dome(fields, index)
    return base + 0.62 * coast(index, (low - base) / 0.62)
  }
}

function lakes({ fields, noise, side }: LandformInput): Field {
  return fields.layered(noise, 2.7 * Math.sqrt(side), 0)
}

/** 1 in the middle of a rectangle, falling ever faster to the edge so that the coast keeps off it. */
function squareDome({ board }: Fields, index: number): number {
  const x = (2 * board.col(index) + 1) / board.width - 1
  const y = (2 * board.row(index) + 1) / board.height - 1
  const xx = x * x
  const yy = y * y
  return 1 - 0.95 * (xx + yy) - 0.6 * (xx * xx * xx + yy * yy * yy)
}

/** The same for a hexagon. */
function roundDome(fields: Fields, index: number): number {
  const { center } = fields.board
  const radius = 0.9 * hexagonRadius(fields.board) + 0.5
  const x = (fields.x(index) - fields.x(center)) / radius
  const y = (fields.y(index) - fields.y(center)) / radius
  const squared = x * x + y * y
  return 1 - 0.95 * squared - 0.6 * squared * squared * squared
}

/**
 * About `count` separate masses. The map is shared out among that many plates, a strait runs wherever two meet,
 * and the ground rises from the straits to the middle of each plate. Noise of strength `ragged` shapes the coasts.
 */
function landMasses(input: LandformInput, count: number, ragged: number): Field {
  const { fields, cells, noise, side, stream } = input
  const { board } = fields
  const plateWidth = side / Math.sqrt(count)

  // Plates grow at a speed that varies from place to place, so that their borders wind.
  const resistance = fields.layered(noise, Math.max(4, plateWidth * 0.6), 400)
  const passage = new Uint8Array(board.size).fill(BLOCKED)
  const costs = new Uint8Array(board.size)
  for (const index of cells) {
    passage[index] = OPEN
    costs[index] = Math.max(1, Math.min(9, Math.round(5 + 5 * resistance(index))))
  }
  const walker = new Walker(board, passage, costs)
  const seeds = plateSeeds(input, count)
  const plate = new Int32Array(board.size).fill(-1)
  seeds.forEach((seed, number) => (plate[seed] = number))
  walker.explore(seeds, (index, steps) => {
    if (steps > 0) plate[index] = plate[lowest(board.neighbours(index), (next) => (plate[next] < 0 ? 1 : 0))]
    return false
  })

  const isStrait = new Uint8Array(board.size)
  const shore: number[] = []
  for (const index of cells) {
    let isShore = false
    for (let direction = 0; direction < 6; direction++) {
      const next = board.neighbour(index, direction)
      const other = next === NO_CELL ? -1 : plate[next]
      if (other > plate[index]) isStrait[index] = 1
      isShore ||= other !== plate[index]
    }
    if (isShore) shore.push(index)
  }
  const inland = walker.walkFrom(shore).steps
  const summits = [...seeds]
  for (const index of cells) if (inland[index] > inland[summits[plate[index]]]) summits[plate[index]] = index

  // Some plates stand higher than others, so that the masses differ in size.
  const lift = seeds.map(() => 0.3 * stream.next())
  const coast = fields.layered(noise, Math.max(6.5, plateWidth * 0.6), 0)
  const dome = input.shape === 'hexagon' ? roundDome : squareDome
  return (index) => {
    const summit = summits[plate[index]]
    const rise = Math.sqrt((inland[index] + 2) / (inland[summit] + 2))
    // These two round off the corners of the plate and of the map.
    const rounding = 0.16 * dome(fields, index) - (0.35 * board.distance(index, summit)) / plateWidth
    return rise + rounding + lift[plate[index]] + ragged * coast(index) - 3 * isStrait[index]
  }
}

/** Cells well apart, with their symmetric copies: each is the furthest from those before it of a few drawn at random. */
function plateSeeds({ fields, cells, stream }: LandformInput, count: number): number[] {
  const { board, symmetry } = fields
  const seeds = new Set<number>()
  for (let drawn = 0; drawn < count && cells.length > 0; drawn += symmetry?.order ?? 1) {
    const candidates = Array.from({ length: 5 }, () => cells[stream.below(cells.length)])
    const seed = lowest(candidates, (index) => {
      const others = [...seeds, ...symmetricCopies(symmetry, index).slice(1)]
      return -Math.min(board.size, ...others.map((other) => board.distance(index, other)))
    })
    for (const copy of symmetricCopies(symmetry, seed)) seeds.add(copy)
  }
  return [...seeds]
}
