import { expect, test } from './workbench-fixture.js'

const use = (page, brush) => page.getByRole('radio', { name: brush }).check()

test('a stroke changes only what it is for, or says what else it did', async ({ workbench, page }) => {
  await workbench.open({
    seed: 'brush',
    players: 3,
    map: { terrain: ['.......', '.1.T.2.', '.......', '...3...'] },
  })
  const remarks = page.locator('.remarks')
  await workbench.unfold('players')
  await workbench.type(page.getByRole('spinbutton', { name: 'Players' }), 2)
  await workbench.press('Paint')
  const { starts } = await workbench.world()

  await use(page, 'Hills')
  await workbench.stroke([0, 1], [2, 1])
  await expect(remarks).toHaveCount(0)
  await use(page, 'Water')
  await workbench.stroke([6, 1], [5, 1])
  await expect(remarks).toContainText('Start 2 keeps its hex')
  await use(page, 'Start 1')
  await workbench.table.click([3, 1])
  await expect(remarks).toContainText('cannot be on a town')
  expect(await workbench.world()).toMatchObject({ starts, terrain: { 1: 'hhhT..~' } })

  await use(page, 'Town')
  await workbench.stroke([1, 2], [3, 2])
  await expect(remarks).toHaveCount(0)
  expect(await workbench.world()).toMatchObject({
    starts,
    terrain: ['.......', 'hhh...~', '...T...', '.......'],
  })
  expect(JSON.parse(await workbench.text())).toMatchObject({
    players: 2,
    map: { starts: [...starts, [3, 3]] },
  })
})

test('after an import, the Start brush moves the chosen start, and the others stay', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'brush', players: 3, map: { width: 7, height: 5, terrain: 'plains' } })
  await workbench.drop({ 'rows.txt': 'fffffff\nfffffff\nfffTfff\nfffffff\nfffffff\n' })
  await workbench.press('Dismiss', 'Paint')
  const { starts, terrain } = await workbench.world()
  await use(page, 'Start 3')
  await workbench.table.click([2, 2])
  expect(await workbench.world()).toMatchObject({ starts: [starts[0], starts[1], [2, 2]], terrain })
  await expect(page.locator('.remarks')).toContainText('now written in the settings')
})

test('a cell with no hex is painted by a click, and by the keyboard', async ({ workbench, page }) => {
  await workbench.open({ seed: 'gaps', map: { terrain: ['1....', '.__..', '.....'] } })
  await workbench.press('Paint')
  await workbench.table.click([1, 1])
  await expect.poll(async () => (await workbench.world()).terrain[1]).toBe('.f_..')
  await workbench.table.click([3, 1])
  await workbench.table.press('ArrowLeft', 'Enter')
  await expect.poll(async () => (await workbench.world()).terrain[1]).toBe('.fff.')
  await expect(page.locator('.problem')).toHaveCount(0)
})
