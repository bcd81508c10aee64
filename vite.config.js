import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { asGroups, BUNDLES } from './scripts/bundles.js';
import { compileWasm } from './scripts/wasm.js';

const isolation = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

// Clipper and Manifold import this only when they run in Node.
const rolldownOptions = { external: ['module', 'node:module'], checks: { bundlerTimings: false } };

// A few large files also compress better than a hundred small ones.
const { catalog, basics, wasm, print } = BUNDLES;
const output = { codeSplitting: { groups: asGroups({ catalog, basics, wasm, print }) } };

const recompileWasm = {
  name: 'recompile-wasm',
  watchChange: (path) =>
    /src.wasm.*\.ts$/.test(path) ? compileWasm().then(() => {}, console.error) : undefined,
};

// The source's tests run on a build of src/wasm that checks every index.
const built = process.env.VITEST ? (await compileWasm('checked')).node : (await compileWasm()).browser;
const alias = { '../wasm/built/fast.js': built };

const project = (name, include, more) => ({
  resolve: { alias },
  test: { name, include, testTimeout: 60_000, hookTimeout: 60_000, ...more },
});

export default defineConfig({
  // Relative addresses let the site work from any folder of any static host.
  base: './',
  plugins: [recompileWasm],
  server: { headers: isolation },
  // regl's checks of every call are for development; they double its size.
  resolve: { alias: { ...alias, regl: 'regl/dist/regl.unchecked.js' } },
  worker: { format: 'es', rolldownOptions: { ...rolldownOptions, output } },
  optimizeDeps: { exclude: ['clipper2-wasm', 'manifold-3d'] },
  build: {
    rolldownOptions,
    outDir: 'dist/site',
    target: 'es2023',
    assetsInlineLimit: 0,
    license: { fileName: 'licenses.md' },
  },
  test: {
    // By default one core is left free, which halves the pace on a machine with two.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      project('unit', ['test/**/*.test.ts'], { exclude: ['test/{browser,corpus,examples,install}/**'] }),
      project('browser', ['test/browser/**/*.test.ts'], { expect: { poll: { timeout: 20_000 } } }),
      project('examples', ['test/examples/**/*.test.ts'], { expect: { poll: { timeout: 20_000 } } }),
      project('install', ['test/install/**/*.test.ts'], { testTimeout: 600_000 }),
      project('corpus', ['test/corpus/**/*.test.ts'], { testTimeout: 600_000 }),
    ],
  },
});
