import fs from 'node:fs';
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

const testFiles = fs
  .readdirSync('test', { recursive: true })
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => path.posix.join('test', ...file.split(path.sep)));

const filesWith = (text) =>
  testFiles.filter((file) => fs.readFileSync(file, 'utf8').includes(text));

/**
 * `--mode` chooses a suite. A test is slow if it has the option `{ tags: 'slow' }`, or if its file
 * begins with the comment `@module-tag slow`. Vitest would load a file only to find that none of
 * its tests is wanted, so each suite also leaves such files out.
 */
function suiteFor(mode) {
  const whollySlow = filesWith('@module-tag slow');
  switch (mode) {
    case 'quick':
      return { tagsFilter: ['!slow'], exclude: ['test/browser/**', ...whollySlow] };
    case 'slow':
      return { tagsFilter: ['slow'], include: [...whollySlow, ...filesWith("tags: 'slow'")] };
    default:
      return {};
  }
}

export default defineConfig(({ mode }) => ({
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
    tags: [{ name: 'slow', description: 'Takes more than about a second.' }],
    ...suiteFor(mode),
  },
}));
