import { expect, test, YARD } from './fixture.js'

test('a click walks to a deposit and gathers it, and the pack and the totals follow', async ({
  table,
  page,
}) => {
  await table.open(YARD)
  const before = await table.world()
  const { cells, node, yields } = before.deposits.filter(
    ({ cells: [[col, row]] }) => col === 3 && row === 2,
  )[0]
  await table.click(cells[0])

  const { players, tick } = await table.state()
  expect(players[0].at).toEqual([3, 2])
  expect(tick).toBe(2 + yields[node])
  await expect(page.getByRole('region', { name: 'Pack' })).toContainText(`${yields[node]}× ${node}`)
  await expect(page.getByRole('list', { name: 'Placed / limit' })).toContainText(
    new RegExp(`${node} ${before.totals[node]} / \\d+ ${before.totals[node] - yields[node]} left`, 'i'),
  )
})

test('pointing at a hex tells its terrain and contents, and shows the way round a mountain', async ({
  table,
  page,
}) => {
  await table.open(YARD)
  const { node, yields } = (await table.world()).deposits.filter(({ cells }) => `${cells}` === '4,3')[0]
  await table.hover([4, 3])
  const inspector = page.getByRole('region', { name: 'Hex' })
  await expect(inspector).toContainText('Plains · [4, 3]')
  await expect(inspector).toContainText(`${yields[node]}× ${node}`)
  await expect(inspector).toContainText('4 turns')
  const route = await table.overlay('route')
  expect([route[0], route.at(-1), route.length]).toEqual([[1, 2], [4, 3], 5])
  expect(route).not.toContainEqual([3, 3])
  expect((await table.state()).tick).toBe(0)
})

test('the mouse still works once the keyboard has been used on the map', async ({ table }) => {
  await table.open(YARD)
  await table.press('ArrowRight')
  await table.click([3, 2])
  expect((await table.state()).players[0].at).toEqual([3, 2])
})

test('a hex that cannot be reached gets a reason and costs no turn', async ({ table, page }) => {
  await table.open(YARD)
  await table.click([3, 3])
  await expect(page.getByRole('status')).toHaveText('Water and mountains cannot be walked on.')
  expect((await table.state()).tick).toBe(0)
})

test('a newcomer sees the goal, its cost and a hint whose hex is marked', async ({ table, page }) => {
  await table.open()
  const { terms } = await table.state()
  await expect(page.getByRole('heading', { name: 'Build the tent' })).toBeInViewport()
  await expect(page.getByRole('list', { name: 'Next cost' })).toContainText(
    `Wood 0 / ${terms.stages[0].wood}`,
  )
  const stages = page.getByRole('list', { name: 'Costs of the stages' }).getByRole('listitem')
  await expect(stages).toContainText(terms.stages.map(({ wood }) => `${wood}× wood`))
  await expect(page.getByRole('button', { name: 'Boots' })).toContainText(/Saves ~\d+ turn|Won’t pay off/)
  await expect(page.getByRole('status')).toContainText('Click or tap a hex')
  const [marked] = await table.overlay('hint')
  expect((await table.world()).deposits.map(({ cells }) => cells[0])).toContainEqual(marked)
})

test('the town trades at a loss, and an upgrade is bought by walking home', async ({ table, page }) => {
  const resources = { wood: { limit: 90 }, stone: { limit: 5, weight: 0 }, gold: { limit: 0 } }
  await table.open({
    ...YARD,
    resources,
    game: { costs: { boots: { stone: 1 }, stages: [{}, {}, { stone: 1 }] } },
  })
  await table.click([2, 2])
  await table.click([3, 2])
  await table.click([4, 2])
  const { wood } = (await table.state()).players[0].pack
  await page.getByRole('region', { name: 'Town market' }).getByRole('button', { name: 'Trade' }).click()
  await table.settled()
  expect((await table.state()).players[0].pack).toMatchObject({ wood: wood - 2, stone: 1 })

  await page.getByRole('button', { name: 'Boots' }).click()
  await table.settled()
  expect((await table.state()).players[0]).toMatchObject({
    at: [1, 2],
    upgrades: ['boots'],
    stock: { stone: 0 },
  })
})

