import type { Board, Cell } from '../hex/board.js'
import type { DepositStore } from '../resources/deposit-store.js'

/** Is told which cells have changed. */
export type ChangeListener = (cells: readonly Cell[]) => void

/**
 * Collects the cells that change during one public call, and tells the listeners when it is over. So a listener
 * never sees half a change, and one that throws cannot cause one.
 */
export class ChangeFeed {
  private readonly listeners = new Set<ChangeListener>()
  private readonly changed = new Set<number>()

  constructor(
    private readonly board: Board,
    private readonly store: DepositStore,
  ) {}

  /** Adds a listener, and returns a function that removes it. */
  subscribe(listener: ChangeListener): () => void {
    // A wrapper, so that a function which was added twice is also removed twice.
    const entry: ChangeListener = (cells) => listener(cells)
    this.listeners.add(entry)
    this.store.onChange ??= (anchor) => this.note(this.store.cellsAt(anchor))
    return () => void this.listeners.delete(entry)
  }

  /** Notes cells for the next `flush`. The store notes those of its deposits by itself. */
  note(indexes: readonly number[]): void {
    if (this.listeners.size > 0) for (const index of indexes) this.changed.add(index)
  }

  /** Tells every listener what has changed, if anything has, and then throws the first error of any of them. */
  flush(): void {
    if (this.changed.size === 0) return
    const cells = Array.from(this.changed, (index) => this.board.cell(index))
    this.changed.clear()
    const errors: unknown[] = []
    for (const listener of [...this.listeners]) {
      try {
        if (this.listeners.has(listener)) listener(cells)
      } catch (error) {
        errors.push(error)
      }
    }
    if (errors.length > 0) throw errors[0]
  }
}
