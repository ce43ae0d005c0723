// The script of a page that has stock Phaser and the installed package. Tests start a game on it, and look at its pixels.
/* global window, location, OffscreenCanvas, game, map, scene, phasers, frames, start, makeWorld, grab */
import * as Phaser from 'phaser'
import { generateWorld, parseSettings, readTerrain } from 'hexlode'
import { HexMap, preloadHexMap, preloadPrefabs } from 'hexlode/phaser'

Object.assign(window, {
  Phaser,
  HexMap,
  preloadHexMap,
  preloadPrefabs,
  parseSettings,
  readTerrain,
  heard: [],
})

window.makeWorld = (settings) => generateWorld(parseSettings(settings))

window.addedTextures = () =>
  game.textures
    .getTextureKeys()
    .filter((key) => !phasers.includes(key))
    .sort()

window.frames = async (count = 2) => {
  while (count--) await new Promise((drawn) => game.events.once('postrender', drawn))
}

/** Starts a game of one scene, as `scene`. */
window.start = (hooks, config) =>
  new Promise((created, failed) => {
    window.addEventListener('error', ({ error }) => failed(error))
    window.game = new Phaser.Game({
      type: Phaser[location.hash.slice(1)],
      width: 640,
      height: 480,
      banner: false,
      audio: { noAudio: true },
      ...config,
      scene: {
        init() {
          // Phaser makes some textures of its own.
          window.phasers ??= this.textures.getTextureKeys()
        },
        preload: hooks.preload,
        create() {
          window.scene = this
          window.preloaded ??= window.addedTextures()
          hooks.create.call(this)
          created()
        },
      },
    })
  }).then(() => frames())

/** Starts a game whose scene is one fitted map with its camera enabled, as `map`. */
window.startMap = (settings, options, config) => {
  const world = makeWorld(settings)
  const hooks = {
    preload() {
      preloadHexMap(this, world)
    },
    create() {
      window.map = new HexMap(this, world, options).fit().enableCamera()
      for (const event of ['hexover', 'hexdown'])
        map.on(event, ({ cell }) => window.heard.push(`${event} ${cell}`))
    },
  }
  return start(hooks, config)
}

window.screenOf = (cell, of = map, { x, y, width, height, scrollX, scrollY, zoom } = scene.cameras.main) => {
  const center = of.centerOf(cell)
  return {
    x: x + width / 2 + (center.x - scrollX - width / 2) * zoom,
    y: y + height / 2 + (center.y - scrollY - height / 2) * zoom,
  }
}

/** The pixels of the very next frame. `at` gives a point's colour as `#rrggbb`. */
window.grab = () =>
  new Promise((grabbed) =>
    game.events.once('postrender', () => {
      const { width, height } = game.canvas
      const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })
      context.drawImage(game.canvas, 0, 0)
      const { data } = context.getImageData(0, 0, width, height)
      const at = ({ x, y }) => {
        const first = 4 * (Math.round(y) * width + Math.round(x))
        return `#${[...data.subarray(first, first + 3)].map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
      }
      grabbed({ data, at, context })
    }),
  )

/** The pixels of the first frame in which a map has nothing left to paint. */
window.grabSettled = async (of = map) => {
  for (;;) {
    const picture = await grab()
    if (of.settled) return picture
  }
}

/** How many pixels of two pictures differ by more than `tolerance` in some channel. */
window.differences = ({ data: one }, { data: other }, tolerance = 0) => {
  let count = 0
  for (let at = 0; at < one.length; at += 4)
    if ([0, 1, 2].some((channel) => Math.abs(one[at + channel] - other[at + channel]) > tolerance)) count++
  return count
}

/** How many pixels of a picture have a colour. */
window.countOf = ({ data }, rgb) => {
  let count = 0
  for (let at = 0; at < data.length; at += 4)
    if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === rgb) count++
  return count
}
