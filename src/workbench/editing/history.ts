import type { Doc } from './document.js'

/** Old steps are forgotten beyond either of these. */
const MOST_STEPS = 500
const MOST_CHARACTERS = 40_000_000

/** The versions of a text, for undo and redo. */
export class History {
  private readonly past: Doc[] = []
  private future: Doc[] = []
  private gesture?: string

  constructor(public present: Doc) {}

  get canUndo(): boolean {
    return this.past.length > 0
  }

  get canRedo(): boolean {
    return this.future.length > 0
  }

  /** Adds a version. Those of one `gesture`, such as a drag of a slider, make one step until it is ended. */
  record(doc: Doc, gesture?: string): void {
    const { text, file, reading } = this.present
    if (doc.text === text && doc.file === file && doc.reading === reading) return
    if (gesture === undefined || gesture !== this.gesture) this.past.push(this.present)
    this.present = doc
    this.gesture = gesture
    this.future = []
    const size = (): number => this.past.reduce((sum, old) => sum + old.text.length, 0)
    while (this.past.length > MOST_STEPS || size() > MOST_CHARACTERS) this.past.shift()
  }

  endGesture(): void {
    this.gesture = undefined
  }

  undo(): void {
    this.step(this.past, this.future)
  }

  redo(): void {
    this.step(this.future, this.past)
  }

  private step(from: Doc[], to: Doc[]): void {
    const doc = from.pop()
    if (!doc) return
    to.push(this.present)
    this.present = doc
    this.endGesture()
  }
}
