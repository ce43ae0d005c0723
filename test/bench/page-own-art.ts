// HexMap in a bare Phaser game with no GPU: panning under fog and in a game's own tiles, and what a small change costs.
// HEXLODE_RENDERER=WEBGL measures that renderer in place of Canvas.
// The two sides of a pair take turns, five times each, at 1024 by 768. The fog is patches of hidden, dim and clear
// hexes, and the game's own tiles are 65 by 89 with a skirt.
import { serveBareGame } from '../browser/bare-game.js'
import { optionsOf, writeTileSets } from '../browser/test-tiles.js'
import { median, ms, report } from './measure.js'
import { frameTimes, launchUnlimited, STEP, timePans } from './page/panning.js'

const SIZE = { width: 1024, height: 768 }
/** A hex's radius in pixels: with pictures, and in flat colours. */
const RADIUS = { close: 40, far: 4 }
/** Patches of hidden, dim and clear hexes, so that every screen has the edges of fog, which cost most. */
const FOG = `([col, row]) => ['clear', 'dim', 'hidden'][(Math.floor(col / 5) + Math.floor(row / 5)) % 3]`

const project = await serveBareGame()
writeTileSets(project.site)
const browser = await launchUnlimited()

/** A sleeping game with an island of some size, whose camera is on its land. */
async function open(side, radius, { options = {}, fog = 'null' } = {}) {
  const page = await browser.newPage({ viewport: SIZE })
  await page.goto(`${project.url}game.html#${process.env.HEXLODE_RENDERER ?? 'CANVAS'}`)
  await page.evaluate(`(async () => {
    const limit = { limit: ${side * side} }
    const world = makeWorld({ seed: 'pan', players: 0, map: { width: ${side}, height: ${side} }, resources: { wood: limit, stone: limit, gold: limit } })
    await start({
      preload() { preloadHexMap(this, world); this.load.atlas('skirt', 'skirt.png', 'skirt.json') },
      create() { window.map = new HexMap(this, world, ${JSON.stringify(options)}).setFog(${fog}) },
    }, ${JSON.stringify(SIZE)})
    window.camera = scene.cameras.main.setZoom((${radius} * Math.sqrt(3)) / (map.centerOf([1, 0]).x - map.centerOf([0, 0]).x))
    window.lookAt = (cell) => camera.centerOn(map.centerOf(cell).x, map.centerOf(cell).y)
    // Reading a pixel makes WebGL finish each frame, which it would otherwise only queue.
    const { gl } = game.renderer
    window.finish = () => gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4))
    lookAt([${side / 2}, ${side / 2}])
    do await frames(1); while (!map.settled)
    game.loop.sleep()
  })()`)
  return page
}

/** Times frames, with a line of code before each. Between runs the game sleeps, to leave the processor to the others. */
function runOf(page, setUp, eachFrame, frames) {
  return async () => {
    await page.evaluate(
      `(async () => { game.loop.wake(); ${setUp}; do await frames(1); while (!map.settled) })()`,
    )
    const times = await frameTimes(page, `${eachFrame}; finish()`, frames)
    await page.evaluate('game.loop.sleep()')
    return times
  }
}

async function closePages() {
  for (const context of browser.contexts()) await context.close()
}

try {
  const own = optionsOf('skirt')
  const ways = {
    'under fog': { fog: FOG },
    'in own tiles': { options: own },
    'under fog and in own tiles': { options: own, fog: FOG },
  }
  const pans = []
  for (const way of [{}, ...Object.values(ways)]) {
    const move = `camera.scrollX += ${STEP.x} / camera.zoom; camera.scrollY += ${STEP.y} / camera.zoom`
    pans.push(runOf(await open(512, RADIUS.close, way), 'map.repaint(); lookAt([200, 220])', move, 100))
  }
  const [plain, ...others] = await timePans(pans)
  for (const [at, name] of Object.keys(ways).entries()) {
    const { mean, text } = others[at]
    report(
      `frame time panning 512×512 ${name}, beside our art with no fog`,
      `${text}; ${plain.text}`,
      mean / plain.mean,
      { atMost: 1.3 },
    )
  }
  await closePages()

  // Each smaller map fills the screen at its zoom, so that both draw as much.
  for (const [zoom, small] of [
    ['close', 32],
    ['far', 192],
  ]) {
    const pages = [
      await open(1024, RADIUS[zoom], { fog: FOG }),
      await open(small, RADIUS[zoom], { fog: FOG }),
    ]
    // The cell moves about the screen, or the cost would depend on how many cached squares happen to meet there.
    const spread = Math.round(280 / RADIUS[zoom])
    const pick = `const cell = [7, 11].map((step) => map.world.width / 2 + (((frame + 2) * step * 13) % ${spread + 1}) - ${spread >> 1})`
    const changes = {
      'a refresh of 7 cells': 'map.refresh(map.world.cellsWithin(cell, 1))',
      setTerrain: `map.world.setTerrain(cell, map.world.terrainAt(cell) === 'water' ? 'forest' : 'water')`,
    }
    for (const [name, change] of Object.entries(changes)) {
      const [large, beside] = await timePans(pages.map((page) => runOf(page, '', `${pick}; ${change}`, 30)))
      report(
        `a frame with ${name} on 1024×1024, ${zoom}, beside ${small}×${small}`,
        `${large.text}; ${beside.text}`,
        large.mean / beside.mean,
        { atMost: 1.3 },
      )
    }
    await closePages()
  }

  for (const side of [64, 512]) {
    const page = await open(side, RADIUS.close, { fog: FOG })
    const times = await page.evaluate(`Array.from({ length: 11 }, (_, run) => {
      const earlier = map.world.clone()
      map.world.setTerrain([${side / 2}, ${side / 2}], run % 2 ? 'water' : 'desert')
      game.loop.tick()
      const start = performance.now()
      map.setWorld(earlier)
      game.loop.tick()
      finish()
      return performance.now() - start
    })`)
    console.log(
      `       an undo by setWorld under fog on ${side}×${side}, and its frame: ${ms(median(times))}`,
    )
  }
} finally {
  await browser.close()
  project.close()
}
