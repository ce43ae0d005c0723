import { defineConfig } from 'vitest/config'

// These tests run Firefox: the one that `HEXLODE_FIREFOX` names, or else `firefox-esr` on the PATH.
export default defineConfig({
  test: { include: ['test/firefox/*.check.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
})
