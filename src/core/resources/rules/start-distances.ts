import { UNREACHED, type Walk, type Walker } from '../../hex/walker.js'
import type { Land } from '../../terrain/land.js'

/** Stands for "no start" wherever the position of one is expected. */
export const NO_START = -1

/** The two starts that are nearest to a place. A distance is Infinity if there is no such start. */
export interface NearestStarts {
  /** The position of the nearest start, or `NO_START` if none is strictly nearer than all the others. */
  start: number
  first: number
  second: number
}

/** For each cell, the walks from its two nearest starts. They go over bare terrain, so no deposit changes them. */
class StartWalks {
  /** Two entries a cell, the nearer first. */
  private readonly starts: Int8Array
  private readonly walks: Int32Array

  constructor({ board, starts }: Land, walker: Walker) {
    this.starts = new Int8Array(2 * board.size).fill(NO_START)
    this.walks = new Int32Array(2 * board.size)
    let walk: Walk | undefined
    starts.forEach((origin, start) => {
      walk = walker.walkFrom([origin], walk)
      for (let index = 0; index < board.size; index++) {
        const steps = walker.stepsToHarvest(walk, index)
        if (steps !== UNREACHED) this.insert(2 * index, start, steps)
      }
    })
  }

  nearest(cells: readonly number[]): NearestStarts {
    const byStart: number[] = []
    for (const index of cells) {
      for (let at = 2 * index; at < 2 * index + 2 && this.starts[at] !== NO_START; at++)
        byStart[this.starts[at]] = Math.min(byStart[this.starts[at]] ?? Infinity, this.walks[at])
    }
    return nearestOf(byStart)
  }

  private insert(at: number, start: number, steps: number): void {
    const { starts, walks } = this
    if (starts[at + 1] !== NO_START && walks[at + 1] <= steps) return
    const isFirst = starts[at] === NO_START || steps < walks[at]
    starts[at + 1] = isFirst ? starts[at] : start
    walks[at + 1] = isFirst ? walks[at] : steps
    if (isFirst) [starts[at], walks[at]] = [start, steps]
  }
}

function nearestOf(byStart: readonly number[]): NearestStarts {
  let [start, first, second] = [NO_START, Infinity, Infinity]
  byStart.forEach((distance, position) => {
    if (distance < first) [start, first, second] = [position, distance, first]
    else if (distance < second) second = distance
  })
  return { start: first < second ? start : NO_START, first, second }
}

/** How far the starts are from a place, which is given as its cells. The walks are made when first needed. */
export class StartDistances {
  private readonly turns: () => StartWalks
  private readonly steps: () => StartWalks

  constructor(private readonly land: Land) {
    this.turns = land.cached(() => new StartWalks(land, land.newWalker()))
    this.steps = land.cached(() => new StartWalks(land, land.newWalker(false)))
  }

  /** In hexes, as the crow flies. */
  inHexes(cells: readonly number[]): NearestStarts {
    return nearestOf(this.land.starts.map((_, start) => this.hexesFrom(start, cells)))
  }

  /** Hexes between one start and a place. */
  hexesFrom(start: number, cells: readonly number[]): number {
    const { board, starts } = this.land
    return cells.reduce((least, index) => Math.min(least, board.distance(starts[start], index)), Infinity)
  }

  /** In turns of walking, which count the terrains' costs. */
  inTurns(cells: readonly number[]): NearestStarts {
    return this.turns().nearest(cells)
  }

  /** In steps of walking, whatever each costs. */
  inSteps(cells: readonly number[]): NearestStarts {
    if (this.land.terrains.types.every(({ cost }) => cost === 1)) return this.inTurns(cells)
    return this.steps().nearest(cells)
  }

  /** The start that is nearer to a place than any other by all three measures, or `NO_START`. */
  ownerOf(cells: readonly number[]): number {
    const { start } = this.inHexes(cells)
    return start === this.inTurns(cells).start && start === this.inSteps(cells).start ? start : NO_START
  }
}
