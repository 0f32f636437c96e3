import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.mjs';

/** From the bottom up, each part of main/ with the parts that it may import. */
const layers = { model: [] };
const over = (...names) => [...new Set(names.flatMap((name) => [name, ...layers[name]]))];
layers.forecast = over('model');
layers.present = over('forecast');
layers.simulate = over('forecast');
layers.optimize = over('simulate', 'present');
layers.evidence = over('optimize');
layers.orders = over('evidence');
layers.files = ['evidence', 'orders', ...over('simulate', 'present')];
layers.jobs = over('orders', 'files');
layers.library = over('jobs');
layers.index = over('library');
layers.app = over('index');
layers.browser = layers.electron = over('app');
layers.cli = over('browser');

/** What the page shares with the main process. So it uses neither Node nor the simulator. */
const pureLayers = ['model', 'present', 'forecast'];
const pureEvidence = [
  'questions',
  'answer',
  'exhibit',
  'chart',
  'targets',
  'variants',
  'history-split',
  'dismissals',
  'verdict',
];

const anyOf = (names) => `(${names.join('|')})`;
const only = (allowed) => {
  const others = [...Object.keys(layers), 'renderer'].filter((name) => !allowed.includes(name));
  return {
    regex: `^(\\./|(\\.\\./)+)(${anyOf(others)}/${others.includes('index') ? '|index$' : ''})`,
    message: `Imports point one way. Here they may come from: ${allowed.join(', ')}.`,
  };
};
const impure = (regex) => ({
  regex,
  allowTypeImports: true,
  message: 'Only the pure parts of main/, and types, may be imported here.',
});
const impureEvidence = impure(`/(evidence|orders)/(?!(.*/)?${anyOf(pureEvidence)}$)`);
const electron = { regex: '^electron$', message: 'Only main/electron may import Electron.' };
const node = { regex: '^node:', message: 'This code also runs in the renderer.' };
const unforecast = {
  regex: '/item-model$',
  importNames: ['resolveItem'],
  message: 'Use modelOf, so that an item is planned from the same model everywhere.',
};
const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});
const layerRules = Object.entries(layers).map(([name, below]) =>
  forbid(
    name === 'index' ? 'main/index.ts' : `main/${name}/**`,
    only([name, ...below]),
    ...(name === 'electron' ? [] : [electron]),
    ...(pureLayers.includes(name) ? [node] : []),
    ...(name === 'files' ? [impureEvidence] : below.includes('optimize') ? [unforecast] : []),
  ),
);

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
    plugins: { restock: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'restock/no-import-circles': 'error',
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
  ...layerRules,
  forbid(
    `main/{evidence,orders}/**/{${pureEvidence}}.ts`,
    only(pureLayers),
    impure(`^\\.(?!.*/${anyOf(pureLayers)}/|.*/${anyOf(pureEvidence)}$)`),
    electron,
    node,
    unforecast,
  ),
  forbid(
    'renderer/**',
    impure(`/main/(?!${anyOf([...pureLayers, 'evidence', 'orders'])}/)`),
    { ...impureEvidence, regex: `/main${impureEvidence.regex}` },
    electron,
    node,
    unforecast,
  ),
);
