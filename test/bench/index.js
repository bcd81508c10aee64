// Runs the benchmarks, or those that are named: npm run bench -- slicers
import { availableParallelism, cpus } from 'node:os';

const BENCHMARKS = [
  'slicers',
  'threads',
  'edits',
  'startup',
  'scaling',
  'memory',
  'examples',
  'editor',
  'browser',
  'reorder',
  'fields',
  'solids',
  'voronoi',
  'subdivide',
  'curved',
  'simulate',
  'resin',
];
const named = process.argv.slice(2);
const unknown = named.find((name) => !BENCHMARKS.includes(name));
if (unknown) throw new Error(`There is no benchmark "${unknown}". There are: ${BENCHMARKS.join(', ')}.`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
for (const name of named.length > 0 ? named : BENCHMARKS) await (await import(`./${name}.js`)).run();
