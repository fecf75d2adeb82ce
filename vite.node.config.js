import { defineConfig } from 'vite';

export default defineConfig({
  build: { ssr: 'dist/compute/worker.js', outDir: 'dist/compute', emptyOutDir: false },
});
