import type { Terminal } from './terminal.js'

const REDRAW_MS = 100
const BAR_WIDTH = 20

/** One line on standard error that is redrawn as work goes on. Anything but a terminal gets none. */
export class Progress {
  private readonly started = performance.now()
  private drawn = -Infinity
  private width = 0

  constructor(
    private readonly terminal: Terminal,
    private readonly total: number,
  ) {}

  update(done: number, note: string): void {
    const now = performance.now()
    if (now - this.drawn < REDRAW_MS) return
    this.drawn = now
    const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / this.total)).padEnd(BAR_WIDTH, '░')
    const seconds = Math.ceil(((now - this.started) * (this.total - done)) / done / 1000)
    const left = seconds > 90 ? `${Math.round(seconds / 60)} min` : `${seconds} s`
    this.draw(`${bar} ${done} / ${this.total}, ${note}, ${left} left`)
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
