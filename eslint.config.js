import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const tests = ['src/**/*.test.ts', 'src/testing/**'];

/** What each folder may import from its neighbours. */
const parts = {
  contract: [],
  engine: ['contract'],
  console: ['contract', 'engine'],
  sip: [],
  http: [],
  credentials: ['contract'],
  router: ['contract', 'engine', 'sip', 'http', 'credentials'],
  configurator: ['contract', 'engine', 'sip', 'http', 'credentials'],
  sample: ['contract', 'engine', 'configurator', 'router', 'sip', 'credentials'],
  relay: ['contract', 'configurator', 'credentials'],
  cli: ['relay', 'contract', 'configurator', 'router', 'sample', 'sip', 'credentials'],
};
const consoleLayers = { api: [], ui: ['api'], canvas: ['api', 'ui'], features: ['api', 'ui', 'canvas'] };
const features = Object.fromEntries(
  readdirSync(new URL('src/console/features', import.meta.url)).map((name) => [name, []]),
);

function zonesIn(folder, allowed) {
  return Object.entries(allowed).map(([name, others]) => ({
    target: `${folder}/${name}`,
    from: folder,
    except: [name, ...others].map((other) => `./${other}`),
  }));
}

const zones = [
  ...zonesIn('src', parts),
  ...zonesIn('src/console', consoleLayers),
  ...zonesIn('src/console/features', features),
];

const onlyCanvas = { group: ['reactflow'], message: 'Only the map canvas knows React Flow.' };
const onlyHooks = { group: ['**/api/client.ts'], message: 'Components reach the API through its hooks.' };
const onlyZod = { regex: '^(?!\\.|zod$)', message: 'This code runs in the browser and on the server alike.' };
const restricted = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  { ignores: ['dist', 'data', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      'no-undef': 'off',
      eqeqeq: 'error',
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    extends: [tseslint.configs.strictTypeChecked, importX.flatConfigs.typescript],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    settings: { 'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })] },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-duplicates': 'error',
      'import-x/no-restricted-paths': ['error', { zones }],
    },
  },
  { files: ['src/{contract,engine}/**'], ignores: tests, rules: restricted(onlyZod) },
  {
    files: ['src/console/**'],
    ignores: tests,
    extends: [reactHooks.configs.flat.recommended],
    rules: restricted(onlyCanvas, onlyHooks),
  },
  { files: ['src/console/canvas/*'], rules: restricted(onlyHooks) },
);
