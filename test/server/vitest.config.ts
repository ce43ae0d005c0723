import { defineConfig } from 'vitest/config'

// These tests kill real processes, and start PostgreSQL and Redis, so they take minutes.
export default defineConfig({
  test: {
    include: ['test/server/*.check.ts'],
    // Each file has services and ports of its own, and spends much of its time waiting for a time-out to pass.
    maxWorkers: 2,
    testTimeout: 600_000,
    hookTimeout: 120_000,
  },
})
