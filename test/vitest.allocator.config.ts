import { defineConfig } from 'vitest/config'

// The allocator's tests are short, so what counts is how soon they start: on a thread, from cached modules.
export default defineConfig({
  test: {
    include: ['test/core/resources/allocator.test.ts'],
    setupFiles: ['test/seed-properties.ts'],
    testTimeout: 60_000,
    pool: 'threads',
    experimental: { fsModuleCache: true },
  },
})
