// Builds dist/: the command, the library and their worker, the library's types, and the editor in dist/site.
import { execFile } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'vite';
import { asGroups, BUNDLES } from './bundles.js';
import './wasm.js';
import { completeLicences } from './licences.js';

rmSync('dist', { recursive: true, force: true });

const forNode = build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  // BullMQ's serialiser has this build without its optional native addon.
  resolve: { alias: { msgpackr: resolve('node_modules/msgpackr/index.js') } },
  // Few files load faster than many, so packages are bundled in. Clipper finds its WebAssembly beside itself.
  ssr: { noExternal: true, external: ['clipper2-wasm'] },
  build: {
    ssr: true,
    target: 'node20',
    minify: true,
    emptyOutDir: false,
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'src/headless/worker.ts' },
      output: {
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: { groups: asGroups(BUNDLES) },
      },
      preserveEntrySignatures: 'allow-extension',
    },
  },
});
const site = build({ logLevel: 'warn' });
const types = promisify(execFile)(process.execPath, [
  'node_modules/typescript/bin/tsc',
  '-p',
  'tsconfig.library.json',
]);

await Promise.all([forNode, site, types]);
chmodSync('dist/cli.js', 0o755);
['dist/licenses.md', 'dist/site/licenses.md'].forEach(completeLicences);
// Manifold is bundled, since its package would bring image libraries along. It looks for this beside itself.
copyFileSync('node_modules/manifold-3d/manifold.wasm', 'dist/manifold.wasm');
