import type { Settings } from '../core/settings/schema/settings-schema.js'
import { generateWorld, STAGES } from '../core/world/generate-world.js'
import type { World } from '../core/world/world.js'
import type { Terminal } from './terminal.js'

const REDRAW_MS = 100
const BAR_WIDTH = 20

/** One line on standard error that is redrawn as work goes on. Anything but a terminal gets none. */
export class Progress {
  private readonly started = performance.now()
  private drawn = -Infinity
  private width = 0

  constructor(private readonly terminal: Terminal) {}

  update(done: number, total: number, note: string): void {
    const now = performance.now()
    if (now - this.drawn < REDRAW_MS) return
    this.drawn = now
    const seconds = Math.ceil(((now - this.started) * (total - done)) / done / 1000)
    const left = seconds > 90 ? `${Math.round(seconds / 60)} min` : `${seconds} s`
    this.show(done / total, `${done} / ${total}, ${note}, ${left} left`)
  }

  /** Draws the bar at a share from 0 to 1. */
  show(share: number, note: string): void {
    this.draw(`${'█'.repeat(Math.floor(BAR_WIDTH * share)).padEnd(BAR_WIDTH, '░')} ${note}`)
  }

  clear(): void {
    this.draw('')
  }

  private draw(line: string): void {
    const { stderr } = this.terminal.streams
    // A line that wrapped could not be redrawn.
    const fitted = line.slice(0, (stderr.columns || 80) - 1)
    if (stderr.isTTY) stderr.write(`${fitted.padEnd(this.width)}\r`)
    this.width = fitted.length
  }
}

/** Does some work with a line of progress, which is cleared however the work ends. */
export function withProgress<Result>(terminal: Terminal, work: (progress: Progress) => Result): Result {
  const progress = new Progress(terminal)
  try {
    return work(progress)
  } finally {
    progress.clear()
  }
}

/** Generates a world, and shows the stage that it is at. */
export function generateWithProgress(settings: Settings, seed: string, terminal: Terminal): World {
  return withProgress(terminal, (progress) => {
    const show = (done: number): void =>
      progress.show(done / STAGES.length, `making the map: ${STAGES[done] ?? 'done'}`)
    show(0)
    return generateWorld(settings, { seed, onStage: (stage) => show(STAGES.indexOf(stage) + 1) })
  })
}
