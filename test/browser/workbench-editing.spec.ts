import { generateWorld, parseSettings } from '../../src/index.js'
import { preset, YARD } from './fixture.js'
import { expect, test } from './workbench-fixture.js'

const NOTED = `{
  // Keep the trees thick.
  "Resources": { "WOOD": { "Limit": 60 } }, /* the rest are as they come */
  "seed": "noted",
  "allocateChance": "70%"
}
`
const worldOf = (text) => generateWorld(parseSettings(text)).toJSON()

test('the map follows a slider as it moves, the camera and the comments stay, and Undo takes back the drag', async ({
  workbench,
  page,
}) => {
  const loaded: string[] = []
  page.on('request', (request) => loaded.push(request.url()))
  await workbench.table.open(NOTED)
  expect(loaded.join()).not.toMatch(/workbench|opened-link/)
  await workbench.enter()
  expect(loaded.join()).toMatch(/workbench/)
  expect(loaded.join()).not.toMatch(/text-editor|export-world|read-map/)

  // Shown afresh at this zoom, as it will be for the second picture below: a label's pixels depend on that.
  await workbench.press('Zoom in', 'Paint', 'Tune')
  const camera = await workbench.table.pointOf([3, 3])
  const slider = page.getByRole('slider', { name: 'Wood' })
  const { x, y, width, height } = (await slider.boundingBox()) as DOMRect
  await page.mouse.move(x + width * 0.6, y + height / 2)
  await page.mouse.down()
  for (const share of [0.15, 0.07]) {
    await page.mouse.move(x + width * share, y + height / 2)
    await workbench.settled()
    const limit = await slider.inputValue()
    expect(Number(limit)).toBeLessThan(share * 100)
    expect(await workbench.text()).toBe(NOTED.replace('60', limit))
    expect(await workbench.world()).toEqual(worldOf(NOTED.replace('60', limit)))
    await expect(workbench.limit('Wood')).toHaveValue(limit)
  }
  await page.mouse.up()
  expect(await workbench.table.pointOf([3, 3])).toEqual(camera)
  const dragged = await workbench.text()
  // Only what changes is painted again, which must give the picture that painting all of it does.
  const picture = async () => {
    // The rings on the changed hexes go with this count.
    await expect(page.getByText(/hex(es)? changed/)).toHaveCount(0)
    await workbench.settled()
    return page.evaluate(() => window.hexlode.view.game.canvas.toDataURL())
  }
  const patched = await picture()
  await workbench.press('Paint', 'Tune')
  expect((await picture()) === patched).toBe(true)

  await workbench.press('Undo')
  expect([await workbench.text(), await workbench.world()]).toEqual([NOTED, worldOf(NOTED)])
  await page.keyboard.press('Control+Shift+Z')
  await expect.poll(() => workbench.text()).toBe(dragged)
  await page.getByRole('slider', { name: 'Chance' }).press('ArrowLeft')
  expect(await workbench.text()).toContain('"69%"')
})

test('an error in the text is marked on its line, over the last good map', async ({ workbench, page }) => {
  const text = NOTED.replaceAll('\n', '\r\n')
  await workbench.open(text)
  await workbench.press('Text')
  await page.locator('.cm-line', { hasText: '"seed"' }).click()
  await page.keyboard.press('End')
  await page.keyboard.insertText(' "playrs": 2,')

  await expect(page.getByRole('list', { name: 'Problems' })).toHaveText(
    'Line 4 Unknown key "playrs". Did you mean "players"?',
  )
  await expect(page.locator('.cm-line').nth(3).locator('.cm-lintRange-error')).toHaveText('"playrs"')
  await expect(page.getByText('The last good map')).toBeVisible()
  expect(await workbench.world()).toEqual(worldOf(NOTED))
  expect(await workbench.text()).toBe(text.replace('"noted",', '"noted", "playrs": 2,'))

  await page.keyboard.insertText(',')
  await workbench.press('Tune')
  await expect(workbench.limit('Wood')).toBeDisabled()
  await workbench.press('Open the text')
  await expect(page.getByRole('textbox', { name: 'Settings text' })).toBeFocused()
  for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z')
  await expect(page.getByRole('list', { name: 'Problems' })).toBeHidden()
  await expect(page.getByRole('textbox', { name: 'Settings text' })).not.toContainText('playrs')
})

for (const [size, side] of [
  ['small', 12],
  ['large', 60],
] as const) {
  test(`on a ${size} map, a setting that cannot be met shows why beside its control`, async ({
    workbench,
  }) => {
    await workbench.open({ seed: 1, map: { width: side, height: side }, sites: [{ node: 'gold', count: 8 }] })
    const good = await workbench.world()
    await workbench.type(workbench.limit('Gold'), 3)
    await expect(workbench.setting('resources.gold.limit')).toContainText('sites[0].count Cannot be met')
    await expect(workbench.setting('resources.gold.limit')).not.toContainText('placed of')
    expect(await workbench.world()).toEqual(good)

    await workbench.press('Show me')
    const count = workbench.setting('sites[0].count')
    await expect(count).toBeFocused()
    await expect(count).toContainText('resources.gold.limit')
    await workbench.type(count.getByLabel('Count, highest'), 1)
    await expect(workbench.page.locator('.problem')).toHaveCount(0)
    expect((await workbench.world())?.totals.gold).toBe(3)
  })
}

