import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['main/{formats,images,files}/**/*.test.ts'],
    exclude: ['**/damage.test.ts'],
    setupFiles: ['fuzz/harvest.ts'],
    testTimeout: 60_000,
  },
});
