// Runs the print graph several times in one process, for benchmarks that start it: reruns.js PLAN.json
import { readFileSync } from 'node:fs';
import { open } from '../../dist/index.js';

const { threads, runs } = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const graph = await open('print', { threads: threads ?? undefined });
const figures = [];
for (const inputs of runs) {
  const started = performance.now();
  const { nodes, errors } = await graph.run(inputs);
  if (errors.length > 0) throw new Error(errors[0].message);
  const byType = Object.fromEntries(nodes.map(({ type, ms }) => [type, ms]));
  figures.push({ ms: performance.now() - started, mebibytes: process.memoryUsage.rss() / 2 ** 20, byType });
}
await graph.close();
console.log(JSON.stringify(figures));
