import { defineConfig } from '@playwright/test';
import { CHROMIUM_OPTIONS } from './test/browser.ts';

const port = Number(process.env.CODECLAB_TEST_PORT ?? 4179);

/** The journeys run on the built site, served by the built command. */
export default defineConfig({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  use: {
    baseURL: `http://localhost:${port}/`,
    viewport: { width: 1280, height: 720 },
    serviceWorkers: 'block',
    launchOptions: CHROMIUM_OPTIONS,
  },
  webServer: { command: `node dist/cli/codeclab.js serve --port ${port}`, url: `http://localhost:${port}/` },
});
