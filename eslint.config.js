import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/ that each folder may import from. */
const mayImport = {
  combinatorics: [],
  text: [],
  rankings: ['combinatorics', 'text'],
  compute: ['rankings', 'combinatorics', 'text'],
  store: ['combinatorics'],
  triangles: ['store', 'compute', 'rankings', 'combinatorics', 'text'],
  graphql: ['triangles', 'store', 'compute', 'rankings', 'combinatorics', 'text'],
  server: ['graphql', 'triangles', 'store', 'compute', 'rankings', 'combinatorics', 'text'],
  library: ['compute', 'rankings', 'combinatorics', 'text'],
  cli: [
    'library',
    'server',
    'graphql',
    'triangles',
    'store',
    'compute',
    'rankings',
    'combinatorics',
    'text',
  ],
  client: [],
  web: ['client', 'rankings', 'text'],
};

const importDirection = Object.entries(mayImport).map(([layer, allowed]) => {
  const forbidden = Object.keys(mayImport).filter((name) => ![layer, ...allowed].includes(name));
  const patterns = [
    {
      regex: `^(\\.\\./)+((${forbidden.join('|')})/|(cli|index)\\.js$)`,
      message: `${layer} may import from: ${allowed.join(', ') || 'no other layer'}.`,
    },
  ];
  if (layer === 'combinatorics') {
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
