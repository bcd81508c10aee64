import { afterEach, describe, expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { planGraph } from '../../runtime/evaluate/plan.ts';
import { parseGraph } from '../../runtime/graph/file.ts';
import { printGraph } from '../../runtime/graph/print.ts';
import { problemsOf } from '../../src/headless/host.ts';
import { applySettings } from '../../src/headless/settings.ts';
import { dxf, fileOf, load, svg } from '../support/drawings.ts';
import { runNode } from '../support/nodes.ts';
import { emit, ONE_LINE } from '../support/programs.ts';

const INHERITED = Object.getOwnPropertyDescriptors(Object.prototype);
afterEach(() => expect(Object.getOwnPropertyDescriptors(Object.prototype)).toEqual(INHERITED));

describe.each(['__proto__', 'constructor', 'toString'])('"%s" is a word like any other', (key) => {
  const parse = (body) => parseGraph(`{"format":"fabgraph","version":1,${body.replaceAll('KEY', key)}}`);
  const withNode = (node) => `"outputs":{"out":"a.value"},"nodes":{"a":${node},"b":{"type":"math.number"}}`;

  test.each([
    withNode('{"type":"KEY"}'),
    withNode('{"type":"math.number","values":{"KEY":{"polluted":1}}}'),
    withNode('{"type":"math.number","values":{"value":{"KEY":1}}}'),
    withNode('{"type":"math.number","wires":{"KEY":"b.value"}}'),
    withNode('{"type":"math.number","wires":{"value":"KEY.value"}}'),
    withNode('{"type":"math.number","wires":{"value":"b.KEY"}}'),
    withNode('{"KEY":{"type":"math.number"}}'),
    '"outputs":{"out":"a.file"},"nodes":{"a":{"type":"mesh.save","values":{"format":"KEY"},"wires":{"mesh":"b.mesh"}},"b":{"type":"mesh.box"}}',
  ])('in %s', (body) => {
    const run = () => {
      throw new Error(problemsOf(planGraph(parse(body), catalog)).errors[0].message);
    };
    expect(run).toThrow(
      new RegExp(`"(\\w\\.)?${key}(\\.value)?"|to an object|"nodes.a.type". It is missing`),
    );
  });

  test('as a field that is not known, which survives a save', () => {
    const saved = printGraph(
      parse('"KEY":{"polluted":1},"nodes":{"a":{"type":"x","KEY":{"bypassed":true}}}'),
    );
    expect(saved.split(`"${key}"`)).toHaveLength(3);
    expect(parseGraph(saved).nodes.a.bypassed).toBeUndefined();
  });

  test('in a setting', () => {
    const graph = { inputs: { pivot: { to: ['a.pivot'] } }, nodes: { a: { type: 'shape.transform' } } };
    expect(() => applySettings(graph, { [key]: '1' }, catalog)).toThrow(`has no input "${key}"`);
    expect(() => applySettings(graph, { pivot: key }, catalog)).toThrow('must be one of');
  });

  test('in a printer file, and in start code', async () => {
    const printer = (fields) =>
      runNode('machine.printer', { file: fileOf(`{"preset":"ender-3",${fields}}`) });
    await expect(printer(`"${key}":{"hottestBed":999}`)).rejects.toThrow(`"${key}" is not known`);
    await expect(printer(`"head":{"${key}":{}}`)).rejects.toThrow(`"head.${key}" is not known`);
    await expect(printer(`"dialect":"${key}"`)).rejects.toThrow('must be one of');
    await expect(emit(ONE_LINE, { printer: { startCode: `M104 S{${key}}` } })).rejects.toThrow(
      'placeholders are',
    );
  });

  test('in a drawing', async () => {
    const line = `<line ${key}="1" class="${key}" style="${key}:1" stroke="${key}" x2="1"/>`;
    const drawings = [
      svg(`<style>${key}{${key}:1}</style><${key}/><g id="${key}">&${key};${line}</g>`),
      dxf(`0 INSERT 2 ${key} 8 ${key} 0 ${key}`, {
        layers: `0 LAYER 2 ${key}`,
        blocks: `0 BLOCK 2 ${key} 0 LINE 11 1 0 ENDBLK`,
      }),
    ];
    for (const drawing of drawings)
      expect((await load(drawing, { pick: key })).curves.tags).toEqual([{ layer: key, color: '#000000' }]);
  });

  test('in a formula', async () => {
    for (const id of ['math.expression', 'field.formula']) {
      await expect(runNode(id, { formula: key })).rejects.toThrow('is not known');
      await expect(runNode(id, { formula: `${key}(1)` })).rejects.toThrow('is not a function');
    }
    const { field } = await runNode('field.formula', { formula: `${key} + x`, names: key, a: 7 });
    expect((await runNode('field.probe', { field, point: [1, 0, 0] })).value).toBe(8);
  });
});
