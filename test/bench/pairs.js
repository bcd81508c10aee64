// Runs the print graph on one thread, on two, and twice at once on a thread each, in turn, for threads.js, which
// starts it: pairs.js RUNS_AS_JSON
import { setTimeout } from 'node:timers/promises';
import { open } from '../../dist/index.js';

/** For V8 to finish compiling what the run before has left it, which would take a core from the next. */
const PAUSE_MS = 100;

async function timeNodes(graph, inputs) {
  const { nodes, errors } = await graph.run(inputs);
  if (errors.length > 0) throw new Error(errors[0].message);
  return { byType: Object.fromEntries(nodes.map(({ type, ms }) => [type, ms])) };
}

const openOn = (threads) => open('print', { threads });
const turns = await Promise.all([[1], [2], [1, 1]].map((counts) => Promise.all(counts.map(openOn))));
const figures = turns.map(() => []);
for (const inputs of JSON.parse(process.argv[2])) {
  for (const [index, graphs] of turns.entries()) {
    await setTimeout(PAUSE_MS);
    figures[index].push(await Promise.all(graphs.map((graph) => timeNodes(graph, inputs))));
  }
}
await Promise.all(turns.flat().map((graph) => graph.close()));
console.log(JSON.stringify(figures));
