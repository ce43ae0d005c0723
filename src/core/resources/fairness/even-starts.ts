import { NO_CELL } from '../../hex/board.js'
import { OPEN, UNREACHED, type Walk, type Walker } from '../../hex/walker.js'
import type { Stream } from '../../random/stream.js'
import type { Settings } from '../../settings/schema/settings-schema.js'
import { givenStarts } from '../../terrain/drawn-map.js'
import { Land } from '../../terrain/land.js'
import { ACCESS, claimsOnLand, RACE } from './measures.js'
import { harvestWalk } from './scores.js'

/** Shifts of a start to try, for each start that may move. */
const TRIES_PER_START = 90
/** Each try may walk the whole map, so a large map gets only as many as cover this many cells. */
const MOST_CELLS_WALKED = 12_000_000
/** Draws for one try, until one finds a hex that suits a start. */
const DRAWS_PER_TRY = 8
/** The land is judged by an even sample of at most this many cells for each start. */
const MOST_SAMPLED = 300
/** How much it counts that the starts are alike, against their being well placed. Deposits make up for the rest. */
const EVENNESS = 0.35
/** A start keeps this many hexes from a town, unless it was placed nearer. */
const TOWN_CLEARANCE = 2
/** The same from any other start. */
const RIVAL_CLEARANCE = 3

/**
 * For `fairness.measure: "race"`, shifts the starts that were not given until the land serves them well and much
 * alike. It looks at the terrain alone, so no limit or site changes where the starts are.
 */
export function evenStarts(land: Land, settings: Settings, stream: Stream): Land {
  const { board } = land
  const { fairness, map, players } = settings
  if (fairness?.measure !== 'race' || map.symmetry || players < 2 || land.starts.length < players) return land
  const fixed = givenStarts(board, settings).length
  if (fixed === players) return land

  const walker = land.newWalker()
  const judge = new StartJudge(land, walker)
  const reach = Math.ceil(Math.sqrt(judge.landCells / players) / 1.5)
  // Every trip ends on the start's own hex, so a shift to slower ground is never tried, and one to easier is kept.
  const drawNear = (from: number): number => {
    for (let draw = 0; draw < DRAWS_PER_TRY; draw++) {
      const radius = stream.between(1, reach)
      const [cols, rows] = [stream.between(-radius, radius), stream.between(-radius, radius)]
      const to = board.index(board.col(from) + cols, board.row(from) + rows)
      if (to !== from && judge.mayShift(from, to) && walker.costOf(to) <= walker.costOf(from)) return to
    }
    return NO_CELL
  }

  const tries = Math.min(TRIES_PER_START * (players - fixed), MOST_CELLS_WALKED / board.size)
  let starts = land.starts
  let merit = judge.meritOf(starts)
  /** Shifts that did not help the present starts. A small map has so few that most are drawn many times. */
  const useless = new Set<number>()
  for (let tried = 0; tried < tries; tried++) {
    const seat = fixed + (tried % (players - fixed))
    const to = drawNear(starts[seat])
    const shift = to * players + seat
    if (to === NO_CELL || useless.has(shift)) continue
    if (starts.some((rival, other) => other !== seat && board.distance(rival, to) < RIVAL_CLEARANCE)) continue
    const shifted = starts.with(seat, to)
    const newMerit = judge.meritOf(shifted)
    if (newMerit > merit || walker.costOf(to) < walker.costOf(starts[seat])) {
      starts = shifted
      merit = newMerit
      useless.clear()
    } else useless.add(shift)
  }
  // Moving first is an edge, so it goes to the start that has least.
  const claims = judge.claimsOf(starts)
  const seats = [...starts.keys()].slice(fixed).sort((a, b) => claims[a] - claims[b])
  const ordered = [...starts.slice(0, fixed), ...seats.map((seat) => starts[seat])]
  return new Land(board, land.terrains, land.terrain, ordered, { connected: map.connected })
}

/** Rates arrangements of starts by the bare land around them. */
class StartJudge {
  /** The number of cells that can hold a deposit. */
  readonly landCells: number
  private readonly sample: number[]
  /** By the cell of a start, the walk from it to each cell of the sample. */
  private readonly walks = new Map<number, number[]>()
  /** The last walk over the whole map, whose arrays the next one writes over. */
  private lastWalk?: Walk
  /** For each walkable cell, the number of its land mass. */
  private readonly masses: Int32Array
  /** The mean claim of the starts as they came, which a merit is measured in. */
  private readonly usualClaim: number

  constructor(
    private readonly land: Land,
    private readonly walker: Walker,
  ) {
    const cells = land.eligibleCells()
    const stride = Math.max(1, cells.length / (MOST_SAMPLED * land.starts.length))
    this.landCells = cells.length
    // The present starts are barred now, but are land like any other once they have moved.
    this.sample = [
      ...Array.from({ length: Math.floor(cells.length / stride) }, (_, at) => cells[Math.floor(at * stride)]),
      ...land.starts,
    ]
    this.masses = new Int32Array(land.board.size).fill(UNREACHED)
    walker.regions().forEach((region, mass) => region.forEach((index) => (this.masses[index] = mass)))
    this.usualClaim = meanOf(this.claimsOf(land.starts))
  }

  /** Whether a cell is on the land mass of a start, has several ways out, and is not at the gates of a town. */
  mayShift(from: number, to: number): boolean {
    const { land, masses, walker } = this
    if (to === NO_CELL || masses[to] !== masses[from]) return false
    if (land.towns.length > 0 && land.townDistance(to) < TOWN_CLEARANCE) return false
    return land.board.neighbours(to).filter((next) => walker.passage[next] === OPEN).length >= 4
  }

  /** The higher the better. It grows with the starts' claims, and falls as they differ in claims or in access. */
  meritOf(starts: readonly number[]): number {
    const claims = this.claimsOf(starts)
    const difference = variationOf(claims) + variationOf(this.claimsOf(starts, ACCESS))
    return meanOf(claims) / this.usualClaim - EVENNESS * difference
  }

  /** Each start's claims on the sample, added up. */
  claimsOf(starts: readonly number[], measure = RACE): Float64Array {
    const { sample, walker } = this
    const walks = starts.map((start) => this.walkFrom(start))
    return claimsOnLand(measure, walks, sample.keys(), (at) => walker.costOf(sample[at]))
  }

  private walkFrom(start: number): number[] {
    let walk = this.walks.get(start)
    if (!walk) {
      const { steps } = (this.lastWalk = harvestWalk(this.land, this.walker, start, this.lastWalk))
      this.walks.set(start, (walk = this.sample.map((index) => steps[index])))
    }
    return walk
  }
}

function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value) / values.length
}

/** The standard deviation, as a share of the mean. */
function variationOf(values: Float64Array): number {
  const mean = meanOf(values)
  const squares = values.reduce((sum, value) => sum + (value - mean) * (value - mean), 0)
  return mean > 0 ? Math.sqrt(squares / values.length) / mean : 0
}
