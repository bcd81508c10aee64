import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { open } from '../../dist/index.js';
import { loadNodes } from '../../src/headless/custom-nodes.ts';
import { IMPORT, LEAN, LEAN_COMMAND, numberNode } from '../support/custom.ts';
import { fabgraph, folderWith, graphFile, startFabgraph } from '../support/shell.ts';

const ONE = graphFile({ outputs: { value: 'one.value' }, nodes: { one: { type: 'my.one' } } });
const giving = (value, more) => `${IMPORT}export default ${numberNode('my.one', value, more)};`;

async function opened(folder, graph, ...modules) {
  const it = await open(join(folder, graph), {
    nodes: modules.map((name) => join(folder, name)),
    threads: 1,
  });
  onTestFinished(() => it.close());
  return (inputs) => it.run(inputs, { outDir: folder });
}

test("the manual's ten lines shear a cube, by the command and by the library", async () => {
  const folder = folderWith(LEAN);
  expect(LEAN['lean.js'].trim().split('\n')).toHaveLength(10);
  const { outputs } = JSON.parse((await fabgraph(folder, ...LEAN_COMMAND, '--json')).stdout);
  expect(outputs.facts).toMatchObject({ size: [40, 20, 20], volume: 8000, closed: true });
  expect(readFileSync(outputs.mesh.path)).toHaveLength(84 + 12 * 50);
  const run = await opened(folder, 'lean.fab.json', 'lean.js');
  expect((await run()).outputs.facts).toMatchObject({ size: [30, 20, 20], volume: 8000 });
});

test('check, nodes and a graph’s help know the nodes, and without them the graph says what it lacks', async () => {
  const folder = folderWith(LEAN);
  const said = async (...args) => (await fabgraph(folder, ...args, '--nodes', 'lean.js')).stdout;
  expect(await said('check', 'lean.fab.json')).toMatch('no faults');
  expect(await said('nodes')).toMatch(/^my\.lean +Lean$/m);
  expect(await said('run', 'lean.fab.json', '--help')).toMatch('slope (number; default 0.5)');
  expect(await fabgraph(folder, 'run', 'lean.fab.json', '--set', 'slope=1')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/no node type "my.lean".*--nodes FILE/),
  });
});

test('two open graphs keep their nodes apart', async () => {
  const folder = folderWith({ 'one.fab.json': ONE, 'a.js': giving(1), 'b.js': giving(2) });
  const [a, b] = [await opened(folder, 'one.fab.json', 'a.js'), await opened(folder, 'one.fab.json', 'b.js')];
  // Workers start later, and must run what was opened.
  writeFileSync(join(folder, 'a.js'), giving(3));
  expect([(await a()).outputs, (await b()).outputs]).toEqual([{ value: 1 }, { value: 2 }]);
  await expect((await opened(folder, 'one.fab.json'))()).rejects.toThrow('no node type "my.one"');
});

test('a graph file cannot cause code to load', async () => {
  const folder = folderWith();
  const trace = join(folder, 'ran');
  const code = `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(trace)}, '');${giving(1)}`;
  for (const name of ['my.js', 'nodes.js', 'one.js', 'one.fab.js']) writeFileSync(join(folder, name), code);
  const hints = { module: './my.js', modules: ['./my.js'], import: './my.js', load: './my.js', code };
  const types = ['my.one', './my.js', join(folder, 'my.js'), `data:text/javascript,${code}`];
  const nodes = Object.fromEntries(
    types.map((type, index) => [index ? `n${index}` : 'one', { type, ...hints }]),
  );
  const inputs = { nodes: { to: ['one.nodes'], value: 'my.js' } };
  writeFileSync(join(folder, 'one.fab.json'), JSON.stringify({ ...ONE, ...hints, inputs, nodes }));
  for (const command of ['run', 'check'])
    expect((await fabgraph(folder, command, 'one.fab.json')).stderr).toMatch('no node type "my.one"');
  expect(existsSync(trace)).toBe(false);
  await fabgraph(folder, 'check', 'one.fab.json', '--nodes', 'my.js');
  expect(existsSync(trace)).toBe(true);
});

