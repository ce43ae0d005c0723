import { defineConfig } from 'vitest/config'

// These tests run the Tiled editor itself: `tiled` and `tmxrasterizer` must be on the PATH.
export default defineConfig({
  test: { include: ['test/tiled/*.check.ts'], testTimeout: 120_000 },
})
