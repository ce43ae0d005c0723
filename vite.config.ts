import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { defineConfig, type Plugin } from 'vite'
import { settingsRoutes } from './src/cli/settings-routes.js'
import { examplePages } from './vite.examples.config.js'

const settingsFile = process.env.HEXLODE_SETTINGS ?? 'assets/settings.json'
const phaserFolder = dirname(createRequire(import.meta.url).resolve('phaser/package.json'))

const artIn = (folder: string): string[] =>
  readdirSync(new URL(`assets/${folder}`, import.meta.url))
    .filter((name) => name.endsWith('.svg'))
    .map((name) => `./${folder}/${name}`)

/** Names in the page all that its first frame needs, which then downloads at once and not in turn. */
const firstFrameFiles: Plugin = {
  name: 'hexlode-first-frame-files',
  apply: 'build',
  transformIndexHtml(_, { bundle = {} }) {
    const code = Object.values(bundle).filter(({ name }) => name === 'phaser' || name === 'map-view')
    return [
      ...code.map(({ fileName }) => ({ rel: 'modulepreload', crossorigin: true, href: `./${fileName}` })),
      ...['terrain', 'prefabs'].flatMap(artIn).map((href) => ({ rel: 'preload', as: 'image', href })),
      // These are read as text, to be recoloured.
      ...artIn('pieces').map((href) => ({ rel: 'preload', as: 'fetch', crossorigin: true, href })),
    ].map((attrs) => ({ tag: 'link', attrs, injectTo: 'head' }))
  },
}

/** Phaser's sources ask `typeof FLAG` for each of their optional parts. */
const PHASER_FLAGS = {
  'typeof CANVAS_RENDERER': 'true',
  'typeof WEBGL_RENDERER': 'false',
  'typeof WEBGL_DEBUG': 'false',
  'typeof FEATURE_SOUND': 'false',
  'typeof PLUGIN_CAMERA3D': 'false',
  'typeof PLUGIN_FBINSTANT': 'false',
  global: 'globalThis',
}

const patchPhaser = {
  name: 'patch-phaser',
  transform: {
    filter: { id: /phaser[\\/]src[\\/](phaser-core|device[\\/]Features)\.js$/ },
    handler: (code, id) =>
      id.endsWith('Features.js')
        ? // As it loads, Phaser opens a WebGL context only to see whether it can, which is slow with no GPU.
          code.replace('testWebGL()', 'false')
        : // The core build leaves out the class that `HexMap` extends.
          `${code}\nPhaser.GameObjects.Container = require('./gameobjects/container/Container')`,
  },
} satisfies Plugin

/** Phaser's own core build, on Canvas. For WebGL, sound, physics or tilemaps, take this out of `plugins`. */
export const phaserCore: Plugin = {
  name: 'phaser-core',
  config: () => ({
    resolve: { alias: { phaser: join(phaserFolder, 'src', 'phaser-core.js') } },
    build: { rolldownOptions: { transform: { define: PHASER_FLAGS } } },
    optimizeDeps: { rolldownOptions: { plugins: [patchPhaser], transform: { define: PHASER_FLAGS } } },
  }),
  transform: patchPhaser.transform,
}

export default defineConfig({
  // Relative addresses let the built site work from any sub-path.
  base: './',
  // Copied as they are, so that settings and art can be changed with no rebuild.
  publicDir: 'assets',
  appType: 'mpa',
  plugins: [
    {
      name: 'hexlode-settings',
      configureServer({ middlewares, config }) {
        middlewares.use(settingsRoutes(settingsFile, { anyHost: Boolean(config.server.host) }))
      },
    },
    examplePages(),
    phaserCore,
    {
      // The package carries its art within its code. The page loads the files beside it, which can be replaced.
      name: 'hexlode-art-beside-the-page',
      enforce: 'pre',
      load: {
        filter: { id: /src\/phaser\/shipped-art\.ts$/ },
        handler: () => 'export const SHIPPED_ART = new Map()',
      },
    },
    firstFrameFiles,
  ],
  // The examples' pages have a server of their own.
  optimizeDeps: { entries: ['index.html'] },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/site',
    assetsDir: 'code',
    // Phaser alone is past the usual warning.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      output: {
        codeSplitting: {
          groups: [
            { name: 'phaser', test: /node_modules[\\/]phaser/ },
            // What runs before Phaser stays one file, however it is shared with what loads later. The entry stays out:
            // it awaits code that imports this file, which would then wait for itself.
            { name: 'page', tags: ['$initial'], test: (id) => !/(main\.tsx|index\.html)$/.test(id) },
            { name: 'map-view', test: /src[\\/](phaser|page[\\/]map)[\\/]/ },
          ],
        },
      },
    },
  },
})
