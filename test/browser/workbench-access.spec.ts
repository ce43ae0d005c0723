import { AxeBuilder } from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { pixelsOf } from '../formats/pixels.js'
import { PHONE, preset, YARD } from './fixture.js'
import { expect, test } from './workbench-fixture.js'

async function expectNoSeriousFault(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze()
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
  expect
    .soft(
      serious.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
    )
    .toEqual([])
}

test('axe finds no serious fault in Play, nor in any part of the workbench', async ({ workbench, page }) => {
  await workbench.table.open({
    ...JSON.parse(preset('town')),
    players: 2,
    spawners: [{ decay: { after: 9 } }],
  })
  await expectNoSeriousFault(page)
  await workbench.enter()
  await workbench.press('Survey')
  await workbench.type(page.getByLabel('Seeds to try'), 10)
  await expect(page.getByText('Tried 10 seeds')).toBeVisible()
  await expectNoSeriousFault(page)

  await workbench.press('Tune')
  await page.getByRole('region', { name: 'Why not here?' }).getByRole('combobox').selectOption('Quarry')
  await workbench.unfold('map', 'nodes', 'nodes.mine', 'sites', 'sites[0]', 'spawners', 'spawners[0]', 'game')
  await workbench.type(workbench.limit('Gold'), 1)
  await expectNoSeriousFault(page)
  for (const pane of ['Text', 'Paint', 'Files']) {
    await workbench.press(pane)
    await expectNoSeriousFault(page)
  }
})

test('the keys still work once a brush has been chosen, and the arrows stay with the brushes', async ({
  workbench,
  page,
}) => {
  await workbench.open(YARD)
  await workbench.press('Paint')
  await page.getByRole('radio', { name: 'Forest' }).click()
  const radius = await workbench.table.hexRadius()
  await workbench.table.press('+', 'ArrowRight')
  expect(await workbench.table.hexRadius()).toBeGreaterThan(radius)
  await expect(page.getByRole('radio', { name: 'Hills' })).toBeChecked()
})

test('the seed on show is typed as it is in Play', async ({ workbench, page }) => {
  await workbench.open(YARD)
  await page.keyboard.press('/')
  await page.keyboard.type(' other ')
  await workbench.table.press('Enter')
  expect((await workbench.world())?.seed).toBe('other')
  await workbench.type(page.getByLabel('Seed', { exact: true }), '')
  await expect(page.getByLabel('Seed', { exact: true })).toHaveValue('other')
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('nothing runs off the screen, and a tap asks why not or paints', async ({ workbench, page }) => {
    await workbench.open({
      ...YARD,
      spawners: [
        {
          worlds: ['main'],
          decay: {
            after: 9,
            resetOn: [{ on: 'enter', where: { area: { rectangle: { from: [1, 1], to: [2, 2] } } } }],
          },
        },
      ],
    })
    await workbench.unfold('map', 'players', 'spawners', 'spawners[0]', 'game')
    const card = page.getByRole('region', { name: 'Why not here?' })
    await card.getByRole('combobox').selectOption('Wood')
    await workbench.table.tap([3, 3])
    await expect(card).toContainText('water or mountain')

    for (const pane of ['Tune', 'Text', 'Survey', 'Files', 'Paint']) {
      await workbench.press(pane)
      const overflow = await page.locator('.pane').evaluate((pane) => pane.scrollWidth - pane.clientWidth)
      expect(overflow, pane).toBe(0)
      await expect(workbench.button('Save')).toBeInViewport({ ratio: 1 })
    }
    await workbench.table.tap([3, 3])
    expect((await workbench.world())?.terrain[3]).toBe('~..f..d~')
  })
})

test("a tab's label can be read under the pointer", async ({ workbench }) => {
  await workbench.open(YARD)
  const tab = workbench.button('Play')
  await tab.hover()
  const { pixels } = pixelsOf(await tab.screenshot())
  const greens = pixels.filter((_, at) => at % 4 === 1).sort()
  // The label is pale, so most of the tab must be dark.
  expect(greens[greens.length >> 1]).toBeLessThan(110)
})

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, isMobile: true })

  test('the hex card covers neither Undo nor Save, and goes when the panel is touched', async ({
    workbench,
    page,
  }) => {
    await workbench.open(YARD)
    for (const [width, height] of [
      [768, 1024],
      [1024, 768],
      [390, 844],
    ]) {
      await page.setViewportSize({ width, height })
      await expect
        .poll(() =>
          page.evaluate(
            () =>
              window.hexlode.view.game.canvas.width -
              Math.round(window.hexlode.view.element.getBoundingClientRect().width),
          ),
        )
        .toBe(0)
      await workbench.settled()
      await workbench.table.tap([2, 1])
      const card = await page.getByRole('region', { name: 'Hex' }).boundingBox()
      const toolbar = await page.locator('.toolbar').boundingBox()
      expect(card.y + card.height).toBeLessThanOrEqual(toolbar.y)
    }
    await workbench.button('Files').tap()
    await expect(page.getByRole('region', { name: 'Hex' })).toHaveCount(0)
  })
})
