// Retakes docs/images/game.png: the shipped settings, a few hints into a game.
import { chromium } from '@playwright/test'
import { mkdirSync, writeFileSync } from 'node:fs'
import UPNG from 'upng-js'
import buildSite from './build-site.js'
import { launchOptions } from './chromium.js'
import { serveSite } from './site.js'
import { Table } from './table.js'

const viewport = { width: 1440, height: 800 }
/** A palette makes the file a third of the size. */
const COLORS = 256

await buildSite()
const site = await serveSite()
const browser = await chromium.launch(launchOptions())
try {
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' })
  const table = new Table(page, site)
  await table.open()
  while ((await table.state()).players[0].stage === 0) await table.press('g')
  await table.press('g')
  const { deposits } = await table.world()
  await table.hover(deposits.filter(({ yields }) => yields.gold > 1)[0].cells[0])
  await table.settled()

  const pixels = UPNG.toRGBA8(UPNG.decode(await page.screenshot()))
  const folder = new URL('../../docs/images/', import.meta.url)
  mkdirSync(folder, { recursive: true })
  writeFileSync(
    new URL('game.png', folder),
    Buffer.from(UPNG.encode(pixels, viewport.width, viewport.height, COLORS)),
  )
} finally {
  await browser.close()
  site.close()
}
