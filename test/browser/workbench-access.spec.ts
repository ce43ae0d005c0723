import { AxeBuilder } from '@axe-core/playwright'
import type { Page } from '@playwright/test'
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

test('axe finds no serious fault in Play, nor in any part of the workbench', async ({ bench, page }) => {
  await bench.table.open({ ...JSON.parse(preset('town')), players: 2, spawners: [{ decay: { after: 9 } }] })
  await expectNoSeriousFault(page)
  await bench.enter()
  await bench.press('Survey')
  await bench.type(page.getByLabel('Seeds to try'), 10)
  await expect(page.getByText('Tried 10 seeds')).toBeVisible()
  await expectNoSeriousFault(page)

  await bench.press('Tune')
  await page.getByRole('region', { name: 'Why not here?' }).getByRole('combobox').selectOption('Quarry')
  await bench.unfold('map', 'nodes', 'nodes.mine', 'sites', 'sites[0]', 'spawners', 'spawners[0]', 'game')
  await bench.type(bench.limit('Gold'), 1)
  await expectNoSeriousFault(page)
  for (const pane of ['Text', 'Paint', 'Files']) {
    await bench.press(pane)
    await expectNoSeriousFault(page)
  }
})

test('the keys still work once a brush has been chosen, and the arrows stay with the brushes', async ({
  bench,
  page,
}) => {
  await bench.open(YARD)
  await bench.press('Paint')
  await page.getByRole('radio', { name: 'Forest' }).click()
  const radius = await bench.table.hexRadius()
  await bench.table.press('+', 'ArrowRight')
  expect(await bench.table.hexRadius()).toBeGreaterThan(radius)
  await expect(page.getByRole('radio', { name: 'Hills' })).toBeChecked()
})

test('the seed on show is typed as it is in Play', async ({ bench, page }) => {
  await bench.open(YARD)
  await page.keyboard.press('/')
  await page.keyboard.type(' other ')
  await bench.table.press('Enter')
  expect((await bench.world())?.seed).toBe('other')
  await bench.type(page.getByLabel('Seed', { exact: true }), '')
  await expect(page.getByLabel('Seed', { exact: true })).toHaveValue('other')
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('nothing runs off the screen, and a tap asks why not or paints', async ({ bench, page }) => {
    await bench.open({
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
    await bench.unfold('map', 'players', 'spawners', 'spawners[0]', 'game')
    const card = page.getByRole('region', { name: 'Why not here?' })
    await card.getByRole('combobox').selectOption('Wood')
    await bench.table.tap([3, 3])
    await expect(card).toContainText('water or mountain')

    for (const pane of ['Tune', 'Text', 'Survey', 'Files', 'Paint']) {
      await bench.press(pane)
      const overflow = await page.locator('.pane').evaluate((pane) => pane.scrollWidth - pane.clientWidth)
      expect(overflow, pane).toBe(0)
      await expect(bench.button('Save')).toBeInViewport({ ratio: 1 })
    }
    await bench.table.tap([3, 3])
    expect((await bench.world())?.terrain[3]).toBe('~..f..d~')
  })
})
