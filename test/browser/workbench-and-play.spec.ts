import { encodeLink } from '../../src/formats/link.js'
import { YARD } from './fixture.js'
import { expect, test } from './workbench-fixture.js'

test('Play takes the tuned map, but asks first if a game is under way, even after a save', async ({
  workbench,
  table,
  page,
}) => {
  await workbench.open(YARD)
  await workbench.type(workbench.limit('Wood'), 12)
  await workbench.press('Play')
  await expect.poll(async () => (await table.world()).totals.wood).toBe(12)

  await table.click([3, 2])
  const game = await table.state()
  await workbench.enter()
  await workbench.type(workbench.limit('Wood'), 5)
  await workbench.press('Save')
  await expect(page.getByText('Saved', { exact: true })).toBeVisible()
  await workbench.press('Play this map', 'Cancel', 'Play')
  expect(await table.state()).toEqual(game)

  await workbench.enter()
  await workbench.press('Play this map')
  await page.getByRole('dialog').getByRole('button', { name: 'Play this map' }).click()
  await expect(workbench.button('Resume')).toBeVisible()
  expect((await table.world()).totals.wood).toBe(5)
})

test('a tuned map is played at the chosen difficulty, and its race is recorded', async ({
  workbench,
  table,
}) => {
  await table.open(
    { ...YARD, map: { terrain: ['1....2', '......'] }, game: { rivals: 'easy' } },
    '?difficulty=hard',
  )
  await workbench.enter()
  await workbench.type(workbench.limit('Wood'), 3)
  await workbench.press('Play')
  await expect.poll(async () => (await table.world()).totals.wood).toBe(3)
  expect(await table.state()).toMatchObject({
    players: [{ bot: null }, { bot: 'hard' }],
    history: [{ tick: 0 }],
  })
})

test('the workbench shows a map as it was made, whatever a game has since taken from it', async ({
  workbench,
  table,
}) => {
  await workbench.open(YARD)
  await workbench.type(workbench.limit('Wood'), 29)
  const made = await workbench.world()
  await workbench.press('Play')
  expect(await table.world()).toEqual(made)
  await table.click([3, 2])
  expect(await table.world()).not.toEqual(made)
  await workbench.enter()
  expect(await workbench.world()).toEqual(made)
})

test("what an earlier game harvested is not marked as the workbench's edit", async ({
  workbench,
  table,
  site,
}) => {
  await workbench.open(YARD)
  await workbench.press('Play')
  await table.click([2, 2])
  site.write({ ...YARD, game: { rivals: 'hard' } })
  await expect.poll(async () => (await table.state()).tick).toBe(0)
  await workbench.enter()
  expect(await table.overlay('changed')).toEqual([])
})

test("a visit to the workbench leaves a link's map in Play as it is", async ({ workbench, table, page }) => {
  await table.open(undefined, encodeLink({ text: JSON.stringify(YARD), seed: 'theirs' }))
  await table.click([2, 4])
  const game = await table.state()
  await workbench.enter()
  await workbench.press('Play this map')
  await expect(page.getByRole('dialog')).toHaveCount(0)
  expect(await table.state()).toEqual(game)
})

test('a large map is made once for both tabs', async ({ workbench, table, page, site }) => {
  let workers = 0
  page.on('worker', () => workers++)
  const large = { seed: 'once', map: { width: 80, height: 80 } }
  await table.open(large, '?tab=workbench')
  await workbench.settled()
  expect(workers).toBe(1)

  site.write({ ...large, allocateChance: 0.5 })
  await expect(page.getByRole('spinbutton', { name: 'Chance' })).toHaveValue('0.5')
  await workbench.settled()
  await workbench.press('Another seed', 'Play')
  expect(await table.world()).toEqual(await workbench.world())
  expect(workers).toBe(3)
})

test('while the file is broken, a visit to the workbench does not take back a new map', async ({
  workbench,
  table,
  page,
  site,
}) => {
  await table.open(YARD)
  site.write('{ broken')
  await expect(page.getByRole('alert')).toBeVisible()
  await workbench.enter()
  await workbench.press('Play', 'New map')
  const fresh = await table.world()
  await workbench.enter()
  expect(await workbench.world()).toEqual(fresh)
  await workbench.press('Play')
  expect(await table.world()).toEqual(fresh)
})
