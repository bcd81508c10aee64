// Runs the print graph on one thread and on two in turn, for threads.js, which starts it: pairs.js RUNS_AS_JSON
import { setTimeout } from 'node:timers/promises';
import { open } from '../../dist/index.js';

/** For V8 to finish compiling what the run before has left it, which would take a core from the next. */
const PAUSE_MS = 100;

const graphs = [await open('print', { threads: 1 }), await open('print', { threads: 2 })];
const figures = [[], []];
for (const inputs of JSON.parse(process.argv[2])) {
  for (const [index, graph] of graphs.entries()) {
    await setTimeout(PAUSE_MS);
    const { nodes, errors } = await graph.run(inputs);
    if (errors.length > 0) throw new Error(errors[0].message);
    figures[index].push({ byType: Object.fromEntries(nodes.map(({ type, ms }) => [type, ms])) });
  }
}
await Promise.all(graphs.map((graph) => graph.close()));
console.log(JSON.stringify(figures));
