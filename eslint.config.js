import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { ownTransaction } from './scripts/eslint-own-transaction.js';

const tests = ['src/**/*.test.ts', 'src/testing/**'];

/** What each folder may import from its neighbours. */
const parts = {
  contract: [],
  engine: ['contract'],
  console: ['contract', 'engine'],
  sip: [],
  log: [],
  http: ['log'],
  credentials: ['contract'],
  router: ['contract', 'engine', 'sip', 'http', 'credentials', 'log'],
  configurator: ['contract', 'engine', 'sip', 'http', 'credentials', 'log'],
  sample: ['contract', 'engine', 'configurator', 'router', 'sip', 'credentials', 'log'],
  relay: ['contract', 'configurator', 'credentials', 'log'],
  cli: ['relay', 'contract', 'configurator', 'router', 'sample', 'sip', 'credentials', 'log'],
};
const namesIn = (folder) => readdirSync(new URL(folder, import.meta.url));
const features = Object.fromEntries(namesIn('src/console/features').map((name) => [name, []]));

/**
 * The configurator's folders, and the files beside them, from the lowest to the highest. Each may import only what
 * comes before it, so there can be no circle.
 */
const configuratorLayers = {
  '': ['platform', 'modules', 'telemetry', 'workflows', 'app.ts'],
  '/platform': [
    ...[
      'refusal.ts',
      'in-parallel.ts',
      'in-steps.ts',
      'start-thread.ts',
      'file-rows.ts',
      'workbooks',
      'database',
      'secrets',
      'folder',
      'changes',
      'clients',
      'jobs',
    ],
    ...['platform.ts', 'http', 'resources', 'module.ts'],
  ],
  '/modules': [
    ...[
      'system',
      'journal',
      'network',
      'alarms',
      'forwarding',
      'access',
      'administration',
      'notifications',
      'maintenance',
      'topology',
      'users',
    ],
    ...['policies', 'routing', 'monitoring', 'devices', 'routers', 'traps'],
  ],
  '/telemetry': [
    'records',
    'activity',
    'figures',
    'capacity',
    'thresholds',
    'quotas',
    'statistics',
    'quality',
    'legs',
    'guards',
    'calls',
    'call-list',
    'call-reports',
    'analytics',
  ],
  '/workflows': [
    'editable-stores.ts',
    'steps.ts',
    'changes-in.ts',
    'undo',
    'preview',
    'comparison',
    'bulk',
    'planner',
    'configuration-file',
    'importing',
    'sample',
    'setup',
    'backup',
    'storage',
  ],
};

/** In an ordered list, the files of the folder that the list does not name. */
const OTHER_FILES = '*';

/** The same for the console. Its features do not import each other at all. */
const consoleLayers = {
  '': ['api', 'ui', 'domain', 'canvas', 'features', 'app'],
  '/ui': [
    ...[OTHER_FILES, 'display', 'controls', 'layout', 'feedback', 'shortcuts', 'time-range', 'chart'],
    ...['files', 'form', 'drawer', 'selection', 'grid', 'ordered-table'],
  ],
  '/ui/drawer': ['merge', OTHER_FILES],
  '/domain': [
    'status',
    'alarms',
    'inputs',
    'routes',
    'figures',
    'capacity',
    'statistics',
    'impact',
    'resources',
    'maintenance',
    'quotas',
    'elements',
  ],
  '/canvas': ['graph', OTHER_FILES],
  '/features/network': ['model', 'commands', 'panel', 'forms', 'lists', 'pages', 'connect', 'map', 'planner'],
  '/features/routing': [
    'groups',
    'normalization',
    'time',
    'editor',
    'table',
    'rule',
    'policies',
    OTHER_FILES,
  ],
};

