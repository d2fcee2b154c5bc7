import js from '@eslint/js'
import prettier from 'eslint-config-prettier'
import vue from 'eslint-plugin-vue'
import { defineConfig } from 'eslint/config'
import typescript from 'typescript-eslint'

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**']
const NODE = ['node:*']
const folders = (...names) => names.map((name) => `**/${name}/**`)

/** Imports point one way: hosts → services → jobs, files, store → engines → shared. */
function layer(files, forbidden, ignores = []) {
  const patterns = [{ group: forbidden, message: 'This layer may not import that one. See docs/architecture.md.' }]
  return {
    files: [files],
    ignores: [...TESTS, ...ignores],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  }
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  vue.configs['flat/recommended'],
  prettier,
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: typescript.parser } } },
  {
    files: ['bin/**', '.ci/**', '*.js'],
    languageOptions: {
      globals: Object.fromEntries(
        ['process', 'console', 'URL', 'fetch', 'AbortSignal'].map((name) => [name, 'readonly']),
      ),
    },
  },
  {
    files: ['src/**', 'bench/**'],
    ignores: TESTS,
    rules: {
      // The type checker knows the globals.
      'no-undef': 'off',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'max-lines': ['error', 320],
      'vue/no-v-html': 'error',
    },
  },
  layer('src/shared/**', [...NODE, 'electron', 'vue', ...folders('main', 'renderer')]),
  layer('src/renderer/**', [...NODE, 'electron', ...folders('main')]),
  layer('src/main/engines/**', [
    ...NODE,
    'electron',
    ...folders('renderer', 'hosts', 'services', 'jobs', 'files', 'store', 'check'),
  ]),
  layer('src/main/{jobs,files,store}/**', ['electron', ...folders('renderer', 'hosts', 'services')]),
  layer('src/main/services/**', ['electron', ...folders('renderer', 'hosts')]),
  layer('src/main/hosts/**', ['electron', ...folders('renderer')], ['src/main/hosts/electron/**']),
)
