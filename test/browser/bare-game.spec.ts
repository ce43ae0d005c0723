import { expect, test } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { generateWorld, parseSettings } from '../../src/index.js'
import { onEachPhaser, openMap, RED, screenColors } from './bare-game.js'

const MEADOW = JSON.parse(readFileSync(new URL('../shipped-settings.json', import.meta.url), 'utf8'))
const SEA = '#3a88a8'

onEachPhaser(({ version, renderer, complaints }) => {
  test('every deposit is an image of its prefab, which follows a harvest', async ({ page }) => {
    await openMap(page, MEADOW)
    expect(await page.evaluate(() => [Phaser.VERSION, Boolean(game.renderer.gl)])).toEqual([
      expect.stringContaining(version),
      renderer === 'WEBGL',
    ])
    const world = generateWorld(parseSettings(MEADOW))
    const deposits = world.deposits()
    const shown = await page.evaluate(() =>
      map.world.deposits().map(({ cells: [cell] }) => {
        const image = map.spriteAt(cell)
        const { x, y } = map.centerOf(cell)
        const isInPlace =
          Math.hypot(image.x - x, image.y - y) < 0.01 && Math.abs(image.displayWidth - 128) < 8
        return image instanceof Phaser.GameObjects.Image && isInPlace && image.texture.key
      }),
    )
    expect(deposits.length).toBeGreaterThan(40)
    expect(shown).toEqual(deposits.map((deposit) => world.prefabOf(deposit)))

    const {
      cells: [cell],
    } = deposits.find(({ yields }) => yields.gold === 2)
    const take = () =>
      page.evaluate(async (cell) => {
        map.world.take(cell, 'gold', 1)
        const key = map.spriteAt(cell)?.texture.key
        await frames()
        return key
      }, cell)
    const point = await page.evaluate((cell) => screenOf(cell), cell)
    expect(await take()).toBe('Resource_Gold_One')
    const gold = (await screenColors(page))(point)
    expect(gold).toMatch(/^#[ef]/)
    expect(await take()).toBeUndefined()
    const colorAt = await screenColors(page)
    expect(colorAt(point)).not.toBe(gold)
    expect(colorAt({ x: 3, y: 3 })).toBe(SEA)
  })

  test('the pointer picks the right hex near its edges, and a drag or pinch picks none', async ({
    page,
    context,
  }) => {
    await openMap(page, { seed: 1, map: { width: 9, height: 7, terrain: 'plains' } })
    const last = () => page.evaluate(() => heard.at(-1))
    const view = () => page.evaluate(() => ({ ...screenOf([4, 3]), radius: 64 * scene.cameras.main.zoom }))
    const before = await view()
    await page.mouse.move(before.x, before.y)
    await page.mouse.down()
    await page.mouse.move(before.x + 30, before.y + 20, { steps: 2 })
    await page.mouse.up()
    await page.mouse.wheel(0, -200)
    await expect.poll(async () => (await view()).radius).toBeGreaterThan(before.radius * 1.3)
    await page.evaluate(() => frames())
    const { x, y, radius } = await view()
    expect(Math.hypot(x - before.x - 30, y - before.y - 20)).toBeLessThan(2)

    for (const [side, neighbour] of ['5,3', '5,4', '4,4', '3,3', '4,2', '5,2'].entries()) {
      for (const [past, cell] of [
        [2, neighbour],
        [-2, '4,3'],
      ]) {
        const [angle, distance] = [(side * Math.PI) / 3, (radius * Math.sqrt(3)) / 2 + past]
        await page.mouse.move(x + distance * Math.cos(angle), y + distance * Math.sin(angle))
        expect(await last()).toBe(`hexover ${cell}`)
      }
    }

    const screen = await context.newCDPSession(page)
    const touch = (type, gap) => {
      const touchPoints = gap
        ? [
            { x: x - gap, y, id: 0 },
            { x: x + gap, y, id: 1 },
          ]
        : []
      return screen.send('Input.dispatchTouchEvent', { type, touchPoints })
    }
    await touch('touchStart', 40)
    await touch('touchMove', 60)
    await touch('touchEnd')
    await expect.poll(async () => (await view()).radius).toBeCloseTo(1.5 * radius, 0)
    expect(await page.evaluate(() => heard.filter((event) => event.startsWith('hexdown')))).toEqual([])
    await page.mouse.click(x, y)
    expect(await last()).toBe('hexdown 4,3')
  })

  test("the game's own textures, objects and cameras keep their place", async ({ page }) => {
    await page.evaluate(() => {
      const world = makeWorld({
        seed: 1,
        allocateChance: 1,
        builtInResources: false,
        resources: {
          iron: { limit: 1 },
          salt: { limit: 1, sprites: ['red.svg', 'red.svg', 'red.svg'] },
        },
        map: { terrain: ['~~~~~~', '~1..^~', '~~~~~~'] },
      })
      return start({
        preload() {
          preloadHexMap(this, world)
          this.load.svg('Resource_Iron_One', 'red.svg').image('Terrain_Mountain', 'red.svg')
        },
        create() {
          window.map = new HexMap(this, world).fit()
          map.on('hexdown', ({ cell }) => heard.push(`hexdown ${cell}`))
          const { x, y } = map.centerOf([1, 1])
          const button = this.add.rectangle(x, y, 60, 60, 0x0000ff).setInteractive()
          button.on('pointerdown', () => heard.push('button'))
          window.minimap = this.cameras.add(440, 380, 200, 100)
          map.fit(window.minimap)
        },
      })
    })
    const cells = [
      [1, 1],
      [2, 1],
      [3, 1],
      [4, 1],
    ]
    const colorAt = await screenColors(page)
    const [main, mini] = await page.evaluate(
      (cells) =>
        [scene.cameras.main, window.minimap].map((camera) =>
          cells.map((cell) => screenOf(cell, map, camera)),
        ),
      cells,
    )
    expect(main.map(colorAt)).toEqual(['#0000ff', RED, RED, RED])
    expect(mini.map(colorAt)).toEqual(['#0000ff', RED, RED, RED])
    for (const { x, y } of [main[0], main[1], mini[2]]) await page.mouse.click(x, y)
    expect(await page.evaluate(() => heard)).toEqual(['button', 'hexdown 2,1', 'hexdown 3,1'])
    await page.evaluate(() => map.destroy())
    const [preloaded, left] = await page.evaluate(() => [window.preloaded, addedTextures()])
    expect(left).toEqual(preloaded)
    expect(left).toEqual(expect.arrayContaining(['Resource_Iron_One', 'Terrain_Mountain']))
  })

  test('two maps share a game, survive a restart, and leave no listener, nor a texture but those preloaded', async ({
    page,
  }) => {
    await page.evaluate(() => {
      const worlds = (window.worlds = ['one', 'two'].map((seed) => makeWorld({ seed })))
      window.footprint = () =>
        [
          game.events,
          game.scale,
          game.textures,
          game.input.events,
          scene.events,
          scene.input,
          scene.load,
        ].map((emitter) => emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0))
      return start({
        preload() {
          for (const world of worlds) preloadHexMap(this, world)
        },
        create() {
          window.before = window.footprint()
          this.cameras.main.setZoom(0.25).centerOn(1200, 900)
          window.maps = worlds.map((world) => new HexMap(this, world, { backdrop: false }))
          window.maps[1].setPosition(1500, 1100).setScale(0.5)
          window.maps.forEach((map, number) =>
            map.on('hexdown', ({ cell }) => heard.push(`${number} ${cell}`)),
          )
        },
      })
    })
    const isWhole = (number) =>
      page.evaluate(async (number) => {
        await frames()
        const map = window.maps[number]
        return map.world
          .deposits()
          .every((deposit) => map.spriteAt(deposit.cells[0])?.texture.key === map.world.prefabOf(deposit))
      }, number)
    const clickBoth = async () => {
      for (const number of [0, 1]) {
        const { x, y } = await page.evaluate((number) => screenOf([7, 5], window.maps[number]), number)
        await page.mouse.click(x, y)
      }
      return page.evaluate(() => heard.splice(0))
    }
    expect([await isWhole(0), await isWhole(1), await clickBoth()]).toEqual([true, true, ['0 7,5', '1 7,5']])
    expect((await screenColors(page))({ x: 630, y: 5 })).toBe('#000000')

    await page.evaluate(
      () => new Promise((created) => scene.scene.restart() && scene.events.once('create', () => created())),
    )
    expect([await isWhole(0), await isWhole(1), await clickBoth()]).toEqual([true, true, ['0 7,5', '1 7,5']])

    await page.evaluate(() => window.maps[0].destroy())
    expect(await isWhole(1)).toBe(true)
    const after = await page.evaluate(async () => {
      let told = 0
      window.maps[1].destroy()
      window.maps[1].on('needsframe', () => told++)
      const [deposit] = window.worlds[1].deposits()
      window.worlds[1].take(deposit, deposit.node)
      await frames()
      const added = window.footprint().map((count, at) => Math.max(0, count - window.before[at]))
      return {
        told,
        textures: addedTextures().filter((key) => !window.preloaded.includes(key)),
        objects: scene.children.length,
        added,
      }
    })
    expect(after).toEqual({ told: 0, textures: [], objects: 0, added: [0, 0, 0, 0, 0, 0, 0] })
  })

  test('another world loads its own art, and far out its rare deposits are clear marks', async ({ page }) => {
    await openMap(page, MEADOW)
    const cell = await page.evaluate(() => {
      const resources = {
        wood: { limit: 5000 },
        ruby: { limit: 6, weight: 0.01, sprites: ['red.svg', 'red.svg', 'red.svg'] },
      }
      map.setWorld(makeWorld({ seed: 1, map: { width: 200, height: 150 }, resources }))
      return map.world.deposits().find(({ node }) => node === 'ruby').cells[0]
    })
    const { x, y } = await page.evaluate((cell) => screenOf(cell), cell)
    await expect
      .poll(async () => [-8, 8].map((dx) => ({ x: x + dx, y })).map(await screenColors(page)))
      .toEqual([RED, RED])
    expect(await page.evaluate((cell) => map.spriteAt(cell), cell)).toBeUndefined()
    const key = await page.evaluate((cell) => {
      const { x, y } = map.centerOf(cell)
      scene.cameras.main.setZoom(0.5).centerOn(x, y)
      return map.spriteAt(cell).texture.key
    }, cell)
    expect(key).toMatch(/^Resource_Ruby_/)
  })

  if (renderer === 'WEBGL') return

  test("a scene's own sprite stands for a deposit until that changes, and a highlight replaces the last", async ({
    page,
  }) => {
    await openMap(page, MEADOW)
    const seen = await page.evaluate(async () => {
      const [cell] = map.world.deposits().find(({ yields }) => yields.gold === 2).cells
      const made = []
      map.on('viewchange', ({ cells }) => {
        if (
          !cells.some((one) => String(one) === String(cell)) ||
          map.spriteAt(cell) ||
          !map.world.depositAt(cell)
        )
          return
        made.push(scene.add.sprite(0, 0, '__WHITE'))
        map.setSprite(cell, made.at(-1))
      })
      map.setWorld(map.world)
      const states = []
      for (let harvests = 0; harvests <= 2; harvests++) {
        await frames()
        states.push(made.map(({ active, x }) => active && x === map.centerOf(cell).x))
        if (harvests < 2) map.world.take(cell, 'gold', 1)
      }
      map
        .highlight([[0, 0]], '#f00')
        .highlight([[14, 10]], 0xff0000)
        .highlight([[0, 10]], 0xff0000, 'other')
      return states
    })
    expect(seen).toEqual([[true], [false, true], [false, false]])
    await page.evaluate(() => scene.cameras.main.setZoom(0.25) && frames())
    const colorAt = await screenColors(page)
    const points = await page.evaluate(() =>
      [
        [0, 0],
        [14, 10],
        [0, 10],
      ].map((cell) => screenOf(cell)),
    )
    expect(points.map((point) => parseInt(colorAt(point).slice(1, 3), 16) > 110)).toEqual([false, true, true])
  })

  test('a missing sprite is reported and stood in for, and a wrong call says what is right', async ({
    page,
  }) => {
    await page.evaluate(() => {
      const world = makeWorld({
        seed: 1,
        resources: { iron: { limit: 9, sprites: ['no.svg', 'red.svg', 'red.svg'] } },
      })
      return start({
        create() {
          window.map = new HexMap(this, world).fit().on('artmissing', (file) => heard.push(file))
        },
      })
    })
    await expect
      .poll(() => page.evaluate(() => map.world.deposits().every(({ cells }) => map.spriteAt(cells[0]))))
      .toBe(true)
    expect(await page.evaluate(() => [heard, game.textures.exists('Resource_Iron_One')])).toEqual([
      ['no.svg'],
      true,
    ])
    complaints.splice(0, Infinity, ...complaints.filter((text) => !text.includes('404')))
    for (const [call, message] of [
      ['new HexMap(map.world)', /takes a Phaser scene first/],
      ['preloadHexMap(scene, map.world.toJSON())', /not a world/],
      ['map.centerOf([99, 0])', /not on the map: cells run to \[14, 10\]/],
      ['map.spriteAt(3, 4)', /one list: \[col, row\]/],
      ['map.highlight([[1, 1]], "reddish")', /not a colour/],
      ['map.outline([1, 1], 0)', /one list: \[col, row\]/],
      ['map.refresh("all")', /cells as a list/],
      ['map.setFog("hidden")', /a function, or null/],
      ['map.setFog(() => true)', /gave true for \[0, 0\]. It must give 'hidden', 'dim' or 'clear'/],
      ['map.moveAlong({}, [[1, 1]])', /a game object that is in a scene/],
      ['map.moveAlong(map, [[1, 1]], { duration: -1 })', /milliseconds of one step/],
      ['preloadPrefabs(scene, { resources: {} })', /parseSettings/],
      ['new HexMap(scene, map.world, { atlas: "lost" })', /no texture "lost"/],
      ['new HexMap(scene, map.world, { tile: { width: 32, height: 32 } })', /hexsidelength/],
      ['new HexMap(scene, map.world, { over: scene })', /layer of a hexagonal tilemap/],
    ]) {
      await expect(page.evaluate(call)).rejects.toThrow(message)
    }
    // None of them has left anything behind.
    expect(await page.evaluate(() => frames().then(() => scene.children.length))).toBe(1)
    // What a map has loaded by itself goes with it.
    expect(await page.evaluate(() => (map.destroy(), addedTextures()))).toEqual([])
  })
})
