import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import { builtinModules } from 'node:module'
import ts from 'typescript-eslint'

/** The headless folders, lowest first. Each imports only from those before it. */
const HEADLESS = [
  'core/hex',
  'core/random',
  'core/settings',
  'core/colors',
  'core/terrain',
  'core/resources',
  'core/spawning',
  'core/world',
  'analysis',
  'game',
  'art',
  'protocol',
  'formats',
]
const SHELLS = ['phaser', 'page', 'workbench', 'cli', 'server']
/** These use a world through its public members and its `view` alone. */
const OUTSIDE_WORLD = ['game', 'art', 'protocol', 'formats', ...SHELLS]

const NO_NODE = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'Only cli/ and server/ use Node.',
}
const NO_PAGE = {
  regex: '^(phaser|preact)',
  message: 'Only phaser/, page/ and workbench/ use Phaser and Preact.',
}
const HOST_GLOBALS = ['window', 'self', 'document', 'navigator', 'location', 'localStorage', 'fetch']
const NODE_GLOBALS = ['process', 'Buffer', 'require']
const UNREPEATABLE_MATH = [
  'random',
  'exp',
  'log',
  'log2',
  'log10',
  'pow',
  'sin',
  'cos',
  'tan',
  'atan2',
  'hypot',
]
const WORLD_INTERNALS = {
  property: 'internals',
  message: 'Read a world through world.view, and change it through its methods.',
}
const REPEATABLE = 'A seed must give the same result in every engine, at any time.'
const AS_A_USER = "An example uses only what 'hexlode' and 'hexlode/phaser' export, as a user's game does."

const notFrom = (folders) => ({
  regex: `^\\.\\.?/(\\.\\./)*(core/)?(${folders.map((folder) => folder.replace('core/', '')).join('|')})/`,
  message: 'A folder imports only from the layers below it: see docs/architecture.md.',
})
const imports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] })

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['src/index.ts'], rules: imports(NO_NODE, NO_PAGE, notFrom(SHELLS)) },
  HEADLESS.map((folder, level) => ({
    files: [`src/${folder}/**`],
    rules: {
      ...imports(NO_NODE, NO_PAGE, notFrom([...HEADLESS.slice(level + 1), ...SHELLS])),
      'no-restricted-globals': ['error', ...HOST_GLOBALS, ...NODE_GLOBALS, 'Date', 'performance', 'Intl'],
      'no-restricted-properties': [
        'error',
        ...UNREPEATABLE_MATH.map((property) => ({ object: 'Math', property, message: REPEATABLE })),
        { property: 'localeCompare', message: REPEATABLE },
        { property: 'toLocaleString', message: REPEATABLE },
        ...(OUTSIDE_WORLD.includes(folder) ? [WORLD_INTERNALS] : []),
      ],
      'no-restricted-syntax': ['error', { selector: 'BinaryExpression[operator="**"]', message: REPEATABLE }],
    },
  })),
  {
    files: SHELLS.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-properties': ['error', WORLD_INTERNALS] },
  },
  {
    files: ['src/phaser/**'],
    rules: imports(
      NO_NODE,
      { regex: '^preact', message: 'The Phaser layer needs no Preact.' },
      notFrom(['page', 'workbench', 'cli', 'server']),
    ),
  },
  {
    files: ['src/{page,workbench}/**'],
    rules: imports(NO_NODE, notFrom(['cli', 'server']), {
      regex: '^(\\.\\./)+phaser/(?!index\\.js$)',
      message: 'The demo uses HexMap as any game does: import from phaser/index.js.',
    }),
  },
  {
    files: ['src/examples/**'],
    rules: {
      ...imports(NO_NODE, { regex: '(^|/)\\.\\./|^/|^hexlode/(?!phaser$)', message: AS_A_USER }),
      'no-restricted-syntax': ['error', { selector: 'ImportExpression', message: AS_A_USER }],
      'no-restricted-properties': [
        'error',
        ...['internals', 'view', 'scenery'].map((property) => ({ property, message: AS_A_USER })),
      ],
    },
  },
  { files: ['src/cli/**'], rules: imports(NO_PAGE, notFrom(['page', 'workbench'])) },
  { files: ['src/server/**'], rules: imports(NO_PAGE, notFrom(['page', 'workbench', 'cli'])) },
)
