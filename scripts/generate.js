// Rewrites the files that are derived from others: the models, the node reference, and the graphs' layout.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';
import './boards.js';
import './milled.js';
import './models.js';
import './pictures.js';
import './scans.js';
import './wasm.js';

const source = async (path) => (await runnerImport(path, { configFile: false, logLevel: 'warn' })).module;

writeFileSync('docs/nodes.md', (await source('./scripts/reference.ts')).nodeReference());

const { parseGraph } = await source('./runtime/graph/file.ts');
const { printGraph } = await source('./runtime/graph/print.ts');
const { arrangeUnplaced } = await source('./src/editor/model/arrange.ts');
for (const file of readdirSync('graphs').filter((name) => name.endsWith('.fab.json'))) {
  writeFileSync(
    `graphs/${file}`,
    printGraph(arrangeUnplaced(parseGraph(readFileSync(`graphs/${file}`, 'utf8')))),
  );
}
