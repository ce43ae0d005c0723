// Retakes the presets' small pictures in assets/thumbnails, from the page itself.
import type { Browser } from '@playwright/test'
import { mkdirSync, writeFileSync } from 'node:fs'
import { PRESETS } from '../../src/page/generation/presets.js'
import type { Site } from './site.js'
import { Table } from './table.js'

const SIZE = { width: 240, height: 160 }
/** The map is drawn this many times larger and then shrunk, which keeps its art from turning into marks. */
const SCALE = 4
/** All of them are in the first load. */
const QUALITY = 0.4

export async function takeThumbnails(browser: Browser, site: Site) {
  const folder = new URL('../../assets/thumbnails/', import.meta.url)
  mkdirSync(folder, { recursive: true })
  const viewport = { width: SIZE.width * SCALE, height: SIZE.height * SCALE }
  const page = await browser.newPage({ viewport, reducedMotion: 'reduce' })
  const table = new Table(page, site)
  for (const name of Object.keys(PRESETS)) {
    await table.open(undefined, `?preset=${name}`)
    await page.addStyleTag({ content: '#map { position: fixed !important; inset: 0; z-index: 9 }' })
    await page.waitForFunction((width) => window.hexlode.view.game.canvas.width === width, viewport.width)
    await page.evaluate(() => {
      const { view } = window.hexlode
      view.setOverlay('hint')
      view.setInsets({})
      view.input.fit()
      // Nearer in, deposits can be made out, and one island differs from another.
      view.input.zoomBy(Math.min(2.2, Math.max(1.2, 40 / view.viewport.hexRadius)))
    })
    await table.settled()
    const dataUrl = await page.evaluate(
      ({ size, quality }) => {
        const canvas = Object.assign(document.createElement('canvas'), size)
        const context = canvas.getContext('2d')
        context.imageSmoothingQuality = 'high'
        context.drawImage(window.hexlode.view.game.canvas, 0, 0, size.width, size.height)
        return canvas.toDataURL('image/webp', quality)
      },
      { size: SIZE, quality: QUALITY },
    )
    writeFileSync(new URL(`${name}.webp`, folder), Buffer.from(dataUrl.split(',')[1], 'base64'))
  }
  await page.close()
}
