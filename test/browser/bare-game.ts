import { expect, test } from '@playwright/test'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import UPNG from 'upng-js'
import { serveOwnGame } from './your-own-game-project.js'

export const RED = '#ff0000'

/** The newest Phaser, and the oldest of each line that the package admits. */
const PHASERS = [
  { name: 'phaser', version: '4.3', renderers: ['CANVAS', 'WEBGL'] },
  { name: 'phaser40', version: '4.0', renderers: ['CANVAS', 'WEBGL'] },
  { name: 'phaser3', version: '3.90', renderers: ['CANVAS', 'WEBGL'] },
]

/** Serves `bare-game-page.js` as `game.html`, beside a red square, `red.svg`. */
export async function serveBareGame(phaser = 'phaser') {
  const game = readFileSync(new URL('bare-game-page.js', import.meta.url), 'utf8')
  const project = await serveOwnGame({ game }, phaser)
  writeFileSync(
    join(project.site, 'red.svg'),
    `<svg xmlns="http://www.w3.org/2000/svg" width="32" height="32"><rect width="32" height="32" fill="${RED}"/></svg>`,
  )
  return project
}

/**
 * Defines some tests for each Phaser and renderer. Each starts on the bare game's page, and fails unless it leaves
 * `complaints` empty. `site()` is the folder that is served.
 */
export function onEachPhaser(define) {
  for (const { name, version, renderers } of PHASERS) {
    test.describe(`on stock Phaser ${version}`, () => {
      let project
      test.beforeAll(async () => void (project = await serveBareGame(name)))
      test.afterAll(() => project?.close())

      for (const renderer of renderers) {
        test.describe(renderer, () => {
          const complaints = []
          test.use({ viewport: { width: 640, height: 480 }, hasTouch: true })
          test.beforeEach(async ({ page }) => {
            complaints.length = 0
            page.on('pageerror', (error) => complaints.push(error.stack))
            // Chromium remarks on drawing WebGL in software.
            page.on(
              'console',
              (message) => /WebGL|GL Driver/.test(message.text()) || complaints.push(message.text()),
            )
            await page.goto(`${project.url}game.html#${renderer}`)
          })
          test.afterEach(() => expect(complaints).toEqual([]))
          define({ version, renderer, complaints, site: () => project.site })
        })
      }
    })
  }
}

/** Starts a game whose scene is one fitted map with its camera enabled, as `map`. */
export function openMap(page, settings, options = undefined, config = undefined) {
  return page.evaluate((given) => startMap(...given), [settings, options, config])
}

/** The page's colour at any point, as `#rrggbb`. */
export async function screenColors(page) {
  const png = UPNG.decode(await page.screenshot())
  const bytes = Buffer.from(UPNG.toRGBA8(png)[0])
  return ({ x, y }) => {
    const at = 4 * (Math.round(y) * png.width + Math.round(x))
    return `#${bytes.toString('hex', at, at + 3)}`
  }
}
