import type { Board, Cell } from '../hex/board.js'
import type { DepositStore } from '../resources/deposit-store.js'
import { DeferredErrors } from '../spawning/deferred-errors.js'

/** Is told which cells have changed. */
export type ChangeListener = (cells: readonly Cell[]) => void

/**
 * Every change of a world goes through here. It collects the cells that change during one public call, and tells the
 * listeners when that is over. So a listener never sees half a change, and one that throws cannot cause one.
 */
export class ChangeFeed {
  /** What plugins have thrown. It is thrown on when the outermost batch is over. */
  readonly errors = new DeferredErrors()
  private readonly listeners = new Set<ChangeListener>()
  private readonly changed = new Set<number>()
  private openBatches = 0
  /** Whether a change is half made, as it is when a plugin is called. */
  private isChanging = false
  private lockReason?: string
  private isKeyTurned = false

  constructor(
    private readonly board: Board,
    private readonly store: DepositStore,
  ) {}

  get isLocked(): boolean {
    return this.lockReason !== undefined
  }

  /** Adds a listener, and returns a function that removes it. */
  subscribe(listener: ChangeListener): () => void {
    // A wrapper, so that a function which was added twice is also removed twice.
    const entry: ChangeListener = (cells) => listener(cells)
    this.listeners.add(entry)
    this.store.onChange ??= (anchor) => this.note(this.store.cellsAt(anchor))
    return () => void this.listeners.delete(entry)
  }

  /** Notes cells for the end of the batch. The store notes those of its deposits by itself. */
  note(indexes: readonly number[]): void {
    if (this.listeners.size > 0) for (const index of indexes) this.changed.add(index)
  }

  /** Does some work whole. Only then are listeners told, and is the first error of one, or of a plugin, thrown. */
  batch<Result>(work: () => Result): Result {
    this.openBatches++
    try {
      return work()
    } finally {
      if (--this.openBatches === 0) this.finish()
    }
  }

  /** Makes one change, unless the world is locked or in the middle of another. */
  make<Result>(change: () => Result): Result {
    if (this.isLocked && !this.isKeyTurned) throw new Error(this.lockReason)
    this.requireIdle()
    return this.batch(() => {
      this.isChanging = true
      try {
        return change()
      } finally {
        this.isChanging = false
      }
    })
  }

  /** Has `make` throw `reason` from now on, except within the function that is returned. */
  lock(reason: string): <Result>(work: () => Result) => Result {
    if (this.isLocked) throw new Error(`This world is locked already. ${this.lockReason}`)
    this.lockReason = String(reason)
    return (work) => {
      this.requireIdle()
      return this.batch(() => {
        const wasTurned = this.isKeyTurned
        this.isKeyTurned = true
        try {
          return work()
        } finally {
          this.isKeyTurned = wasTurned
        }
      })
    }
  }

  /** Stops a plugin from changing or copying the world that is calling it. */
  requireIdle(): void {
    if (this.isChanging)
      throw new Error(
        'A plugin cannot act, tick, edit or copy its world. Do that after the call that ran it.',
      )
  }

  private finish(): void {
    // Taken first: a listener may make a change of its own, which must not be the one to throw these.
    const errors = this.errors.drain()
    if (this.changed.size > 0) {
      const cells = Array.from(this.changed, (index) => this.board.cell(index))
      this.changed.clear()
      for (const listener of [...this.listeners]) {
        try {
          if (this.listeners.has(listener)) listener(cells)
        } catch (error) {
          errors.push(error)
        }
      }
    }
    if (errors.length > 0) throw errors[0]
  }
}
