import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { expect, preset, test, YARD } from './fixture.js'

const pinned = JSON.parse(
  readFileSync(new URL('../core/world/samples/pinned-worlds.json', import.meta.url), 'utf8'),
)

for (const { name, settings, hashes } of pinned) {
  test(`the pinned seeds of ${name} give the same worlds as in Node`, async ({ table, page }) => {
    await table.open(settings)
    for (const [seed, hash] of Object.entries(hashes)) {
      await page.getByLabel('Seed').fill(seed)
      await table.press('Enter')
      const text = JSON.stringify(await table.world())
      expect(createHash('sha256').update(text).digest('hex').slice(0, 16)).toBe(hash)
    }
  })
}

test('New map picks a seed that the address keeps, and books it in the one live manager', async ({
  table,
  page,
}) => {
  await table.open(YARD)
  const first = await page.evaluateHandle(() => window.hexlode.store.state.world.manager)
  await page.getByRole('button', { name: 'New map' }).click()
  const world = await table.world()
  expect(world.seed).not.toBe('yard')
  expect(new URL(page.url()).searchParams.get('seed')).toBe(world.seed)
  const isLive = await first.evaluate((old) => {
    const { manager } = window.hexlode.store.state.world
    return manager !== old && manager === manager.constructor.instance
  })
  expect(isLive).toBe(true)
  await table.reload()
  expect(await table.world()).toEqual(world)
})

test('with no players there is a map and no game', async ({ table, page }) => {
  await table.open({ seed: 'bare', players: 0 })
  await expect(page.getByText('This is a map and no game')).toBeVisible()
  await expect(page.getByText(/decided this map/)).toBeVisible()
  await expect(page.getByRole('region', { name: 'Pack' })).toHaveCount(0)
  const before = await table.world()
  await table.click(before.deposits[0].cells[0])
  await expect(page.getByRole('region', { name: 'Hex' })).toContainText('Holds')
  expect(await table.world()).toEqual(before)
})

test('the inspector shows rolled properties, and names stay text', async ({ table, page }) => {
  const nodes = {
    pit: { name: '<b>Pit</b>', yields: { gold: 2 }, size: [2, 2], properties: { depth: [5, 400] } },
  }
  await table.open({
    seed: 'deep',
    properties: { depth: { type: 'int' } },
    nodes,
    sites: [{ node: 'pit', count: 1 }],
  })
  const [{ cells, properties }] = (await table.world()).deposits.filter(({ node }) => node === 'pit')
  await table.hover(cells[3])
  await expect(page.getByRole('heading', { name: '<b>Pit</b>' })).toBeVisible()
  await expect(page.getByRole('region', { name: 'Hex' })).toContainText(`Depth${properties.depth}`)
})

test('the panel shows each start’s access, which on a fair map is within the tolerance', async ({
  table,
  page,
}) => {
  await table.open(preset('fair-four'))
  await page.getByText('Each start’s access').click()
  await expect(page.locator('.access tbody tr')).toHaveCount(4)
  const spreads = await page.getByRole('row', { name: 'Spread' }).getByRole('cell').allTextContents()
  expect(spreads).toHaveLength(3)
  for (const spread of spreads) expect(Number(spread)).toBeLessThanOrEqual(0.05)
})

test('the replay goes through the stages and the hexes, and leaves the game as it was', async ({
  table,
  page,
}) => {
  await table.open({
    ...YARD,
    order: 'scan',
    sites: [{ node: 'gold', count: 1, where: { terrain: ['desert'] } }],
  })
  const fresh = await table.world()
  await table.click([2, 2])
  const played = await table.state()
  await page.getByRole('button', { name: 'How this map was made' }).click()
  await expect(page.getByRole('list', { name: 'Stages' }).getByRole('button')).toHaveText([
    'Terrain',
    'Starts',
    'Sites',
    'Scatter',
  ])
  await page.getByRole('button', { name: 'Scatter' }).click()
  await table.settled()
  const [{ cells, node, yields }] = fresh.deposits
  const waiting = await table.colorAt(cells[0])
  const inspector = page.getByRole('region', { name: 'Hex' })
  await table.hover(cells[0])
  await expect(inspector).toContainText('It has yet to ask')
  await expect(inspector).not.toContainText('Holds')
  await table.press('ArrowRight')
  await expect(inspector).toContainText(`the allocator picked ${node}`)
  await expect(page.locator('.narration')).toContainText(
    new RegExp(`Hex 1 of \\d+ gets ${yields[node]}× ${node}`),
  )
  expect(await table.colorAt(cells[0])).not.toEqual(waiting)

  await page.getByLabel('Position').press('End')
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText(
    `Wood ${fresh.totals.wood} / 30`,
  )
  await table.press('Escape')
  expect(await table.state()).toEqual(played)
  await expect(page.getByRole('region', { name: 'Pack' })).toBeVisible()
})

test('the replay of a map with sites ends on its last hex, with all that was placed', async ({
  table,
  page,
}) => {
  await table.open(undefined, '?preset=duel')
  const { totals } = await table.world()
  await table.press('r')
  await page.getByLabel('Position').press('End')
  await expect(page.locator('.narration')).toContainText(/Hex (\d+) of \1 gets/)
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText(`Wood ${totals.wood} /`)
})

test('a map made of sites is told as such, with each of its goods in view', async ({ table, page }) => {
  await table.open(undefined, '?preset=tabletop')
  const goods = Object.keys((await table.world()).totals)
  await expect(page.getByText('The sites decided this map')).toBeVisible()
  await expect(page.locator('.panel')).not.toContainText('chance')
  await expect(page.getByRole('region', { name: 'Pack' }).getByRole('listitem')).toContainText(goods)
  const contrasts = await page.locator('.limits .meter').evaluateAll((tracks) => {
    const lightness = (element: Element) => {
      const [red, green, blue] = getComputedStyle(element).backgroundColor.match(/\d+/g).map(Number)
      return (0.299 * red + 0.587 * green + 0.114 * blue) / 255
    }
    return tracks.map((track) => lightness(track) - lightness(track.lastElementChild))
  })
  expect(contrasts).toHaveLength(goods.length)
  expect(Math.min(...contrasts)).toBeGreaterThan(0.1)
})
