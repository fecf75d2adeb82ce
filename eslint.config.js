import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const mathematics = ['statistics', 'combinatorics', 'text'];

/** The folders of src/ that each folder may import from. All may import errors.ts. */
const mayImport = {
  text: [],
  combinatorics: [],
  statistics: ['combinatorics'],
  reading: mathematics,
  compute: mathematics,
  store: ['combinatorics'],
  triangles: ['store', 'compute', ...mathematics],
  graphql: ['triangles', 'store', 'compute', ...mathematics],
  server: ['graphql', 'triangles', 'store', 'compute', ...mathematics],
  library: ['reading', 'compute', ...mathematics],
  cli: ['library', 'reading', 'server', 'graphql', 'triangles', 'store', 'compute', ...mathematics],
  client: [],
  web: ['client', 'reading', 'statistics', 'text'],
};

const importDirection = Object.entries(mayImport).map(([layer, allowed]) => {
  const forbidden = Object.keys(mayImport).filter((name) => ![layer, ...allowed].includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${forbidden.join('|')})/|(cli|index)\\.js$)`,
      message: `${layer} may import from: ${allowed.join(', ') || 'no other layer'}.`,
    },
  ];
  if (mathematics.includes(layer)) {
    patterns.push({ regex: '^[^.]', message: 'The mathematics is pure: no packages, no I/O.' });
  }
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
});

export default defineConfig(
  globalIgnores(['dist', '**/generated']),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/**/assembly/**'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  importDirection,
);
