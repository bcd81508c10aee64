import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Forbids the code in `folder` to import the named layers, and Node's modules unless it runs only there. */
function layer(folder, forbidden, { node = false, typesFrom = [] } = {}) {
  const message = 'Imports run one way: see docs/architecture.md.';
  const from = (names) => `^(\\.\\./)+(src/)?(${names.join('|')})/`;
  const patterns = [{ regex: from(forbidden), message }];
  if (typesFrom.length) patterns.push({ regex: from(typesFrom), message, allowTypeImports: true });
  if (!node) patterns.push({ regex: '^node:', message: 'This code also runs in the browser.' });
  // The rule for import statements does not look at import() calls.
  const lazyImport = `ImportExpression[source.value=/${from(forbidden).replaceAll('/', '\\u002F')}/]`;
  return {
    files: [`${folder}/**`],
    rules: {
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
      'no-restricted-syntax': ['error', { selector: lazyImport, message }],
    },
  };
}

const hosts = ['editor', 'cli', 'batch', 'headless'];

export default defineConfig(
  { ignores: ['dist', 'out', 'src/wasm/built'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{runtime,nodes,src}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  layer('runtime', [...hosts, 'nodes', 'cam', 'formats', 'geometry']),
  layer('src/wasm', [...hosts, 'runtime', 'nodes', 'cam', 'formats', 'geometry']),
  layer('src/geometry', [...hosts, 'runtime', 'nodes', 'cam', 'formats']),
  layer('src/formats', [...hosts, 'runtime', 'nodes'], { typesFrom: ['cam'] }),
  layer('src/cam', [...hosts, 'runtime', 'nodes', 'formats']),
  layer('nodes', hosts),
  layer('src/custom', [...hosts, 'nodes']),
  layer('src/editor', ['cli', 'batch', 'headless']),
  layer('src/headless', ['cli', 'batch', 'editor'], { node: true }),
  layer('src/batch', ['cli', 'editor'], { node: true }),
  layer('src/cli', ['editor'], { node: true }),
);
