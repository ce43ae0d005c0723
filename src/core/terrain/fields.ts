import type { NoiseFunction2D } from 'simplex-noise'
import type { Board } from '../hex/board.js'
import type { Symmetry } from '../hex/symmetry.js'

/**
 * Gives a number for a cell, such as its height. A caller may say that it needs the exact number only from `low` to
 * `high`. For a number beyond one of those, the field may then save work and give any other that is beyond it too.
 */
export type Field = (index: number, low?: number, high?: number) => number

/** The distance between rows of hexes whose centres are 1 apart. */
const ROW_PITCH = 0.866
/** Noise gets finer layers until they would be narrower than this many hexes, or more than `MOST_LAYERS`. */
const FINEST_LAYER = 3
const MOST_LAYERS = 5
/** The strength of each layer, beside the one before it. */
const PERSISTENCE = 0.45
/** The cells that are looked at to guess where the highest of a field begin. */
const PROBES = 500
/** A prime, so that the probes fall in no pattern with the rows. */
const PROBE_STRIDE = 1_000_003

/** Makes fields on a board. On a symmetric map they repeat too, and lists of cells must hold all their symmetric copies. */
export class Fields {
  constructor(
    readonly board: Board,
    readonly symmetry?: Symmetry,
  ) {}

  /** How far right a cell lies, in hex widths. */
  x(index: number): number {
    const { board } = this
    const col = board.col(index)
    return board.orientation === 'pointy' ? col + (board.row(index) & 1) / 2 : col * ROW_PITCH
  }

  /** How far down a cell lies, in hex widths. */
  y(index: number): number {
    const { board } = this
    const row = board.row(index)
    return board.orientation === 'pointy' ? row * ROW_PITCH : row + (board.col(index) & 1) / 2
  }

  /** Noise of about -1 to 1, with features `scale` hexes wide and finer detail. Each `offset` gives another. */
  layered(noise: NoiseFunction2D, scale: number, offset: number): Field {
    return this.repeated((index, low = -Infinity, high = Infinity) => {
      let x = this.x(index) / scale
      let y = this.y(index) / scale
      let sum = 0
      for (let size = scale, strength = 1, layer = 1; size >= FINEST_LAYER && layer <= MOST_LAYERS; layer++) {
        // The offsets also keep the map's corner off the lattice point where the noise is always 0.
        sum += strength * noise(x + offset + 7.3 * layer, y + 3.1 * layer)
        x *= 2
        y *= 2
        size /= 2
        strength *= PERSISTENCE
        const mostToCome = strength / (1 - PERSISTENCE)
        if (sum + mostToCome < low || sum - mostToCome > high) break
      }
      return sum
    })
  }

  /** One layer of noise, with no finer detail. */
  smooth(noise: NoiseFunction2D, scale: number, offset: number): Field {
    return this.repeated((index) => noise(this.x(index) / scale, this.y(index) / scale + offset))
  }

  /** A field's values at some cells, by cell index. With symmetry, a cell and its symmetric copies all get their mean. */
  sample(
    cells: Int32Array,
    field: Field,
    values: Float32Array = new Float32Array(this.board.size),
  ): Float32Array {
    const { symmetry } = this
    const valueAt = symmetry ? blended(field, symmetry, symmetry.order, values.length) : field
    for (let i = 0; i < cells.length; i++) values[cells[i]] = valueAt(cells[i])
    return values
  }

  /**
   * `sample`, where only the `count` highest values need be exact, and the rest need only be lower. On a large map
   * that spares most of the sea its finer noise.
   */
  sampleHighest(cells: Int32Array, field: Field, count: number): Float32Array {
    if (this.symmetry || cells.length < 10 * PROBES) return this.sample(cells, field)
    const probes = Float32Array.from({ length: PROBES }, (_, i) =>
      field(cells[(i * PROBE_STRIDE) % cells.length]),
    )
    // A guess, with room for error, at a value that is below all of the highest.
    const low = probes.sort()[Math.floor(PROBES * (0.92 - count / cells.length))] ?? -Infinity
    const values = new Float32Array(this.board.size)
    let exact = 0
    for (let i = 0; i < cells.length; i++) exact += +((values[cells[i]] = field(cells[i], low)) > low + 1e-5)
    // The margins cover rounding and ties.
    return exact >= count + cells.length / 100 ? values : this.sample(cells, field, values)
  }

  /** A mean of several noises would be flatter than one. Dividing their sum by the root keeps its strength. */
  private repeated(noise: Field): Field {
    const { symmetry, board } = this
    return symmetry ? blended(noise, symmetry, Math.sqrt(symmetry.order), board.size) : noise
  }
}

/** Gives a cell and its symmetric copies the sum of their values, divided. Unlike copying one part, this leaves no seam. */
function blended(field: Field, { order, copy }: Symmetry, divisor: number, size: number): Field {
  const known = new Float32Array(size).fill(NaN)
  return (index) => {
    if (Number.isNaN(known[index])) {
      let sum = 0
      for (let turn = 0; turn < order; turn++) sum += field(copy(index, turn))
      for (let turn = 0; turn < order; turn++) known[copy(index, turn)] = sum / divisor
    }
    return known[index]
  }
}

/**
 * The `count` cells of highest value, with any that tie with the last of them, and the rest. Both are parts of
 * `cells`, which is reordered.
 */
export function splitHighest(
  cells: Int32Array,
  values: Float32Array,
  count: number,
): [Int32Array, Int32Array] {
  const wanted = Math.max(0, Math.min(cells.length, Math.round(count)))
  const lowest = wanted === 0 ? Infinity : valueOfRank(cells, values, cells.length - wanted)
  let high = 0
  for (let low = cells.length - 1; high <= low;) {
    const cell = cells[high]
    if (values[cell] >= lowest) high++
    else if (values[cells[low]] < lowest) low--
    else {
      cells[high++] = cells[low]
      cells[low--] = cell
    }
  }
  return [cells.subarray(0, high), cells.subarray(high)]
}

/** The value that a sort would put at `rank`. A histogram finds its bin, so that only that bin is sorted. */
function valueOfRank(cells: Int32Array, values: Float32Array, rank: number): number {
  const counts = new Int32Array(1 + (cells.length >> 6))
  // Fields lie within about -4 to 4. A value beyond that goes into the first or last bin.
  const binOf = (value: number): number =>
    Math.max(0, Math.min(counts.length - 1, ((value + 4) * counts.length) >> 3))
  for (let i = 0; i < cells.length; i++) counts[binOf(values[cells[i]])]++
  let bin = 0
  while (rank >= counts[bin]) rank -= counts[bin++]
  const inBin = new Float32Array(counts[bin])
  for (let i = 0, found = 0; found < inBin.length; i++)
    if (binOf(values[cells[i]]) === bin) inBin[found++] = values[cells[i]]
  return inBin.sort()[rank]
}
