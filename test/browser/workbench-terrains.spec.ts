import { expect, test } from './workbench-fixture.js'

const ROWS = ['~~~~~~', '~1..f~', '~.T.h~', '~~~~~~']

test('a terrain is added, coloured, painted, used in a rule and renamed', async ({ workbench, page }) => {
  await workbench.open({
    seed: 'own',
    resources: { gold: { where: { terrain: ['hills'] } } },
    map: { terrain: ROWS },
  })
  await workbench.unfold('terrains')
  await workbench.type(page.getByLabel('Name of a new terrain'), 'bog')
  await workbench.press('Add Colour', 'Add Cost')
  await workbench.setting('terrains.bog.color').getByLabel('Colour', { exact: true }).fill('#336655')
  await workbench.unfold('resources', 'resources.gold')
  await workbench.setting('resources.gold.where.terrain').getByLabel('bog').check()

  await workbench.press('Paint')
  await page.getByRole('radio', { name: 'Bog' }).check()
  await workbench.stroke([2, 1], [3, 1])
  await page.getByRole('radio', { name: 'No hex' }).check()
  await workbench.stroke([0, 0], [1, 0])
  await workbench.press('Tune')
  await workbench.type(page.getByLabel('Rename bog'), 'fen')

  const terrain = ['__~~~~', '~1bbf~', '~.T.h~', '~~~~~~']
  expect(JSON.parse(await workbench.text())).toEqual({
    seed: 'own',
    resources: { gold: { where: { terrain: ['hills', 'fen'] } } },
    map: { terrain },
    terrains: { fen: { color: '#336655', cost: 2, letter: 'b' } },
  })
  expect(await workbench.world()).toMatchObject({ legend: { b: 'fen' } })
})

test('a map of names is painted as names, and takes a sixteenth start', async ({ workbench, page }) => {
  const terrain = Array.from({ length: 4 }, () => Array(6).fill('Grass'))
  const starts = Array.from({ length: 15 }, (_, seat) => [seat % 6, Math.floor(seat / 6)])
  await workbench.open({ seed: 'names', map: { terrain, starts } })
  await workbench.press('Paint')
  await page.getByRole('radio', { name: 'Hills' }).check()
  await workbench.stroke([0, 3], [1, 3])
  await page.getByRole('radio', { name: 'Start 16' }).check()
  await workbench.stroke([4, 3], [5, 3])

  expect(JSON.parse(await workbench.text()).map.terrain[3]).toEqual([
    'hills',
    'hills',
    ...Array(4).fill('Grass'),
  ])
  expect((await workbench.world()).starts).toEqual([...starts, [5, 3]])
  await expect(page.getByRole('radio', { name: 'Start 17' })).toHaveCount(0)
})

test('without the built-in resources, the workbench neither shows nor adds one', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'ore', builtInResources: false, resources: { ore: { limit: 9 } } })
  await workbench.unfold('tables', 'sites')
  await workbench.press('Add Table for hills', 'Add Site')
  await expect(page.locator('.problem')).toHaveCount(0)
  await expect(page.locator('body')).not.toContainText(/wood|stone|gold/i, { useInnerText: true })
  await workbench.unfold('resources')
  await expect(page.locator('body')).not.toContainText(/wood|stone|gold/i, { useInnerText: true })
})

test('an edit says how many hexes it changed, and a misspelt resource gets a hint at its limit', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'edit', resources: { glod: { limit: 0 } }, map: { terrain: ROWS } })
  await expect(workbench.setting('resources.glod.limit')).toContainText('Did you mean "gold"?')
  const before = (await workbench.world()).deposits
  await page.getByRole('spinbutton', { name: 'Chance' }).fill('0')
  await expect(page.getByText(`${before.length} hexes changed`)).toBeVisible()
})

test('"Why not here?" tells of a failed roll and of a full limit', async ({ workbench, page }) => {
  const resources = { wood: { limit: 1 }, stone: { limit: 0 }, gold: { limit: 0 } }
  await workbench.open({ seed: 'why', order: 'scan', allocateChance: 0, resources, map: { terrain: ROWS } })
  const card = page.getByRole('region', { name: 'Why not here?' })
  await card.getByRole('combobox').selectOption('Wood')
  await workbench.table.hover([4, 2])
  await expect(card).toContainText(/It may lie here.*roll failed/)
  await workbench.type(page.getByRole('spinbutton', { name: 'Chance' }), 1)
  await workbench.table.hover([3, 2])
  await expect(card).toContainText(/It may lie here.*limit was full/)
})

test('a hint about a setting that is folded away leads to its control, and shows there', async ({
  workbench,
}) => {
  await workbench.open({ seed: 'hint', players: 1, resources: { gold: { where: { contested: 1 } } } })
  await workbench.press('Show me')
  const control = workbench.setting('resources.gold.where.contested')
  await expect(control).toContainText('needs two starts')
  await expect(control).toBeInViewport()
})

test('`data` is typed as JSON, and outlives edits, renames, imports, a download and a link', async ({
  workbench,
  page,
}) => {
  // Its keys and words are those of settings, maps and saves, none of which it must be taken for.
  const data = { layers: ['bog', 'ore'], Terrain: 'bog', tilewidth: '50%', ore: null }
  await workbench.open({
    seed: 'data',
    terrains: { bog: { data } },
    resources: { ore: { limit: 5, data } },
    nodes: { seam: { yields: { ore: 2 }, data } },
  })
  const field = workbench.setting('terrains.hills.data').getByRole('textbox')
  await workbench.unfold('terrains', 'terrains.hills')
  await workbench.press('Add Data')
  await field.fill('{ defence: 2 }')
  await field.blur()
  await expect(page.getByRole('alert')).toContainText('not JSON')
  await expect(field).toHaveValue('{ defence: 2 }')
  expect(JSON.parse(await workbench.text()).terrains.hills.data).toEqual({})
  await field.fill(JSON.stringify(data))
  await field.blur()
  await expect(page.getByRole('alert')).toHaveCount(0)

  await workbench.unfold('terrains.bog', 'resources', 'resources.ore', 'nodes', 'nodes.seam')
  for (const [from, to] of [
    ['bog', 'fen'],
    ['ore', 'tin'],
    ['seam', 'lode'],
  ])
    await workbench.type(page.getByLabel(`Rename ${from}`), to)
  await workbench.type(workbench.limit('Tin'), 6)
  await workbench.drop({ 'one.csv': 'fen,7\nhills,7\n' })
  await page.getByRole('combobox', { name: 'Terrain of tile 7' }).selectOption('fen')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await workbench.drop({ 'two.csv': 'fen,8\nhills,8\n' })
  await workbench.drop({ 'copy.json': (await workbench.download('Download the settings'))['settings.json'] })
  await expect(page.getByRole('alert')).toContainText('copy.json is open')
  await workbench.press('Copy a link to this world')
  const link = await page.getByLabel('Share link').inputValue()
  await page.goto('about:blank')
  await page.goto(link)
  await workbench.table.settled()
  const { terrains, resources, nodes } = await page.evaluate(() => window.hexlode.store.state.world.settings)
  expect([terrains.fen, terrains.hills, resources.tin, nodes.lode].map((owner) => owner.data)).toEqual(
    Array(4).fill(data),
  )
})
