import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { IMPORT } from '../support/custom.ts';
import { bundledGraph, fabgraph, folderWith } from '../support/shell.ts';

const STRETCH = `${IMPORT}export default defineNode({
  id: 'my.stretch',
  inputs: { toolpath: ports.toolpath(''), x: ports.number('', { default: 1 }) },
  outputs: { toolpath: ports.toolpath('') },
  run({ toolpath, x }) {
    for (let at = 0; at < toolpath.positions.length; at += 3) toolpath.positions[at] *= x;
    return { toolpath };
  },
});`;

test.each(['print', 'mill-drawing', 'laser-cut'])(
  'in %s, a custom node passes a toolpath on whole, and cannot stretch it past the guards',
  async (name) => {
    const graph = bundledGraph(name);
    for (const input of Object.values(graph.inputs))
      if (/^models\//.test(input.value))
        input.value = { name: input.value.slice(7), base64: readFileSync(`graphs/${input.value}`, 'base64') };
    const plain = structuredClone(graph);
    const { wires } = Object.values(graph.nodes).find(({ type }) => type === 'machine.emit');
    graph.nodes.stretch = { type: 'my.stretch', wires: { toolpath: wires.toolpath } };
    graph.inputs.stretch = { to: ['stretch.x'] };
    wires.toolpath = 'stretch.toolpath';
    const folder = folderWith({ 'plain.json': plain, 'own.json': graph, 'stretch.js': STRETCH });
    const run = async (...args) =>
      JSON.parse((await fabgraph(folder, 'run', ...args, '--nodes', 'stretch.js', '--json')).stdout);
    const movesOf = ({ outputs }) => readFileSync(outputs.gcode.path, 'utf8').match(/^[GMXY].*/gm);
    expect(movesOf(await run('own.json'))).toEqual(movesOf(await run('plain.json')));
    const { errors, outputs } = await run('own.json', '--set', 'stretch=100');
    expect([errors.map(({ node }) => graph.nodes[node].type), outputs.gcode]).toEqual([
      ['machine.emit'],
      undefined,
    ]);
  },
);