/** The same for the contract: the wire format, what schemas are built from, the subjects, and what spans them. */
const contractLayers = [
  ...[
    'collections.ts',
    'kind-facts.ts',
    'kind-entries.ts',
    'kinds.ts',
    'wording.ts',
    'problem.ts',
    'syntax-fault.ts',
    'wire',
  ],
  OTHER_FILES,
  ...['spreadsheet', 'normalization', 'security', 'identity', 'administration', 'alarms', 'topology'],
  ...['routing', 'policies', 'routers', 'calls', 'statistics', 'safety', 'importing', 'limits'],
  ...['patch.ts', 'planning.ts', 'endpoints.ts', 'named-lists.ts', 'openapi.ts'],
];

function zonesIn(folder, allowed) {
  return Object.entries(allowed).map(([name, others]) => ({
    target: `${folder}/${name}`,
    from: folder,
    except: [name, ...others].map((other) => `./${other}`),
  }));
}

function layerZonesIn(
  folder,
  order,
  message = 'That is a higher layer. Move what both need to a lower one.',
) {
  const others = namesIn(folder).filter((name) => !order.includes(name) && !name.endsWith('.test.ts'));
  const unlisted = others.find((name) => !name.includes('.') || !order.includes(OTHER_FILES));
  if (unlisted) throw new Error(`Give ${folder}/${unlisted} its place in eslint.config.js.`);
  const layers = order.map((name) =>
    (name === OTHER_FILES ? others : [name]).map((one) => `${folder}/${one}`),
  );
  return layers
    .map((target, index) => ({ target, from: layers.slice(index + 1).flat(), message }))
    .filter(({ target, from }) => target.length > 0 && from.length > 0);
}

/** Folders inside a folder that has no list could form a circle unnoticed. */
function checkHasOrder(folder, ordered) {
  const inner = namesIn(folder).filter((name) => !name.includes('.'));
  if (inner.length > 0 && !ordered.includes(folder))
    throw new Error(`Give the folders of ${folder} an order in eslint.config.js.`);
  for (const name of inner) checkHasOrder(`${folder}/${name}`, ordered);
}

checkHasOrder('src/contract', ['src/contract']);
checkHasOrder(
  'src/console',
  ['/features', ...Object.keys(consoleLayers)].map((path) => `src/console${path}`),
);

/** Everything in `src` but one folder. */
function allBut(folder) {
  const parent = dirname(folder);
  const others = namesIn(parent).map((name) => `${parent}/${name}`);
  return [...others.filter((other) => other !== folder), ...(parent === 'src' ? [] : allBut(parent))];
}

function entryZonesIn(folder) {
  const modules = namesIn(folder).filter((name) => !name.endsWith('.ts'));
  return modules.map((name) => ({
    target: allBut(`${folder}/${name}`),
    from: `${folder}/${name}`,
    except: ['./index.ts'],
    message: 'Import a module by its index.ts.',
  }));
}

const zones = [
  ...zonesIn('src', parts),
  ...zonesIn('src/console/features', features),
  ...Object.entries(configuratorLayers).flatMap(([path, order]) =>
    layerZonesIn(
      `src/configurator${path}`,
      order,
      'That is a higher layer. Hear of it through the change feed, or ask for it in Needs.',
    ),
  ),
  ...Object.entries(consoleLayers).flatMap(([path, order]) => layerZonesIn(`src/console${path}`, order)),
  ...layerZonesIn('src/contract', contractLayers),
  ...['modules', 'telemetry', 'workflows'].flatMap((name) => entryZonesIn(`src/configurator/${name}`)),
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
  {
    files: ['src/{console,contract,relay}/**'],
    rules: {
      'one-var': ['error', 'never'],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'VariableDeclarator[id.type="ArrayPattern"][init.type="ArrayExpression"]',
          message: 'Declare one variable at a time.',
        },
      ],
    },
  },
  {
    files: ['src/{configurator,sample,cli}/**'],
    ignores: tests,
    plugins: { trunkline: { rules: { 'own-transaction': ownTransaction } } },
    rules: { 'trunkline/own-transaction': 'error' },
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
