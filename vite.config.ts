import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** The site. Its paths are relative, so it runs under any sub-path. */
export default defineConfig({
  base: './',
  logLevel: 'warn',
  plugins: [react()],
  worker: { format: 'es' },
  build: { outDir: 'dist/site', chunkSizeWarningLimit: 800 },
});
