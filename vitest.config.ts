import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{main,shared,renderer,build}/**/*.test.ts'],
    globalSetup: ['build/kernels.ts', 'build/compile-cache.ts'],
    // Many tests wait for other processes, so no core is kept free.
    maxWorkers: '100%',
    // Only a guard against hanging: some tests start real processes on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
