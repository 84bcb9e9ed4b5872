import { defineConfig } from 'vite';

/** The command, with its dependencies bundled so that it starts quickly. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/cli',
    license: { fileName: 'licences.md' },
    rolldownOptions: {
      input: { codeclab: 'src/cli/main.ts', 'sweep-worker': 'src/cli/sweep/worker.ts' },
      output: {
        chunkFileNames: '[name]-[hash].js',
        banner: (chunk) => (chunk.isEntry ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
