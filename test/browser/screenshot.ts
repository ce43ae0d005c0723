// Retakes the pictures in docs/images: a few hints into a game on the shipped settings, the workbench, the presets,
// the examples and three kinds of tile.
import { chromium, type Page } from '@playwright/test'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import UPNG from 'upng-js'
import buildSite from './build-site.js'
import { launchOptions } from './chromium.js'
import { ColonyPage, nearest, playedColony } from './colony-page.js'
import { preset } from './fixture.js'
import { serveSite } from './site.js'
import { Table } from './table.js'
import { takeThumbnails } from './thumbnails.js'
import { withTilesPicture } from './tiles-picture.js'
import { Workbench } from './workbench-fixture.js'

const viewport = { width: 1440, height: 800 }
/** A palette makes the file a third of the size. */
const COLORS = 256

async function shoot(page: Page, name: string) {
  const png = UPNG.decode(await page.screenshot())
  const folder = new URL('../../docs/images/', import.meta.url)
  mkdirSync(folder, { recursive: true })
  writeFileSync(
    new URL(name, folder),
    Buffer.from(UPNG.encode(UPNG.toRGBA8(png), png.width, png.height, COLORS)),
  )
}

await buildSite()
const site = await serveSite()
const browser = await chromium.launch(launchOptions())
try {
  await withTilesPicture(browser, (page) => shoot(page, 'own-tiles.png'))
  await takeThumbnails(browser, site)
  // The other pictures show the new thumbnails.
  await buildSite()
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' })
  const table = new Table(page, site)
  await table.open()
  while ((await table.state()).players[0].stage === 0) await table.press('g')
  await table.press('g')
  const { deposits } = await table.world()
  await table.hover(deposits.filter(({ yields }) => yields.gold > 1)[0].cells[0])
  await table.settled()
  await shoot(page, 'game.png')

  const workbench = new Workbench(
    new Table(await browser.newPage({ viewport, reducedMotion: 'reduce' }), site),
  )
  await workbench.open(preset('ores'))
  await workbench.page
    .getByRole('region', { name: 'Why not here?' })
    .getByRole('combobox')
    .selectOption('Gold')
  const { terrain } = await workbench.table.world()
  await workbench.table.hover([terrain[7].lastIndexOf('f'), 7])
  await workbench.settled()
  await shoot(workbench.page, 'workbench.png')

  for (const [name, node] of [['ores', 'iron'], ['town', 'mine'], ['fair-four']]) {
    const table = new Table(await browser.newPage({ viewport, reducedMotion: 'reduce' }), site)
    await table.open(preset(name))
    const shown = (await table.world()).deposits.find((deposit) => deposit.node === node)
    if (shown) await table.hover(shown.cells[0])
    else await table.page.getByText('Each start’s access').click()
    await table.settled()
    await shoot(table.page, `${name}.png`)
  }

  const example = await browser.newPage({ viewport })
  site.write(readFileSync('test/shipped-settings.json', 'utf8'))
  await example.goto(`${site.url}examples/allocator/`)
  await example.getByRole('listitem').first().waitFor()
  await shoot(example, 'example-allocator.png')
  const colony = new ColonyPage(example)
  const played = playedColony(({ world }) => world.ticks >= 30)
  await colony.open(site, played)
  await colony.hover(nearest(played, (cell) => played.world.depositAt(cell)?.node === 'berries').at(-1))
  await shoot(example, 'example-colony.png')
} finally {
  await browser.close()
  site.close()
}
