import { defineConfig } from 'vite';
import { compressFolder } from './scripts/compress.js';

export default defineConfig({
  root: 'src/web',
  base: './',
  worker: { format: 'es' },
  plugins: [{ name: 'compress', writeBundle: ({ dir }) => compressFolder(dir) }],
  // The package carries React and GraphiQL inside the explorer, so it carries their licences too.
  build: { license: { fileName: 'licences.md' }, reportCompressedSize: false },
});
