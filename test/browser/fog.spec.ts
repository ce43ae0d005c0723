// What a HexMap shows as a game goes on: fog, hidden deposits, borders and ways, edits and undo.
import { expect, test } from '@playwright/test'
import { onEachPhaser, openMap, RED } from './bare-game.js'

const REDS = ['red.svg', 'red.svg', 'red.svg']
/** Close up; with too many deposits for images; in flat colours. */
const ZOOMS = [0.8, 0.12, 0.05]

onEachPhaser(({ renderer }) => {
  test('nothing of a hidden hex shows, at any zoom or in a second camera', async ({ page }) => {
    await openMap(page, { seed: 1 })
    const seen = await page.evaluate(async (zooms) => {
      // Two worlds that are alike in their left half only.
      const worlds = ['~~~^T~~~~~~~', 'f.d..h..^..f'].map((right) => {
        const terrain = Array.from(
          { length: 20 },
          (_, row) => (row % 4 ? '~..f...h....' : '~..f...h..~~') + right,
        )
        return makeWorld({ seed: 1, players: 0, allocateChance: 0, map: { terrain } })
      })
      for (const cell of [
        [12, 9],
        [13, 10],
      ])
        worlds[1].place('gold', cell)
      const { x, y } = map.setWorld(worlds[0]).centerOf([11, 10])
      scene.cameras.add(440, 340, 200, 140).setZoom(0.1).centerOn(x, y)
      const compare = async (zoom) => {
        const pictures = []
        for (const world of worlds) {
          map.disableCamera().setWorld(world)
          scene.cameras.main.setZoom(zoom).centerOn(x, y)
          pictures.push(await grabSettled())
        }
        return differences(...pictures)
      }
      const withoutFog = await compare(zooms[0])
      map.setFog(([col]) => (col > 11 ? 'hidden' : col > 9 ? 'dim' : 'clear'))
      const underFog = []
      for (const zoom of zooms) underFog.push(await compare(zoom))
      scene.cameras.main.setZoom(0.5)
      const colors = async () => {
        const { at } = await grabSettled()
        return [
          [8, 10],
          [11, 10],
          [13, 9],
        ].map((cell) => at(screenOf(cell)))
      }
      const fogged = await colors()
      const images = [map.spriteAt([12, 9]), map.setFog(null).spriteAt([12, 9])].map(Boolean)
      return { withoutFog, underFog, fogged, clear: await colors(), images }
    }, ZOOMS)
    const green = (color) => parseInt(color.slice(3, 5), 16)
    expect(seen.withoutFog).toBeGreaterThan(10_000)
    expect(seen.underFog).toEqual([0, 0, 0])
    expect(seen.images).toEqual([false, true])
    expect(seen.fogged[0]).toBe(seen.clear[0])
    expect(green(seen.fogged[1])).toBeLessThan(0.7 * green(seen.clear[1]))
    expect(green(seen.fogged[1])).toBeGreaterThan(0.5 * green(seen.clear[1]))
    expect(seen.fogged[2]).toBe('#1b2433')
  })

  test('a filtered deposit is neither drawn at any zoom nor told of, until it is refreshed', async ({
    page,
  }) => {
    const resources = { wood: { limit: 5000 }, ruby: { limit: 40, sprites: REDS, weight: 0.05 } }
    await openMap(page, { seed: 1, players: 0, map: { width: 70, height: 70, terrain: 'plains' }, resources })
    const seen = await page.evaluate(async (zooms) => {
      const rubies = map.world.deposits().filter(({ node }) => node === 'ruby')
      const [cell] = rubies[20].cells
      const [withRubies, without] = [map.world, map.world.clone()]
      for (const { cells } of rubies) without.remove(without.depositAt(cells[0]))
      window.isFound = false
      window.ruby = cell
      const { x, y } = map.centerOf(cell)
      const pictures = async () => {
        const all = []
        for (const zoom of zooms.toReversed())
          all.push(await (scene.cameras.main.setZoom(zoom).centerOn(x, y), grabSettled()))
        return all
      }
      const shown = await pictures()
      map.setWorld(without)
      const removed = await pictures()
      // A game's own sprite for a hidden deposit must not give it away.
      map.on(
        'viewchange',
        () =>
          map.world.depositAt(cell) &&
          !map.spriteAt(cell) &&
          map.setSprite(cell, scene.add.image(0, 0, 'Resource_Ruby_One')),
      )
      map.setWorld(withRubies).setDepositFilter(({ node }) => node !== 'ruby' || window.isFound)
      const filtered = await pictures()
      map.on('hexdown', ({ deposit }) => (window.told = deposit?.node ?? 'nothing'))
      return [shown, filtered].map((some) => some.map((picture, at) => differences(picture, removed[at]) > 0))
    }, ZOOMS)
    expect(seen).toEqual([
      [true, true, true],
      [false, false, false],
    ])
    const pick = async () => {
      await page.mouse.click(320, 240)
      return page.evaluate(async () => [window.told, (await grab()).at({ x: 320, y: 240 })])
    }
    await page.evaluate(() => (window.isFound = true))
    expect(await pick()).toEqual(['nothing', expect.not.stringMatching(RED)])
    await page.evaluate(() => void map.refresh([window.ruby]))
    expect(await pick()).toEqual(['ruby', RED])
  })

  test('after edits of the terrain, and after their undo, the map looks as a new one does', async ({
    page,
  }) => {
    const terrains = { lava: { like: 'desert', sprites: ['red.svg'] } }
    await openMap(page, { seed: 3, players: 0, map: { width: 40, height: 30 }, terrains })
    const seen = await page.evaluate(async () => {
      const { world } = map
      const cells = world.ring([20, 15], 2)
      const { x, y } = map.setFog(([col]) => (col > 24 ? 'hidden' : 'clear')).centerOf([20, 15])
      map.setDepositFilter(({ node }) => node !== 'stone')
      scene.cameras.add(440, 340, 200, 140).setZoom(0.06).centerOn(x, y)
      map.controls.zoomBy(0.5 / scene.cameras.main.zoom)
      map.controls.centerOn({ x, y })
      const before = await grabSettled()
      const earlier = world.clone()
      for (const cell of cells) world.setTerrain(cell, 'water')
      world.setTerrain([20, 15], 'lava')
      const edited = await grabSettled()
      map.setWorld(earlier)
      // The very next frame, as one that was not yet right would flicker.
      const undone = await grab()
      map.setWorld(world)
      const redone = await grab()
      map.repaint()
      const afresh = await grabSettled()
      return {
        lava: edited.at(screenOf([20, 15])),
        changed: differences(before, edited) > 10_000,
        wrong: [differences(undone, before), differences(edited, afresh), differences(redone, afresh)],
      }
    })
    expect(seen).toEqual({ lava: RED, changed: true, wrong: [0, 0, 0] })
  })

  test('a border lies inside its territory, a way over the deposits, and each replaces its namesake', async ({
    page,
  }) => {
    await openMap(page, {
      seed: 1,
      players: 0,
      allocateChance: 1,
      map: { width: 6, height: 4, terrain: 'plains' },
    })
    const seen = await page.evaluate(async () => {
      const between = (one, other, share) => {
        const [from, to] = [screenOf(one), screenOf(other)]
        return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
      }
      const points = [
        between([2, 1], [3, 1], 0.47),
        between([2, 1], [3, 1], 0.53),
        between([1, 1], [2, 1], 0.53),
        screenOf([1, 3]),
      ]
      const plain = points.map((await grab()).at)
      map
        .outline(
          [
            [1, 1],
            [2, 1],
          ],
          '#f00',
        )
        .outline([[3, 1]], 0x0000ff, 'rival')
        .showPath(
          [
            [0, 3],
            [1, 3],
            [2, 3],
          ],
          '#0f0',
        )
      const drawn = points.map((await grab()).at)
      map.outline([[5, 0]], '#f00').showPath([])
      return { plain, drawn, replaced: points.map((await grab()).at) }
    })
    expect(seen.drawn).toEqual([RED, '#0000ff', seen.plain[2], '#00ff00'])
    expect(seen.replaced).toEqual(seen.plain.with(1, '#0000ff'))
  })

  if (renderer === 'WEBGL') return

  test('from afar, the same map with many more deposits looks as a new one does', async ({ page }) => {
    const [few, many] = [10, 3000].map((limit) => ({
      seed: 1,
      players: 0,
      map: { width: 120, height: 90 },
      resources: { wood: { limit } },
    }))
    await openMap(page, few)
    const wrong = await page.evaluate(async (many) => {
      await grabSettled()
      const changed = await grabSettled(map.setWorld(makeWorld(many)))
      return differences(changed, await grabSettled(map.setWorld(map.world)))
    }, many)
    expect(wrong).toBe(0)
  })

  test('fit takes in land that an edit has raised beyond the island', async ({ page }) => {
    await openMap(page, { seed: 1, players: 0, map: { width: 60, height: 50 } })
    const [before, after] = await page.evaluate(() => {
      const { hexRadius } = map.controls
      for (const corner of [
        [0, 0],
        [59, 49],
      ])
        map.world.setTerrain(corner, 'plains')
      return [hexRadius, map.fit().controls.hexRadius]
    })
    expect(after).toBeLessThan(before)
  })

  test('of a large node, only the part on hexes in sight shows', async ({ page }) => {
    const nodes = { fort: { size: [2, 2], sprite: 'red.svg', yields: { stone: 1 } } }
    await openMap(page, {
      seed: 1,
      players: 0,
      allocateChance: 0,
      nodes,
      map: { width: 6, height: 6, terrain: 'plains' },
    })
    const colors = await page.evaluate(async () => {
      map.world.place('fort', [2, 2])
      map.setFog(([, row]) => (row > 2 ? 'hidden' : 'clear'))
      return [
        [3, 2],
        [2, 3],
      ]
        .map((cell) => screenOf(cell))
        .map((await grabSettled()).at)
    })
    expect(colors).toEqual([RED, '#1b2433'])
  })

  test('an object walks through the centre of each hex of a moved map, and corners are those that picking has', async ({
    page,
  }) => {
    await openMap(page, { seed: 1 })
    const seen = await page.evaluate(async () => {
      map.setPosition(70, -30).setScale(0.5)
      const way = [
        [3, 3],
        [4, 3],
        [4, 4],
        [4, 5],
      ]
      const { x, y } = map.centerOf([2, 3])
      const hero = scene.add.circle(x, y, 5)
      const abandoned = map.moveAlong(hero, [[0, 0]])
      const walk = map.moveAlong(hero, way, { duration: 100 })
      const stops = []
      // The test steps the tween itself, so that it depends on no clock.
      for (let step = 0; step < 4; step++) {
        while (walk.elapsed < 100 * (step + 1) && !walk.isPendingRemove()) walk.update(10)
        const center = map.centerOf(way[step])
        stops.push(Math.hypot(hero.x - center.x, hero.y - center.y) < 8)
      }
      await new Promise((done) => map.moveAlong(hero, [[5, 5]], { duration: 1 }).on('complete', done))
      await new Promise((done) => map.moveAlong(hero, []).on('complete', done))
      const center = map.centerOf([5, 5])
      const near = (share) =>
        map
          .cornersOf([5, 5])
          .map(({ x, y }) =>
            String(map.cellAt(center.x + (x - center.x) * share, center.y + (y - center.y) * share)),
          )
      return {
        stops,
        stopped: !abandoned.isPlaying(),
        off: [hero.x - center.x, hero.y - center.y],
        inside: near(0.98),
        outside: near(1.02),
      }
    })
    expect(seen).toMatchObject({
      stops: [true, true, true, true],
      stopped: true,
      off: [0, 0],
      inside: Array(6).fill('5,5'),
    })
    expect(seen.outside).not.toContain('5,5')
  })
})
