import js from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { entryPointImports } from './tools/eslint/entry-point-imports.mjs';
import { noLoweredParameterUse } from './tools/eslint/no-lowered-parameter-use.mjs';
import { noModuleState } from './tools/eslint/no-module-state.mjs';
import { noSignalPrimitives } from './tools/eslint/no-signal-primitives.mjs';

/** An entry point may import only those on an earlier line. */
const layers = [
  ['.'],
  ['internal'],
  ['list'],
  ['collection'],
  ['selection', 'pagination', 'sort', 'filter', 'where', 'columns', 'http'],
  [
    'loader',
    'local',
    'window',
    'groups',
    'hierarchy',
    'export',
    'mutations',
    'record',
    'undo',
    'live',
    'offline',
    'cache',
    'router',
    'storage',
    'views',
  ],
  ['record/forms', 'ui/controls', 'ui/outlet', 'ui/behaviors'],
  [
    'ui/table',
    'ui/live',
    'ui/virtual',
    'ui/grid',
    'ui/columns',
    'ui/export',
    'ui/form',
    'ui/outlet/forms',
    'ui/picker',
  ],
  ['ui', 'ui/offline'],
  ['testing', 'devtools'],
  ['testing/msw'],
];

/** The packages that the library may import, and where. The first match counts. */
const packages = {
  '@angular/core/testing': ['testing'],
  '@angular/core': 'all',
  '@angular/common': 'all',
  rxjs: 'all',
  '@angular/cdk': ['ui/controls', 'ui/table', 'ui/behaviors'],
  '@angular/forms': ['record/forms', 'ui/form', 'ui/outlet/forms', 'ui/picker'],
  '@angular/router': ['router'],
  '@tanstack/query-core': ['cache'],
  'eventsource-parser': ['live'],
  idb: ['offline'],
  msw: ['testing/msw'],
  papaparse: ['export'],
  'write-excel-file': ['export'],
};

const tests = ['**/*.{spec,test-d,fixture}.ts', '**/{tests,fixtures}/**/*.ts'];

export default defineConfig(
  globalIgnores(['**/dist', '.angular', '.cache', 'test-results', 'playwright-report']),
  js.configs.recommended,
  {
    plugins: {
      adk: {
        rules: {
          'entry-point-imports': entryPointImports,
          'no-lowered-parameter-use': noLoweredParameterUse,
          'no-module-state': noModuleState,
          'no-signal-primitives': noSignalPrimitives,
        },
      },
    },
    rules: {
      'adk/entry-point-imports': ['error', { layers, packages }],
      'adk/no-lowered-parameter-use': 'error',
      eqeqeq: ['error', 'smart'],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Identifier[name=/^\u0275/], Literal[value=/^\u0275/])',
          message: 'This is private to Angular and may change in any release.',
        },
      ],
    },
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: {
      globals: {
        AbortController: 'readonly',
        console: 'readonly',
        fetch: 'readonly',
        process: 'readonly',
        URL: 'readonly',
      },
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended, angular.configs.tsRecommended],
    processor: angular.processInlineTemplates,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      // A piece's bindings are aliased `adk…`, so that pieces on one element cannot collide.
      '@angular-eslint/no-input-rename': 'off',
      '@angular-eslint/no-output-rename': 'off',
    },
  },
  {
    files: ['packages/state/internal/src/**/*.ts'],
    ignores: tests,
    rules: { 'adk/no-module-state': 'error' },
  },
  {
    files: ['packages/state/**/*.ts'],
    ignores: [...tests, 'packages/state/internal/src/signal-graph.ts'],
    rules: { 'adk/no-signal-primitives': 'error' },
  },
  {
    files: tests,
    rules: {
      'adk/entry-point-imports': ['error', { isTest: true }],
      '@typescript-eslint/explicit-function-return-type': 'off',
    },
  },
  {
    // The schematics are no entry point. They run in the CLI, and import its packages.
    files: ['packages/state/schematics/**/*.ts'],
    rules: { 'adk/entry-point-imports': 'off' },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
  },
);
