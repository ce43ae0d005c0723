import { PHONE, YARD } from './fixture.js'
import { expect, test } from './workbench-fixture.js'

/** The yard has two hexes of forest. */
const CROWDED = `// My yard
{
  "seed": "yard",
  "map": ${JSON.stringify(YARD.map)},
  "sites": [
    // The groves
    { "node": "wood", "count": 5, "buffer": 0, "where": { "terrain": ["forest"] } }
  ]
}
`
const LOWER = 'Lower sites[0].count (wood) from 5 to 2.'
const LOWERED = CROWDED.replace('"count": 5', '"count": 2')

const fixesOn = (page) => page.getByRole('group', { name: 'Fixes' }).getByRole('button')
const errorOn = (page) => page.getByRole('alert').filter({ hasText: 'No new map was made' })

test('a fix on the error screen is saved with the comments, gives a game, and can be undone', async ({
  workbench,
  table,
  page,
  site,
}) => {
  site.write(CROWDED)
  await page.goto(site.url)
  await expect(fixesOn(page)).toHaveText([LOWER, 'Remove sites[0].where.terrain (wood).'])
  await workbench.press(LOWER)
  await expect(page.getByRole('alert')).toContainText('The fix is saved in settings.json')
  expect(workbench.onDisk()).toBe(LOWERED)
  expect((await table.world()).seed).toBe('yard')

  await workbench.press('Undo the fix')
  await expect(errorOn(page)).toBeVisible()
  expect(workbench.onDisk()).toBe(CROWDED)
})

test('undoing a fix never overwrites a later edit of the file', async ({
  workbench,
  page,
  site,
  complaints,
}) => {
  site.write(CROWDED)
  await page.goto(site.url)
  await workbench.press(LOWER)
  await workbench.button('Undo the fix').waitFor()
  site.write(`${LOWERED}// Later`)
  await workbench.press('Undo the fix')
  await expect(page.getByRole('alert')).toContainText('settings.json has changed on disk meanwhile')
  expect(workbench.onDisk()).toBe(`${LOWERED}// Later`)
  // The browser itself logs each request that is turned down.
  for (const complaint of complaints.splice(0)) expect(complaint).toContain('412')
})

test('the search is loaded only once settings are refused, and settles a min above its limit', async ({
  workbench,
  table,
  page,
  site,
}) => {
  const asked: string[] = []
  page.on('request', (request) => /fix/.test(request.url()) && asked.push(request.url()))
  await table.open(YARD)
  expect(asked).toEqual([])
  site.write({ ...YARD, resources: { gold: { min: 12, limit: 10 } } })
  await workbench.press('Raise resources.gold.limit from 10 to 12.')
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText('Gold 12 / 12')
  expect(asked.join()).toContain('fixes-worker')
})

test.describe('on a plain file host, on a phone', () => {
  test.use({ staticPath: '/', ...PHONE })

  test('a fix holds in the page, and can be downloaded or undone', async ({ workbench, page, site }) => {
    site.write(CROWDED)
    await page.goto(site.url)
    await workbench.press(LOWER)
    await expect(page.getByRole('alert')).toContainText('in this page only')
    expect(String((await workbench.download('Download settings.json'))['settings.json'])).toBe(LOWERED)
    expect(workbench.onDisk()).toBe(CROWDED)
    await workbench.press('Undo the fix')
    await expect(errorOn(page)).toBeVisible()
  })
})

test('a fix in the workbench is one step of Undo, and keeps the comments', async ({
  workbench,
  page,
  site,
}) => {
  site.write(CROWDED)
  await page.goto(`${site.url}?tab=workbench`)
  await page.getByRole('complementary', { name: 'Workbench' }).waitFor()
  await workbench.button(LOWER).click()
  await expect.poll(async () => (await workbench.world())?.seed).toBe('yard')
  await expect(fixesOn(page)).toHaveCount(0)
  await expect(page.getByRole('alert')).toHaveCount(0)
  expect([await workbench.text(), workbench.onDisk()]).toEqual([LOWERED, CROWDED])

  await workbench.button('Undo').click()
  expect(await workbench.text()).toBe(CROWDED)
  await expect(fixesOn(page)).toHaveCount(2)
})
