import { defineConfig } from 'vitest/config';

if (!process.env.CODECLAB_DATA)
  console.warn('CODECLAB_DATA is not set, so the tests on reference footage are skipped.');

export default defineConfig({
  test: { include: ['{src,scripts}/**/*.test.ts'], setupFiles: ['test/setup.ts'], testTimeout: 120_000 },
});
