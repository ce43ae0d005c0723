// Plays the colony example: its rules in Node, and its page through real input.
import { expect, type Page } from '@playwright/test'
import { Colony } from '../../src/examples/colony/colony.js'

/** The nearest of some cells that the scout knows a way to. */
export function nearest(colony: Colony, isWanted) {
  const ways = colony.world.cells().flatMap((cell) => (isWanted(cell) && colony.wayTo(cell)) || [])
  return ways.filter(({ cost }) => cost > 0).sort((a, b) => a.cost - b.cost)[0]?.cells
}

/** A colony after a plain plan has played it until something is so: farm if it can, or else gather or explore. */
export function playedColony(isDone: (colony: Colony) => boolean) {
  const colony = Colony.land('landfall')
  const { world, state } = colony
  while (!isDone(colony) && !colony.outcome) {
    const way =
      nearest(colony, (cell) => state.wood >= 4 && !world.whyNot('farm', cell)) ??
      nearest(colony, (cell) => ['wood', 'berries'].includes(world.depositAt(cell)?.node)) ??
      nearest(colony, (cell) => world.neighbors(cell).some((next) => colony.fogAt(next) === 'hidden'))
    if (!colony.whyNoFarm()) colony.buildFarm()
    else if (way) colony.step(way[0])
    else colony.pass(1)
  }
  return colony
}

export class ColonyPage {
  constructor(
    readonly page: Page,
    private readonly byTouch = false,
  ) {}

  /** Opens the page on a saved colony. */
  async open(site, colony: Colony) {
    await this.page.addInitScript((text) => (localStorage.landfall ??= text), colony.save())
    await this.page.goto(`${site.url}examples/colony/`)
    await this.settled()
  }

  async settled() {
    await this.page.waitForFunction(() => {
      const [island, hud] = window.game?.scene.scenes ?? []
      if (!hud?.children?.length) return false
      return !island.walking && island.map.settled && !island.cameras.main.panEffect.isRunning
    })
    await this.page.evaluate(
      () => new Promise((drawn) => window.game.events.once('postrender', () => drawn())),
    )
  }

  /** The page's colony, as the text of a save, comes to equal this one. */
  async expectColony(colony: Colony) {
    await expect.poll(() => this.page.evaluate('game.scene.scenes[0].colony.save()')).toBe(colony.save())
    await this.settled()
  }

  /** The key of the image on a cell, if one shows. */
  imageAt(cell) {
    return this.page.evaluate((cell) => window.game.scene.scenes[0].map.spriteAt(cell)?.texture.key, cell)
  }

  hudText() {
    return this.page.evaluate(() =>
      window.game.scene.scenes[1].children.list.flatMap(({ text }) => text ?? []).join('|'),
    )
  }

  async hover(cell) {
    await this.page.mouse.move(...(await this.pointOf(cell)))
    await this.settled()
  }

  async choose(cell) {
    await this.tap(await this.pointOf(cell))
  }

  async press(button: string) {
    const point = await this.page.evaluate((button) => {
      const { children, cameras } = window.game.scene.scenes[1]
      const { x, y } = children.list.find(({ text }) => text?.split('\n')[0] === button)
      return [x, y].map((along) => (along * cameras.main.zoom) / devicePixelRatio)
    }, button)
    await this.tap(point)
    await this.settled()
  }

  private pointOf(cell) {
    return this.page.evaluate((cell) => {
      const { map } = window.game.scene.scenes[0]
      const { x, y } = map.controls.toScreen(map.centerOf(cell))
      return [x / devicePixelRatio, y / devicePixelRatio]
    }, cell)
  }

  private tap([x, y]) {
    return this.byTouch ? this.page.touchscreen.tap(x, y) : this.page.mouse.click(x, y)
  }
}
