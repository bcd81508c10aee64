import { join, resolve } from 'node:path';
import { build } from 'vite';
import '../../scripts/wasm.js';

/** Builds files of this folder for Node, which cannot run the source, and gives the path of each. */
export async function bundle(folder, names) {
  // Packages are found from here.
  const outDir = resolve('node_modules/.cache', folder);
  const input = Object.fromEntries(names.map((name) => [name, `test/fuzz/${name}.ts`]));
  const output = { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' };
  await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: ['roboto-fontface'] },
    build: { ssr: true, outDir, emptyOutDir: true, rolldownOptions: { input, output } },
  });
  return names.map((name) => join(outDir, `${name}.mjs`));
}
