import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/seed-properties.ts'],
    // By default one core is kept back, which halves the speed of a small machine.
    maxWorkers: '100%',
    // Generous, because a time-out should catch a hang and never a slow machine.
    testTimeout: 60_000,
  },
})
