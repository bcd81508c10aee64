// Runs the print graph several times in one process, for benchmarks that start it: reruns.js THREADS RUNS_AS_JSON
import { open } from '../../dist/index.js';

const [threads, runs] = process.argv.slice(2).map((argument) => JSON.parse(argument));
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
