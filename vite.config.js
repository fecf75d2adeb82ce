import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src/web',
  base: './',
  worker: { format: 'es' },
  // The package carries React and GraphiQL inside the explorer, so it carries their licences too.
  build: { license: { fileName: 'licences.md' }, reportCompressedSize: false },
});