test('what a node logs, on any thread, stays out of the report', async () => {
  const graph = graphFile({
    outputs: { value: 'log.value' },
    nodes: { many: { type: 'my.many' }, log: { type: 'my.log', wires: { value: 'many.value' } } },
  });
  const module = `${IMPORT}console.log('loading');
    export const many = ${numberNode('my.many', '[1, 2, 3]', `outputs: { value: ports.list(ports.number('')) }`)};
    export const log = ${numberNode('my.log', 0, `inputs: { value: ports.number('') }, run: (it) => (console.log(it), it)`)};`;
  const { stdout, stderr } = await fabgraph(
    folderWith({ 'g.json': graph, 'n.js': module }),
    ...'run g.json --nodes n.js --json --threads 2'.split(' '),
  );
  expect(JSON.parse(stdout).outputs).toEqual({ value: [1, 2, 3] });
  for (const text of ['loading', '{ value: 1 }', '{ value: 2 }', '{ value: 3 }'])
    expect(stderr).toMatch(text);
});

test('--watch follows a module and its imports, through a slip, and keeps what built-in nodes made', async () => {
  const module = `import { slope as factor } from './slope.js';${LEAN['lean.js'].replace('slope *', 'factor *')}`;
  const folder = folderWith({ ...LEAN, 'lean.js': module, 'slope.js': 'export const slope = 1;' });
  const { lines, firstLine, stop } = startFabgraph(folder, ...LEAN_COMMAND, '--json', '--watch');
  onTestFinished(stop);
  expect(JSON.parse(await firstLine).outputs.facts.size[0]).toBe(40);
  const after = (text) => {
    writeFileSync(join(folder, 'slope.js'), text);
    return expect.poll(() => JSON.parse(lines.at(-1)), { timeout: 20_000 });
  };
  await after('export const = 2;').toMatchObject({
    errors: [{ message: expect.stringMatching('slope.js, line 1') }],
  });
  await after('export const slope = 2;').toMatchObject({ outputs: { facts: { size: [60, 20, 20] } } });
  expect(
    JSON.parse(lines.at(-1))
      .nodes.slice(0, 2)
      .map(({ status }) => status),
  ).toEqual(['cached', 'ran']);
});

async function valuesOf(folder, ...modules) {
  const { catalog } = await loadNodes(modules.map((name) => resolve(folder, name)));
  const custom = [...catalog.values()].filter(({ revision }) => revision);
  return Object.fromEntries(
    await Promise.all(custom.map(async (node) => [node.id, (await node.run({}, {})).value])),
  );
}

test('nodes are found however they are exported, and imports from wherever the module really lies', async () => {
  const folder = folderWith({
    'package.json': { type: 'commonjs' },
    'my nodes/all #1.js': `${IMPORT}import { six } from '../lib/six.mjs'; import { crc32 } from 'node:zlib';
      export * from './more.js';
      export const text = "import x from 'nowhere'"; // import y from 'nowhere'
      export const named = ${numberNode('my.named', 'six')};
      export const array = [named, ${numberNode('my.listed', 'crc32("")')}];
      export default { lazy: ${numberNode('my.lazy', 0, `run: async () => ({ value: (await import('./more.js')).seven })`)} };`,
    'my nodes/more.js': `${IMPORT}const console = 7; export { console as seven }; export const more = ${numberNode('my.more', 8)}`,
    'lib/six.mjs': 'export const six = await 6;',
  });
  symlinkSync(join(folder, 'my nodes/all #1.js'), join(folder, 'link.js'));
  expect(await valuesOf(folder, 'link.js', 'my nodes/more.js', 'link.js')).toEqual({
    'my.named': 6,
    'my.listed': 0,
    'my.lazy': 7,
    'my.more': 8,
  });
});

