// Bundles the entry that `--ssr` names, in its place.
import { defineConfig } from 'vite';

export default defineConfig({
  build: {
    emptyOutDir: false,
    // As deep in dist/ as the modules in them were, whose paths to other files then hold.
    rolldownOptions: { output: { chunkFileNames: 'cli/[name]-[hash].js' } },
  },
});
