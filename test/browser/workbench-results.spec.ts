import { readFileSync } from 'node:fs'
import { formatCsv, generateWorld, parseSettings, survey } from '../../src/index.js'
import { encodeLink } from '../../src/formats/link.js'
import { readTiledTerrain } from '../../src/formats/tiled/read-map.js'
import { preset, YARD } from './fixture.js'
import { Table } from './table.js'
import { expect, test } from './workbench-fixture.js'

/** Asks for more gold than some seeds can give. */
const CHANCY = {
  seed: 2,
  players: 2,
  resources: { gold: { limit: 4 } },
  sites: [{ node: 'gold', count: [0, 5] }],
}

test('a survey gives what the library gives, and opens its best, worst and failing seeds', async ({
  workbench,
  page,
}) => {
  const settings = parseSettings(CHANCY)
  const report = survey(settings, { seeds: 40 })
  await workbench.open(CHANCY)
  await workbench.press('Survey')
  await workbench.type(page.getByLabel('Seeds to try'), 40)
  await expect(page.getByText(`Tried 40 seeds: ${report.maps} maps, ${report.failed} failed.`)).toBeVisible()
  const heat = page.getByRole('img', { name: 'Heat map of gold' })
  await heat.scrollIntoViewIfNeeded()
  const isDrawn = (canvas: HTMLCanvasElement) =>
    canvas.toDataURL() !== (canvas.cloneNode() as HTMLCanvasElement).toDataURL()
  await expect.poll(() => heat.evaluate(isDrawn)).toBe(true)
  expect(JSON.parse(String((await workbench.download('Download the findings'))['survey.json']))).toEqual(
    report,
  )

  for (const [name, ranked] of [
    [/^Best/, report.best],
    [/^Worst/, report.worst],
  ] as const) {
    await workbench.press(name)
    expect(await workbench.world()).toEqual(generateWorld(settings, { seed: ranked?.seed }).toJSON())
  }
  await workbench.press('Keep this seed')
  expect(parseSettings(await workbench.text()).seed).toBe(report.worst?.seed)
  await workbench.press(`Seed ${report.failures[0].seed}`)
  await expect(page.locator('.trouble')).toContainText(report.failures[0].problem)
})

test('Cancel ends the worker of a survey, and keeps what it had found', async ({ workbench, page }) => {
  await workbench.open({ seed: 1, map: { width: 48, height: 48 } })
  await workbench.press('Survey')
  await workbench.type(page.getByLabel('Seeds to try'), 100_000)
  await expect(page.getByText(/^Tried [1-9]/)).toBeVisible()
  await expect(page.getByRole('progressbar', { name: 'Seeds tried' })).toBeVisible()
  await workbench.press('Cancel')
  await expect(page.getByText(/^Stopped after [1-9][\d,]* of 100,000 seeds/)).toBeVisible()
  await expect(workbench.button(/^Best/)).toBeVisible()
  await expect.poll(() => page.workers().length).toBe(0)
})

test('a link opens the same world in a fresh profile, whatever the settings there', async ({
  workbench,
  page,
  browser,
  site,
}) => {
  await workbench.open()
  await workbench.type(workbench.limit('Gold'), 7)
  await workbench.press('Another seed', 'Files', 'Copy a link to this world')
  const link = await page.getByLabel('Share link').inputValue()
  const world = await workbench.world()

  site.write('{ broken')
  const receiver = new Table(await browser.newPage(), site)
  await receiver.open(undefined, new URL(link).hash)
  expect(await receiver.world()).toEqual(world)
  await expect(receiver.page.getByRole('region', { name: 'Pack' })).toBeVisible()
  await expect(receiver.page.getByRole('alert')).toContainText('A world from a link')
  await receiver.page.close()
})

test("a link leaves the receiver's game and file alone, and one that is cut off is named as such", async ({
  workbench,
  table,
  page,
  site,
}) => {
  const link = encodeLink({ text: JSON.stringify({ ...YARD, allocateChance: 0.9 }), seed: 'theirs' })
  await table.open(YARD)
  await table.click([3, 2])
  const own = await table.state()

  await page.goto(site.url + link)
  await expect(page.getByRole('alert')).toContainText('A world from a link')
  await table.settled()
  await table.click([2, 4])
  expect(await table.state()).toMatchObject({ seed: 'theirs', players: [{ at: [2, 4] }] })
  await workbench.enter()
  await expect(page.getByRole('spinbutton', { name: 'Chance' })).toHaveValue('0.9')
  await expect(workbench.button('Save')).toHaveCount(0)
  await page.getByRole('link', { name: 'Back to your own map' }).click()
  await page.waitForURL(site.url)
  await table.settled()
  expect(await table.state()).toEqual(own)

  await page.goto(site.url + link.slice(0, -20))
  await expect(page.getByRole('alert')).toContainText('This link is cut off')
})

