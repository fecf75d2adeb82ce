import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import jsdoc from 'eslint-plugin-jsdoc';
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
  signatures: ['text'],
  store: ['combinatorics'],
  triangles: ['store', 'compute', ...mathematics],
  graphql: ['triangles', 'store', 'compute', ...mathematics],
  server: ['signatures', 'graphql', 'triangles', 'store', 'compute', ...mathematics],
  library: ['signatures', 'reading', 'compute', ...mathematics],
  cli: ['library', 'reading', 'server', 'graphql', 'triangles', 'store', 'compute', ...mathematics],
  client: ['signatures'],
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

/** Selects whatever is not part of a constant with a name in capitals, such as `MAX_ROW`. */
const UNNAMED = ':not(VariableDeclarator[id.name=/^[A-Z][A-Z0-9_]*$/] *)';
const ORDERING = 'BinaryExpression[operator=/^[<>]=?$/]';

/** Habits that pack several ideas into one statement, or hide a threshold in an expression. */
const packedSyntax = [
  {
    selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
    message: 'Give each value its own declaration.',
  },
  {
    selector: 'AssignmentExpression[left.type="ArrayPattern"][right.type="ArrayExpression"]',
    message: 'Give each value its own assignment.',
  },
  {
    selector:
      ':matches(AssignmentExpression, UpdateExpression)' +
      ':not(ExpressionStatement > *, ForStatement > .update, ForStatement > .update > *)',
    message: 'Change a variable in a statement of its own.',
  },
  {
    selector: 'BinaryExpression[operator="in"][left.value=type(number)]',
    message: 'Compare the length of the list.',
  },
  {
    selector: `${ORDERING} > Literal[value=type(number)]:not([raw=/^[012]$/])`,
    message: 'Give this threshold a name, and say where it comes from.',
  },
  {
    selector: `Literal[value=type(number)][raw=/e-/]${UNNAMED}`,
    message: 'Give this tolerance or cost a name, and say where it comes from.',
  },
];

const plainCode = {
  files: ['src/**/*.{ts,tsx}'],
  plugins: { jsdoc },
  rules: {
    curly: ['error', 'multi-line'],
    'jsdoc/require-jsdoc': [
      'error',
      {
        publicOnly: true,
        enableFixer: false,
        require: { ArrowFunctionExpression: true, ClassDeclaration: true },
      },
    ],
    'max-depth': ['error', 4],
    // Prettier wraps the code, but leaves comments as they are.
    'max-len': ['error', { code: Number.MAX_SAFE_INTEGER, comments: 100, ignoreUrls: true }],
    'no-implicit-coercion': 'error',
    'no-nested-ternary': 'error',
    'no-restricted-syntax': ['error', ...packedSyntax],
    'no-sequences': ['error', { allowInParentheses: false }],
    'one-var': ['error', 'never'],
  },
};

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
  plainCode,
  {
    files: plainCode.files,
    ignores: ['src/**/assembly/**'],
    rules: {
      '@typescript-eslint/strict-boolean-expressions': [
        'error',
        { allowNumber: false, allowNullableBoolean: true, allowNullableString: true },
      ],
    },
  },
  {
    // `checkCall` looks at `arguments`, to find those that a function's signature has no place for.
    files: ['src/index.ts', 'src/database.ts', 'src/library/**', 'src/client/index.ts'],
    rules: { 'prefer-rest-params': 'off' },
  },
  importDirection,
);
