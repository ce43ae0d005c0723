import { defineConfig } from 'vitest/config'

// These tests kill real processes, and start PostgreSQL and Redis, so they take a minute or two.
export default defineConfig({
  test: {
    include: ['test/server/*.check.ts'],
    fileParallelism: false,
    testTimeout: 600_000,
    hookTimeout: 120_000,
  },
})
