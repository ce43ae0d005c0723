import type { Browser } from '@playwright/test'
import { serveBareGame } from './bare-game.js'
import { optionsOf, settingsOf, TILE_SETS, writeTileSets } from './test-tiles.js'

export const TILES_VIEWPORT = { width: 1560, height: 420 }
/** For each set: its scale, and the centre of its first hex. */
const PLACES = { overhang: [2, 56, 102], skirt: [1, 572, 90], squashed: [0.7, 1108, 58] }

/** Opens the manual's picture of the three sets of tiles: with deposits and a way, with a border, and under fog. */
export async function withTilesPicture(browser: Browser, use) {
  const project = await serveBareGame()
  writeTileSets(project.site)
  const page = await browser.newPage({ viewport: TILES_VIEWPORT })
  await page.goto(`${project.url}game.html#CANVAS`)
  const sets = Object.entries(TILE_SETS).map(([name, { size, pixelArt }]) => ({
    name,
    pixelArt,
    caption: `${size.join(' × ')}, ${{ overhang: 'with an overhang', skirt: 'with a skirt', squashed: 'squashed, under fog' }[name]}`,
    place: PLACES[name],
    options: { ...optionsOf(name), fogColor: '#3a4658' },
    settings: settingsOf(name, {
      allocateChance: 0.3,
      resources: { wood: { where: { terrain: ['plains'] } } },
    }),
  }))
  await page.evaluate(
    async ([sets, size]) => {
      const hooks = {
        preload() {
          preloadHexMap(this)
          for (const { name } of sets) this.load.atlas(name, `${name}.png`, `${name}.json`)
        },
        create() {
          window.maps = sets.map(
            ({ name, pixelArt, caption, place: [scale, x, y], options, settings }, at) => {
              if (pixelArt) this.textures.get(name).setFilter(Phaser.Textures.FilterMode.NEAREST)
              this.add
                .text(264 + 516 * at, 388, caption, { font: '20px sans-serif', color: '#e8edf4' })
                .setOrigin(0.5)
              return new HexMap(this, makeWorld(settings), options).setPosition(x, y).setScale(scale)
            },
          )
        },
      }
      await start(hooks, { ...size, backgroundColor: '#232c3b' })
      const [first, second, third] = window.maps
      first.showPath([
        [0, 2],
        [1, 3],
        [2, 3],
        [3, 4],
        [4, 4],
      ])
      second
        .outline(
          [
            [1, 3],
            [2, 3],
            [2, 2],
            [3, 2],
            [2, 4],
          ],
          '#e4572e',
        )
        .outline(
          [
            [3, 3],
            [4, 3],
            [4, 4],
            [3, 4],
          ],
          '#5b2a86',
          'other',
        )
      third.setFog(([col, row]) => (col + row > 7 ? 'hidden' : col + row > 5 ? 'dim' : 'clear'))
      for (const map of window.maps) await grabSettled(map)
    },
    [sets, TILES_VIEWPORT],
  )
  await use(page)
  await page.close()
  project.close()
}
