import { pixelsOf, pngOf } from '../formats/pixels.js'
import { expect, test } from './workbench-fixture.js'

const TILESET = `<tileset name="art" tilewidth="32" tileheight="32" columns="4" tilecount="4">
  <image source="pictures/sheet.png" width="128" height="32"/><tile id="0" class="Ocean"/><tile id="1" class="Grass"/></tileset>`
const layer = (name, gids) =>
  `<layer name="${name}" width="5" height="3"><data encoding="csv">${gids}</data></layer>`
const MAP = `<map orientation="hexagonal" width="5" height="3"><tileset firstgid="1" source="../art.tsx"/>
  ${layer('terrain', '1,2,2,2,2, 1,2,3,3,2, 0,2,2,2,2')}${layer('Lakes', '0,0,0,0,1, 0,0,0,0,0, 0,0,0,0,0')}</map>`
const SHEET = Buffer.from(
  pngOf(
    `<svg xmlns="http://www.w3.org/2000/svg" width="128" height="32">${['#0000ff', '#00ff00', '#ff0000']
      .map((fill, at) => `<rect x="${32 * at}" width="32" height="32" fill="${fill}"/>`)
      .join('')}</svg>`,
  ),
)

const terrainAt = (page, cell) =>
  page.evaluate((cell) => window.hexlodeWorkbench?.preview.state.world?.terrainAt(cell), cell)

test('a dropped map lists its kinds of tile, and each choice changes the map and can be undone', async ({
  workbench,
  page,
}) => {
  await workbench.open('{\n  // Mine.\n  "seed": "in", "players": 1\n}')
  await workbench.drop({ 'isle.tmx': MAP, 'art.tsx': TILESET, 'sheet.png': SHEET })
  const list = page.getByRole('region', { name: 'Tiles of the opened map' })
  await expect(list.getByRole('listitem')).toHaveText([
    /Grass10 hexes/,
    /no tile1 hex/,
    /Ocean2 hexes/,
    /tile 22 hexes/,
  ])
  const picture = list.getByRole('listitem').last().locator('svg').first()
  await expect.poll(async () => pixelsOf(await picture.screenshot()).at(20, 20)).toBe('#ff0000')

  const menu = list.getByRole('combobox', { name: 'Terrain of tile 2' })
  await menu.selectOption({ label: 'hills' })
  await expect.poll(() => terrainAt(page, [2, 1])).toBe('hills')
  expect(await workbench.text()).toMatch(/\/\/ Mine\.[^]*"hills": \{\s*"tiles": \[2\]/)
  expect(await workbench.text()).not.toContain('tile 2')
  await menu.selectOption({ label: 'Like mountain' })
  await expect.poll(() => terrainAt(page, [2, 1])).toBe('tile 2')
  expect(await workbench.text()).toContain('"like": "mountain"')
  await workbench.press('Undo')
  await expect(menu.locator('option:checked')).toHaveText('hills')

  await expect(list).toContainText('there is terrain on "Lakes" too')
  await list.getByRole('checkbox', { name: /Lakes/ }).click()
  await expect.poll(() => terrainAt(page, [4, 0])).toBe('Ocean')
  await workbench.press('Done')
  await expect(list).toHaveCount(0)
})

test('a tileset may follow its map', async ({ workbench, page }) => {
  await workbench.open({ seed: 'in' })
  await workbench.drop({ 'isle.tmx': MAP })
  await expect(page.getByRole('alert')).toContainText(/isle.tmx was not opened.*art.tsx/)
  await page
    .locator('.files-pane input[type=file]')
    .setInputFiles({ name: 'art.tsx', mimeType: 'text/xml', buffer: Buffer.from(TILESET) })
  await expect.poll(() => terrainAt(page, [0, 0])).toBe('Ocean')
})

test("a world's JSON, rows of letters and a CSV become the terrain, and another file gets the list of forms", async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'in', players: 0 })
  await workbench.drop({ 'sheet.csv': 'Sea;Tundra\r\nTundra;\r\n' })
  expect([await terrainAt(page, [1, 0]), await terrainAt(page, [1, 1])]).toEqual(['Tundra', undefined])
  const world = JSON.stringify(await workbench.world())
  await workbench.drop({ 'rows.txt': '~ . f\n h 1 .\n' })
  expect(await workbench.world()).toMatchObject({ terrain: ['~.f', 'h..'], starts: [[1, 1]] })
  await workbench.press('Undo', 'Undo')
  await workbench.drop({ 'world.json': world })
  expect(await terrainAt(page, [0, 0])).toBe('Sea')
  await workbench.drop({ 'sheet.xlsx': 'PK\x03\x04' })
  await expect(page.getByRole('alert')).toContainText(/not text.*Tiled.*JSON.*letters.*CSV/)
})

