import type { Page } from '@playwright/test'
import type { Game } from '../../src/game/game.js'
import type { Cell } from '../../src/hex/board.js'
import type { World } from '../../src/world/world.js'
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
      return view.pointOf((store.state.world as World).board.indexOf(cell)) as { x: number; y: number }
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

  /** The map as it stands. */
  world() {
    return this.page.evaluate(() => (window.hexlode.store.state.world as World).toJSON())
  }

  /** The state of the solo game. */
  state() {
    return this.page.evaluate(() => (window.hexlode.store.state.game as Game).state)
  }
}
