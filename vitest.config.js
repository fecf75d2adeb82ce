import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would pick graphql's ES build while Node gives Apollo the CommonJS one: two sets of classes.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // Vitest would leave a core idle, and these tests mostly wait for a process or a worker.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
