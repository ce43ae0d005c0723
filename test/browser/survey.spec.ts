import { generateWorld, parseSettings, survey } from '../../src/index.js'
import { expect, test } from './workbench-fixture.js'

const RACE = { seed: 2, players: 3, fairness: { measure: 'race', tolerance: 0.1, strict: false } }

test("a survey with games gives the library's wins, and opens its least fair seed", async ({
  workbench,
  page,
}) => {
  const settings = parseSettings(RACE)
  const report = survey(settings, { seeds: 4, games: 5, skill: 'hard' })
  await workbench.open(RACE)
  await workbench.press('Survey')
  await page.getByLabel('Games each').fill('5')
  await page.getByLabel('Skill of the bots').selectOption('hard')
  await workbench.type(page.getByLabel('Seeds to try'), 4)
  await expect(page.getByText('Tried 4 seeds')).toBeVisible()
  await expect(page.getByRole('region', { name: 'Wins by start' })).toContainText('20 games, hard bots')
  expect(JSON.parse(String((await workbench.download('Download the findings'))['survey.json']))).toEqual(
    report,
  )
  await workbench.press(/^Least fair/)
  const seed = report.games?.luckiest?.leastFair.seed
  expect(await workbench.world()).toEqual(generateWorld(settings, { seed }).toJSON())
})

test('territories are counted, and shaded until they are turned off', async ({ workbench, page }) => {
  await workbench.open({ seed: 1, allocateChance: 0, map: { terrain: ['.1...2..'] } })
  await workbench.press('Survey')
  const picture = () => page.locator('#map canvas').screenshot()
  const plain = await picture()
  const toggle = page.getByLabel('Shade what each start reaches first')
  await toggle.check()
  await expect(page.getByRole('region', { name: 'Territories' }).getByRole('listitem')).toHaveText([
    'Start 1 3 hexes 0 units',
    'Start 2 4 hexes 0 units',
    'A tie 1 hex 0 units',
  ])
  await expect.poll(async () => (await picture()).equals(plain)).toBe(false)
  await toggle.uncheck()
  await expect.poll(async () => (await picture()).equals(plain)).toBe(true)
})

test('the access panel names the measure in use', async ({ table, page }) => {
  await table.open(RACE)
  await page.getByText('Each start’s access').click()
  await expect(page.locator('.access')).toContainText('before its rivals')
})
