// HexMap in a game's own art: its tiles, its atlas, its drawn textures and its tilemap.
import { expect, test } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onEachPhaser, RED } from './bare-game.js'
import { optionsOf, settingsOf, TILE_SETS, tiledMap, writeTileSets } from './test-tiles.js'

const SIZE = { width: 720, height: 500 }

/** Writes the tiles, and what Tiled itself draws of each set as `NAME-tiled.png`. */
async function writeFiles(folder) {
  if (existsSync(join(folder, 'skirt.png'))) return
  writeTileSets(folder)
  const env = {
    ...process.env,
    QT_QPA_PLATFORM: 'offscreen',
    XDG_CONFIG_HOME: folder,
    XDG_RUNTIME_DIR: folder,
  }
  for (const name of Object.keys(TILE_SETS)) {
    writeFileSync(join(folder, `${name}.tmj`), JSON.stringify(tiledMap(name)))
    execFileSync('tmxrasterizer', [`${name}.tmj`, `${name}-tiled.png`], { cwd: folder, env, stdio: 'pipe' })
  }
}

onEachPhaser(({ site, renderer }) => {
  test.beforeEach(() => writeFiles(site()))

  test('tiles with an overhang, with a skirt and squashed look as they do in Tiled', async ({ page }) => {
    const sets = Object.keys(TILE_SETS).map((name) => ({
      name,
      options: optionsOf(name),
      settings: settingsOf(name),
    }))
    const seen = await page.evaluate(
      async ([sets, size]) => {
        const preload = function () {
          for (const { name } of sets)
            this.load.atlas(name, `${name}.png`, `${name}.json`).image(`${name}-tiled`, `${name}-tiled.png`)
        }
        await start({ preload, create() {} }, { ...size, backgroundColor: '#ff00ff' })
        const seen = {}
        for (const { name, options, settings } of sets) {
          const tiled = scene.add.image(0, 0, `${name}-tiled`).setOrigin(0)
          const { width, height } = tiled
          // Tiled's picture ends at the map's edge, and so lacks the last skirts.
          const cropped = ({ context }) => context.getImageData(0, 0, width, height)
          const expected = cropped(await grab())
          tiled.destroy()
          const map = new HexMap(scene, makeWorld(settings), options)
          map.setPosition(options.tile.width >> 1, options.tile.height >> 1)
          // Some versions of Tiled draw a grid of odd height one pixel higher than others do.
          const wrong = []
          for (let up = 0; up <= options.tile.height % 2; up++, map.y--)
            wrong.push(differences(cropped(await grabSettled(map)), expected, 2))
          seen[name] = {
            drawn: countOf(expected, 0xff00ff) < (width * height) / 4,
            wrong: Math.min(...wrong),
          }
          map.destroy()
        }
        return seen
      },
      [sets, SIZE],
    )
    const right = { drawn: true, wrong: 0 }
    expect(seen).toEqual({ overhang: right, skirt: right, squashed: right })
  })

  test('own tiles have no cracks at any zoom, keep their colour from afar, and hide under fog', async ({
    page,
  }) => {
    const settings = {
      seed: 1,
      players: 0,
      allocateChance: 0,
      map: { width: 200, height: 200, terrain: 'plains' },
    }
    const seen = await page.evaluate(
      async ([settings, options]) => {
        const hooks = {
          preload() {
            this.load.atlas('overhang', 'overhang.png', 'overhang.json')
          },
          create() {
            window.map = new HexMap(this, makeWorld(settings), options)
          },
        }
        await start(hooks, { backgroundColor: '#ff00ff', pixelArt: true })
        const { x, y } = map.centerOf([100, 100])
        const [bare, colors] = [[], []]
        for (const zoom of [0.2, 0.73, 1.37, 3]) {
          scene.cameras.main.setZoom(zoom).centerOn(x, y)
          const { data, at } = await grabSettled()
          // The tiles have little blue in them.
          bare.push(data.filter((byte, at) => at % 4 === 2 && byte > 170).length)
          colors.push(at({ x: 320, y: 240 }))
        }
        map.setFog(([, row]) => (row === 100 ? 'hidden' : 'clear'))
        const plain = await grabSettled()
        map.world.setTerrain([100, 100], 'mountain')
        const hiddenPeak = differences(await grabSettled(), plain)
        map.world.setTerrain([100, 101], 'mountain')
        const { x: tipX, y: tipY } = screenOf([100, 101])
        return {
          bare,
          far: colors[0],
          hiddenPeak,
          tip: (await grabSettled()).at({ x: tipX + 6, y: tipY - 66 }),
        }
      },
      [settings, optionsOf('overhang')],
    )
    // From afar, the mean of the tile's greens. The peak in sight overhangs the fog.
    expect(seen).toEqual({
      bare: [0, 0, 0, 0],
      far: expect.stringMatching(/^#9[6-b]c[5-b]/),
      hiddenPeak: 0,
      tip: '#f4f7fb',
    })
  })

  test('a DynamicTexture and a trimmed frame of an atlas serve as art, the right way up', async ({
    page,
  }) => {
    const seen = await page.evaluate(async () => {
      const world = makeWorld({ seed: 1, players: 0, allocateChance: 0, map: { terrain: ['..', 'ff'] } })
      world.place('gold', [1, 0], { yields: { gold: 1 } })
      await start({
        create() {
          const block = (color) => this.make.graphics().fillStyle(color).fillRect(0, 0, 64, 32)
          const drawn = this.textures.addDynamicTexture('Terrain_Plains', 64, 64)
          drawn.draw(block(0xff0000), 0, 0).draw(block(0x0000ff), 0, 32).render?.()
          const sheet = this.textures.createCanvas('sheet', 64, 16)
          for (const [at, color] of ['#00ff00', '#ffff00'].entries()) {
            sheet.context.fillStyle = color
            sheet.context.fillRect(32 * at, 0, 32, 16)
          }
          sheet.refresh()
          sheet.add('Resource_Gold_One', 0, 36, 2, 12, 12)
          // Its upper half was clear, and has been trimmed off.
          sheet.add('Terrain_Forest.png', 0, 0, 0, 32, 16).setTrim(32, 32, 0, 16, 32, 16)
          window.map = new HexMap(this, world, { atlas: 'sheet', shore: false }).fit()
        },
      })
      const { at } = await grabSettled()
      const halves = (cell) => [-30, 30].map((down) => at({ ...screenOf(cell), y: screenOf(cell).y + down }))
      const { texture, frame } = map.spriteAt([1, 0])
      return {
        plains: halves([0, 0]),
        forest: halves([0, 1]),
        gold: [texture.key, frame.name, at(screenOf([1, 0]))],
      }
    })
    expect(seen).toEqual({
      plains: [RED, '#0000ff'],
      forest: [expect.not.stringMatching('#00ff00'), '#00ff00'],
      gold: ['sheet', 'Resource_Gold_One', '#ffff00'],
    })
  })

  test("over a game's own tilemap, of either stagger axis and index or infinite, each hex lies on its tile", async ({
    page,
  }) => {
    const maps = Object.keys(TILE_SETS).flatMap((name) =>
      ['odd', 'even'].map((index) => tiledMap(name, index)),
    )
    // The same tiles in an infinite map, in a chunk that lies to the north-west of tile [0, 0].
    for (const index of ['odd', 'even']) {
      const { layers, ...map } = tiledMap(Object.keys(TILE_SETS).at(-1), index)
      const [{ data, ...layer }] = layers
      const tileAt = (col, row) => (col < map.width && row < map.height ? data[row * map.width + col] : 0)
      const size = { width: 16, height: 16 }
      const chunk = {
        x: -16,
        y: -32,
        ...size,
        data: Array.from({ length: 256 }, (_, at) => tileAt(at % 16, at >> 4)),
      }
      maps.push({
        ...map,
        infinite: true,
        layers: [{ ...layer, ...size, startx: -16, starty: -32, chunks: [chunk] }],
      })
    }
    // Phaser's Canvas renderer cuts the top off a tile with an offset. There `tile.origin` says where the hex is.
    for (const map of renderer === 'CANVAS' ? maps.filter(({ tilesets }) => tilesets[0].tileoffset.y) : []) {
      delete map.tilesets[0].tileoffset
      map.tile = optionsOf(map.tilesets[0].name).tile
    }
    const seen = await page.evaluate(
      async ([maps, size]) => {
        const preload = function () {
          for (const [at, data] of maps.entries())
            this.load.tilemapTiledJSON(`map${at}`, data).image(`tiles${at}`, data.tilesets[0].image)
        }
        await start({ preload, create() {} }, { ...size, pixelArt: true })
        const seen = []
        for (const [at, { tilesets, tilewidth, tile, layers }] of maps.entries()) {
          const [{ startx = 0, starty = 0 }] = layers
          const tilemap = scene.make.tilemap({ key: `map${at}` })
          const layer = tilemap.createLayer('ground', tilemap.addTilesetImage(tilesets[0].name, `tiles${at}`))
          const {
            map: drawn,
            terrains,
            cellOf,
            tileOf,
          } = readTerrain(scene.cache.tilemap.get(`map${at}`).data)
          const world = makeWorld({ seed: 1, players: 0, allocateChance: 0, map: drawn, terrains })
          window.map = new HexMap(scene, world, { over: layer, tileOf, tile })
          // The map follows its layer.
          layer.setPosition(70, 60).setScale(tilewidth < 40 ? 2 : tilewidth < 100 ? 1 : 0.8)
          // Just inside and just outside each edge of a desert's hex, the colour must be that of the cell there.
          const cell = cellOf([startx + 5, starty + 3])
          const center = map.centerOf(cell)
          const corners = map.cornersOf(cell)
          const { at: colorAt } = await grabSettled()
          const towardsEdges = (share) =>
            corners.map((corner, side) => {
              const next = corners[(side + 1) % 6]
              return {
                x: center.x + ((corner.x + next.x) / 2 - center.x) * share,
                y: center.y + ((corner.y + next.y) / 2 - center.y) * share,
              }
            })
          const isDesert = (point) => /^#[d-e].[b-d].[7-8]/.test(colorAt(point))
          const onTiles = towardsEdges(0.85)
            .concat(towardsEdges(1.15))
            .every((point) => {
              const under = map.cellAt(point.x, point.y)
              return isDesert(point) === (under !== undefined && world.terrainAt(under) === 'desert')
            })
          const { x, y } = world.place('gold', cell) && map.spriteAt(cell).getCenter(undefined, true)
          map.setFog((one) => (String(tileOf(one)) === `${startx},${starty}` ? 'hidden' : 'clear'))
          const fog = (await grabSettled()).at(map.centerOf(cellOf([startx, starty])))
          seen.push({ onTiles, depositOff: Math.round(Math.hypot(x - center.x, y - center.y) / 3), fog })
          map.destroy()
          tilemap.destroy()
        }
        return seen
      },
      [maps, SIZE],
    )
    expect(seen).toEqual(Array(8).fill({ onTiles: true, depositOff: 0, fog: '#1b2433' }))
  })
})
