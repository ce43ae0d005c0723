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
    // Keeps the compiled modules in node_modules, by their content. Compiling is half of a single file's time.
    experimental: { fsModuleCache: true },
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
