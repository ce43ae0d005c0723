import { GOAL } from '../../src/examples/colony/colony.js'
import { ColonyPage, nearest, playedColony } from './colony-page.js'
import { expect, PHONE, test } from './fixture.js'

test('the scout walks, lifts the fog and fells wood, which regrows; undo takes it all back', async ({
  page,
  site,
}) => {
  const ui = new ColonyPage(page)
  const colony = playedColony(() => true)
  const { world } = colony
  const start = colony.clone()
  await ui.open(site, colony)
  await ui.press('Farm')
  await ui.expectColony(start)
  expect(await ui.hudText()).toMatch(/A farm (takes|needs)/)

  const way = nearest(colony, (cell) => world.depositAt(cell)?.node === 'wood')
  const trees = way.at(-1)
  expect(await ui.imageAt(trees)).toMatch(/^Resource_Wood/)
  await ui.choose(trees)
  for (const cell of way) colony.step(cell)
  await ui.expectColony(colony)
  expect(colony.state.wood).toBeGreaterThan(0)
  expect(await ui.imageAt(trees)).toBeUndefined()
  const isFound = (cell) => start.fogAt(cell) === 'hidden' && colony.fogAt(cell) === 'clear'
  const found = world.cells().find((cell) => isFound(cell) && world.depositAt(cell))
  expect(await ui.imageAt(found)).toBeDefined()

  const beside = nearest(colony, (cell) => !world.depositAt(cell))[0]
  await ui.choose(beside)
  colony.step(beside)
  await ui.expectColony(colony)
  for (let day = 0; day < 6; day++) await ui.press('Rest')
  expect(await ui.imageAt(trees)).toMatch(/^Resource_Wood/)

  for (let move = 0; move < 8; move++) await ui.press('Undo')
  await ui.expectColony(start)
  expect(await ui.imageAt(found)).toBeUndefined()
})

test('a plain plan wins before winter, after which only undo and a new island are left', async ({
  page,
  site,
}) => {
  const ui = new ColonyPage(page)
  const colony = playedColony(({ state, farms }) => state.food + farms.length >= GOAL.food)
  await ui.open(site, colony)
  await ui.press('Rest')
  expect(await ui.hudText()).toContain('The stores are full')
  await ui.press('Rest')
  colony.pass(1)
  await ui.expectColony(colony)
  await ui.press('New')
  expect(await ui.hudText()).toContain(`0/${GOAL.food}|Day 0`)
})

test.describe('on a phone', () => {
  test.use(PHONE)

  test('a tap walks, a farm is built, and the save opens again unless it is damaged', async ({
    page,
    site,
  }) => {
    const ui = new ColonyPage(page, true)
    const colony = playedColony(({ state }) => state.wood >= 4)
    await ui.open(site, colony)
    const way = nearest(colony, (cell) => !colony.world.whyNot('farm', cell))
    await ui.choose(way.at(-1))
    for (const cell of way) colony.step(cell)
    await ui.expectColony(colony)
    await ui.press('Farm')
    colony.buildFarm()
    await ui.press('Save')

    await page.reload()
    await ui.settled()
    await ui.expectColony(colony)
    expect(await ui.imageAt(way.at(-1))).toBe('Node_Farm')

    await page.evaluate(() => (localStorage.landfall = localStorage.landfall.slice(0, 99)))
    await page.reload()
    await ui.settled()
    expect(await ui.hudText()).toContain('Day 0')
  })
})