test.each([
  ['a byte-order mark and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['a Western code page', (text) => Buffer.from(text, 'latin1')],
  ['a #! line, and a comment at the end', (text) => `#!/usr/bin/env node\n${text}// end`],
])('a module saved with %s loads', async (_, saved) => {
  const folder = folderWith({ 'n.js': saved(giving(`'°'.charCodeAt(0)`)) });
  expect(await valuesOf(folder, 'n.js')).toEqual({ 'my.one': 176 });
});

const withInput = (port) => giving(1, `inputs: { a: ${port} }`);

test.each([
  [undefined, /n\.js": there is no such file/],
  ['\n\nconst a = ;', /n\.js, line 3, column 11: Unexpected token/],
  [`\nimport './gone.js';`, /gone\.js", imported by .*n\.js, line 2: there is no such file/],
  [`import './n.js';`, /go round in a circle/],
  [`import './types.ts';`, /not a JavaScript module.*esbuild/],
  [`import earcut from 'earcut';`, /line 1: "earcut" is neither.*esbuild/],
  [`import('./' + name);`, /needs a name in quotes/],
  [`import { mesh } from 'fabgraph';`, /'fabgraph' does not provide an export named 'mesh'/],
  [`const { defineNode } = require('fabgraph');`, /Use import and export/],
  [`\nthrow new Error('No.');`, /No\. \(.*n\.js, line 2\)/],
  [`export const one = { id: 'my.one', run() {} };`, /exports no nodes/],
  [giving(1, `id: 'Twist'`), /family\.verb.*not "Twist".*line 2/],
  [giving(1, `id: 'mesh.box'`), /id of a built-in node/],
  [giving(1, `id: 'graph.group'`), /kept for groups/],
  [`${giving(1)} export const again = ${numberNode('my.one', 2)}`, /id of another node in/],
  [giving(1, 'run: undefined'), /"run" is missing/],
  [giving(1, 'inputs: undefined'), /"inputs" is missing/],
  [giving(1, 'outputs: {}'), /must be an output/],
  [giving(1, 'input: {}'), /"input" means nothing. Did you mean "inputs"/],
  [giving(1, 'version: 0'), /"version" must be a whole number/],
  [giving(1, `inputs: { 'a.b': ports.mesh('') }`), /"a.b" needs another name/],
  [giving(1, `outputs: { a: ports.optional(ports.mesh('')) }`), /cannot be optional/],
  [withInput(`'mesh'`), /"a" is not a port.*region/],
  [withInput(`ports.mesh`), /"a" is not a port/],
  [withInput(`ports.solid('')`), /ports.solid is not a function.*line 2.*The ports are: number/],
  [withInput(`ports.number({ default: 1 })`), /help text first/],
  [withInput(`ports.number('', { default: '1' })`), /wrong default: it takes a number, not text/],
  [withInput(`ports.number('', { default: 5, limits: [0, 1] })`), /must be from 0 to 1/],
  [withInput(`ports.number('', { range: [1] })`), /"range" must be \[least, most\]/],
  [withInput(`ports.number('', { defualt: 1 })`), /Did you mean "default"/],
  [withInput(`ports.choice('', { choices: ['a'], default: 'a' })`), /object of labels/],
  [withInput(`ports.choice('', { choices: { a: 'A' }, default: 'b' })`), /must be one of a/],
  [withInput(`ports.file('', { extensions: ['.csv'] })`), /such as 'csv'/],
])('a slip in a module is named: %#', async (module, message) => {
  const folder = folderWith({ 'types.ts': '', ...(module && { 'n.js': module }) });
  await expect(valuesOf(folder, 'n.js')).rejects.toMatchObject({
    name: 'GraphError',
    message: expect.stringMatching(message),
  });
});

test('the editor’s server holds the modules and nothing else of their folder, and follows their changes', async () => {
  const folder = folderWith({
    'n.js': `import { one } from './lib/one.js';${giving('one')}`,
    'lib/one.js': 'export const one = 1;',
    'lib/secret.js': 'secret',
    'secret.js': 'secret',
    'disk.js': `import 'node:fs';${giving(1)}`,
  });
  const { firstLine, stop } = startFabgraph(folder, ...'edit --nodes n.js --port 0 --no-open'.split(' '));
  onTestFinished(stop);
  const get = async (path) => fetch(new URL(path, await firstLine));
  const files = async () =>
    JSON.parse(decodeURIComponent(/fabgraph-nodes" content="(.*?)"/.exec(await (await get('/')).text())[1]))
      .files;
  const [, helper, main] = await files();
  for (const path of [
    '/secret.js',
    '/n.js',
    '/nodes/secret.js',
    '/nodes/',
    `${main.url}/../secret.js`,
    `${helper.url}/../secret.js`,
  ])
    expect((await get(path)).status).toBe(404);
  writeFileSync(join(folder, 'lib/one.js'), 'export const one = 2;');
  await expect
    .poll(async () => (await get((await files())[1].url)).text(), { timeout: 20_000 })
    .toMatch('one = 2');
  expect(await (await get(helper.url)).text()).toMatch('one = 1');
  expect((await fabgraph(folder, 'edit', '--nodes', 'disk.js', '--no-open')).stderr).toMatch(
    'imports "node:fs"',
  );
});
