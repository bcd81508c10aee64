import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';
import '../../scripts/wasm.js';

export const SHARED = resolve(process.env.FABGRAPH_SHARED ?? '../shared');
/** Those by which slicers are compared. */
export const MODELS = ['3dbenchy.3mf', 'prusa-extruder-body.stl', 'tree.stl'];
export const CLI = [process.execPath, resolve('dist/cli.js')];

export const scratch = mkdtempSync(join(tmpdir(), 'fabgraph-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** "median (least–most)" */
export function spread(values, digits) {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${middle} (${least}–${most})`;
}

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time');

/** Wall time of a whole process, and its peak memory where GNU time is there to tell. */
export function timeProcess(command, env = {}) {
  const report = join(scratch, 'memory');
  const [program, ...args] = GNU_TIME ? ['/usr/bin/time', '-f', '%M', '-o', report, ...command] : command;
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    // With extra certificates, Node reads its whole store as it starts, which is no part of any job.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    cwd: scratch,
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${error ?? stderr}`);
  return { seconds, stdout, mebibytes: GNU_TIME ? Number(readFileSync(report, 'utf8')) / 1024 : NaN };
}

/** Runs a graph in a fresh process, and adds its report to the figures. */
export function runGraph(graph, inputs) {
  const settings = Object.entries(inputs).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  const figures = timeProcess([...CLI, 'run', graph, '--json', ...settings]);
  return { ...figures, report: JSON.parse(figures.stdout) };
}

/** Source code as it runs in the product. Loaded module by module, every call between files would be slowed. */
export async function importBundled(entry) {
  const outDir = resolve('node_modules/.cache/bench');
  await build({ configFile: false, logLevel: 'warn', publicDir: false, build: { ssr: entry, outDir } });
  return import(pathToFileURL(join(outDir, basename(entry).replace(/\.ts$/, '.js'))));
}

/** A corpus model as binary STL, which every slicer reads. */
export function corpusStl(file) {
  const path = join(SHARED, 'corpus/models', file);
  if (!existsSync(path)) throw new Error(`There is no corpus in ${SHARED}. Set FABGRAPH_SHARED.`);
  if (file.endsWith('.stl')) return path;
  timeProcess([...CLI, 'run', 'convert', '--set', `model=${path}`]);
  return join(scratch, file.replace(/\.\w+$/, '.stl'));
}

export function printTable(heading, rows) {
  const all = [heading, heading.map(() => '---'), ...rows];
  const widths = heading.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  console.log(
    `\n${all.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`).join('\n')}\n`,
  );
}

/** Runs the print graph on each set of inputs in turn, in one fresh process. Gives the time and memory of each run. */
export function rerun(runs, threads = null, launcher = []) {
  // A thousand runs are more than one argument can hold.
  const plan = join(scratch, 'plan.json');
  writeFileSync(plan, JSON.stringify({ threads, runs }));
  const script = resolve('test/bench/reruns.js');
  return JSON.parse(timeProcess([...launcher, process.execPath, script, plan]).stdout);
}

/** The results of `measure` for each of the cases. Taking turns spreads any drift of the machine over them all alike. */
export function inTurns(cases, rounds, measure) {
  const all = Array.from({ length: rounds }, () => cases.map(measure));
  return cases.map((_, index) => all.map((round) => round[index]));
}
