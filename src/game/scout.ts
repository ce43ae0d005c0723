import { NO_CELL } from '../hex/board.js'
import { BLOCKED, OPEN, type Walker } from '../hex/walker.js'

/** Walks outward from a cell until told to stop. Its cost follows how far it gets, not the size of the map. */
export class Scout {
  private static readonly kept = new WeakMap<Walker, Scout>()
  /** For each cell reached, the cell before it plus 1; otherwise 0. */
  private readonly before: Int32Array
  private readonly queue: Int32Array
  private reached = 0

  /** The one scout of a map, whose arrays are made when first needed and then used again. */
  static of(walker: Walker): Scout {
    const scout = Scout.kept.get(walker) ?? new Scout(walker)
    Scout.kept.set(walker, scout)
    return scout
  }

  private constructor(private readonly walker: Walker) {
    this.before = new Int32Array(walker.board.size)
    this.queue = new Int32Array(walker.board.size)
  }

  /**
   * Visits cells, nearest first, until `visit` returns true.
   * @param exit The only way off `origin`, if that cannot be crossed.
   */
  explore(origin: number, exit: number, visit: (index: number, steps: number) => boolean): void {
    const { before, queue } = this
    const { board, passage } = this.walker
    while (this.reached > 0) before[queue[--this.reached]] = 0
    const reach = (index: number, from: number): void => {
      if (index === NO_CELL || before[index] || passage[index] === BLOCKED) return
      before[index] = from + 1
      queue[this.reached++] = index
    }
    reach(origin, origin)
    for (let head = 0, steps = 0, ringEnd = 1; head < this.reached; head++) {
      if (head === ringEnd) [steps, ringEnd] = [steps + 1, this.reached]
      const here = queue[head]
      if (visit(here, steps)) return
      if (passage[here] === OPEN) {
        const row = board.row(here)
        const col = here - row * board.width
        const around = board.stepsAt(col, row)
        for (let i = 0; i < 12; i += 2) reach(board.index(col + around[i], row + around[i + 1]), here)
      } else if (head === 0) reach(exit, here)
    }
  }

  /** The way to a cell that the last `explore` visited, the last step first and without the origin. */
  wayBack(index: number): number[] {
    const way: number[] = []
    for (let here = index; this.before[here] - 1 !== here; here = this.before[here] - 1) way.push(here)
    return way
  }
}
