import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

const hosts = ['cli', 'electron', 'browser'];
const folders = (names) => ({
  regex: `^\\.\\.?/(.*/)?(${names.join('|')})/`,
  message: 'Imports point one way: hosts > app > optimize, files > simulate > model.',
});
const electron = { regex: '^electron$', message: 'Only main/electron may import Electron.' };
const node = { regex: '^node:', message: 'This code also runs in the renderer.' };
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const above = (...names) => folders([...names, ...hosts, 'renderer']);

export default ts.config(
  { ignores: ['out', 'build', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: ['error', 'always', { null: 'ignore' }], 'vue/no-v-html': 'error' },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['main/**/*.ts', 'renderer/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['tests/**'],
    rules: {
      '@typescript-eslint/no-explicit-any': 'off',
      '@typescript-eslint/no-non-null-assertion': 'off',
    },
  },
  forbid('main/model/**', above('simulate', 'optimize', 'files', 'app'), electron, node),
  forbid('main/present/**', above('simulate', 'optimize', 'files', 'app'), electron, node),
  forbid('main/simulate/**', above('optimize', 'files', 'app'), electron),
  forbid('main/optimize/**', above('files', 'app'), electron),
  forbid('main/files/**', above('optimize', 'app'), electron),
  forbid('main/app/**', above(), electron),
  forbid('main/{cli,browser}/**', folders(['renderer']), electron),
  forbid('main/electron/**', folders(['renderer'])),
  forbid(
    'renderer/**',
    {
      regex: '/main/(?!model/|present/)',
      allowTypeImports: true,
      message: 'The renderer takes only main/model, main/present and types from the main process.',
    },
    electron,
    node,
  ),
);
