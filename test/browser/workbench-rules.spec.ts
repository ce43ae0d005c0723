import { generateWorld, parseSettings } from '../../src/index.js'
import { expect, test } from './workbench-fixture.js'

test('amounts that scale, a gradient, a site that fills and a deal are set up through the controls', async ({
  workbench,
  page,
}) => {
  await workbench.open({
    seed: 1,
    nodes: { village: { yields: { gold: 1 } } },
    resources: { gold: { limit: 100, weight: 0 } },
    sites: [{ node: 'village', count: 2, buffer: 2 }],
  })
  const add = async (mark, name) => {
    await workbench
      .setting(mark)
      .getByRole('button', { name: `Add ${name}`, exact: true })
      .last()
      .click()
    await workbench.settled()
  }
  await workbench.unfold('resources', 'resources.wood', 'sites', 'sites[0]', 'deals')
  await add('resources.wood', 'For each')
  await expect(workbench.setting('resources.wood.limit')).toContainText(/For each 100 hexes.*placed of 33\./)
  await add('resources.wood', 'Likelihood')
  await page.getByRole('combobox', { name: 'Distance from' }).selectOption('nearest of…')
  await workbench.type(page.getByLabel('Point 2, factor'), 0)
  await workbench.type(page.getByLabel('Point 1, hexes'), 1)
  await workbench.type(page.getByLabel('Point 2, hexes'), 2)
  await add('sites[0]', 'Fill')
  await expect(workbench.setting('sites[0].count')).toHaveCount(0)
  await add('deals', 'Deal')
  await workbench.type(page.getByRole('textbox', { name: 'Values' }), '6 8 '.repeat(9))

  const settings = parseSettings(await workbench.text())
  expect(settings.resources.wood.likelihood).toEqual({
    from: ['water'],
    points: [
      [1, 1],
      [2, 0],
    ],
  })
  const world = await workbench.world()
  expect(world).toEqual(generateWorld(settings).toJSON())
  const villages = world.deposits.filter(({ node }) => node === 'village')
  expect(villages.length).toBeGreaterThan(2)
  expect(new Set(villages.map(({ properties }) => properties['token 1']))).toEqual(new Set([6, 8]))
  await expect(page.locator('.problem')).toHaveCount(0)
})
