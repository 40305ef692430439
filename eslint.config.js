import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** The folders of `main/`. Each may import only from those after it. */
const LAYERS = [
  'desktop',
  'cli',
  'engine',
  'api',
  'indexer',
  'export',
  'samples',
  'workers',
  'library',
  'assets',
  'textures',
  'thumbnails',
  'scene',
  'formats',
  'geometry',
  'images',
  'files',
];
const TESTS = ['**/*.test.ts', '**/*.fixture.ts', 'e2e/**'];

function forbid(files, patterns) {
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layering = LAYERS.map((layer, index) =>
  forbid(
    [`main/${layer}/**`],
    [
      {
        regex: `^(\\.\\./)+(${[...LAYERS.slice(0, index), 'renderer'].join('|')})/`,
        message: `main/${layer} may import only from the layers below it.`,
      },
      ...(index > 0 ? [{ regex: '^electron$', message: 'Only main/desktop knows Electron.' }] : []),
    ],
  ),
);

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommendedTypeChecked,
  svelte.configs.recommended,
  {
    languageOptions: {
      globals: globals.node,
      parserOptions: { projectService: true, extraFileExtensions: ['.svelte'] },
    },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['renderer/**', 'e2e/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    // svelte-check knows the types of components; ESLint's parser doesn't.
    files: [...TESTS, '**/*.js', '**/*.svelte'],
    extends: [ts.configs.disableTypeChecked],
  },
  {
    // The client's types are inferred from the routes, so those can't have theirs written out.
    files: [...TESTS, '**/*.js', 'main/api/{app,http,*-routes}.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': 'off' },
  },
  {
    files: TESTS,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExpressionStatement > CallExpression[callee.object.name=fc]',
          message: 'Await it, or its test passes whatever it finds.',
        },
      ],
    },
  },
  layering,
  forbid(
    ['renderer/**'],
    [
      {
        regex: '/main/(?!api/app\\.ts$)|^node:',
        message: 'The window reaches the engine by HTTP.',
      },
      { regex: '/main/', allowTypeImports: true, message: "Take only the API's type." },
    ],
  ),
  forbid(
    ['shared/**'],
    [{ regex: '/(main|renderer)/|^node:', message: 'shared/ is pure code for both sides.' }],
  ),
);
