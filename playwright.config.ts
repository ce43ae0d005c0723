import { defineConfig } from '@playwright/test'
import { launchOptions } from './test/browser/chromium.js'

/** These pack the library, and first build it if it is stale, which two workers must not do at once. */
const ON_PACKED_LIBRARY = '**/{bare-game,fog,ordinary-game,own-tiles,your-own-game}.spec.ts'

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '**/*.spec.ts',
  globalSetup: './test/browser/build-site.ts',
  workers: 2,
  projects: [
    { name: 'library', testMatch: ON_PACKED_LIBRARY, workers: 1 },
    { name: 'page', testIgnore: ON_PACKED_LIBRARY },
  ],
  // Generous, because a time-out should catch a hang and never a slow machine.
  timeout: 240_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: launchOptions({ preferShell: true }),
    viewport: { width: 1280, height: 800 },
    // Turns then take no time. The tests of animation ask for it back.
    contextOptions: { reducedMotion: 'reduce' },
  },
})
