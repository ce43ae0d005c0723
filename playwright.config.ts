import { defineConfig } from '@playwright/test'
import { launchOptions } from './test/browser/chromium.js'

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '**/*.spec.ts',
  globalSetup: './test/browser/build-site.ts',
  workers: 1,
  // Generous, because a time-out should catch a hang and never a slow machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  use: {
    launchOptions: launchOptions(),
    viewport: { width: 1280, height: 800 },
    // Turns then take no time. The tests of animation ask for it back.
    contextOptions: { reducedMotion: 'reduce' },
  },
})
