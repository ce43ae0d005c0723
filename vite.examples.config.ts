import { existsSync, readdirSync } from 'node:fs'
import type { Server } from 'node:http'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, createServer, mergeConfig, type InlineConfig, type Plugin, type ViteDevServer } from 'vite'

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url))
const root = here('src/examples')
const pages = readdirSync(root)
  .map((name) => join(root, name, 'index.html'))
  .filter(existsSync)

/** The examples are a Vite project like a user's: stock Phaser, and the library with its art inside. */
const EXAMPLES: InlineConfig = {
  configFile: false,
  root,
  base: './',
  appType: 'mpa',
  logLevel: 'warn',
  cacheDir: here('node_modules/.vite-examples'),
  resolve: { alias: { 'hexlode/phaser': here('src/phaser/index.ts'), hexlode: here('src/index.ts') } },
  build: {
    assetsDir: 'code',
    emptyOutDir: true,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { input: pages },
  },
}

/** Puts the examples under `examples/` of the site. They share no code with the game's page, and so add none to it. */
export function examplePages(): Plugin {
  let examples: Promise<ViteDevServer> | undefined
  return {
    name: 'hexlode-examples',
    configureServer({ middlewares, httpServer, config }) {
      const { allowedHosts } = config.server
      const server = { middlewareMode: true, allowedHosts, hmr: { server: httpServer as Server } }
      middlewares.use((request, response, next) => {
        if (!request.url?.startsWith('/examples/')) return next()
        // Started by the first visit, so that `npm start` is no slower for it.
        examples ??= createServer(mergeConfig(EXAMPLES, { base: '/examples/', server }))
        examples.then(({ middlewares }) => middlewares(request, response, next), next)
      })
    },
    async writeBundle({ dir = '.' }) {
      await build(mergeConfig(EXAMPLES, { build: { outDir: resolve(dir, 'examples') } }))
    },
    async closeBundle() {
      await (await examples)?.close()
    },
  }
}
