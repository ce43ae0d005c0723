import { defineConfig } from 'vitest/config'

/** These register plugins, which cannot be undone, so each gets modules of its own. */
const WITH_PLUGINS = [
  'test/cli/commands.test.ts',
  'test/game/boundary.test.ts',
  'test/core/settings/registry.test.ts',
  'test/core/spawning/extending.test.ts',
]

export default defineConfig({
  test: {
    setupFiles: ['test/seed-properties.ts'],
    // By default one core is kept back, which halves the speed of a small machine.
    maxWorkers: '100%',
    // Generous, because a time-out should catch a hang and never a slow machine.
    testTimeout: 60_000,
    // Node imports the modules itself, for speed: see test/typescript-hooks.js.
    experimental: { viteModuleRunner: false, nodeLoader: false },
    execArgv: [
      `--import=${new URL('test/register-typescript.js', import.meta.url)}`,
      // The tests make much short-lived garbage, and leave no core free to help collect it.
      '--max-semi-space-size=64',
      '--single-threaded-gc',
    ],
    projects: [
      // Loading the modules once for all files halves the time.
      {
        extends: true,
        test: { name: 'hexlode', include: ['test/**/*.test.ts'], exclude: WITH_PLUGINS, isolate: false },
      },
      { extends: true, test: { name: 'plugins', include: WITH_PLUGINS } },
    ],
  },
})
