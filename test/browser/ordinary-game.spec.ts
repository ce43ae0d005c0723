// HexMap among the things that any Phaser game has: other scenes, a following camera, pixel art and fades.
import { expect, test } from '@playwright/test'
import { onEachPhaser, openMap, RED } from './bare-game.js'

const FIELD = { seed: 1, players: 0, map: { width: 60, height: 60, terrain: 'plains' } }
const MAGENTA = { backgroundColor: '#ff00ff' }

onEachPhaser(({ renderer }) => {
  test("a HUD keeps a preloaded prefab when the map's scene restarts, or its key goes to other art", async ({
    page,
  }) => {
    await openMap(page, { seed: 1 })
    const seen = await page.evaluate(async () => {
      const hud = game.scene.add('hud', {}, true)
      hud.add.rectangle(100, 100, 200, 200, 0)
      const { texture } = hud.add.image(100, 100, 'Resource_Wood_Two')
      // How many pixels of the HUD's black square the image covers.
      const covered = (picture) => 200 * 200 - countOf(picture, 0)
      const sizes = [covered(await grab())]
      await new Promise((created) => scene.scene.restart() && scene.events.once('create', created))
      sizes.push(covered(await grab()))
      const isSame = game.textures.get('Resource_Wood_Two') === texture
      map.setWorld(
        makeWorld({ seed: 1, resources: { wood: { sprites: ['red.svg', 'red.svg', 'red.svg'] } } }),
      )
      sizes.push(covered(await grabSettled()))
      map.setWorld(makeWorld({ seed: 1 }))
      return { sizes, isSame, isBack: game.textures.get('Resource_Wood_Two') === texture }
    })
    expect(seen.sizes[0]).toBeGreaterThan(2000)
    expect(seen).toEqual({ sizes: Array(3).fill(seen.sizes[0]), isSame: true, isBack: true })
  })

  test('no frame has a hole, or lacks a deposit, when the camera follows a hero or shakes', async ({
    page,
  }) => {
    await openMap(page, FIELD, {}, MAGENTA)
    const faults = await page.evaluate(async () => {
      const camera = scene.cameras.main.setZoom(1)
      const hero = { x: 0, y: 0 }
      camera.startFollow(hero)
      const faults = []
      const cells = map.world.deposits().map(({ cells }) => cells[0])
      for (const cell of [cells[0], cells[1], cells.at(-1), cells[cells.length >> 1]]) {
        for (const step of [0, 130]) {
          const { x, y } = map.centerOf(cell)
          Object.assign(hero, { x: x + step, y })
          const bare = countOf(await grab(), 0xff00ff)
          // Not `spriteAt`, which would bring the map up to date itself.
          const hasImage = map.list.some(({ list }) => list?.some((image) => image.x === x && image.y === y))
          if (bare > 0 || !hasImage) faults.push({ cell, step, bare, hasImage })
        }
      }
      // The view then begins where a cached square does.
      camera.stopFollow().setScroll(1024, 1024).shake(60_000, 0.1)
      for (let frame = 0; frame < 8; frame++) if (countOf(await grab(), 0xff00ff) > 0) faults.push('shake')
      return faults
    })
    expect(faults).toEqual([])
  })

  test('a fade of the map or its camera is even, with pixel art or without', async ({ page }) => {
    await openMap(page, { ...FIELD, allocateChance: 0 }, { shore: false })
    const uneven = await page.evaluate(async () => {
      const camera = scene.cameras.main.setZoom(0.7).centerOn(2000, 2000)
      const uneven = []
      for (const roundPixels of [false, true]) {
        camera.roundPixels = roundPixels
        const half = { data: (await grabSettled()).data.map((byte) => byte / 2) }
        for (const faded of [map, camera]) {
          faded.setAlpha(0.5)
          uneven.push(differences(await grabSettled(), half, 20))
          faded.setAlpha(1)
        }
      }
      return uneven
    })
    // One seam across the screen would be 480 pixels or more.
    for (const pixels of uneven) expect(pixels).toBeLessThan(200)
  })

  // Input and loading are the same under either renderer.
  if (renderer === 'WEBGL') return

  test('the next touch works after a pinch that ends on the button of a HUD', async ({ page, context }) => {
    await openMap(page, FIELD)
    await page.evaluate(() => {
      game.scene.add('hud', {}, true).add.rectangle(540, 240, 120, 120, 0).setInteractive()
      return frames()
    })
    const screen = await context.newCDPSession(page)
    const touch = async (type, ...xs) => {
      await screen.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: xs.map((x, id) => ({ x, y: 240, id })),
      })
      await page.evaluate(() => frames())
    }
    await touch('touchStart', 250, 350)
    await touch('touchMove', 200, 440)
    await touch('touchMove', 200, 540)
    await touch('touchEnd')
    expect(await page.evaluate(() => map.dragging)).toBe(false)
    const view = () => page.evaluate(() => [screenOf([30, 30]).x, scene.cameras.main.zoom])
    const [x, zoom] = await view()
    await touch('touchStart', 200)
    await touch('touchMove', 260)
    await touch('touchEnd')
    expect(await view()).toEqual([expect.closeTo(x + 60, 0), zoom])
    await page.touchscreen.tap(320, 240)
    await expect.poll(() => page.evaluate(() => heard.at(-1))).toMatch(/^hexdown/)
  })

  test('with pixel art, a slow drag keeps the map under the pointer', async ({ page }) => {
    await openMap(page, FIELD, {}, { pixelArt: true })
    const before = await page.evaluate(async () => {
      scene.cameras.main.setZoom(2.3).centerOn(3000, 3000)
      await frames()
      return screenOf([27, 31])
    })
    await page.mouse.move(300, 200)
    await page.mouse.down()
    for (let step = 1; step <= 15; step++) {
      await page.mouse.move(300 + 6 * step, 200 - 3 * step)
      await page.evaluate(() => frames(1))
    }
    await page.mouse.up()
    const after = await page.evaluate(() => screenOf([27, 31]))
    // Phaser 3 itself rounds the scroll to one unit of the scene, which is 2.3 pixels here.
    expect(Math.abs(after.x - before.x - 90)).toBeLessThan(2.4)
    expect(Math.abs(after.y - before.y + 45)).toBeLessThan(2.4)
  })

  test('preloadPrefabs gives a scene with no world its textures, with no file to import', async ({
    page,
  }) => {
    const seen = await page.evaluate(async () => {
      const resources = { iron: { limit: 5 }, ruby: { limit: 5, sprites: ['red.svg', 'red.svg', 'red.svg'] } }
      await start({
        preload() {
          preloadPrefabs(this, parseSettings({ resources }))
        },
        create() {
          for (const [at, name] of ['Ruby', 'Wood', 'Iron'].entries())
            this.add.image(100 + 200 * at, 200, `Resource_${name}_Two`)
        },
      })
      const { at } = await grab()
      return { keys: addedTextures(), colors: [100, 320, 520].map((x) => at({ x, y: 210 })) }
    })
    expect(seen.keys).toEqual(
      ['Gold', 'Iron', 'Ruby', 'Stone', 'Wood'].flatMap((name) =>
        ['One', 'Three', 'Two'].map((units) => `Resource_${name}_${units}`),
      ),
    )
    expect(seen.colors[0]).toBe(RED)
    expect(seen.colors).not.toContain('#000000')
  })
})
