import type { Page } from '@playwright/test'
import type { Game } from '../../src/game/game.js'
import type { Cell } from '../../src/core/hex/board.js'
import type { World } from '../../src/core/world/world.js'
import type { Site } from './site.js'

/** The page under test. It reads through `window.hexlode`, and acts through real input alone. */
export class Table {
  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {}

  /** Opens the page on some settings, or on those in the file, and waits for its map. */
  async open(settings?: unknown, query = '') {
    if (settings) this.site.write(settings)
    await this.page.goto(this.site.url + query)
    await this.settled()
  }

  async reload() {
    await this.page.reload()
    await this.settled()
  }

  /** Waits until there is a map, no order is under way, and nothing moves. */
  async settled() {
    await this.page.waitForFunction(() => {
      const { store, view } = window.hexlode ?? {}
      return (
        store?.state.world &&
        !store.state.progress &&
        view.idle &&
        !document.querySelector('[aria-busy=true]')
      )
    })
  }

  /** Where a cell's centre is in the window. */
  pointOf(cell: Cell) {
    return this.page.evaluate((cell) => {
      const { store, view } = window.hexlode
      return view.pointOf((store.state.world as World).internals.board.indexOf(cell)) as {
        x: number
        y: number
      }
    }, cell)
  }

  async hover(cell: Cell) {
    const { x, y } = await this.pointOf(cell)
    await this.page.mouse.move(x, y)
  }

  /** Clicks a hex, and waits for all that comes of it. */
  async click(cell: Cell) {
    const { x, y } = await this.pointOf(cell)
    await this.page.mouse.click(x, y)
    await this.settled()
  }

  /** Taps a hex, and waits for all that comes of it. */
  async tap(cell: Cell) {
    const { x, y } = await this.pointOf(cell)
    await this.page.touchscreen.tap(x, y)
    await this.settled()
  }

  /** Presses keys in turn, and waits for all that comes of them. */
  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key)
    await this.settled()
  }

  /** A hex's radius on screen, in CSS pixels. */
  hexRadius() {
    return this.page.evaluate(() => window.hexlode.view.viewport.hexRadius)
  }

  /** The colour, as `[red, green, blue]`, that the map's canvas has at a cell's centre. */
  async colorAt(cell: Cell) {
    return this.page.evaluate(
      ({ x, y }) => {
        const { canvas } = window.hexlode.view.game
        const { left, top } = canvas.getBoundingClientRect()
        // Read from a copy: reading the game's own canvas would change how the browser draws it.
        const context = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D
        context.drawImage(
          canvas,
          -Math.round((x - left) * devicePixelRatio),
          -Math.round((y - top) * devicePixelRatio),
        )
        return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)]
      },
      await this.pointOf(cell),
    )
  }

  /** The cells of what is drawn over the board under a name, such as `route`, `hint` or `fading`. */
  overlay(name: string) {
    return this.page.evaluate((name) => {
      const { store, view } = window.hexlode
      const cells = view.overlays.get(name)?.cells ?? []
      return cells.map((cell) => (store.state.world as World).internals.board.cell(cell))
    }, name)
  }

  /** The map as it stands. */
  world() {
    return this.page.evaluate(() => (window.hexlode.store.state.world as World).toJSON())
  }

  /** The state of the solo game. */
  state() {
    return this.page.evaluate(() => (window.hexlode.store.state.game as Game).state)
  }
}