test('the map is exported in each format, and its Tiled map comes back as terrain', async ({
  workbench,
  page,
}) => {
  const settings = { seed: 'out', map: { width: 9, height: 7, orientation: 'flat' } }
  const world = generateWorld(parseSettings(settings))
  await workbench.open(settings)
  await workbench.press('Files')
  expect(JSON.parse(String((await workbench.download(/^JSON/))['map-out.json']))).toEqual(world.toJSON())
  expect(String((await workbench.download(/^CSV/))['map-out.csv'])).toBe(formatCsv(world))
  const png = (await workbench.download(/^PNG/))['map-out.png']
  const colors = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${base64}`)).blob())
    const context = new OffscreenCanvas(64, 64).getContext('2d') as OffscreenCanvasRenderingContext2D
    context.drawImage(image, 0, 0, 64, 64)
    return new Set(new Uint32Array(context.getImageData(0, 0, 64, 64).data.buffer)).size
  }, png.toString('base64'))
  expect(colors).toBeGreaterThan(300)
  await expect(page.getByRole('alert')).toHaveCount(0)

  const tiled = await workbench.download(/^Tiled/, 2)
  expect(Object.keys(tiled).sort()).toEqual(['map-out.tileset.png', 'map-out.tmj'])
  await workbench.drop({ 'other.json': '{ "seed": "in", "map": { "width": 20 } }' })
  await workbench.drop({ 'map-out.tmj': tiled['map-out.tmj'] })
  const { terrain, orientation } = world.toJSON()
  expect(await workbench.world()).toMatchObject({ seed: 'in', terrain, orientation })
})

test('the PNG shows what the SVG shows', async ({ workbench, page }) => {
  await workbench.open({ ...JSON.parse(preset('town')), seed: 'out' })
  await workbench.press('Files')
  const svg = (await workbench.download(/^SVG/))['map-out.svg'].toString('base64')
  const png = (await workbench.download(/^PNG/))['map-out.png'].toString('base64')
  const shareThatDiffers = await page.evaluate(
    async (sources) => {
      const [one, other] = await Promise.all(
        sources.map(async (src) => {
          const image = Object.assign(new Image(), { src })
          await image.decode()
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
          context.drawImage(image, 0, 0)
          return context.getImageData(0, 0, image.width, image.height).data
        }),
      )
      return one.filter((level, at) => !(Math.abs(level - other[at]) < 32)).length / one.length
    },
    [`data:image/svg+xml;base64,${svg}`, `data:image/png;base64,${png}`],
  )
  expect(shareThatDiffers).toBeLessThan(0.0005)
})

test('a .tmx file that is dropped on the game becomes the terrain, with a tileset that comes along', async ({
  workbench,
  page,
}) => {
  const tmx = readFileSync(new URL('../formats/samples/infinite-zstd.tmx', import.meta.url), 'utf8')
  const { terrain } = readTiledTerrain(tmx).map
  await workbench.table.open({ seed: 'in', players: 0 })
  await workbench.drop({ 'saved.tmx': tmx })
  await expect(page.getByRole('alert')).toContainText('saved.tmx is now the terrain')
  expect(await workbench.world()).toMatchObject({ seed: 'in', terrain })
  await workbench.press('Undo')
  expect((await workbench.world())?.width).toBe(15)

  const [tileset] = /<tileset[^]*<\/tileset>/.exec(tmx)
  const apart = tmx.replace(tileset, '<tileset firstgid="1" source="../art/ground.tsx"/>')
  await workbench.drop({ 'alone.tmx': apart })
  await expect(page.getByRole('alert')).toContainText(/alone.tmx was not opened.*ground.tsx/)
  await workbench.drop({ 'apart.tmx': apart, 'ground.tsx': tileset })
  expect(await workbench.world()).toMatchObject({ terrain })
})

test('an export can be cancelled, which ends its worker and leaves the next free to run', async ({
  workbench,
  page,
  context,
}) => {
  await workbench.open(YARD)
  await workbench.press('Files')
  // The worker is kept waiting for its art, so that the test is in time on a machine of any speed.
  await context.route('**/terrain/*.svg', () => {}, { times: 1 })
  await workbench.button(/^SVG/).click()
  await expect(page.getByRole('progressbar', { name: 'Exporting the map' })).toBeVisible()
  await expect.poll(() => page.workers().length).toBe(1)
  await workbench.press('Cancel')
  await expect.poll(() => page.workers().length).toBe(0)
  await expect(page.locator('.notice')).toHaveCount(0)
  expect(Object.keys(await workbench.download(/^CSV/))).toEqual(['map-yard.csv'])
})

test('a name that looks like markup stays text, in the page and in the SVG', async ({ workbench, page }) => {
  const name = '<img src=x onerror=console.log(1)>'
  await workbench.open({
    seed: name,
    nodes: { vein: { name, yields: { gold: 1 } } },
    sites: [{ node: 'vein' }],
  })
  await workbench.unfold('resources')
  await workbench.type(page.getByLabel('Name of a new resource'), name)
  await expect(page.getByRole('slider', { name })).toBeVisible()
  await workbench.press('Text', 'Survey')
  await workbench.type(page.getByLabel('Seeds to try'), 2)
  await expect(page.getByRole('heading', { name })).toBeVisible()
  await expect(page.locator('[onerror]')).toHaveCount(0)

  await workbench.press('Files')
  const [svg] = Object.values(await workbench.download(/^SVG/))
  const drawn = await page.evaluate((text) => {
    const drawing = new DOMParser().parseFromString(text, 'image/svg+xml')
    const strays = drawing.querySelectorAll('parsererror, img, script, [onerror]').length
    return { strays, words: drawing.documentElement.textContent }
  }, String(svg))
  expect(drawn).toEqual({ strays: 0, words: expect.stringContaining(name) })
})
