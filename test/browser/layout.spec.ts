import type { Locator } from '@playwright/test'
import { PHONE, YARD } from './fixture.js'
import { expect, test } from './workbench-fixture.js'

const SCREENS = [
  { width: 1600, height: 900 },
  { width: 1280, height: 800 },
  { width: 1024, height: 700 },
  { width: 390, height: 844 },
  { width: 844, height: 390 },
]

async function overlap(one: Locator, other: Locator) {
  const [a, b] = [await one.boundingBox(), await other.boundingBox()]
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height
}

test('a notice leaves the pack in view on a screen of any size', async ({ table, page, site }) => {
  await table.open(YARD)
  site.write({ allocateChance: 70 })
  for (const screen of SCREENS) {
    await page.setViewportSize(screen)
    const isCovered = await overlap(page.getByRole('alert'), page.getByRole('region', { name: 'Pack' }))
    expect(isCovered, `${screen.width} wide`).toBe(false)
  }
})

for (const screen of [
  { width: 1366, height: 768 },
  { width: 1024, height: 700 },
  PHONE.viewport,
  { width: 375, height: 667 },
  { width: 844, height: 390 },
]) {
  test.describe(`at ${screen.width}×${screen.height}`, () => {
    test.use({ ...(screen.width < 1000 && PHONE), viewport: screen })

    test('the limits and the chance need no scrolling, and no card hides a hex', async ({ table, page }) => {
      await table.open({
        seed: 'open',
        players: 3,
        map: { terrain: ['T'.padEnd(15, '.'), ...Array(10).fill('.'.repeat(15))] },
      })
      await expect(page.getByRole('heading', { name: '70% chance' })).toBeInViewport({ ratio: 1 })
      await expect(page.getByRole('list', { name: 'Placed / limit' })).toBeInViewport({ ratio: 1 })
      await expect(page.getByRole('list', { name: 'Costs of the stages' })).toBeInViewport({ ratio: 0.9 })

      await table.press('t')
      await table.hover((await table.world()).deposits.at(-1).cells[0])
      await expect(page.getByRole('region', { name: 'Hex' })).toContainText('roll passed')
      await expect(page.getByRole('button', { name: 'Trade' })).toBeInViewport({ ratio: 1 })
      const hidden = await page.evaluate(() => {
        const { view, store } = window.hexlode
        const cards = [
          ...document.querySelectorAll('.scoreboard, .inspector, .advice, .trade, .map-controls'),
        ]
        const reach = view.viewport.hexRadius / 2
        return [...Array(store.state.world.view.board.size).keys()].filter((cell) => {
          const { x, y } = view.pointOf(cell)
          return cards
            .map((card) => card.getBoundingClientRect())
            .some(
              ({ left, right, top, bottom }) =>
                x + reach > left && x - reach < right && y + reach > top && y - reach < bottom,
            )
        })
      })
      expect(hidden).toEqual([])
    })
  })
}

test('the help is that of the open tab, and gives the focus back', async ({ workbench, page }) => {
  const help = page.getByRole('dialog', { name: 'Help' })
  await workbench.open(YARD)
  await workbench.unfold('resources')
  await workbench.type(page.getByLabel('Name of a new resource'), 'amber')
  await workbench.press('Help')
  await expect(help).toContainText('Why not here?')
  await expect(help).toContainText('Amber')
  await expect(help).not.toContainText('How to play')
  await workbench.press('Close')
  await expect(workbench.button('Help')).toBeFocused()

  await workbench.press('Play', 'Help')
  await expect(help).toContainText('How to play')
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('the explorer’s label keeps off the hex of the first hint, above or below', async ({
    table,
    page,
  }) => {
    const land = ['........', '........', '........']
    for (const terrain of [
      ['~1~~~~~~', ...land],
      [...land, '~1~~~~~~'],
    ]) {
      await table.open({ ...YARD, map: { terrain } })
      const [hinted] = await table.overlay('hint')
      const label = await page.evaluate(() => {
        const { game, scene, element } = window.hexlode.view
        const you = game.scene.getScene('map').children.list.find((child) => child['text'] === 'You')
        const { y } = scene.map.controls.toScreen((you as Phaser.GameObjects.Text).getCenter())
        return element.getBoundingClientRect().top + y / devicePixelRatio
      })
      const [explorer, target] = [
        await table.pointOf((await table.state()).players[0].at),
        await table.pointOf(hinted),
      ]
      expect(Math.sign(label - explorer.y)).toBe(-Math.sign(target.y - explorer.y))
    }
  })

  test('on its side, the market covers neither the map nor the panel', async ({ table, page }) => {
    await page.setViewportSize({ width: 740, height: 360 })
    await table.open({ ...YARD, game: { tradeRate: 10 } })
    await table.tap([4, 2])
    const market = page.getByRole('region', { name: 'Town market' })
    await expect(market.getByRole('button', { name: 'Trade' })).toBeInViewport({ ratio: 1 })
    expect(await overlap(market, page.locator('#map'))).toBe(false)
    expect(await overlap(market, page.locator('.panel'))).toBe(false)
    const spills = await market
      .locator('label')
      .evaluateAll((labels) => labels.map((label) => label.scrollWidth - label.clientWidth))
    expect(spills).toEqual([0, 0])
  })

  test('the card of a hex that is held covers nothing of the HUD', async ({ table, page, context }) => {
    await table.open(undefined, '?preset=tabletop')
    const touch = await context.newCDPSession(page)
    const touchPoints = [await table.pointOf([3, 2])]
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints })
    const card = page.getByRole('region', { name: 'Hex' })
    await expect(card).toBeInViewport({ ratio: 1 })
    for (const part of ['.scoreboard', '.advice']) expect(await overlap(card, page.locator(part))).toBe(false)
  })
})