test("one map's starts are not kept for the next, dropped or generated", async ({ workbench, page }) => {
  await workbench.open({ seed: 'in' })
  const marked = { 'marked.txt': '1.......\n........\n.......2\n' }
  await workbench.drop(marked)
  expect(await workbench.text()).toContain('"starts"')
  await workbench.drop({ 'small.txt': '....\n....\n' })
  expect(await workbench.world()).toMatchObject({ width: 4, starts: { length: 2 } })

  await workbench.drop(marked)
  await workbench.press('Tune')
  await workbench.unfold('map')
  await page.getByRole('combobox', { name: 'Terrain', exact: true }).selectOption('plains')
  await expect.poll(() => workbench.text()).not.toContain('"starts"')
})

const NUMBERED = { 'first.csv': '1,1,1,1\n1,2,3,1\n1,1,1,1\n' }
const menuOf = (page, tile) => page.getByRole('combobox', { name: `Terrain of tile ${tile}` })

test("a map's corrections are its own, and its notice ends with the next change", async ({
  workbench,
  page,
}) => {
  await workbench.open({
    seed: 'in',
    players: 1,
    terrains: { marsh: { tiles: [3] } },
    map: { shape: 'rectangle' },
  })
  await workbench.drop(NUMBERED)
  await expect(page.getByRole('alert')).toContainText(/map.shape is removed.*tile 3 as marsh/)
  const middle = async () => [await terrainAt(page, [1, 1]), await terrainAt(page, [2, 1])]
  await menuOf(page, 2).selectOption({ label: 'Like water' })
  await expect(page.getByRole('alert')).toHaveCount(0)
  await menuOf(page, 3).selectOption({ label: 'hills' })
  await expect.poll(middle).toEqual(['tile 2', 'hills'])

  await workbench.drop({ 'second.csv': '4,4,4\n4,2,3\n' })
  expect(await middle()).toEqual(['tile 2', 'marsh'])
  const { terrains } = JSON.parse(await workbench.text())
  expect(Object.keys(terrains).sort()).toEqual(['marsh', 'tile 2', 'tile 4'])
  expect(terrains['tile 2'].like).toBeUndefined()
  await workbench.press('Undo')
  await expect(page.getByRole('alert')).toHaveCount(0)
  await expect(menuOf(page, 3).locator('option:checked')).toHaveText('hills')

  await workbench.press('Redo')
  await workbench.drop(NUMBERED)
  expect(await middle()).toEqual(['tile 2', 'hills'])
  expect(JSON.parse(await workbench.text()).terrains['tile 2'].like).toBe('water')
})

test('the list of tiles outlives broken settings and painting, and a tile can be no hex', async ({
  workbench,
  page,
}) => {
  const resources = { gold: { where: { terrain: ['tile 3', 'tile 9'] } } }
  await workbench.table.open({ seed: 'in', map: { width: 4, height: 3, terrain: 'plains' } })
  await workbench.drop({ 'mine.json': JSON.stringify({ seed: 'in', resources }) })
  await workbench.drop(NUMBERED)
  await expect(menuOf(page, 3)).toBeVisible()
  await workbench.press('Show me')
  await workbench.setting('resources.gold.where.terrain').getByLabel('tile 9').click()
  await workbench.press('Paint')
  await workbench.table.click([0, 0])
  const { starts } = await workbench.world()

  await workbench.press('Files')
  await menuOf(page, 2).selectOption({ label: 'No hex' })
  await expect.poll(() => terrainAt(page, [1, 1])).toBeUndefined()
  await menuOf(page, 3).selectOption({ label: 'hills' })
  await expect.poll(() => terrainAt(page, [2, 1])).toBe('hills')
  await expect(menuOf(page, 2).locator('option:checked')).toHaveText('No hex')
  expect([await terrainAt(page, [0, 0]), await terrainAt(page, [1, 1])]).toEqual(['forest', undefined])
  expect((await workbench.world()).starts).toEqual(starts)
})

test('doubts about a map are in its notice, and stay under its list until they are settled', async ({
  workbench,
  page,
}) => {
  await workbench.open({ seed: 'in', players: 0 })
  await workbench.drop({ 'isle.csv': '0,0,0,1\n0,1,1,lava_field\n' })
  const list = page.getByRole('region', { name: 'Tiles of the opened map' })
  const [unknown, doubt] = ['No terrain is recognised on 7 of the 8 hexes', '"lava_field" (read as walkable)']
  for (const text of [unknown, doubt]) await expect(page.getByText(text)).toHaveCount(2)
  await list.getByRole('combobox', { name: 'Terrain of tile 0' }).selectOption({ label: 'Like water' })
  await expect(list).not.toContainText('No terrain is recognised')
  await expect(list).toContainText(doubt)
  await list.getByRole('combobox', { name: /lava_field/ }).selectOption({ label: 'Like mountain' })
  await expect(list).not.toContainText(doubt)
})
