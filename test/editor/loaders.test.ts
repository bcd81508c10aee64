import { expect, test } from 'vitest';
import { catalog } from '../../nodes/index.ts';
import { loaderFor } from '../../src/editor/model/loaders.ts';

const ENDINGS = {
  'asdf.load-scan': 'nrrd raw vol',
  'field.load': 'vm hf frep formula',
  'image.load': 'png',
  'machine.printer': 'json',
  'mesh.load': 'stl obj ply off amf 3mf',
  'path.load': 'gcode gco g nc ngc tap',
  'region.load': 'svg dxf',
  'region.text': 'ttf otf ttc woff woff2',
  'shape.load': 'asdf',
};

test.each(Object.entries(ENDINGS))('%s is added for a dropped file that ends in: %s', (id, endings) => {
  for (const ending of endings.split(' ')) {
    expect(loaderFor(`part.${ending}`).id).toBe(id);
    expect(loaderFor(`PART.${ending.toUpperCase()}`).id).toBe(id);
  }
});

test('the table above has every ending that a node takes', () => {
  const ports = [...catalog.values()].flatMap(({ inputs }) => Object.values(inputs));
  const taken = new Set(ports.flatMap(({ extensions = [] }) => extensions));
  expect(taken).toEqual(new Set(Object.values(ENDINGS).join(' ').split(' ')));
});

test('a file of no known ending is taken for a mesh', () => {
  expect(loaderFor('download').id).toBe('mesh.load');
});
