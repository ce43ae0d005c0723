import { expect, test } from '@playwright/test'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'vite'
import { folderRoutes, IMAGE_TYPES, sendText } from '../../src/cli/folder-routes.js'
import { listen } from '../../src/cli/listen.js'
import { run } from '../../src/cli/run.js'
import { generateWorld, parseSettings } from '../../src/index.js'
import { depositColor, pixelsOf, terrainColor, writeColorCodedArt } from '../formats/pixels.js'

const TYPES = { ...IMAGE_TYPES, '.html': 'text/html', '.js': 'text/javascript', '.tmj': 'application/json' }
const PAGES = ['generator', 'tilemap']

let folder, site, server, url

// Someone else's Vite project, whose two pages are the two examples in the manual.
test.beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'hexlode-own-game-'))
  site = join(folder, 'dist')
  const examples = [...readFileSync('docs/your-own-game.md', 'utf8').matchAll(/```js\n([^]*?)```/g)]
  expect(examples).toHaveLength(PAGES.length)
  PAGES.forEach((name, at) => {
    writeFileSync(join(folder, `${name}.js`), `${examples[at][1]}\nwindow.game = game`)
    const page = `<!doctype html><body style="margin:0"><script type="module" src="${name}.js"></script>`
    writeFileSync(join(folder, `${name}.html`), page)
  })
  cpSync('assets/prefabs', join(folder, 'public', 'prefabs'), { recursive: true })
  await build({
    root: folder,
    configFile: false,
    logLevel: 'error',
    resolve: { alias: { hexlode: resolve('src/index.ts'), phaser: resolve('node_modules/phaser') } },
    build: { minify: false, rolldownOptions: { input: PAGES.map((name) => join(folder, `${name}.html`)) } },
  })
  writeColorCodedArt(folder)
  const routes = folderRoutes(site, TYPES)
  server = createServer((request, response) =>
    routes(request, response, () => sendText(response, 404, 'No.')),
  )
  url = await listen(server, { host: '127.0.0.1', port: 0 }, 0)
})

test.afterAll(() => {
  server?.closeAllConnections()
  server?.close()
  rmSync(folder, { recursive: true })
})

/** Opens a page, and waits until its scene has been drawn. */
async function open(page, name) {
  const errors = []
  page.on('pageerror', (error) => errors.push(error))
  await page.goto(`${url}${name}.html`)
  const isReady = () => window.game?.scene.scenes[0]?.children?.length > 0
  await expect.poll(async () => errors[0] ?? (await page.evaluate(isReady))).toBe(true)
  await page.evaluate(() => new Promise((drawn) => window.game.events.once('postrender', () => drawn())))
}

test("the manual's example draws the generator's deposits in another game, and a click harvests one", async ({
  page,
}) => {
  await open(page, 'generator')
  const world = generateWorld(parseSettings({ seed: 'meadow', resources: { gold: { limit: 8 } } }))
  const sprites = () =>
    page.evaluate(() =>
      window.game.scene.scenes[0].children
        .getAll('type', 'Image')
        .map(({ x, y, texture }) => ({ x, y, key: texture.key })),
    )
  const shown = await sprites()
  expect(shown.map(({ key }) => key)).toEqual(world.deposits().map((deposit) => world.prefabOf(deposit)))
  await page.mouse.click(shown[0].x, shown[0].y)
  await expect.poll(sprites).toEqual(shown.slice(1))
})

for (const orientation of ['pointy', 'flat']) {
  for (const [width, height] of [
    [11, 9],
    [12, 10],
  ]) {
    test(`Phaser's tilemap loader puts every deposit of a ${orientation} ${width}×${height} export on its hex`, async ({
      page,
    }) => {
      const settings = { seed: 1, map: { width, height, orientation } }
      writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings))
      expect(
        await run(['generate', join(folder, 'settings.json'), '--out', join(site, 'map.tmj')], process),
      ).toBe(0)
      await open(page, 'tilemap')

      const { tiles, sprites } = await page.evaluate(() => {
        const { children, cameras } = window.game.scene.scenes[0]
        const { worldView, zoom } = cameras.main
        const onScreen = (x, y) => [(x - worldView.x) * zoom, (y - worldView.y) * zoom]
        const tileOf = (tile) => ({
          ...tile.properties,
          at: onScreen(tile.pixelX + tile.width / 2, tile.pixelY + tile.height / 2),
        })
        const spriteOf = ({ name, x, y, data }) => ({ name, at: onScreen(x, y), ...data.getAll() })
        return {
          tiles: children.first.layer.data.map((row) => row.map(tileOf)),
          sprites: children.list.filter(({ data }) => data).map(spriteOf),
        }
      })
      const picture = pixelsOf(await page.screenshot())
      const world = generateWorld(parseSettings(settings))
      const { deposits, terrain } = world.toJSON()
      expect(deposits.length).toBeGreaterThan(10)
      expect(sprites).toHaveLength(deposits.length)
      deposits.forEach(({ node, cells: [[col, row]], yields }, index) => {
        const { at } = tiles[row][col]
        expect(sprites[index]).toMatchObject({ name: node, at, col, row, [`yields.${node}`]: yields[node] })
        expect(picture.at(...at)).toBe(depositColor(node, yields[node]))
      })
      expect([tiles[0].length, tiles.length]).toEqual([width, height])
      tiles.forEach((line, row) =>
        line.forEach(({ terrain: name, at: [x, y] }, col) => {
          expect(name).toBe(world.terrainAt([col, row]))
          expect(picture.at(x + 18, y)).toBe(terrainColor(terrain[row][col]))
        }),
      )
    })
  }
}
