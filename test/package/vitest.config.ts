import { defineConfig } from 'vitest/config'

// These tests build and install the package, so they need the registry and take minutes.
export default defineConfig({
  test: {
    include: ['test/package/*.check.ts'],
    globalSetup: 'test/package/set-up.ts',
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 900_000,
  },
})
