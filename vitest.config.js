import path from 'node:path';
import { defineConfig } from 'vitest/config';

const [src, dist] = ['src', 'dist'].map((folder) => `${path.resolve(folder)}${path.sep}`);

/** Tests name the source and get its build, which Node loads as it is, and as the workers have it. */
const builtSource = {
  name: 'built-source',
  enforce: 'pre',
  resolveId(name, importer) {
    const file = name.startsWith('.') && importer ? path.resolve(path.dirname(importer), name) : '';
    const isBuilt = file.startsWith(src) && !file.startsWith(path.join(src, 'web'));
    return isBuilt ? dist + file.slice(src.length) : undefined;
  },
};

export default defineConfig({
  plugins: [builtSource],
  // Vite would pick graphql's ES build while Node gives Apollo the CommonJS one: two sets of classes.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    server: { deps: { external: [/\/dist\//] } },
    // A fifth of a short process's time would go into optimising Prisma's WebAssembly.
    execArgv: ['--wasm-tiering-budget=100000000'],
    // Vitest would leave a core idle, and these tests mostly wait for a process or a worker.
    maxWorkers: '100%',
    // Slower tests are listed by name, and most that start a process pass the default of 300 ms.
    slowTestThreshold: 10_000,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
