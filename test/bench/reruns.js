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
  const ms = performance.now() - started;
  const [mebibytes, peak] = [process.memoryUsage.rss() / 2 ** 20, process.resourceUsage().maxRSS / 1024];
  figures.push({ ms, mebibytes, peak, byType });
}
await graph.close();
console.log(JSON.stringify(figures));
