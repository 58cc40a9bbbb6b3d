const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const { createTypeScriptImportResolver } = require('eslint-import-resolver-typescript');
const { importX } = require('eslint-plugin-import-x');
const reactHooks = require('eslint-plugin-react-hooks');
const globals = require('globals');
const typescript = require('typescript-eslint');

/** The folders of src/, lowest first. Each may import only those before it. */
const LAYERS = [
  'language',
  'radio',
  'regulation',
  'engine',
  'platform',
  'register',
  'analysis',
  'oversight',
  'exchange',
  'app',
];

/** No files, database or network. `radio/terrain` reads elevation files, and is the exception. */
const PURE = ['language', 'radio/geo', 'radio/propagation', 'regulation'];

const zones = [
  ...LAYERS.slice(0, -1).map((layer, index) => ({
    target: `./src/${layer}`,
    from: [...LAYERS.slice(index + 1).map((higher) => `./src/${higher}`), './workers'],
    message: `src/${layer} may import only the layers below it; see docs/architecture.md.`,
  })),
  { target: PURE.map((folder) => `./src/${folder}`), from: './src/radio/terrain', message: 'This folder is pure.' },
  { target: './workers', from: './src/app', message: 'A job calls services, and no other way in.' },
  {
    target: './src/console',
    from: ['./src'],
    except: ['./console', './language'],
    message: 'The console reaches the registry only through its public API.',
  },
  {
    target: [...LAYERS.map((layer) => `./src/${layer}`), './workers'],
    from: './src/console',
    message: 'It runs in a browser.',
  },
  { target: './migrations', from: './src', message: 'A migration must not change when the source does.' },
];

const IMPURE_PACKAGES = ['node:*', 'typeorm', 'pg', 'graphql', 'type-graphql', 'bullmq', 'ioredis', 'express'];
const CLOCK_READS = [
  "NewExpression[callee.name='Date'][arguments.length=0]",
  "MemberExpression[object.name='Date'][property.name='now']",
  "MemberExpression[object.name='DateTime'][property.name='now']",
];

module.exports = defineConfig(
  { ignores: ['dist/', 'coverage/', '**/*.generated.d.ts'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/**/*.ts', 'migrations/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked, importX.flatConfigs.typescript],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    settings: { 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      'import-x/order': [
        'error',
        { groups: ['builtin', 'external', 'parent', 'sibling'], alphabetize: { order: 'asc' } },
      ],
      'import-x/no-restricted-paths': ['error', { zones }],
      'no-restricted-syntax': [
        'error',
        ...CLOCK_READS.map((selector) => ({ selector, message: 'Take the time from the injected clock.' })),
      ],
    },
  },
  {
    files: PURE.map((layer) => `src/${layer}/**/*.ts`),
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [{ regex: `^(${IMPURE_PACKAGES.join('|').replace('*', '.*')})$`, message: 'This folder is pure.' }],
        },
      ],
    },
  },
  {
    files: ['src/console/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    languageOptions: { globals: globals.browser },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  {
    files: ['test/**/*.ts', 'bench/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
);
