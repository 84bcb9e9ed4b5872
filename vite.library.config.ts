import { defineConfig } from 'vite';

/** The library, with its dependencies bundled. The same files serve Node and browsers. */
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
    outDir: 'dist/library',
    minify: false,
    license: { fileName: 'licences.md' },
  },
});