test('the market never opens on what the camp still needs, but trades it if told to', async ({
  table,
  page,
}) => {
  const resources = { wood: { limit: 90 }, stone: { limit: 5, weight: 0 }, gold: { limit: 0 } }
  await table.open({ ...YARD, resources, game: { costs: { stages: [{ wood: 9 }, {}, { wood: 9 }] } } })
  for (const col of [2, 3, 4]) await table.click([col, 2])
  const before = await table.state()
  await table.press('x')
  await expect(page.getByRole('status')).toContainText('Your camp needs all that you have')
  expect(await table.state()).toEqual(before)
  await page.getByLabel('Give 2').selectOption('wood')
  await page.getByRole('button', { name: 'Trade' }).click()
  await table.settled()
  expect((await table.state()).players[0].pack.stone).toBe(1)
})

test('what is about to fade is marked, and goes when its time is up', async ({ table, page }) => {
  await table.open({
    ...YARD,
    allocateChance: 0,
    spawners: [{ name: 'bloom', every: 5, limit: 1, decay: { after: 3 } }],
  })
  const wait = async (turns: number) => {
    for (let turn = 0; turn < turns; turn++) await table.press('.')
  }
  await wait(5)
  const [{ cells }] = (await table.world()).deposits
  expect(await table.overlay('fading')).toEqual(cells)
  await table.hover(cells[0])
  await expect(page.getByRole('region', { name: 'Hex' })).toContainText('Fadesin 3 turns')
  await wait(3)
  expect(await table.overlay('fading')).toEqual([])
  await expect(page.getByRole('region', { name: 'Hex' })).not.toContainText('Holds')
})

test('a game that cannot be won says so at the start', async ({ table, page }) => {
  await table.open({ ...YARD, game: { costs: { stages: [{ gold: 900 }, {}, {}] } } })
  await expect(page.getByRole('alert')).toContainText('This camp cannot be finished')
  await expect(page.getByRole('alert')).toContainText('Raise the limits')
})

test.describe('with motion', () => {
  test.use({ contextOptions: { reducedMotion: 'no-preference' } })

  test('a walk is shown step by step, and Escape stops it', async ({ table, page }) => {
    await table.open({ seed: 'long', allocateChance: 0, map: { terrain: [`1${'.'.repeat(59)}`] } })
    const { x, y } = await table.pointOf([59, 0])
    await page.mouse.click(x, y)
    await expect.poll(async () => (await table.state()).tick).toBeGreaterThan(1)
    expect((await table.overlay('route')).at(-1)).toEqual([59, 0])
    await table.press('Escape')
    expect((await table.state()).tick).toBeLessThan(59)
  })

  test('harvests and spawns play out, and leave nothing behind', async ({ table, page }) => {
    const nodes = { mound: { yields: { stone: 4 }, size: [2, 2] } }
    const spawners = [
      { name: 'mounds', every: 1, limit: 1, weights: { mound: 1 }, decay: { after: 2 } },
      { name: 'trees', every: 1, limit: 9, weights: { wood: 1 } },
    ]
    await table.open({
      seed: 'glade',
      allocateChance: 0,
      nodes,
      spawners,
      map: { width: 9, height: 7, terrain: 'plains' },
    })
    for (let turn = 0; turn < 3; turn++) await table.press('.')
    await table.press('g')
    expect((await table.state()).tally.harvested.wood).toBeGreaterThan(0)
    await page.keyboard.press('.')
    await table.press('r')
    await page.getByRole('region', { name: 'How this map was made' }).waitFor()
    await table.press('Escape', 'n')
    const objects = () => page.evaluate(() => window.hexlode.view.game.scene.getScene('map').children.length)
    const afterPlay = await objects()
    await table.reload()
    expect(afterPlay).toBe(await objects())
  })
})

test('a view that is zoomed in follows the explorer, even when walks take no time', async ({
  table,
  page,
}) => {
  await table.open({ seed: 1, map: { terrain: [`1${'.'.repeat(28)}T`, '.'.repeat(30)] } })
  await table.press('c', '+', 't')
  const { x } = await table.pointOf([29, 0])
  const { width, height } = await page.locator('#map').boundingBox()
  // The explorer is kept a quarter of the view from its edge, and stands to one side of the town's hex.
  expect(Math.abs(width - x - height / 4)).toBeLessThan(await table.hexRadius())
})
