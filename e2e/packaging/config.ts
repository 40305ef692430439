// These build and install whole packages, so `npm test` leaves them to `npm run test:packages`.
import config from '../../playwright.config.ts';

export default {
  ...config,
  testDir: '.',
  // Playwright empties it at the start, and the other tests may be running.
  outputDir: '../../release/test-results',
  timeout: 15 * 60_000,
  projects: process.env.VITRINE_INSTALLED
    ? [{ name: 'installed', testMatch: 'installed.check.ts' }]
    : [{ name: 'packages', testMatch: ['linux.check.ts', 'npm.check.ts'] }],
};
