import { defineConfig } from 'vitest/config';

if (!process.env.CODECLAB_DATA)
  console.warn('CODECLAB_DATA is not set, so the tests on reference footage are skipped.');

export default defineConfig({
  test: {
    include: ['{src,scripts}/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    // The default leaves a core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // Files share their modules, which are then compiled and warmed up only once.
    isolate: false,
  },
});
