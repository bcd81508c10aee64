import { readFileSync } from 'node:fs';
import { catalog } from '../../nodes/index.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { embedFiles, readEmbedded } from '../../runtime/graph/assets.ts';
import { carriedGraph } from '../../runtime/graph/carry.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { printGraph } from '../../runtime/graph/print.ts';
import { graphSignature } from '../../runtime/graph/signature.ts';
import { decodeText } from '../../src/formats/text.ts';
import { describeSignature } from '../../src/cli/describe.ts';
import { unpackWoff } from '../../src/formats/woff.ts';
import { applySettings } from '../../src/headless/settings.ts';
import { runNode } from '../support/nodes.ts';
import { lines } from '../support/programs.ts';
import * as samples from './samples.ts';

const fileOf = (bytes) => ({ kind: 'file', name: 'sample', bytes });

/** Reads with a node's file input. */
const loading = (id, samples, more = {}, port = 'file') => ({
  samples,
  read: (bytes) => runNode(id, { ...more, [port]: fileOf(bytes) }),
});
const typing = (texts, read) => ({ samples: () => texts, read: (bytes) => read(decodeText(bytes)) });
const each = (formats, id) =>
  Object.fromEntries(Object.entries(formats).map(([name, samples]) => [name, loading(id, samples)]));
const onBox = async (id, inputs) => runNode(id, { ...(await runNode('mesh.box')), ...inputs });

async function printWith(printer, thumbnail = false) {
  const { machine } = await runNode('machine.printer', printer);
  return (await runNode('machine.emit', { toolpath: lines([[10, 10, 50, 10]]), machine, thumbnail })).stats;
}

async function simulate(bytes) {
  const { stock } = await runNode('mill.stock', { shape: (await runNode('mesh.box')).mesh });
  const { tool } = await runNode('mill.tool');
  return (await runNode('mill.simulate', { program: fileOf(bytes), stock, tools: [tool], cell: 2 })).report;
}

async function rework(bytes) {
  const { toolpath, stats } = await runNode('path.load', { file: fileOf(bytes) });
  return [toolpath, stats, (await runNode('machine.emit', { toolpath, thumbnail: false })).stats];
}

/** All that is done with a stranger's graph before any node runs. */
async function open(graph) {
  if (!graph) throw new Error('No graph is carried.');
  planGraph(graph, catalog);
  describeSignature(graphSignature(graph, catalog));
  parseGraph(printGraph(await embedFiles(graph, catalog, readEmbedded)));
}

function set(text) {
  const ports = ['scale', 'move', 'pivot'].map((name) => [name, { to: [`moved.${name}`] }]);
  const graph = {
    inputs: { ...Object.fromEntries(ports), closed: { to: ['spline.closed'] } },
    nodes: { moved: { type: 'shape.transform' }, spline: { type: 'region.spline' } },
  };
  const [name, ...value] = text.split('=');
  return applySettings(graph, Object.fromEntries([[name, value.join('=')]]), catalog).graph;
}

const fonts = () =>
  ['woff', 'woff2'].map((kind) =>
    readFileSync(`node_modules/roboto-fontface/fonts/roboto/Roboto-Bold.${kind}`),
  );

/** By name: what to start from, and what a user's bytes go through. `cost` is for those that take long over each. */
export const PARSERS = {
  ...each(samples.MESHES, 'mesh.load'),
  ...each(samples.DRAWINGS, 'region.load'),
  ...each(samples.FIELDS, 'field.load'),
  png: loading('image.load', samples.pictures),
  font: {
    ...loading('region.text', () => [fonts()[0], unpackWoff(fonts()[0])], { text: 'Äfi' }, 'font'),
    cost: 5,
  },
  'woff2 font': { ...loading('region.text', () => [fonts()[1]], { text: 'A' }, 'font'), cost: 25 },
  nrrd: loading('asdf.load-scan', samples.scans),
  'raw scan': loading('asdf.load-scan', () => [new Uint8Array(Float32Array.from(samples.DENSITIES).buffer)], {
    counts: [4, 4, 4],
    sampleType: 'float32',
  }),
  asdf: {
    samples: samples.asdfs,
    read: async (bytes) => runNode('shape.mesh', await runNode('shape.load', { file: fileOf(bytes) })),
  },
  'printer G-code': { samples: () => [samples.PRINTER_PROGRAM], read: rework },
  'mill G-code': loading('path.load', samples.millPrograms),
  'simulated G-code': { samples: samples.millPrograms, read: simulate, cost: 5 },
  'start code': typing([samples.START_CODE], (startCode) => printWith({ startCode })),
  'end code': typing([samples.START_CODE], (endCode) => printWith({ endCode })),
  'printer file': {
    samples: samples.printerFiles,
    read: (bytes) => printWith({ file: fileOf(bytes) }, true),
  },
  graph: typing([samples.GRAPH], (text) => open(parseGraph(text))),
  'packed graph': { samples: samples.packedGraphs, read: (bytes) => open(carriedGraph(decodeText(bytes))) },
  setting: typing(
    ['scale=1,5', 'move=1 1/2 in; 2*pi; 3 cm', 'move=[1, 2, 3]', 'pivot=Center', 'closed=yes'],
    set,
  ),
  expression: typing(['max(a, 2) * sin(30) - -2^3 % if(b <= 1, pi, 1e3)'], (formula) =>
    runNode('math.expression', { formula }),
  ),
  'parameter names': typing(['radius, wall; gap'], (names) => runNode('field.formula', { names })),
  'L-system rules': typing(['X -> F[+X]-X # a tree\n(F = FF); Y: |'], (rules) =>
    runNode('curves.l-system', { rules, iterations: 2 }),
  ),
  'L-system axiom': typing(['F+[X]-F'], (axiom) => runNode('curves.l-system', { axiom, iterations: 1 })),
  polygon: typing(['(0, 0), (10, 0)\n10\t5,5; 0 8 1'], (points) => runNode('region.polygon', { points })),
  spline: typing(['20 0; 0 8; -20 0 3; -8 -15'], (points) => runNode('region.spline', { points })),
  edges: typing(['0-1, 2 - 3'], async (edges) =>
    runNode('mesh.subdivide', await onBox('mesh.crease', { edges })),
  ),
  corners: typing(['0 4; 5'], async (corners) =>
    runNode('mesh.subdivide', await onBox('mesh.crease', { corners })),
  ),
  moves: typing(['4: 0 0 2.5\n4: 1 1 1; 2 0 1 0'], (moves) => onBox('mesh.move-points', { moves })),
  'picked tops': typing(['1 2; 3 4 5'], async (picks) =>
    runNode('shape.choose-tops', { solid: (await runNode('mesh.box')).mesh, picks }),
  ),
  'picked layers': typing(['Cut, red; rgb(0, 0, 0)\n#f00'], (pick) =>
    runNode('region.load', { file: fileOf(Buffer.from(samples.DRAWINGS.dxf()[0])), pick }),
  ),
  lettering: {
    ...typing(['Fig. 1\nA'], (text) => runNode('region.text', { text: text.slice(0, 200) })),
    cost: 5,
  },
};
