import {
  appendFileSync,
  existsSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { batch, corner, filesIn, SCALING } from '../support/batches.ts';
import { fabgraph, folderWith } from '../support/shell.ts';

const fresh = ({ rows }) => rows.filter(({ resumed }) => !resumed).map(({ name }) => name);

test('a folder times a sweep shares the cache, and goes on past a broken model', async () => {
  const folder = folderWith({
    'g.fab.json': SCALING,
    'in/p10.obj': corner(10),
    'in/p2.OBJ': corner(6),
    'in/broken.stl': 'no mesh',
    'in/._p2.stl': 'litter',
    'in/.DS_Store': 'litter',
    'in/readme.txt': '',
  });
  const { code, rows, warnings, stderr } = await batch(
    folder,
    'g',
    '--folder',
    'in',
    '--sweep',
    'scale=1..6',
  );
  expect(code).toBe(1);
  expect(rows.map(({ name, status }) => `${name} ${status}`).filter((_, at) => at % 6 === 0)).toEqual([
    'broken_scale-1 failed',
    'p2_scale-1 done',
    'p10_scale-1 done',
  ]);
  expect(rows.slice(6, 12).map(({ outputs }) => outputs.facts.volume)).toEqual(
    [1, 2, 3, 4, 5, 6].map((scale) => expect.closeTo(36 * scale ** 3)),
  );
  expect(warnings[0].message).toMatch(/"in": readme\.txt\. /);
  expect(stderr).toMatch(/\[18\/18\]/);
  expect(Object.keys(filesIn(join(folder, 'g-batch')))).toHaveLength(12 + 1);

  const single = await batch(
    folder,
    'g',
    '--set',
    'model=in/p10.obj',
    '--sweep',
    'scale=1..6',
    '--threads',
    '1',
    '--redo',
  );
  expect(single.rows.at(-1)).toMatchObject({ name: 'p10_scale-6', nodesCached: 1, nodesRan: 3 });
  await fabgraph(folder, 'run', 'g', '--set', 'model=in/p10.obj', '--set', 'scale=6');
  expect(readFileSync(single.rows.at(-1).outputs.mesh.path)).toEqual(readFileSync(join(folder, 'p10.stl')));
});

test("a spreadsheet's table gives a summary in its own manner, without formulas", async () => {
  const table =
    '\ufeffName;Model;Scale;=notes\r\nhalf;a.obj;0,5;=1+1\r\n;;;\r\nHalf;a.obj;lots;-3\r\n../up;a.obj;;@x\r\n';
  const folder = folderWith({ 'g.fab.json': SCALING, 'jobs/a.obj': corner(12), 'jobs/t.csv': table });
  const { code, stderr } = await batch(folder, 'g', '--csv', 'jobs/t.csv', '--out-dir', 'jobs');
  expect([code, stderr]).toEqual([1, expect.stringMatching(/error: Half-2 \(line 4\): .*not "lots"/)]);
  const files = filesIn(join(folder, 'jobs'));
  expect(Object.keys(files)).toEqual(['_up.stl', 'a.obj', 'half.stl', 'summary.csv', 't.csv']);
  expect(files['summary.csv'].split('\r\n')).toEqual([
    expect.stringMatching(/^row;status;model;scale;Name;'=notes;mesh;facts\.triangles;.*;warnings;errors$/),
    expect.stringMatching(/^half;done;a\.obj;0,5;half;'=1\+1;half\.stl;4;6;6;6;36;true;;$/),
    expect.stringMatching(/^Half-2;failed;a\.obj;lots;Half;-3;;.*lots/),
    expect.stringMatching(/^_up;done;a\.obj;;\.\.\/up;'@x;_up\.stl;/),
    '',
  ]);
});

test('resuming redoes what has changed, failed or gone, and nothing else', async () => {
  const models = Object.fromEntries([...'abcdef'].map((name, at) => [`in/${name}.obj`, corner(at + 1)]));
  const parent = folderWith({
    'one/g.fab.json': SCALING,
    ...Object.fromEntries(
      Object.entries({ ...models, 'in/e.obj': '?' }).map(([path, text]) => [`one/${path}`, text]),
    ),
  });
  const run = (folder, ...more) => batch(folder, 'g', '--folder', 'in', '--out-dir', 'in/out', ...more);
  await run(join(parent, 'one'));
  const folder = join(parent, 'moved');
  renameSync(join(parent, 'one'), folder);
  const at = (path) => join(folder, 'in', path);
  writeFileSync(at('a.obj'), corner(9));
  rmSync(at('out/b.stl'));
  writeFileSync(at('out/c.stl'), 'cut sh');
  writeFileSync(at('e.obj'), corner(5));
  appendFileSync(at('out/.fabgraph-batch.jsonl'), '\n{"row":"e","key":"12');
  const draft = at(`out/.fabgraph-00000000-1-${crypto.randomUUID()}.part`);
  writeFileSync(draft, 'of a killed run');
  utimesSync(draft, 0, 0);

  const second = await run(folder);
  expect([second.code, second.warnings, fresh(second)]).toEqual([0, [], ['a', 'b', 'c', 'e']]);
  expect(second.rows[3].outputs).toMatchObject({
    mesh: { path: expect.stringContaining('moved') },
    facts: { triangles: 4 },
  });
  expect(Object.keys(filesIn(at('out')))).toEqual([
    ...[...'abcdef'].map((name) => `${name}.stl`),
    'summary.csv',
  ]);
  expect(fresh(await run(folder))).toEqual([]);
  expect(fresh(await run(folder, '--set', 'scale=2'))).toHaveLength(6);
  const graph = structuredClone(SCALING);
  graph.nodes.grow.values = { scale: 3 };
  writeFileSync(join(folder, 'g.fab.json'), JSON.stringify(graph));
  expect(fresh(await run(folder))).toHaveLength(6);
});

test('writing into the folder of models replaces none of them, and feeds no later batch', async () => {
  const stl =
    'solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n';
  const folder = folderWith({
    'g.fab.json': SCALING,
    'in/a.stl': stl,
    'in/a-2.obj': corner(1),
    'in/b.obj': corner(2),
    'in/b.stl': stl,
  });
  const run = (...more) => batch(folder, 'g', '--folder', 'in', '--out-dir', 'in', ...more);
  await run();
  const { rows } = await run('--redo');
  const made = Object.fromEntries(
    rows.map(({ name, outputs }) => [name, outputs.mesh.path.replace(/.*\//, '')]),
  );
  expect(made).toEqual({ a: 'a-3.stl', 'a-2': 'a-2.stl', 'b-obj': 'b-obj.stl', 'b-stl': 'b-stl.stl' });
  expect(filesIn(join(folder, 'in'))).toMatchObject({ 'a.stl': stl, 'b.stl': stl });
});

test("a row's several files get a folder, and a dry run makes none", async () => {
  const folder = folderWith();
  const dry = await fabgraph(folder, 'batch', 'size-series', '--sweep', 'count=2,3', '--dry-run');
  expect([dry.stdout, filesIn(folder)]).toEqual(['count-2  count=2\ncount-3  count=3\n', {}]);
  const { rows } = await batch(folder, 'size-series', '--sweep', 'count=2,3', '--out-dir', '.');
  expect(rows[1].outputs.meshes.map(({ path }) => existsSync(path))).toEqual([true, true, true]);
  expect(
    Object.keys(filesIn(folder))
      .map((path) => path.replace(/\/.*/, ''))
      .join(),
  ).toBe('count-2,count-2,count-3,count-3,count-3,summary.csv');
});

test.each([
  ['', 'Say where the rows come from'],
  ['--sweep scal=1,2', 'Did you mean "scale"?'],
  ['--sweep scale=1,big', 'not "big"'],
  ['--sweep scale=1,2', 'Node "load"'],
  ['--sweep scale=1,2 --set model=gone.stl', 'there is no such file'],
  ['--folder gone', 'no such folder'],
  ['--folder scale=in', 'takes no file'],
  ['--folder in --set model=in/a.obj', 'given twice: by --set and by --folder'],
  ['--folder in --csv t.csv', 't.csv: On line 1, column "scael"'],
  ['--folder in redis://:hunter2@example', 'redis://***@example'],
  ['--folder in --queue redis://:hunter2@', '--queue takes redis://HOST:PORT'],
])('batch g %s is refused before anything is written', async (flags, message) => {
  const folder = folderWith({ 'g.fab.json': SCALING, 'in/a.obj': corner(1), 't.csv': 'scael\n2' });
  const report = await batch(folder, 'g', ...flags.split(' ').filter(Boolean));
  expect(report).toMatchObject({ code: 2, rows: [], errors: [{}], stderr: expect.stringContaining(message) });
  expect(JSON.stringify(report)).not.toContain('hunter2');
  expect(existsSync(join(folder, 'g-batch'))).toBe(false);
});
