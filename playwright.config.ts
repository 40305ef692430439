import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.test.ts',
  // Each test runs an engine with its own workers, and draws without a GPU.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  projects: [
    { name: 'electron', testIgnore: 'corpus-exports.test.ts' },
    {
      name: 'chromium',
      testIgnore: ['corpus-exports.test.ts', 'desktop.test.ts', 'security.test.ts'],
    },
    { name: 'command', testMatch: 'corpus-exports.test.ts' },
  ],
});
