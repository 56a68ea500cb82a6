import { defineConfig } from 'vitest/config'

// These checks install from the npm registry, so they are no part of `npm test`.
export default defineConfig({
  cacheDir: '../../.cache/vite-package',
  root: import.meta.dirname,
  test: {
    include: ['*.check.mjs'],
    globalSetup: ['pack.mjs'],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
