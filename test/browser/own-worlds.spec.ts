import { readdirSync } from 'node:fs'
import { generateWorld, parseSettings } from '../../src/index.js'
import { expect, preset, test, YARD } from './fixture.js'

const COVE = {
  seed: 'cove',
  builtInResources: false,
  allocateChance: 1,
  resources: {
    fish: { limit: 30, where: { terrain: ['lagoon'] } },
    furs: { limit: 3, where: { terrain: ['tundra'] } },
  },
  terrains: { lagoon: { like: 'water', deposits: true }, tundra: {}, bog: { cost: 3 } },
  map: {
    terrain: [
      ['plains', 'bog', 'plains', 'lagoon'],
      ['tundra', null, null, null],
    ],
    starts: [[0, 0]],
  },
}

test('own terrains are named in the inspector and the legend, and no built-in resource shows', async ({
  table,
  page,
}) => {
  const inspector = page.getByRole('region', { name: 'Hex' })
  await table.open(COVE)
  await table.hover([1, 0])
  await expect(inspector).toContainText('Bog3 turns to enter')
  await table.hover([2, 1])
  await expect(inspector).toHaveCount(0)
  await table.press('?')
  const legend = page.locator('.legend')
  await expect(legend).toContainText('LagoonHarvested from next door')
  await expect(legend).not.toContainText('Mountain')
  expect(await page.locator('#table').innerHTML()).not.toMatch(/\b(wood|stone|gold)\b|Resource_/i)
})

test('the way to a fish shows what it costs, and ends on the shore, where it is harvested', async ({
  table,
  page,
}) => {
  await table.open(COVE)
  const { yields } = (await table.world()).deposits.find(({ node }) => node === 'fish')
  await table.hover([3, 0])
  await expect(page.getByRole('region', { name: 'Hex' })).toContainText('Walk4 turns')
  expect(await table.overlay('route-costs')).toEqual([[1, 0]])
  expect(await table.overlay('route-turns')).toEqual([[2, 0]])
  await table.click([3, 0])
  const { players, tick } = await table.state()
  expect(players[0]).toMatchObject({ at: [2, 0], pack: { fish: yields.fish } })
  expect(tick).toBe(4 + yields.fish)
})

test('16 players and 128 resources leave the page in order', async ({ table, page }) => {
  const resources = Object.fromEntries(Array.from({ length: 128 }, (_, i) => [`ore${i}`, { limit: 9 }]))
  await table.open({
    seed: 1,
    builtInResources: false,
    resources,
    players: 16,
    map: { width: 40, height: 30 },
    game: { turnLimit: 2 },
  })
  await table.press('.')
  await expect(page.getByRole('list', { name: 'The race' }).getByRole('listitem')).toHaveCount(4)
  await page.getByRole('button', { name: 'Show all 128 resources' }).click()
  await expect(page.getByRole('list', { name: 'Placed / limit' }).getByRole('listitem')).toHaveCount(128)
  await table.press('.')
  await expect(page.getByRole('dialog').getByRole('button', { name: 'New map' })).toBeInViewport({ ratio: 1 })
})

test('each preset is one click away, under its picture, and leaves one’s own game alone', async ({
  table,
  page,
}) => {
  const files = readdirSync(new URL('../../assets/presets', import.meta.url)).filter((file) =>
    file.endsWith('.json'),
  )
  await table.open(YARD)
  await table.press('g')
  const own = await table.state()
  for (const name of files.map((file) => file.replace('.json', ''))) {
    const link = page.locator(`a[href="?preset=${name}"]`)
    await link.scrollIntoViewIfNeeded()
    await expect(link.locator('img')).toHaveJSProperty('naturalWidth', 240)
    await link.click()
    await expect(link).toHaveAttribute('aria-current', 'page')
    await table.settled()
    expect(await table.world()).toEqual(generateWorld(parseSettings(preset(name))).toJSON())
    await expect(page.getByRole('alert')).toHaveCount(0)
    await table.press('g')
    expect((await table.state()).tick).toBeGreaterThan(0)
  }
  await page.getByRole('link', { name: 'Back to your own map' }).click()
  await page.waitForURL(table.site.url)
  await table.settled()
  expect(await table.state()).toEqual(own)
})

test('Classic says why only its top rows are filled, and so does a hex below them', async ({
  table,
  page,
}) => {
  await table.open(undefined, '?preset=classic')
  await expect(page.getByText(/Only the top rows are filled.*"scan"/)).toBeInViewport()
  await table.hover([3, 9])
  await expect(page.getByRole('region', { name: 'Hex' })).toContainText('Every limit was full')
})