test('things are added, renamed with their uses, and deleted after a look at what goes with them', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'made' })
  for (const [section, noun, name] of [
    ['properties', 'property', 'depth'],
    ['resources', 'resource', 'iron'],
    ['nodes', 'node', 'lode'],
  ]) {
    await workbench.unfold(section)
    await workbench.type(page.getByLabel(`Name of a new ${noun}`), name)
  }
  const lode = workbench.setting('nodes.lode')
  for (const name of ['Add Iron', 'Add Properties', 'Add Depth', 'Add Where', 'Add Spacing'])
    await lode.getByRole('button', { name, exact: true }).click()
  await workbench.unfold('tables', 'sites', 'spawners')
  await workbench.press('Add Table for hills', 'Add Site', 'Add Spawner', 'Add Decay')
  await workbench.setting('tables.hills').getByRole('button', { name: 'Add Lode' }).click()
  await workbench.setting('sites[0].node').getByRole('combobox').selectOption('lode')
  await workbench.setting('spawners[0].kind').getByRole('combobox').selectOption('cluster')
  await workbench.type(page.getByLabel('Size, highest'), 6)

  await workbench.type(page.getByLabel('Rename lode'), 'Wood')
  await expect(lode).toContainText('The name “wood” is taken')
  await workbench.type(page.getByLabel('Rename lode'), 'seam')
  const settings = parseSettings(await workbench.text())
  expect(settings).toMatchObject({
    nodes: { seam: { yields: { iron: 1 }, properties: { depth: 1 }, where: { spacing: 2 } } },
    tables: { hills: { weights: { seam: 1 } } },
    sites: [{ node: 'seam' }],
    spawners: [{ kind: { cluster: { size: [2, 6] } }, decay: { after: 30 } }],
  })
  expect(await workbench.world()).toEqual(generateWorld(settings).toJSON())

  await workbench.press('Delete this node')
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([
    'tables.hills.weights.seam',
    'sites[0]',
  ])
  await workbench.press('Delete them all', 'Delete this spawner')
  const { nodes, sites, spawners } = parseSettings(await workbench.text())
  expect([nodes, sites, spawners]).toEqual([{}, [], []])
})

test('terrain, the town and starts are painted into drawn rows, by mouse and by keyboard', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'paint', players: 1, map: { width: 9, height: 7, terrain: 'plains' } })
  const rows = async () => parseSettings(await workbench.text()).map.terrain as string[]
  const use = (brush) => page.getByRole('radio', { name: brush }).check()
  await workbench.press('Paint')
  await use('Start 1')
  await workbench.table.click([1, 1])
  await use('Hills')
  await workbench.stroke([2, 3], [6, 3])
  await use('Start 2')
  await workbench.table.click([7, 1])
  await use('Town')
  await workbench.table.click([4, 1])
  await workbench.table.press('ArrowRight', 'Enter')
  await workbench.table.press('ArrowDown', 'Enter')
  expect((await rows()).slice(1, 4)).toEqual(['.1.....2.', '.....T...', '..hhhhh..'])
  expect((await workbench.world())?.starts).toEqual([
    [1, 1],
    [7, 1],
  ])

  await use('Water')
  await workbench.stroke([3, 0], [3, 1], [3, 2], [3, 3], [3, 4], [3, 5], [3, 6])
  await expect(page.getByRole('complementary')).toContainText('walled in')
  await workbench.press('Undo')
  expect((await rows())[3]).toBe('..hhhhh..')
  await expect(page.locator('.problem')).toHaveCount(0)
})

test('"Why not here?" darkens barred hexes, names their rule, and leads to its control', async ({
  workbench,
  page,
}) => {
  await workbench.open({ ...YARD, allocateChance: 0, resources: { gold: { where: { terrain: ['hills'] } } } })
  const lightAt = async (cell) =>
    page.evaluate(
      ({ x, y }) => {
        const [red, green, blue] = window.hexlode.view.game.context.getImageData(x, y, 1, 1).data
        return red + green + blue
      },
      await workbench.table.pointOf(cell),
    )
  const before = [await lightAt([5, 1]), await lightAt([4, 4])]
  const card = page.getByRole('region', { name: 'Why not here?' })
  await card.getByRole('combobox').selectOption('Gold')
  await expect(card).toContainText('Open on 1 hex')
  await workbench.settled()
  expect(await lightAt([5, 1])).toBe(before[0])
  expect(await lightAt([4, 4])).toBeLessThan(before[1] * 0.6)

  await workbench.table.hover([5, 1])
  await expect(card).toContainText('It may lie here')
  await workbench.table.click([4, 4])
  await card.hover()
  await workbench.press('resources.gold.where.terrain')
  await expect(workbench.setting('resources.gold.where.terrain')).toBeFocused()
  await card.getByRole('combobox').selectOption('Off')
  await expect(card.getByRole('button')).toBeHidden()
  await workbench.settled()
  expect(await lightAt([4, 4])).toBe(before[1])
})

test('a preset takes the place of the settings until it is undone', async ({ workbench }) => {
  await workbench.open(NOTED)
  await workbench.press('Files', /^Ores/)
  await expect.poll(() => workbench.world()).toEqual(worldOf(preset('ores')))
  expect(await workbench.text()).not.toContain('$schema')
  await workbench.press('Undo')
  expect(await workbench.world()).toEqual(worldOf(NOTED))
})
