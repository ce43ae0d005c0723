import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { defineConfig } from 'vite'
import { settingsRoutes } from './src/cli/settings-routes.js'

const settingsFile = process.env.HEXLODE_SETTINGS ?? 'assets/settings.json'
const phaserFolder = dirname(createRequire(import.meta.url).resolve('phaser/package.json'))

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
  ],
  // Phaser's build without Matter physics, which is 35 kB less to load. Remove this line to have Matter.
  resolve: { alias: { phaser: join(phaserFolder, 'dist', 'phaser-arcade-physics.js') } },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/site',
    assetsDir: 'code',
    // Phaser alone is past the usual warning.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      output: { codeSplitting: { groups: [{ name: 'phaser', test: /node_modules[\\/]phaser/ }] } },
    },
  },
})
